using EpiSymbolic.Algebra;
using EpiSymbolic.Facts;

namespace EpiSymbolic.Systems;

/// <summary>Solutions u(z) of u_t = D u_xx + f(u) with z = x - c t, which satisfy D u'' + c u' + f(u) = 0.</summary>
internal static class TravellingWaves
{
    /// <summary>det(D x² + c x I + J), made monic in x, and where it has its full degree.</summary>
    public static (RationalFunction Value, Formula Guards) CharacteristicPolynomial(
        Model model,
        Matrix jacobian,
        RationalFunction x,
        RationalFunction c
    ) =>
        (
            RationalFunction.Product(CharacteristicFactors(model, jacobian, x, c)),
            Formula.All(model.Diffusion.Select(d => Formula.Nonzero(d.IsZero ? c : d))) & Domain.Of(model.Diffusion)
        );

    /// <summary>One monic factor for each diagonal block of the Jacobian.</summary>
    public static IEnumerable<RationalFunction> CharacteristicFactors(
        Model model,
        Matrix jacobian,
        RationalFunction x,
        RationalFunction c
    )
    {
        var d = model.Diffusion;
        var monic = new Matrix(d.Length, d.Length, (i, j) =>
            (jacobian[i, j] + (i == j ? d[i] * x * x + c * x : 0)) / (d[i].IsZero ? c : d[i])
        );
        return monic.Blocks().Select(block => monic.Submatrix(block, block).Determinant());
    }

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
