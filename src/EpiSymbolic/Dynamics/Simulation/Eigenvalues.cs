using System.Numerics;
using EpiSymbolic.Algebra;
using EpiSymbolic.Systems;
using MathNet.Numerics;
using MathNet.Numerics.LinearAlgebra;

namespace EpiSymbolic.Dynamics;

internal enum NumericalStability
{
    Stable,
    Neutral,
    Unstable,
}

/// <summary>The spectrum of a matrix in floating point.</summary>
/// <param name="Values">From right to left.</param>
internal sealed record Eigenvalues(ImmutableArray<Complex> Values)
{
    /// <summary>How many have a positive real part.</summary>
    public int UnstableDimension => Values.Count(value => value.Real > Rounding(value));

    public NumericalStability Stability =>
        UnstableDimension > 0 ? NumericalStability.Unstable
        : Values.All(value => value.Real < -Rounding(value)) ? NumericalStability.Stable
        : NumericalStability.Neutral;

    public bool IsSingular => Values.Any(value => value.Magnitude <= Rounding(value));

    private double Radius { get; } = Values.Select(value => value.Magnitude).DefaultIfEmpty().Max();

    /// <summary>Null if an entry is not finite.</summary>
    public static Eigenvalues? Of(double[,] matrix)
    {
        var n = matrix.GetLength(0);
        Budget.Spend(300 + 10L * n * n * n);
        try
        {
            return !matrix.Cast<double>().All(double.IsFinite)
                ? null
                : new([
                    .. CreateMatrix
                        .DenseOfArray(matrix)
                        .Evd(Symmetricity.Asymmetric)
                        .EigenValues.OrderByDescending(z => (z.Real, z.Imaginary)),
                ]);
        }
        catch (NonConvergenceException)
        {
            return null;
        }
    }

    public static double[,] Entries(Algebra.Matrix constants)
    {
        var entries = new double[constants.Rows, constants.Columns];
        foreach (var (k, entry) in constants.Entries.Index())
            entries[k / constants.Columns, k % constants.Columns] = entry.ToDouble();
        return entries;
    }

    private double Rounding(Complex value) => 1e-11 * value.Magnitude + 1e-14 * Radius;
}
