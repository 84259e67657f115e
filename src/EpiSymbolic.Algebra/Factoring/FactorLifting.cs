namespace EpiSymbolic.Algebra;

/// <summary>
/// Recovers a factor from its image at one point. Its image at any other point comes from Hensel lifting along the line
/// between the two (Kaltofen and Trager 1990), and sparse interpolation does the rest.
/// </summary>
internal sealed class FactorLifting(Polynomial p, int main, long[] origin, Polynomial piece)
{
    private readonly int lineDegree = Limits.CheckDenseDegree(
        Enumerable
            .Range(0, p.TermCount)
            .Max(term => Enumerable.Range(0, p.Variables.Length).Sum(k => k == main ? 0 : p.Exponent(term, k)))
    );

    /// <summary>
    /// A primitive polynomial of the piece's degree in x: probably the factor of p that has this image, if there is
    /// one.
    /// </summary>
    public static Polynomial? Candidate(Polynomial p, Variable x, long[] origin, Polynomial piece, int seed)
    {
        var main = p.ExponentLayout.IndexOf(x);
        origin[main] = 1;
        var images = new FactorLifting(p, main, origin, piece).Images;
        var scaled = new SparseInterpolation(p, main, images.Invoke, seed).Run(GreatestCommonDivisor.DivisorBits(p));
        return scaled?.Degree(x) == piece.Degree(x)
            ? scaled.DivideExactly(GreatestCommonDivisor.Content(scaled, x))!.PrimitivePart()
            : null;
    }

    private IEnumerable<long[]> Images(PrimeField field, long[] start, long[] ratio)
    {
        var atOrigin = field.Collect(p, field.TermValues(p, origin), main);
        if (atOrigin[^1] == 0)
            yield break;
        var g = field.Monic(field.Collect(piece, field.TermValues(piece, [1]), 0));
        var h = field.DivRem(atOrigin, g).Quotient;
        if (field.InverseModulo(h, g) is not { } inverse)
            yield break;
        for (var point = start.AsSpan().ToArray(); Lift(field, OnLine(field, point), g, h, inverse) is { } image;)
        {
            yield return image;
            field.MultiplyEach(point, ratio);
        }
    }

    /// <summary>The coefficient of each power of t in p(x, origin + t (target - origin)).</summary>
    private long[][] OnLine(PrimeField field, long[] target)
    {
        var (rows, point) = (new long[lineDegree + 1][], origin.AsSpan().ToArray());
        for (var t = 0; t < rows.Length; t++)
        {
            rows[t] = field.Collect(p, field.TermValues(p, point), main);
            for (var k = 0; k < point.Length; k++)
                point[k] = field.Add(point[k], field.Subtract(target[k], origin[k]));
        }
        Budget.Spend((long)rows.Length * rows.Length * rows[0].Length / 2);
        for (var order = 1; order < rows.Length; order++)
        {
            var inverse = field.Inverse(order);
            for (var t = rows.Length - 1; t >= order; t--)
            {
                for (var e = 0; e < rows[t].Length; e++)
                    rows[t][e] = field.Multiply(field.Subtract(rows[t][e], rows[t - 1][e]), inverse);
            }
        }
        for (var node = rows.Length - 2; node > 0; node--)
        {
            for (var t = node; t < rows.Length - 1; t++)
                field.AddMultiple(rows[t], rows[t + 1], field.Prime - node);
        }
        return rows;
    }

    /// <summary>
    /// Lifts f = g h in powers of t with g monic, and gives lc(f) g at t = 1. For a true factor that series is a
    /// polynomial of at most f's degree; null if it is not.
    /// </summary>
    private static long[]? Lift(PrimeField field, long[][] f, long[] g0, long[] h0, long[] inverseOfH0)
    {
        List<long[]> g = [g0],
            h = [h0];
        for (var k = 1; k <= f.Length; k++)
        {
            var error = k < f.Length ? ModularPolynomials.Trimmed(f[k]) : [];
            for (var i = 1; i < k; i++)
                error = field.Difference(error, field.Product(g[i], h[k - i]));
            g.Add(field.Remainder(field.Product(error, inverseOfH0), g0));
            h.Add(field.DivRem(field.Difference(error, field.Product(g[k], h0)), g0).Quotient);
        }
        var (image, excess) = (new long[g0.Length], new long[g0.Length]);
        for (var j = 0; j < f.Length; j++)
        {
            for (var i = 0; i + j <= f.Length; i++)
                field.AddMultiple(i + j < f.Length ? image : excess, g[i], f[j][^1]);
        }
        return excess.AsSpan().ContainsAnyExcept(0) ? null : image;
    }
}
