using EpiSymbolic.Algebra;
using EpiSymbolic.Claims;
using EpiSymbolic.Facts;
using EpiSymbolic.Systems;

namespace EpiSymbolic.Stability.Global;

/// <summary>
/// A system of three states is competitive if, once some states change sign, no entry off the diagonal of its Jacobian
/// is positive. Let its one equilibrium be hyperbolic, with an irreducible Jacobian and a stable manifold of dimension
/// 1. Then each other solution with a compact limit set tends to a periodic orbit (Smith 1995, theorem 3.4.2).
/// </summary>
internal static class Competition
{
    private static readonly int[][] Orthants = [[1, 1, 1], [1, -1, 1], [1, 1, -1], [1, -1, -1]];

    /// <param name="set">Holds the limit sets of the solutions that start near the point.</param>
    /// <param name="system">All the free states of the set.</param>
    /// <param name="point">The only equilibrium in the set, in numbers.</param>
    public static Argument? Cycle(Enclosure set, Subsystem system, Point point)
    {
        var (setting, jacobian) = (set.Setting, Model.Derivatives(system.Rates, system.States));
        var positive = Formula.All(system.States.Select(x => Formula.Positive(x)));
        var smooth = Regularity.OfRates(set.Model, 1).Substitute(system.Eliminated).Substitute(set.Pinned);
        if (
            !set.Shows(positive)
            || !setting.Shows(smooth, positive)
            || Saddle(setting, point.At(jacobian)) is not { } saddle
        )
            return null;
        return (
            from signs in Orthants
            let grounds = setting.Probe(Competes(jacobian, signs), positive)
            where grounds is not null
            select Told(set, system, point, signs, Grounds.All(grounds, saddle))
        ).FirstOrDefault();
    }

    private static Formula Competes(Matrix jacobian, int[] signs) =>
        Formula.All(
            from i in Enumerable.Range(0, 3)
            from j in Enumerable.Range(0, 3)
            where i != j
            select Formula.Nonpositive(signs[i] * signs[j] * jacobian[i, j])
        );

    /// <summary>That the matrix is irreducible and, by Routh's table, has just two unstable eigenvalues.</summary>
    private static Grounds? Saddle(Setting setting, Matrix jacobian)
    {
        var links = jacobian.Map(entry => setting.Shows(Formula.Nonzero(entry)) ? 1 : 0);
        var (a1, a2, a3) = (-jacobian.Trace(), SumOfMinors(jacobian), -jacobian.Determinant());
        return links.Blocks().Length == 1
            ? setting.Probe(Formula.Positive(a1) & Formula.Positive(a3) & Formula.Negative(a1 * a2 - a3))
            : null;
    }

    private static RationalFunction SumOfMinors(Matrix m) => (m.Trace().Pow(2) - (m * m).Trace()) / 2;

    private static Argument Told(Enclosure set, Subsystem system, Point point, int[] signs, Grounds? grounds)
    {
        RationalFunction[] turned = [.. system.States.Zip(signs, (x, sign) => sign * (RationalFunction)x)];
        return new(
            "The system is competitive, and its bounded solutions cannot all tend to its only equilibrium, "
                + "so some tend to a periodic orbit.",
            [
                .. set.Steps,
                .. system.Steps,
                new(
                    $"In the coordinates {turned}, no entry off the diagonal of the Jacobian is positive. "
                        + $"The only equilibrium in the set is {point.Coordinates}, where the Jacobian is irreducible "
                        + $"and has one negative eigenvalue and two with positive real parts. So the solutions that "
                        + $"start near it, but for one curve of them, tend to a periodic orbit.",
                    grounds,
                    Sources.Competitive
                ),
            ]
        );
    }
}
