using EpiSymbolic.Algebra;

namespace EpiSymbolic.Systems;

/// <summary>
/// Itô's formula for dx = f dt + Σ g_k dW_k with independent Brownian motions: dV = LV dt + Σ (∇V·g_k) dW_k.
/// </summary>
internal static class Ito
{
    /// <summary>LV = ∇V·f + ½ Σ g_k·(∇²V) g_k.</summary>
    public static RationalFunction Generator(Model model, RationalFunction v) =>
        model.Rate(v)
        + RationalFunction.Sum(
            from noise in model.Noises
            from term in model.States.Zip(noise.Coefficients)
            where !term.Second.IsZero
            select term.Second * Volatility(model, v.Derivative(term.First), noise)
        ) / 2;

    /// <summary>The coefficient of one Brownian motion's dW in dV.</summary>
    public static RationalFunction Volatility(Model model, RationalFunction v, Noise noise) =>
        RationalFunction.Sum(model.States.Zip(noise.Coefficients, (x, g) => g.IsZero ? g : g * v.Derivative(x)));
}
