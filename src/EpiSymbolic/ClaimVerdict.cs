using EpiSymbolic.Claims;

namespace EpiSymbolic;

/// <summary>
/// A verdict on a claim, with its grounds in brief. Formulas are in the model language, with no <c>let</c> names.
/// </summary>
public sealed class ClaimVerdict
{
    internal ClaimVerdict(ClaimResult result, Voices voices)
    {
        var exact = voices.Exact(result.Claim.With);
        (Label, Statement, Expected) = (result.Claim.Label, result.Claim.Text, result.Claim.Expected);
        (Verdict, Vacuous) = (result.Verdict, result.Vacuous);
        var setter = voices.For(result.Claim.With);
        Reason = setter.Plain(Reasons.Of(result, setter));
        Counterexample = result.Counterexample?.Values.ToDictionary(
            value => value.Name,
            value => exact.Write(value.Value)
        );
        Correction = result.Correction is { } correction ? exact.Write(correction.Right) : null;
    }

    /// <summary>The claim's label.</summary>
    public string Label { get; }

    /// <summary>The claim as it was written.</summary>
    public string Statement { get; }

    /// <summary>What was established.</summary>
    public Verdict Verdict { get; }

    /// <summary>
    /// The verdict that the claim's <c>expect</c> names; <see cref="Verdict.Proved"/> if it has none.
    /// </summary>
    public Verdict Expected { get; }

    /// <summary>One sentence on the grounds. Its wording may change from one version to the next.</summary>
    public string Reason { get; }

    /// <summary>Exact values, by name, at which the claim fails; for <c>possibly</c>, at which it holds.</summary>
    public IReadOnlyDictionary<string, string>? Counterexample { get; }

    /// <summary>For a wrong formula or number, the right value of the left-hand side.</summary>
    public string? Correction { get; }

    /// <summary>Whether the claim's conditions contradict one another.</summary>
    public bool Vacuous { get; }
}

/// <summary>
/// A model, claim or quantity cannot be read, or a quantity has no value. The message says where and why.
/// </summary>
public sealed class ModelException : Exception
{
    internal ModelException(string message)
        : base(message) { }
}
