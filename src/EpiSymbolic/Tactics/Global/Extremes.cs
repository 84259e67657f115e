using EpiSymbolic.Algebra;
using EpiSymbolic.Facts;
using EpiSymbolic.Systems;
using EpiSymbolic.Theorems;

namespace EpiSymbolic.Tactics;

/// <summary>
/// Narrows a compact invariant set towards a point, the anchor, by looking at where a function is largest and least on
/// it. The anchor is only a guess: all is proved of the set.
/// </summary>
internal static class Extremes
{
    private const int MostRounds = 4;

    /// <summary>Pins as many states to the anchor as it can, using bounds only where it must.</summary>
    public static LimitSet Collapse(this LimitSet set, Point anchor)
    {
        for (var round = 0; round < MostRounds; round++)
        {
            set = set.Constants(anchor);
            if (set.IsSettled)
                return set;
            var next = LinearSystems.OfStates(set, anchor) ?? Cooperation.Settle(set, anchor) ?? set.Bounds(anchor);
            if (next.Theorem == set.Theorem)
                break;
            set = next;
        }
        return set.Constants(anchor);
    }

    /// <summary>The states and totals whose derivative vanishes only at the anchor's value.</summary>
    public static LimitSet Constants(this LimitSet set, Point anchor)
    {
        for (Theorem? before = null; before != set.Theorem && set.Known != Formula.False;)
        {
            before = set.Theorem;
            foreach (var state in set.Free)
                set = set.Known == Formula.False ? set : set.Bounded(state, anchor.At(state), Signs.Zero) ?? set;
            if (before != set.Theorem)
                continue;
            foreach (var total in set.Totals.Where(total => set.On(total).Symbols.Count(set.Model.IsState) > 1))
                set = Improved(set, total, Level(set, total) ?? anchor.At(total), Signs.Zero);
        }
        return set.Known == Formula.False ? set : LinearSystems.OfTotals(set, anchor) ?? set;
    }

    /// <summary>
    /// One-sided bounds at the anchor's values: for totals, for states, and for groups of states together.
    /// </summary>
    public static LimitSet Bounds(this LimitSet set, Point anchor)
    {
        Theorem? before = null;
        for (var round = 0; round < MostRounds && before != set.Theorem && set.Known != Formula.False; round++)
        {
            before = set.Theorem;
            foreach (var g in set.Totals.Concat(set.Free.Select(state => (RationalFunction)state)))
                set = Improved(Improved(set, g, anchor.At(g), Signs.Nonpositive), g, anchor.At(g), Signs.Nonnegative);
            set = Cooperation.Bound(Cooperation.Bound(set, anchor, 1), anchor, -1);
        }
        return set;
    }

    /// <summary>The level a/c of a total N for which N' = a - c N.</summary>
    private static RationalFunction? Level(LimitSet set, RationalFunction total)
    {
        var (rate, state) = (set.Rate(total), set.Free.First(total.DependsOn));
        var slope = rate.Derivative(state) / total.Derivative(state);
        return !slope.IsZero && set.On(total) - rate / slope is var level && !set.Model.HasStates(level) ? level : null;
    }

    /// <summary>The set with a bound, if that can be shown and is new.</summary>
    private static LimitSet Improved(LimitSet set, RationalFunction g, RationalFunction level, Signs side) =>
        set.Shows(Formula.Sign(g - level, side)) ? set : set.Bounded(g, level, side) ?? set;
}
