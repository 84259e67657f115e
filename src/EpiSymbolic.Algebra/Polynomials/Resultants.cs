namespace EpiSymbolic.Algebra;

/// <summary>
/// Resultants by the subresultant remainder sequence (Collins 1967; Brown and Traub 1971), or by minors.
/// </summary>
internal static class Resultants
{
    private const int LargestSylvesterMatrix = 14;

    public static Polynomial Of(Polynomial a, Polynomial b, Variable x)
    {
        if (a.IsZero || b.IsZero)
            return Polynomial.Zero;
        var (m, n) = (a.Degree(x), b.Degree(x));
        if (m < n)
            return Of(b, a, x).Times(SignOfSwap(m, n));
        if (n == 0)
            return b.Pow(m);
        if (n == 1)
            return a.SubstituteCleared(x, -b.Coefficient(x, 0), b.Coefficient(x, 1)).Times(SignOfSwap(m, n));
        Polynomial[] first = [.. a.Coefficients(x)],
            second = [.. b.Coefficients(x)];
        // With many variables, what the sequence forms before each division is far longer than the result.
        var isSparse =
            m + n <= LargestSylvesterMatrix
            && ExponentLayout.Union(a.ExponentLayout.Variables, b.ExponentLayout.Variables).Length > 3;
        return (isSparse ? MinorExpansion.Plan(Sylvester(first, second))?.Determinant() : null)
            ?? BySubresultants(first, second);
    }

    public static Polynomial Discriminant(Polynomial p, Variable x)
    {
        var n = p.Degree(x);
        if (n == 2 && p.Coefficients(x) is [var c, var b, var a])
            return b * b - 4 * a * c;
        return n < 2 ? n : Of(p, p.Derivative(x), x).DivideExactly(p.LeadingCoefficient(x))!.Times(n % 4 < 2 ? 1 : -1);
    }

    /// <summary>
    /// The remainder of lc(b)^(deg a - deg b + 1) a by b. Coefficients are lowest first, and zero has none.
    /// </summary>
    public static Polynomial[] PseudoRemainder(Polynomial[] a, Polynomial[] b)
    {
        var (rest, n) = ((Polynomial[])a.Clone(), b.Length - 1);
        for (var top = a.Length - 1; top >= n; top--)
        {
            Budget.Spend(top);
            var lead = -rest[top];
            for (var k = 0; k < top; k++)
                rest[k] =
                    k < top - n
                        ? rest[k] * b[n]
                        : Multiplication.SumOfProducts([(rest[k], b[n]), (lead, b[k - top + n])]);
        }
        var length = Math.Min(n, a.Length);
        while (length > 0 && rest[length - 1].IsZero)
            length--;
        return rest[..length];
    }

    private static Polynomial[][] Sylvester(Polynomial[] a, Polynomial[] b)
    {
        var order = a.Length + b.Length - 2;
        return [.. Shifts(a), .. Shifts(b)];

        IEnumerable<Polynomial[]> Shifts(Polynomial[] p) =>
            Enumerable
                .Range(0, order - p.Length + 1)
                .Select(shift =>
                    Enumerable
                        .Range(0, order)
                        .Select(j => p.ElementAtOrDefault(p.Length - 1 + shift - j) ?? Polynomial.Zero)
                        .ToArray()
                );
    }

    private static int SignOfSwap(int m, int n) => (m & n & 1) == 1 ? -1 : 1;

    private static Polynomial BySubresultants(Polynomial[] a, Polynomial[] b)
    {
        var (g, h, sign) = (Polynomial.One, Polynomial.One, 1);
        while (b.Length > 1)
        {
            var drop = a.Length - b.Length;
            sign *= SignOfSwap(a.Length - 1, b.Length - 1);
            var divisor = g * h.Pow(drop);
            (a, b) = (b, Array.ConvertAll(PseudoRemainder(a, b), c => c.DivideExactly(divisor)!));
            g = a[^1];
            h = drop == 0 ? h : g.Pow(drop).DivideExactly(h.Pow(drop - 1))!;
        }
        return b.Length == 0 ? Polynomial.Zero : b[0].Pow(a.Length - 1).DivideExactly(h.Pow(a.Length - 2))!.Times(sign);
    }
}
