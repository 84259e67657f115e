using EpiSymbolic.Algebra;
using EpiSymbolic.Systems;

namespace EpiSymbolic.Dynamics;

/// <summary>An equilibrium in floating point.</summary>
/// <param name="State">A value for each state of the model; NaN for one on which no rate depends.</param>
/// <param name="Jacobian">With conserved totals held fixed.</param>
/// <param name="Spectrum">Its eigenvalues; null where the equations have no derivative.</param>
internal sealed record NumericalEquilibrium(double[] State, double[,] Jacobian, Eigenvalues? Spectrum);

/// <summary>The isolated equilibria in the region of a model that has a number for every parameter.</summary>
/// <param name="All">In order of their infected totals.</param>
/// <param name="IsComplete">Whether exact elimination found them, so that there is no other.</param>
internal sealed record Equilibria(ImmutableArray<NumericalEquilibrium> All, bool IsComplete)
{
    public static Equilibria Of(Model model)
    {
        if (!model.Rates.Any(model.HasStates))
            return new([], false);
        var search = new EquilibriumSearch(model);
        NumericalEquilibrium Describe(double[] point)
        {
            var (known, jacobian) = (search.Expand(point), search.FieldAt(point).Jacobian(point));
            double[] state =
            [
                .. model.States.Select(x => search.States.IndexOf(x) is >= 0 and var i ? known[i] : double.NaN),
            ];
            return new(state, jacobian, Eigenvalues.Of(jacobian));
        }
        return new(
            [.. search.At().Select(Describe).OrderBy(e => (model.Infected.Sum(i => e.State[i]), e.State[0]))],
            search.IsComplete
        );
    }
}
