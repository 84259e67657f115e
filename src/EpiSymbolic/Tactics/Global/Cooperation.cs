using EpiSymbolic.Algebra;
using EpiSymbolic.Facts;
using EpiSymbolic.Systems;
using EpiSymbolic.Theorems;

namespace EpiSymbolic.Tactics;

/// <summary>Looks for groups of states that are cooperative and sublinear about an anchor.</summary>
internal static class Cooperation
{
    /// <summary>Pins a subsystem that is cooperative once the constant totals have removed other states.</summary>
    public static LimitSet? Settle(LimitSet set, Point anchor) =>
        Subsystems
            .Autonomous(set)
            .Where(system => system is { Plane.Eliminated.IsEmpty: false, States.Length: > 1 })
            .Where(system => set.ProofState.Plainly(anchor.At(Sets.AllPositive(system.States))))
            .FirstOf(system =>
                set.Try(Rule(set, anchor, system.States, 1, system.Plane)) is { } below
                    ? below.Try(Rule(below, anchor, system.States, -1, system.Plane))?.Pinning(system.States, anchor)
                    : null
            );

    /// <summary>Bounds above (side 1) or below (side -1) the largest group of states that can be.</summary>
    public static LimitSet Bound(LimitSet set, Point anchor, int side)
    {
        var group = set
            .Free.Where(x =>
                set.ProofState.Shows(Formula.Positive(anchor.At(x)))
                && !set.Shows(Formula.Nonpositive(side * (x - anchor.At(x))))
            )
            .ToList();
        while (group.Count > 1)
        {
            var rule = Rule(set, anchor, group, side, Plane.Whole);
            var kept = group.FindAll(x => rule.Excludes(set.Model, set.Enclosure, x, set.ProofState.Shows));
            if (kept.Count == group.Count)
                return set.Try(rule) ?? set;
            group = kept;
        }
        return set;
    }

    private static LargestMultiple Rule(LimitSet set, Point anchor, IEnumerable<Symbol> group, int side, Plane plane) =>
        new(set.Theorem, group.ToImmutableSortedDictionary(x => x, x => anchor.At(x)), side, plane, Symbol.Letter("m"));
}
