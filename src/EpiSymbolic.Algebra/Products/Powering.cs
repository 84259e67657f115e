using System.Numerics;

namespace EpiSymbolic.Algebra;

/// <summary>Powers of polynomials, refused at once if they cannot fit.</summary>
internal static class Powering
{
    public static Polynomial Power(Polynomial p, int exponent)
    {
        var degrees = p.Degrees.ToArray();
        for (var k = 0; k < degrees.Length; k++)
            degrees[k] = Limits.CheckExponent((long)degrees[k] * exponent);
        if (p.TermCount == 1)
        {
            var layout = ExponentLayout.ForDegrees(p.ExponentLayout.Variables, degrees);
            var (list, monomial) = (new TermList(layout, 1), new ulong[layout.Words]);
            layout.Pack(degrees, monomial);
            list.Add(monomial, 0, p[0].Pow(exponent));
            return list.ToPolynomial();
        }
        if (exponent > 4)
            CheckSize(p, exponent);
        // For sparse polynomials, repeated multiplication beats squaring (Fateman 1974).
        var power = p;
        for (var (k, start) = (1, Budget.Spent); k < exponent; k++)
        {
            Limits.CheckProductWork((double)(Budget.Spent - start) / k * exponent);
            power *= p;
        }
        return power;
    }

    /// <summary>
    /// If the Newton polytope has dimension r, its n-th multiple holds at least C(n + r, r) sums of n monomials.
    /// </summary>
    private static void CheckSize(Polynomial p, int exponent)
    {
        var (terms, squares) = (1.0, BigInteger.Zero);
        for (var r = Dimension(p); r > 0; r--)
            terms *= ((double)exponent + r) / r;
        for (var term = 0; term < p.TermCount; term++)
            squares += p.Coefficient(term) * p.Coefficient(term);
        var bits = exponent * BigInteger.Log(squares, 2) / 2;
        Limits.CheckSize(terms, terms * (16 + (bits > Integer.SmallBits ? 72 + bits / 8 : 0)));
        Limits.CheckBits(bits);
    }

    /// <summary>
    /// A lower bound: neighbouring terms that first differ in different variables give independent directions.
    /// </summary>
    private static int Dimension(Polynomial p)
    {
        HashSet<int> pivots = [];
        for (var term = 1; term < p.TermCount; term++)
        {
            var k = 0;
            while (p.Exponent(term, k) == p.Exponent(term - 1, k))
                k++;
            pivots.Add(k);
        }
        return pivots.Count;
    }
}
