using EpiSymbolic.Algebra;
using EpiSymbolic.Facts;
using EpiSymbolic.Systems;
using EpiSymbolic.Theorems;

namespace EpiSymbolic.Tactics;

/// <summary>Looks for functions whose common rest, on an invariant set, is one point.</summary>
internal static class LaSalleSearch
{
    private const int MostFunctions = 3;

    /// <summary>Shows the set to be the anchor.</summary>
    public static LimitSet? Settle(LimitSet set, Point anchor, params Ansatz[] kinds) =>
        Settle(set, anchor, kinds, _ => set);

    /// <summary>
    /// The same where limit sets are not yet known to be bounded or to keep off the faces: the function falls along the
    /// solutions themselves, on which these states are positive, and keeps them from 0 and from infinity.
    /// </summary>
    public static Orbits? Confine(PhaseSpace space, Point anchor, ImmutableArray<Symbol> positive)
    {
        var (proof, model) = (space.ProofState, space.ProofState.Model);
        var inside = Sets.Closure(model, space.Set) & model.OnStates(model.RatesDefined) & Sets.AllPositive(positive);
        Orbits? orbits = null;
        LimitSet? Kept(ImmutableArray<Theorem> functions)
        {
            orbits = Orbits.Of(space, proof.Try(new ProperFunction(space.Invariance, space.Bound, functions)));
            return orbits?.Limits.OffTheFaces() is { } kept && kept.Shows(inside) ? kept : null;
        }
        return
            LimitSet.Start(proof, Enclosure.Of(inside), space.Totals) is { } set
            && Settle(set, anchor, Enum.GetValues<Ansatz>(), Kept) is { } settled
            ? orbits! with
            {
                Limits = settled,
            }
            : null;
    }

    private static LimitSet? Settle(
        LimitSet set,
        Point anchor,
        Ansatz[] kinds,
        Func<ImmutableArray<Theorem>, LimitSet?> limits
    )
    {
        var search = new LyapunovSearch(new(set, anchor));
        return kinds.FirstOf(kind => Attempts.Within(kind == kinds[^1] ? 0.9 : 0.5, () => Settle(search, kind, limits)))
            ?? (
                kinds.Contains(Ansatz.Mixed)
                    ? set.ProofState.Stop<LimitSet>(
                        "Lyapunov functions: no sum of Volterra terms, integrals and squares was found that decreases "
                            + "towards the point."
                    )
                    : null
            );
    }

    /// <summary>
    /// Adds functions, each with a term in a state that the ones before leave free, until their common rest is the
    /// point.
    /// </summary>
    private static LimitSet? Settle(LyapunovSearch search, Ansatz kind, Func<ImmutableArray<Theorem>, LimitSet?> limits)
    {
        var (anchor, model, open) = (search.Flows.Anchor, search.Flows.Model, search.Flows.Set.Free);
        var functions = ImmutableArray<Theorem>.Empty;
        foreach (
            var state in open.OrderBy(x => !model.Infected.Contains(model.IndexOf(x.Name)))
                .Where(x => open.Contains(x))
                .Take(MostFunctions)
        )
        {
            if (search.Through(state, kind) is not { } decline)
                continue;
            functions = functions.Add(decline);
            var resting = Formula.All(functions.Select(function => ((Declines)function.Conclusion).Rest));
            if (
                limits(functions) is not { } set
                || set.Within(set.Enclosure.With(resting))?.Collapse(anchor) is not { } rest
            )
                continue;
            if (rest.IsSettled)
                return set.By(new LaSalle(set.Theorem, functions, rest.Theorem, anchor));
            open = rest.Free;
        }
        return null;
    }
}
