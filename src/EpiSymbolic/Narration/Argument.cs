using EpiSymbolic.Syntax;
using EpiSymbolic.Theorems;

namespace EpiSymbolic.Narration;

/// <summary>A sentence of a proof, with the published theorem that it rests on.</summary>
internal sealed record ProofStep(Prose Text, Citation? Source = null)
{
    /// <summary>How the step is told together with neighbours of its kind.</summary>
    public ListedStep? Listed { get; init; }

    /// <summary>The self-contained part of a proof that the step belongs to.</summary>
    public Lemma? Lemma { get; init; }
}

/// <summary>
/// Consecutive steps of one <paramref name="Kind"/> are told as one <paramref name="Sentence"/> that lists their items.
/// </summary>
internal sealed record ListedStep(string Kind, Prose Item, Func<Prose, Prose> Sentence);

/// <summary>A run of steps that later proofs of a document need not repeat.</summary>
/// <param name="Upshot">What the steps show, as a clause.</param>
internal sealed record Lemma(Prose Upshot);

/// <summary>A proof as a referee reads it: one sentence that names the method, and the steps.</summary>
internal sealed record Argument(Prose Summary, ImmutableArray<ProofStep> Steps)
{
    public IEnumerable<Citation> Sources => Steps.Select(step => step.Source).OfType<Citation>().Distinct();

    /// <summary>An argument of one sentence.</summary>
    public static Argument Of(Prose text) => new(text, [new(text)]);

    public Argument Then(params IEnumerable<ProofStep> steps) => this with { Steps = [.. Steps, .. steps] };
}
