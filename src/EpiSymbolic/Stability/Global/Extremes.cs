using EpiSymbolic.Algebra;
using EpiSymbolic.Claims;
using EpiSymbolic.Facts;
using EpiSymbolic.Syntax;
using EpiSymbolic.Systems;

namespace EpiSymbolic.Stability.Global;

/// <summary>
/// Narrows a compact invariant set towards a point, the anchor, by looking at where a function is largest and least on
/// it. This does the work of comparison theorems and of limit systems. The anchor is only a guess: all is proved of the
/// set.
/// </summary>
internal static class Extremes
{
    private const int MostRounds = 4;
    private static readonly Symbol Omega = Enclosure.Name;

    /// <summary>Pins as many states to the anchor as it can, using bounds only where it must.</summary>
    public static Enclosure Collapse(this Enclosure set, Point anchor)
    {
        for (var round = 0; round < MostRounds; round++)
        {
            set = set.Constants(anchor);
            if (set.IsSettled)
                return set;
            var next = LinearSystems.OfStates(set, anchor) ?? Cooperation.Settle(set, anchor) ?? set.Bounds(anchor);
            if (next.Steps.Count == set.Steps.Count)
                break;
            set = next;
        }
        return set.Constants(anchor);
    }

    /// <summary>The states and totals whose derivative vanishes only at the anchor's value.</summary>
    public static Enclosure Constants(this Enclosure set, Point anchor)
    {
        for (var before = -1; before < set.Steps.Count && set.Known != Formula.False;)
        {
            before = set.Steps.Count;
            foreach (var state in set.Free)
                set = set.Known == Formula.False ? set : Constant(set, state, anchor.At(state)) ?? set;
            if (before < set.Steps.Count || set.Known == Formula.False)
                continue;
            foreach (var total in set.Totals.Where(total => set.On(total).Symbols.Count(set.Free.Contains) > 1))
                set = Constant(set, total, Level(set, total) ?? anchor.At(total)) ?? set;
        }
        return set.Known == Formula.False ? set : LinearSystems.OfTotals(set, anchor) ?? set;
    }

    /// <summary>
    /// One-sided bounds at the anchor's values: for totals, for states, and for groups of states together.
    /// </summary>
    public static Enclosure Bounds(this Enclosure set, Point anchor)
    {
        for (
            var (round, before) = (0, -1);
            round < MostRounds && before < set.Steps.Count && set.Known != Formula.False;
            round++
        )
        {
            before = set.Steps.Count;
            foreach (var g in set.Totals.Concat(set.Free.Select(state => (RationalFunction)state)))
                set = Bound(Bound(set, g, anchor.At(g), Signs.Nonpositive), g, anchor.At(g), Signs.Nonnegative);
            set = Cooperation.Bound(Cooperation.Bound(set, anchor, 1), anchor, -1);
        }
        return set;
    }

    /// <summary>The level a/c of a total N for which N' = a - c N.</summary>
    private static RationalFunction? Level(Enclosure set, RationalFunction total)
    {
        var (rate, state) = (set.Rate(total), set.Free.First(total.DependsOn));
        var slope = rate.Derivative(state) / total.Derivative(state);
        return !slope.IsZero && set.On(total) - rate / slope is var level && !set.Model.HasStates(level) ? level : null;
    }

    private static Enclosure? Constant(Enclosure set, RationalFunction g, RationalFunction value)
    {
        var goal = Formula.Zero(g - value);
        var state = set.Free.FirstOrDefault(x => g == x);
        if (state is null && set.Shows(goal))
            return null;
        if (set.Probe(goal, Formula.Zero(set.Model.Rate(g))) is not { } grounds)
            return null;
        var step = set.Probe(goal) is { } already
            ? new ProofStep($"Hence {g} = {value} on {Omega}.", already)
            {
                Refrain = new("constant", $"{g} = {value}", all => $"Hence {all} on {Omega}."),
            }
            : AtExtremes(set, g, "largest or least", $"{g} = {value}", grounds);
        return (state is null ? set.With(goal) : set.Pin([state], _ => value)).Say(step);
    }

    private static Enclosure Bound(Enclosure set, RationalFunction g, RationalFunction value, Signs side)
    {
        var goal = Formula.Sign(g - value, side);
        if (
            set.Known == Formula.False
            || set.Probe(goal, Formula.Zero(set.Model.Rate(g))) is not { } grounds
            || set.Shows(goal)
        )
            return set;
        var (extreme, relation) = side == Signs.Nonpositive ? ("largest", "≤") : ("least", "≥");
        return set.With(goal).Say(AtExtremes(set, g, extreme, $"{g} {relation} {value}", grounds));
    }

    private static ProofStep AtExtremes(
        Enclosure set,
        RationalFunction g,
        string extreme,
        Prose result,
        Grounds grounds
    )
    {
        var rate = (Prose)$"{Written.Rate(g)} = {set.Rate(g)}";
        return new($"Where {g} is {extreme} on {Omega}, {rate} is zero; so {result} on all of {Omega}.", grounds)
        {
            Refrain = new("extremes", $"{rate} gives {result}", all =>
                $"A function's derivative is zero where the function is largest or least on {Omega}. So, on {Omega}, "
                + $"{all}."
            ),
        };
    }
}
