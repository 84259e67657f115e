using EpiSymbolic.Algebra;
using EpiSymbolic.Facts;
using EpiSymbolic.Search;
using EpiSymbolic.Syntax;
using EpiSymbolic.Systems;
using EpiSymbolic.Theorems;

namespace EpiSymbolic.Narration;

/// <summary>
/// Tells a proof tree as sentences. It reads nothing but the tree, so the text cannot disagree with what was checked.
/// Each part of this class tells one folder of rules.
/// </summary>
internal sealed partial class Narrator(Claim claim, Prover prover)
{
    private readonly List<ProofStep> steps = [];
    private readonly List<Theorem> told = [];

    /// <summary>The words of each lemma so far, which another case of the proof need not repeat.</summary>
    private readonly List<Prose> lemmas = [];

    /// <summary>In a counterexample, the numbers that the coordinates of points have.</summary>
    private Witness numbers = Witness.Empty;

    /// <summary>The method that the last step to name one named.</summary>
    private Prose? summary;

    /// <summary>Whether the theorem being told serves another, so that a short account will do.</summary>
    private bool isLemma;

    /// <param name="root">A theorem that decides a claim.</param>
    /// <param name="prover">Helps to choose how formulas are grouped.</param>
    public static Argument Of(Theorem root, Prover prover)
    {
        var narrator = new Narrator(((Decided)root.Conclusion).Claim, prover);
        narrator.Tell(root);
        return new(narrator.summary ?? "It follows from the claim's own conditions.", [.. narrator.steps]);
    }

    public static Comparisons ComparisonsOf(Claim claim, Relation relation) =>
        new(claim.Model, relation, claim.Syntax.At is { } at ? claim.Model.Evaluator.PointOf(at) : null);

    private static Prose Certified(Theorem theorem) => CertificateSummary.Of(theorem.Facts.Select(met => met.Fact));

    private void Tell(Theorem? theorem)
    {
        if (
            theorem is not null
            && !(
                Claims(theorem)
                || Logic(theorem)
                || Equilibria(theorem)
                || Spectra(theorem)
                || Local(theorem)
                || Bounds(theorem)
                || LimitSets(theorem)
                || Lyapunov(theorem)
                || Global(theorem)
                || Cycles(theorem)
                || Dynamics(theorem)
            )
        )
            throw new ArgumentException($"The rule {theorem.Rule.GetType().Name} has no words.", nameof(theorem));
    }

    /// <summary>Tells a premise, unless that has been done. It does not give the proof its name.</summary>
    private void Recall(params IEnumerable<Theorem?> premises)
    {
        foreach (var premise in premises.OfType<Theorem>().Where(IsNew))
        {
            var outer = (summary, isLemma);
            isLemma = true;
            Tell(premise);
            (summary, isLemma) = outer;
        }
    }

    private bool IsNew(Theorem theorem)
    {
        if (
            told.Exists(earlier =>
                earlier.Rule.GetType() == theorem.Rule.GetType() && Data.Same(earlier.Conclusion, theorem.Conclusion)
            )
        )
            return false;
        told.Add(theorem);
        return true;
    }

    /// <summary>Marks the steps as a lemma, which a document may replace by a reference.</summary>
    private void AsLemma(Prose upshot, Action tell)
    {
        var (start, lemma) = (steps.Count, new Lemma(upshot));
        tell();
        var words = Prose.Join(" ", steps.Skip(start).Select(step => step.Text).Append(upshot));
        if (lemmas.Exists(words.Repeats))
        {
            steps.RemoveRange(start, steps.Count - start);
            Say($"As before, {upshot}.", new ListedStep("before", upshot, all => $"As before, {all}."));
            return;
        }
        lemmas.Add(words);
        for (var k = start; k < steps.Count; k++)
            steps[k] = steps[k] with { Lemma = lemma };
    }

    private bool Say(Prose text, Citation? source = null)
    {
        steps.Add(new(text, source));
        return true;
    }

    /// <summary>A sentence that holds in every case of the proof.</summary>
    private bool SayOnce(Prose text, Citation? source = null) =>
        steps.Exists(step => step.Text.Repeats(text)) || Say(text, source);

    /// <summary>A sentence that is told as an item of a list if its neighbours are of its kind.</summary>
    private bool Say(Prose text, ListedStep listed)
    {
        steps.Add(new(text) { Listed = listed });
        return true;
    }

    private bool Sum(Prose method)
    {
        summary = method;
        return true;
    }

    /// <summary>A sentence that is also the name of the method.</summary>
    private bool Conclude(Prose text, Citation? source = null) => Say(text, source) && Sum(text);

    private ImmutableArray<RationalFunction> Coordinates(Point point) => [.. point.Coordinates.Select(numbers.At)];

    private void Tell(Elimination elimination)
    {
        var solved = elimination.Pivots.Where(elimination.Values.ContainsKey);
        var equations = Prose.List(solved.Select(x => (Prose)$"{x} = {elimination.Values[x]}"));
        // An example has given its numbers already.
        if (elimination.Values.Values.Any(value => numbers.Values.IsEmpty || !value.Symbols.IsEmpty))
            Say($"By the equilibrium equations, {equations}.");
    }

    private static Prose Equalities(Plane plane) =>
        Prose.List(plane.Eliminated.Select(pair => (Prose)$"{pair.Key} = {pair.Value}"));
}
