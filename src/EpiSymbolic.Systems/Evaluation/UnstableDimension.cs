using EpiSymbolic.Algebra;

namespace EpiSymbolic.Systems;

/// <summary>
/// How many eigenvalues of a matrix of numbers have positive real part (Gantmacher, The Theory of Matrices, ch. XV).
/// </summary>
internal static class UnstableDimension
{
    public static int Of(Matrix matrix) => MonicPolynomial.OfBlocks(matrix).Sum(Of);

    /// <summary>
    /// Routh's count through the Cauchy index, which also covers his singular cases. With p(iw) = i^n (f0(w) - i
    /// f1(w)), Sturm's chain of f0 and f1 ends in their divisor d, whose real zeros are the roots on the axis; the
    /// other roots of d lie in pairs on either side of it.
    /// </summary>
    public static int Of(MonicPolynomial p)
    {
        RationalFunction[] Part(int parity) =>
            [
                .. p.Coefficients.Select(
                    (a, k) =>
                        k % 2 != parity ? RationalFunction.Zero
                        : k / 2 % 2 == 0 ? a
                        : -a
                ),
            ];
        var (index, divisor) = CauchyIndex(Part(0), Trimmed(Part(1)));
        var onAxis = 0;
        for (var d = divisor; d.Length > 1;)
        {
            (var distinct, d) = CauchyIndex(d, [.. d[..^1].Select((c, k) => c * (d.Length - 1 - k))]);
            onAxis += distinct;
        }
        return (p.Degree - onAxis - index) / 2;
    }

    /// <summary>
    /// The index of g/f over the real line, and the last member of their chain. Leading coefficients come first.
    /// </summary>
    private static (int Index, RationalFunction[] Divisor) CauchyIndex(RationalFunction[] f, RationalFunction[] g)
    {
        var index = 0;
        for (; g.Length > 0; (f, g) = (g, [.. Remainder(f, g).Select(c => -c)]))
            index += (f.Length - g.Length) % 2 * SignOf(f[0]) * SignOf(g[0]);
        return (index, f);
    }

    private static RationalFunction[] Remainder(RationalFunction[] f, RationalFunction[] g)
    {
        while (f.Length >= g.Length)
        {
            var quotient = f[0] / g[0];
            f = Trimmed([.. f.Select((c, k) => k < g.Length ? c - quotient * g[k] : c).Skip(1)]);
        }
        return f;
    }

    private static RationalFunction[] Trimmed(RationalFunction[] f) => [.. f.SkipWhile(c => SignOf(c) == 0)];

    private static int SignOf(RationalFunction value) =>
        Constants.Sign(value)
        ?? throw new NoValueException(
            "The number of unstable eigenvalues is counted only where the Jacobian is a matrix of numbers."
        );
}
