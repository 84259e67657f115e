using EpiSymbolic.Algebra;
using EpiSymbolic.Facts;
using EpiSymbolic.Systems;

namespace EpiSymbolic.Claims;

/// <summary>Shortens a condition on the sign of a value.</summary>
internal static class SignFactors
{
    /// <summary>
    /// A polynomial with the value's sign wherever the value is defined: the factors whose signs are not plain.
    /// </summary>
    public static Polynomial Essential(RationalFunction value, KnownSigns signs)
    {
        if (value.IsZero)
            return Polynomial.Zero;
        var above = value.Numerator.Factor();
        var kept = above
            .Factors.Concat(value.DenominatorFactors.Factors.Where(f => f.Power % 2 != 0))
            .Select(f =>
                signs.Of(f.Factor) switch
                {
                    Signs.Positive => Polynomial.One,
                    Signs.Negative => f.Power % 2 == 0 ? 1 : -1,
                    _ => f.Factor.Pow(2 - f.Power % 2),
                }
            );
        return above.Unit.Sign * Polynomial.Product(kept);
    }

    /// <summary>The terms with positive coefficients, and what is taken from them.</summary>
    public static (Polynomial Gains, Polynomial Losses) Of(Polynomial p)
    {
        var gains = Polynomial.FromTerms(
            p.Variables,
            Enumerable
                .Range(0, p.TermCount)
                .Where(term => p.CoefficientSign(term) > 0)
                .Select(term => (p.Coefficient(term), p.Variables.Select((_, k) => p.Exponent(term, k)).ToArray()))
        );
        return (gains, gains - p);
    }
}
