using EpiSymbolic.Algebra;
using EpiSymbolic.Facts;

namespace EpiSymbolic.Tactics;

/// <summary>
/// Vertical transmission takes q I from the susceptible as well as β S I. Written as one flow (β S + q) I, it lets a
/// Volterra term in β S + q do the work of that in S (Korobeinikov and Wake 2002).
/// </summary>
internal static class VerticalTransmission
{
    /// <summary>The flows of each state, with such pairs of terms gathered wherever they occur in one ratio.</summary>
    public static Dictionary<Symbol, Expansion> Gathered(ProofState proof, Dictionary<Symbol, Expansion> flows)
    {
        var pairs = (
            from x in flows.Keys
            from driver in flows[x].Profiles
            where !driver.IsOne && !driver.Value.DependsOn(x)
            let contact = flows[x][driver * Profile.Of(x)]
            where !contact.IsZero
            let shift = flows[x][driver] / contact
            where proof.Plainly(Formula.Nonnegative(shift))
            select (State: x, Driver: driver, Shift: shift)
        ).ToArray();
        return flows.ToDictionary(flow => flow.Key, flow => pairs.Aggregate(flow.Value, Gathered));
    }

    private static Expansion Gathered(Expansion flow, (Symbol State, Profile Driver, RationalFunction Shift) pair)
    {
        var (contact, shifted) = (pair.Driver * Profile.Of(pair.State), pair.State + pair.Shift);
        return flow[contact] is { IsZero: false } rate && flow[pair.Driver] == rate * pair.Shift
            ? flow
                - Expansion.Of(contact, rate)
                - Expansion.Of(pair.Driver, rate * pair.Shift)
                + Expansion.Of(pair.Driver * Profile.Of(shifted.Numerator), rate * shifted / shifted.Numerator)
            : flow;
    }
}
