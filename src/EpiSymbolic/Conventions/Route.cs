using EpiSymbolic.Algebra;
using EpiSymbolic.Systems;

namespace EpiSymbolic.Conventions;

/// <summary>
/// The infections that one infected individual causes while in the compartment <paramref name="Through"/>.
/// </summary>
/// <param name="Through">The position of a state.</param>
/// <param name="Transmission">The rate at which that compartment infects.</param>
/// <param name="Residence">The expected time spent in it.</param>
internal sealed record Route(int Through, RationalFunction Transmission, RationalFunction Residence)
{
    public RationalFunction Value => Transmission * Residence;
}

internal static class TransmissionRoutes
{
    extension(NextGeneration next)
    {
        /// <summary>Where F has rank one, the terms whose sum is R0, which is not formed. Otherwise empty.</summary>
        public ImmutableArray<Route> Routes =>
            [
                .. from state in next.Infectivity.Rows == 1 ? next.Point.Model.Infected.Index() : []
                   let route = new Route(state.Item, next.Infectivity[0, state.Index], next.Residence[state.Index, 0])
                   where !route.Transmission.IsZero && !route.Residence.IsZero
                   select route,
            ];
    }
}
