using EpiSymbolic.Facts;
using EpiSymbolic.Syntax;

namespace EpiSymbolic.Claims;

/// <summary>A published theorem: how it is cited in a sentence, and its entry in a list of references.</summary>
internal sealed record Citation(string Key, string Reference);

/// <summary>The checked facts that together establish one statement.</summary>
internal sealed record Grounds(ImmutableArray<Fact> Facts)
{
    public static Grounds None { get; } = new([]);

    public static implicit operator Grounds?(Fact? fact) => fact is null ? null : new([fact]);

    /// <summary>Null unless every part has grounds. Parts after the first without any are not asked for.</summary>
    public static Grounds? All(params IEnumerable<Grounds?> parts)
    {
        var facts = ImmutableArray.CreateBuilder<Fact>();
        foreach (var part in parts)
        {
            if (part is null)
                return null;
            facts.AddRange(part.Facts);
        }
        return new(facts.ToImmutable());
    }
}

/// <summary>A sentence of a proof, with the checked facts or the published theorem that it rests on.</summary>
internal sealed record ProofStep(Prose Text, Grounds? Grounds = null, Citation? Source = null)
{
    /// <summary>How the step is told together with neighbours of its kind.</summary>
    public Refrain? Refrain { get; init; }

    /// <summary>The self-contained part of a proof that the step belongs to.</summary>
    public Lemma? Lemma { get; init; }
}

/// <summary>
/// Consecutive steps of one <paramref name="Kind"/> are told as one <paramref name="Sentence"/> that lists their items.
/// </summary>
internal sealed record Refrain(string Kind, Prose Item, Func<Prose, Prose> Sentence);

/// <summary>A run of steps that later proofs of a document need not repeat.</summary>
/// <param name="Upshot">What the steps show, as a clause.</param>
internal sealed record Lemma(Prose Upshot)
{
    public ImmutableArray<ProofStep> From(params IEnumerable<ProofStep> steps) =>
        [.. steps.Select(step => step with { Lemma = this })];
}

/// <summary>A proof as a referee reads it: one sentence that names the method, and the steps.</summary>
internal sealed record Argument(Prose Summary, ImmutableArray<ProofStep> Steps)
{
    public IEnumerable<Fact> Facts => Steps.SelectMany(step => step.Grounds?.Facts ?? []).Distinct();

    public IEnumerable<Citation> Sources => Steps.Select(step => step.Source).OfType<Citation>().Distinct();

    /// <summary>An argument of one sentence.</summary>
    public static Argument Of(Prose text, Grounds? grounds = null, Citation? source = null) =>
        new(text, [new(text, grounds, source)]);

    /// <summary>Whether this very sentence is one of the steps.</summary>
    public bool Says(ProofStep step) => Steps.Any(said => said.Text.Repeats(step.Text));

    /// <summary>
    /// This argument and then another, less the opening and the lemmas that this one has given. A lemma goes whole or
    /// not at all, since its sentences may rest on a supposition that it makes.
    /// </summary>
    public Argument Continued(Prose summary, Argument next)
    {
        bool IsKnown(ProofStep step) =>
            Says(step) && (step.Lemma is null || next.Steps.Where(other => other.Lemma == step.Lemma).All(Says));
        return new(summary, [.. Steps, .. next.Steps.SkipWhile(IsKnown).Where(s => s.Lemma is null || !IsKnown(s))]);
    }

    public Argument After(params IEnumerable<ProofStep> steps) => this with { Steps = [.. steps, .. Steps] };

    public Argument Then(params IEnumerable<ProofStep> steps) => this with { Steps = [.. Steps, .. steps] };
}
