using EpiSymbolic.Algebra;
using EpiSymbolic.Systems;

namespace EpiSymbolic.Dynamics;

/// <summary>The equations of a travelling wave, as a report shows them.</summary>
internal static class WaveProfiles
{
    /// <summary>The first-order system in z. A state that diffuses has a second unknown, its slope.</summary>
    public static IEnumerable<(Symbol Unknown, RationalFunction Derivative)> System(
        Model model,
        RationalFunction c,
        Func<Symbol, Symbol> slopeOf
    )
    {
        foreach (var (x, rate, d) in model.States.Zip(model.Rates, model.Diffusion))
        {
            yield return (x, d.IsZero ? -rate / c : slopeOf(x));
            if (!d.IsZero)
                yield return (slopeOf(x), -(c * slopeOf(x) + rate) / d);
        }
    }
}
