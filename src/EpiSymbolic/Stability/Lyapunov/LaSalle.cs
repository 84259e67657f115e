using EpiSymbolic.Algebra;
using EpiSymbolic.Claims;
using EpiSymbolic.Facts;
using EpiSymbolic.Stability.Global;
using EpiSymbolic.Syntax;
using EpiSymbolic.Systems;

namespace EpiSymbolic.Stability.Lyapunov;

/// <summary>
/// If V does not increase on a compact invariant set, each of its solutions tends, in both directions of time, to where
/// V' = 0. If the only invariant set there is one point, V is constant, and the whole set is that point. So V need not
/// be positive definite, and its inequality is needed only on the limit sets.
/// </summary>
internal static class LaSalle
{
    private const int MostFunctions = 3;
    private static readonly Symbol Omega = Enclosure.Name,
        V = Symbol.Letter("V");

    /// <summary>Shows the set to be the anchor.</summary>
    public static Enclosure? Settle(Enclosure set, Point anchor, params Stock[] stocks) =>
        Settle(set, anchor, stocks, (_, rest) => rest);

    /// <summary>
    /// The same where limit sets are not yet known to be bounded or to keep off the faces: V does not increase along
    /// the solutions themselves, on which these states are positive, and its Volterra terms keep them from 0 and from
    /// infinity.
    /// </summary>
    public static Enclosure? Confine(PhaseSpace space, Point anchor, ImmutableArray<Symbol> positive)
    {
        var inside = Formula.All(positive.Select(x => Formula.Positive(x)));
        return Settle(space.Limits.With(inside), anchor, Enum.GetValues<Stock>(), (declines, rest) =>
        {
            Symbol[] barred =
            [
                .. space.Limits.Free.Where(x => declines.Exists(decline => Bars(decline, x, space.Setting))),
            ];
            var isProper =
                space.Limits.Free.All(x =>
                    barred.Contains(x) || declines.Exists(decline => Bars(decline, x, space.Setting, bySquare: true))
                ) && declines.TrueForAll(d => d.Cases.All(c => c.Function.All(t => t.Summand.State is not null)));
            var kept = space
                .Limits.With(Formula.All(barred.Intersect(positive).Select(x => Formula.Positive(x))))
                .OffTheFaces();
            Prose bounded = space.Bound is null
                ? "Solutions are therefore bounded, and"
                : "Along each solution, therefore,";
            Prose apart = $"{bounded} the logarithms keep {Prose.List(barred.Intersect(positive))} away from 0.";
            return (space.Bound is not null || isProper) && kept.Shows(inside)
                ? rest.Say(
                    barred.Intersect(positive).Any() ? [new(apart)]
                    : space.Bound is null ? [new("Solutions are therefore bounded.")]
                    : []
                )
                : null;
        });
    }

    private static bool Bars(Decline decline, Symbol state, Setting setting, bool bySquare = false) =>
        decline.Cases.All(descent =>
            descent.Function.Any(term =>
                (bySquare ? term.Summand.IsSquare : term.Summand.IsBarrier)
                && term.Summand.State == state
                && setting.Shows(Formula.Positive(term.Weight), descent.Validity)
            )
        );

    private static Enclosure? Settle(
        Enclosure set,
        Point anchor,
        Stock[] stocks,
        Func<List<Decline>, Enclosure, Enclosure?> accept
    )
    {
        var search = new LyapunovSearch(new(set, anchor));
        foreach (var stock in stocks)
        {
            if (Setting.Within(stock == stocks[^1] ? 0.9 : 0.5, () => Settle(search, stock, accept)) is { } settled)
                return settled;
        }
        return stocks.Contains(Stock.Mixed)
            ? set.Setting.Stop<Enclosure>(
                "Lyapunov functions: no sum of Volterra terms, integrals and squares was found that decreases towards "
                    + "the point."
            )
            : null;
    }

    /// <summary>
    /// Adds functions, each with a term in a state that the ones before leave free, until their common rest is the
    /// point.
    /// </summary>
    private static Enclosure? Settle(
        LyapunovSearch search,
        Stock stock,
        Func<List<Decline>, Enclosure, Enclosure?> accept
    )
    {
        var (set, anchor, model) = (search.Terrain.Set, search.Terrain.Anchor, search.Terrain.Model);
        var (declines, open) = (new List<Decline>(), set.Free);
        var states = set
            .Free.OrderBy(x => !model.Infected.Contains(model.IndexOf(x.Name)))
            .Where(x => open.Contains(x))
            .Take(MostFunctions);
        foreach (var state in states)
        {
            if (search.Through(state, stock) is not { } decline)
                continue;
            declines.Add(decline);
            var sum =
                declines.Count == 1 ? [] : new ProofStep[] { new($"From here on {V} is the sum of these functions.") };
            if (accept(declines, set.Say([.. declines.SelectMany(d => d.Steps), .. sum])) is not { } confined)
                continue;
            var rest = confined
                .With(Formula.All(declines.Select(d => d.Rest)))
                .Say(
                    new ProofStep(
                        $"By LaSalle's principle we may suppose that {Written.Rate(V)} = {RationalFunction.Zero} on "
                            + $"all of {Omega}.",
                        null,
                        Sources.LaSalle
                    )
                )
                .Collapse(anchor);
            if (rest.IsSettled)
                return rest;
            open = rest.Free;
        }
        return null;
    }
}
