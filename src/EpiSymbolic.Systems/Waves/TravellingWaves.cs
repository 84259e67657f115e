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
            Formula.All(model.Diffusion.Select(d => Formula.Nonzero(d.IsZero ? c : d))) & model.DiffusionDefined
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
}
