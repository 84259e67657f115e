using EpiSymbolic.Claims;
using EpiSymbolic.Facts;
using EpiSymbolic.Stability.Global;
using EpiSymbolic.Stability.Local;

namespace EpiSymbolic.Stability.Lyapunov;

/// <summary>
/// A conserved sum of Volterra terms, one for every state, makes a positive equilibrium a centre: stable, and
/// attracting nothing.
/// </summary>
internal static class FirstIntegral
{
    public static Argument? Of(Linearisation system)
    {
        var (setting, model) = (system.Setting, system.Model);
        var positive = Sets.AllPositive(model);
        if (!setting.Shows(system.Point.At(positive) & system.Smooth(1)))
            return null;
        var search = new LyapunovSearch(new(new Enclosure(setting, positive & model.RatesDefined, []), system.Point));
        if (
            search.Conserved(model.States[0]) is not { Cases: [var integral] } decline
            || integral.Function.Length < model.States.Length
        )
            return null;
        return
            setting.Probe(Formula.All(integral.Function.Select(term => Formula.Positive(term.Weight)))) is { } definite
            ? new(
                "A conserved function has a strict minimum at the point, "
                    + "which is therefore stable but attracts nothing.",
                [
                    .. decline.Steps,
                    new(
                        "This function is positive away from the point. Solutions keep their level, "
                            + "so they stay near it and never reach it.",
                        definite
                    ),
                ]
            )
            : null;
    }
}
