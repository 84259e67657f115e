using EpiSymbolic.Claims;
using EpiSymbolic.Facts;
using EpiSymbolic.Syntax;
using EpiSymbolic.Systems;

namespace EpiSymbolic.Dynamics;

/// <summary>
/// A condition on the parameters that a theorem shows to be enough, and the argument once it is known to hold.
/// </summary>
internal sealed record Sufficient(Formula Condition, Func<Grounds?, Argument> Argue);

/// <summary>
/// A predicate that theorems reduce to formulas, which then serve for proofs, for examples and as conditions.
/// </summary>
internal abstract class FormulaPredicate(Model model) : Predicate
{
    private readonly Dictionary<bool, Sufficient> general = [];

    protected Model Model => model;

    /// <summary>Names the method where it stops.</summary>
    protected abstract string Method { get; }

    /// <summary>Enough for this truth value throughout the scope.</summary>
    public Sufficient Criterion(bool truth) =>
        general.TryGetValue(truth, out var known)
            ? known
            : general[truth] = Criterion(Setting.Of(model).With(Scope), truth);

    public override Argument? Establish(Setting setting, bool truth)
    {
        var (condition, argue) = Criterion(setting, truth);
        return setting.Prove(condition) is { } grounds
            ? argue(grounds)
            : setting.Stop<Argument>(
                $"{Method}: the condition that {(truth ? "would prove" : "would refute")} it was not shown to hold."
            );
    }

    public override IEnumerable<Lead> Leads(Setting setting, bool truth)
    {
        var (condition, argue) = Criterion(setting, truth);
        yield return new(condition, _ => argue(null));
    }

    public override Formula Necessary(bool truth) => !Criterion(!truth).Condition;

    /// <summary>Enough for this truth value in a setting that lies within the scope.</summary>
    protected abstract Sufficient Criterion(Setting setting, bool truth);

    /// <summary>The last sentence of an argument: that the condition holds, and how that was shown.</summary>
    protected static ProofStep Holds(Prose what, Grounds? grounds) =>
        grounds is null ? new($"At these values {what}.") : new($"Here {what}. {Narration.Of(grounds)}", grounds);
}
