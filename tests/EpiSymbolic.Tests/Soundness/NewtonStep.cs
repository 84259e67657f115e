namespace EpiSymbolic.Tests.Soundness;

/// <summary>One step of Newton's method, in plain arrays, since most of the judge's time goes here.</summary>
/// <param name="Move">What to take off each unknown.</param>
/// <param name="Errors">How far rounding could move each unknown.</param>
/// <param name="Condition">The norm of the inverse, with the rows scaled to a norm of 1.</param>
/// <param name="IsAtRest">Whether every equation already holds within rounding.</param>
internal sealed record NewtonStep(double[] Move, double[] Errors, double Condition, bool IsAtRest)
{
    /// <summary>
    /// Takes rows of an equation's value and its derivatives, and gives null where one is undefined. With
    /// <paramref name="inLogarithms"/> the step is in the logarithms, and the rates are taken per head.
    /// </summary>
    public static NewtonStep? Of(Approximation[] table, int width, double[] x, int[] unknowns, bool inLogarithms)
    {
        var (m, n, isAtRest) = (table.Length / width, unknowns.Length, true);
        var rows = new double[m][];
        for (var r = 0; r < m; r++)
        {
            if ((rows[r] = Row(table.AsSpan(r * width, width), r, x, unknowns, inLogarithms, m)!) is null)
                return null;
            isAtRest &= Math.Abs(table[r * width].Value) <= 20 * table[r * width].Error;
        }
        double[] scales = Array.ConvertAll(rows, row => Scale(row, n));
        Solve(rows, n);
        var (move, errors, condition) = (new double[n], new double[n], 0.0);
        for (var c = 0; c < n; c++)
        {
            var norm = 0.0;
            for (var r = 0; r < m; r++)
            {
                move[c] += rows[c][n + r] * table[r * width].Value * scales[r];
                errors[c] += 20 * Math.Abs(rows[c][n + r]) * table[r * width].Error * scales[r];
                norm += Math.Abs(rows[c][n + r]);
            }
            condition = Math.Max(condition, norm);
        }
        return new(move, errors, condition, isAtRest);
    }

    /// <summary>The derivatives of one equation, and then its row of the identity.</summary>
    private static double[]? Row(Span<Approximation> equation, int r, double[] x, int[] unknowns, bool inLogs, int m)
    {
        var row = new double[unknowns.Length + m];
        for (var c = 0; c < unknowns.Length; c++)
        {
            var (j, slope) = (unknowns[c], equation[1 + unknowns[c]]);
            if (!slope.IsKnown)
                return null;
            row[c] = inLogs ? slope.Value * x[j] - (r == j ? equation[0].Value : 0) : slope.Value;
        }
        row[unknowns.Length + r] = 1;
        return equation[0].IsKnown ? row : null;
    }

    private static double Scale(double[] row, int n)
    {
        var sum = 0.0;
        for (var c = 0; c < n; c++)
            sum += Math.Abs(row[c]);
        var scale = sum > 0 ? 1 / sum : 1;
        for (var c = 0; c < n; c++)
            row[c] *= scale;
        return scale;
    }

    /// <summary>Leaves the least-squares inverse to the right of the first n rows, by Givens rotations.</summary>
    private static void Solve(double[][] rows, int n)
    {
        for (var c = 0; c < n; c++)
        {
            for (var r = c + 1; r < rows.Length; r++)
                Rotate(rows[c], rows[r], c);
        }
        for (var c = n - 1; c >= 0; c--)
        {
            for (var k = n; k < rows[c].Length; k++)
            {
                for (var later = c + 1; later < n; later++)
                    rows[c][k] -= rows[c][later] * rows[later][k];
                rows[c][k] /= rows[c][c];
            }
        }
    }

    private static void Rotate(double[] upper, double[] lower, int column)
    {
        if (lower[column] == 0)
            return;
        var length = double.Hypot(upper[column], lower[column]);
        var (cos, sin) = (upper[column] / length, lower[column] / length);
        for (var k = column; k < upper.Length; k++)
            (upper[k], lower[k]) = (cos * upper[k] + sin * lower[k], cos * lower[k] - sin * upper[k]);
    }
}
