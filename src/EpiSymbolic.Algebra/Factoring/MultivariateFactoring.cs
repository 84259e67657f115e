namespace EpiSymbolic.Algebra;

/// <summary>
/// Factorisation into irreducibles. A factor is declared irreducible only if it is primitive in some variable and
/// either linear in it or irreducible at whole values of the others; a split is accepted only after division.
/// </summary>
internal static class MultivariateFactoring
{
    public static Factorization Of(Polynomial p)
    {
        if (p.IsConstant)
            return new(p.ConstantValue, []);
        var unit = p.Content() * p.CoefficientSign(0);
        List<(Polynomial Factor, int Power)> factors = [];
        var rest = SquareFreeDecomposition.WithoutVariables(p.Over(unit), factors);
        while (!rest.IsConstant)
        {
            if (IsPlainlyIrreducible(rest))
            {
                factors.Add((rest, 1));
                break;
            }
            if (!rest.Degrees.Contains(1) && Homogeneous.Degree(rest) is not null)
            {
                var y = rest.Variables[rest.Degrees.IndexOf(rest.Degrees.ToArray().Max())];
                var withoutY = Of(rest.SubstituteCleared(y, 1, 1)).Factors;
                factors.AddRange(withoutY.Select(f => (Homogeneous.With(f.Factor, y).PrimitivePart(), f.Power)));
                break;
            }
            var x = SquareFreeDecomposition.MainVariable(rest);
            var content = GreatestCommonDivisor.Content(rest, x);
            foreach (var (part, power) in SquareFreeDecomposition.In(rest.DivideExactly(content)!, x))
                factors.AddRange(Irreducibles(part, x).Select(factor => (factor, power)));
            rest = content;
        }
        return Factorization.Sorted(unit.Value, factors);
    }

    /// <summary>
    /// If no number or variable divides a x + b, and a or b is one term, then they have no common factor.
    /// </summary>
    private static bool IsPlainlyIrreducible(Polynomial p)
    {
        for (var k = 0; k < p.Variables.Length; k++)
        {
            if (
                p.ExponentLayout.Fields[k].Width == 1
                && GreatestCommonDivisor.LeadingTerms(p, k) is var n
                && (n == 1 || n == p.TermCount - 1)
            )
                return true;
        }
        return false;
    }

    /// <summary>For a square-free polynomial, each of whose factors has x in it.</summary>
    private static IEnumerable<Polynomial> Irreducibles(Polynomial p, Variable x)
    {
        for (var attempt = 0; ; attempt++)
        {
            if (p.Degree(x) == 1)
            {
                yield return p;
                yield break;
            }
            if (p.Variables.Length == 1)
                break;
            // By Hilbert's irreducibility theorem, few points split an irreducible factor, and fewer in a wider range.
            var point = new Draws(attempt).Point(p.Variables.Length, 64L << Math.Min(2 * attempt, 40));
            Rational?[] values = [.. point.Select((value, k) => p.Variables[k] == x ? (Rational?)null : value)];
            var image = p.AtNumbers(values).Numerator;
            if (image.Degree(x) < p.Degree(x) || !Polynomial.Gcd(image, image.Derivative(x)).IsConstant)
                continue;
            var pieces = UnivariateFactoring.Irreducibles(image.PrimitivePart());
            if (pieces.Count == 1)
            {
                yield return p;
                yield break;
            }
            if (
                FactorLifting.Candidate(p, x, point, pieces.MinBy(piece => piece.Degree(x))!, attempt) is not { } factor
            )
                continue;
            if (p.DivideExactly(factor) is not { } cofactor)
                continue;
            yield return factor;
            p = cofactor;
        }
        foreach (var factor in UnivariateFactoring.Irreducibles(p))
            yield return factor;
    }
}
