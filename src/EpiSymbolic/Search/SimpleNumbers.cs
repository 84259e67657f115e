using System.Numerics;
using EpiSymbolic.Algebra;

namespace EpiSymbolic.Search;

/// <summary>Numbers that a reader can compute with by hand.</summary>
internal static class SimpleNumbers
{
    public static ImmutableArray<Rational> Positive { get; } =
    [1, 2, new(1, 2), 3, 4, new(1, 3), new(1, 4), 5, 10, new(1, 10), new(3, 2)];

    public static ImmutableArray<Rational> Signed { get; } = [1, 2, new(1, 2), 0, -1, 3, -2];

    /// <summary>
    /// How hard a constant is to compute with: about its number of binary digits, and far more if it is irrational.
    /// </summary>
    public static double Height(RationalFunction value) =>
        value.AsRational is { } q
            ? (
                q.IsZero
                    ? 0.5
                    : Digits(q.Numerator) + Digits(q.Denominator) + (q.Sign < 0 ? 1 : 0) + (q.IsInteger ? 0 : 0.5)
            )
            : 60 + value.ToString().Length;

    /// <summary>The fraction of least denominator strictly between two numbers, by continued fractions.</summary>
    public static Rational Between(Rational low, Rational high)
    {
        if (high.Sign <= 0)
            return -Between(-high, -low);
        Rational whole = low.Floor();
        return low.Sign < 0 ? 0
            : whole + 1 < high ? whole + 1
            : whole == low ? whole + new Rational(1, (1 / (high - whole)).Floor() + 1)
            : whole + 1 / Between(1 / (high - whole), 1 / (low - whole));
    }

    /// <summary>exp(logarithm), to so many significant decimal digits.</summary>
    public static Rational FromLogarithm(double logarithm, int digits)
    {
        var exponent = (int)Math.Floor(logarithm / Math.Log(10)) - digits + 1;
        return (long)Math.Round(Math.Exp(logarithm - exponent * Math.Log(10))) * ((Rational)10).Pow(exponent);
    }

    public static double Logarithm(Rational value) =>
        BigInteger.Log(BigInteger.Abs(value.Numerator)) - BigInteger.Log(value.Denominator);

    private static double Digits(BigInteger n) => BigInteger.Log(BigInteger.Abs(n), 2);
}
