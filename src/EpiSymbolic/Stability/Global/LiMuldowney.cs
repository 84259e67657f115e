using EpiSymbolic.Facts;
using EpiSymbolic.Systems;

namespace EpiSymbolic.Stability.Global;

/// <summary>
/// The geometric method of Li and Muldowney (1996) in three dimensions: with a compact absorbing set inside a simply
/// connected domain and one equilibrium, that equilibrium is globally stable if a Lozinskii measure of
/// B = P' P⁻¹ + P J^[2] P⁻¹ is negative on the attractor.
/// </summary>
internal static class LiMuldowney
{
    /// <param name="set">Holds the attractor of the domain's positive solutions, with no state 0 or pinned.</param>
    /// <param name="domain">An invariant polyhedron.</param>
    /// <param name="anchor">The equilibrium.</param>
    public static Enclosure? Settle(Enclosure set, Formula domain, Point anchor)
    {
        while (!set.Shows(Sets.Interior(domain)))
        {
            if (set.OffAnotherFace() is not { } further)
                return set.Setting.Stop<Enclosure>(
                    "Li and Muldowney's method: limit sets were not shown to keep away from the faces of the region."
                );
            set = further;
        }
        var systems = Subsystem
            .Decompositions(set)
            .SelectMany(parts => parts)
            .Where(part => part is { IsAutonomous: true, States.Length: 3 });
        foreach (var system in systems.Where(system => Applies(set, system)).Take(4))
        {
            var isAnchor = Formula.All(system.States.Select(x => Formula.Zero(x - anchor.At(x))));
            if (
                LozinskiiSearch.Of(set, system) is not { } steps
                || set.Prove(isAnchor, Formula.All(system.Rates.Select(Formula.Zero))) is not { } unique
            )
                continue;
            return set.Say([
                    .. system.Steps,
                    .. steps,
                    new(
                        $"These states have one positive equilibrium, so {isAnchor} on {Enclosure.Name}.",
                        unique,
                        Sources.LiMuldowney
                    ),
                ])
                .Pin(system.States, x => anchor.At(x));
        }
        return set.Setting.Stop<Enclosure>(
            "Li and Muldowney's method: no three-dimensional subsystem had a negative Lozinskii measure."
        );
    }

    /// <summary>
    /// The equalities that were used cut out an invariant plane, on whose positive part the equations are smooth.
    /// </summary>
    private static bool Applies(Enclosure set, Subsystem system) =>
        system.Eliminated.All(pair => set.Rate(pair.Key - pair.Value).Substitute(system.Eliminated).IsZero)
        && set.Setting.Shows(Regularity.OfRates(set.Model, 1), Sets.AllPositive(set.Model));
}
