using EpiSymbolic.Algebra;
using EpiSymbolic.Facts;
using EpiSymbolic.Systems;
using EpiSymbolic.Theorems;

namespace EpiSymbolic.Tactics;

/// <summary>Looks for a proof that the infected states are 0 on every compact invariant set.</summary>
internal sealed class Extinction(LinearisedInfection infection)
{
    private const int MostStatesForWeights = 8;

    /// <summary>
    /// The set with every infected state pinned to 0: as it is given if that will do, else with bounds on the others.
    /// </summary>
    public LimitSet? Of(LimitSet set)
    {
        set = Concavity.BelowTheTangents(set, infection);
        if (Drained(set) is { } plain)
            return plain;
        var bounded = set.Constants(infection.Point).Bounds(infection.Point);
        return (bounded.Theorem != set.Theorem ? Drained(bounded) : null)
            ?? set.ProofState.Stop<LimitSet>(
                "Comparison: the infected equations were not bounded by a linear system that does not grow, nor did a "
                    + "weighted sum of them fall."
            );
    }

    private LimitSet? Drained(LimitSet set)
    {
        var left = infection.Blocks.Where(block => block.States.Any(set.Free.Contains)).ToList();
        if (
            left.Count == infection.Blocks.Length
            && IsDominated(set, infection.Whole)
            && set.After(Decays(set, infection.Whole)) is { } all
        )
            return all;
        while (left.Count > 0 && set.Known != Formula.False)
        {
            var ready = left.Where(block => !left.Exists(other => other != block && infection.Feeds(other, block)));
            if (
                ready.FirstOf(block => Drain(set, block) is { } next ? Tuple.Create(block, next) : null)
                is not var (done, drained)
            )
                return null;
            left.Remove(done);
            set = drained;
        }
        return set;
    }

    private LimitSet? Drain(LimitSet set, InfectedBlock block) =>
        (
            block.States.Length > 1 && IsDominated(set, block)
                ? set.After(Decays(set, block) ?? Critical(set, block))
                : null
        ) ?? ByWeights(set, block);

    private static bool IsDominated(LimitSet set, InfectedBlock block) =>
        set.Shows(LinearComparison.Dominated(set.Model, block.States, block.Matrix));

    private Theorem? Decays(LimitSet set, InfectedBlock block) =>
        infection.Abscissa(set.ProofState, block, Signs.Negative) is { } stable
            ? set.ProofState.Try(new LinearComparison(set.Theorem, block.States, stable, null))
            : null;

    /// <summary>A block whose links may vanish has to be irreducible only where it is not stable.</summary>
    private Theorem? Critical(LimitSet set, InfectedBlock block)
    {
        if (infection.Abscissa(set.ProofState, block, Signs.Nonpositive) is not { } marginal)
            return null;
        Theorem? ByPerronVector(ProofState here) =>
            Metzler.IsIrreducible(link => here.Shows(link), block.Matrix)
            && Impossible(set with { ProofState = here }, LinearComparison.Exact(set.Model, block.States, block.Matrix))
                is { } neverExact
                ? here.Try(new LinearComparison(set.Theorem, block.States, marginal, neverExact))
                : null;
        return Metzler.IsIrreducible(link => set.ProofState.Shows(link), block.Matrix)
            ? ByPerronVector(set.ProofState)
            : set.ProofState.Either(
                Metzler.Abscissa(block.Matrix, Signs.Negative),
                here => Decays(set with { ProofState = here }, block),
                ByPerronVector
            );
    }

    /// <summary>A weighted sum in whose derivative all columns of the linearisation but one cancel.</summary>
    private LimitSet? ByWeights(LimitSet set, InfectedBlock block)
    {
        var n = block.States.Length;
        var weightings = Enumerable
            .Range(0, n > MostStatesForWeights ? 0 : n)
            .Reverse()
            .Select(k => Enumerable.Range(0, n).Select(i => CentreDirection.Adjugate(block.Matrix, k, i)).ToArray())
            .Append([.. Enumerable.Repeat(RationalFunction.One, n)]);
        return weightings
            .Where(weights =>
                set.Shows(Formula.All(weights.Select(Formula.Nonnegative)) & Sets.AllNonnegative(block.States))
            )
            .Select(weights => RationalFunction.Sum(weights.Zip(block.States, (w, x) => w * x)))
            .Distinct()
            .FirstOf(sum => Vanishing(set, block, sum));
    }

    private LimitSet? Vanishing(LimitSet set, InfectedBlock block, RationalFunction sum)
    {
        var rate = set.Model.Rate(sum);
        if (
            !set.Proves(Formula.Nonpositive(rate))
            || Impossible(set, Formula.Positive(sum) & Formula.Zero(rate)) is not { } neverAtRest
            || set.Try(new VanishingTotal(set.Theorem, sum, neverAtRest))?.Pinning(block.States, infection.Point)
                is not { } zero
        )
            return null;
        var done = block.States.Any(zero.Free.Contains) ? zero.Constants(infection.Point) : zero;
        return block.States.Any(done.Free.Contains) ? null : done;
    }

    /// <summary>That no compact invariant subset meets this condition.</summary>
    private Theorem? Impossible(LimitSet set, Formula condition) =>
        set.Within(set.Enclosure.With(condition)) is { } subset
        && (subset.IsEmpty ? subset : subset.Collapse(infection.Point)) is { IsEmpty: true } empty
            ? empty.Theorem
            : null;
}
