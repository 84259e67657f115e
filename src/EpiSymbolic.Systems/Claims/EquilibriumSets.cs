using EpiSymbolic.Algebra;
using EpiSymbolic.Facts;

namespace EpiSymbolic.Systems;

/// <summary>The equilibria of each kind, as sets of states.</summary>
internal static class EquilibriumSets
{
    public static Formula Endemic(Model model) =>
        model.Endemic.Guards.Substitute(
            model.Endemic.Coordinates.Zip(model.States).ToDictionary(
                pair => pair.First.Symbols[0],
                pair => (RationalFunction)pair.Second
            )
        );

    /// <exception cref="NoValueException">It is unclear which compartments are infected.</exception>
    public static Formula DiseaseFree(Model model)
    {
        var found = model.DiseaseFree;
        // The search has to leave out those conditions of the region that speak of its result.
        return found.IsInDoubt ? throw found.Missing
            : found.Point is null ? found.Equations
            : found.Equations & model.RegionApartFrom(Point.EndemicName);
    }

    /// <summary>Where the equations are defined and every rate is 0.</summary>
    public static Formula AtRest(Model model) => model.RatesDefined & Formula.All(model.Rates.Select(Formula.Zero));
}
