using EpiSymbolic.Algebra;
using EpiSymbolic.Claims;
using EpiSymbolic.Facts;
using EpiSymbolic.Syntax;
using EpiSymbolic.Systems;

namespace EpiSymbolic.Stability.Global;

/// <summary>
/// Cooperative, sublinear systems, by the argument of Lajmanovich and Yorke (1976): look at the state that is furthest
/// from the anchor, as a multiple of it.
/// </summary>
internal static class Cooperation
{
    private static readonly Symbol Omega = Enclosure.Name,
        Multiple = Symbol.Letter("m");

    /// <summary>Pins a subsystem that is cooperative once the constant totals have removed other states.</summary>
    public static Enclosure? Settle(Enclosure set, Point anchor)
    {
        var systems = Subsystem
            .Decompositions(set)
            .SelectMany(parts => parts)
            .Where(part => part is { IsAutonomous: true, Eliminated.IsEmpty: false, States.Length: > 1 });
        return systems.Select(system => Settle(set, anchor, system)).FirstOrDefault(settled => settled is not null);
    }

    private static Enclosure? Settle(Enclosure set, Point anchor, Subsystem system)
    {
        var reduced = set with { Known = set.Known.Substitute(system.Eliminated) };
        var reasons =
            from side in (int[])[1, -1]
            from equation in system.States.Zip(system.Rates)
            select Cooperative(reduced, anchor, system.States, equation, side);
        if (
            !set.Setting.Plainly(anchor.At(Formula.All(system.States.Select(x => Formula.Positive(x)))))
            || Grounds.All(reasons) is not { } grounds
        )
            return null;
        var isAnchor = Formula.All(system.States.Select(x => Formula.Zero(x - anchor.At(x))));
        return set.Say([
                .. system.Steps,
                new(
                    $"Then the derivative of each of {Prose.List(system.States)} rises with the others. At "
                        + $"{Multiple} times the equilibrium it is negative for {Multiple} above 1, positive below. "
                        + $"A state is at rest where it attains the largest or least value on {Omega} of "
                        + $"{Prose.List(system.States.Select(x => x / anchor.At(x)))}, so {isAnchor} on {Omega}.",
                    grounds
                ),
            ])
            .Pin(system.States, x => anchor.At(x));
    }

    /// <summary>
    /// The largest (side 1) or least (side -1) multiple m of the anchor that any state of a group reaches is 1 at most,
    /// or at least: were it not, that state could not be at rest there.
    /// </summary>
    public static Enclosure Bound(Enclosure set, Point anchor, int side)
    {
        Formula Within(Symbol x) => Formula.Nonpositive(side * (x - anchor.At(x)));
        var group =
            set.Known == Formula.False
                ? []
                : set
                    .Free.Where(x => set.Setting.Shows(Formula.Positive(anchor.At(x))) && !set.Shows(Within(x)))
                    .ToList();
        while (group.Count > 1)
        {
            var extreme =
                Formula.Positive(side * (Multiple - RationalFunction.One))
                & Formula.All(group.Select(x => Formula.Nonpositive(side * (x - Multiple * anchor.At(x)))));
            var reasons = group
                .Select(x =>
                    Cooperative(set, anchor, group, (x, set.Rate(x)), side)
                    ?? set.Probe(
                        Formula.Nonzero(set.Model.Rate(x)),
                        extreme & Formula.Zero(x - Multiple * anchor.At(x))
                    )
                )
                .ToArray();
            if (Grounds.All(reasons) is { } grounds)
            {
                var (most, beyond) = side > 0 ? ("largest", "above") : ("least", "below");
                var bounds = Formula.All(group.Select(Within));
                return set.With(bounds)
                    .Say(
                        new ProofStep(
                            $"Let {Multiple} be the {most} value on {Omega} of "
                                + $"{Prose.List(group.Select(x => x / anchor.At(x)))}. Were it {beyond} 1, "
                                + $"the state that attains it would not be at rest there. So {bounds} on {Omega}.",
                            grounds
                        )
                    );
            }
            group = [.. group.Where((_, i) => reasons[i] is not null)];
        }
        return set;
    }

    /// <summary>
    /// The same in two small steps: the state's rate rises with the others, and has the wrong sign on the ray through
    /// the anchor.
    /// </summary>
    private static Grounds? Cooperative(
        Enclosure set,
        Point anchor,
        IReadOnlyList<Symbol> group,
        (Symbol State, RationalFunction Rate) equation,
        int side
    )
    {
        var (state, rate) = equation;
        if (!rate.Symbols.Where(set.Model.IsState).All(group.Contains))
            return null;
        var own = Formula.All(
            set.Known.Conjuncts.Where(part => part.Symbols.Where(set.Model.IsState).SequenceEqual([state]))
        );
        var others = Formula.All(group.Where(x => x != state).Select(x => Formula.Nonnegative(x)));
        var rises =
            Formula.All(group.Where(x => x != state).Select(x => Formula.Nonnegative(rate.Derivative(x))))
            & Regularity.Of(set.Model, [rate], 1);
        var ray = group.ToDictionary(x => x, x => Multiple * anchor.At(x));
        var beyond = Formula.Positive(side * (Multiple - RationalFunction.One)) & Formula.Positive(Multiple);
        return
            set.Probe(others & Formula.Positive(state)) is { } signs
            && set.Setting.Bare.Probe(rises, own & others) is { } monotone
            ? Grounds.All(
                signs,
                monotone,
                set.Setting.Probe(Formula.Negative(side * rate).Substitute(ray), beyond & own.Substitute(ray))
            )
            : null;
    }
}
