namespace EpiSymbolic.Algebra;

/// <summary>Separates factors by their multiplicity (Yun 1976).</summary>
internal static class SquareFreeDecomposition
{
    public static Factorization Of(Polynomial p)
    {
        if (p.IsConstant)
            return new(p.ConstantValue, []);
        List<(Polynomial Factor, int Power)> parts = [];
        var rest = WithoutVariables(p.PrimitivePart(), parts);
        while (!rest.IsConstant)
        {
            if (!rest.Degrees.ContainsAnyExcept(1))
            {
                parts.Add((rest, 1));
                break;
            }
            var x = MainVariable(rest);
            var content = GreatestCommonDivisor.Content(rest, x);
            parts.AddRange(In(rest.DivideExactly(content)!, x));
            rest = content;
        }
        var byPower = parts
            .GroupBy(part => part.Power, part => part.Factor)
            .Select(group => (Polynomial.Product(group), group.Key));
        return Factorization.Sorted(p.Content().Value * p.CoefficientSign(0), [.. byPower]);
    }

    /// <summary>Moves the variables that divide p to a list of factors.</summary>
    public static Polynomial WithoutVariables(Polynomial p, List<(Polynomial Factor, int Power)> factors)
    {
        var monomial = p.TermCount == 1 ? p : p.MonomialContent();
        for (var k = 0; k < monomial.Variables.Length; k++)
            factors.Add((monomial.Variables[k], monomial.Exponent(0, k)));
        return monomial.IsConstant ? p : p.DivideExactly(monomial)!;
    }

    /// <summary>A variable of least degree, and among those the one with the shortest leading coefficient.</summary>
    public static Variable MainVariable(Polynomial p)
    {
        var (best, fewest) = (0, GreatestCommonDivisor.LeadingTerms(p, 0));
        for (var k = 1; k < p.Variables.Length && (fewest > 1 || p.Degrees[best] > 1); k++)
        {
            if (p.Degrees[k] > p.Degrees[best])
                continue;
            var terms = GreatestCommonDivisor.LeadingTerms(p, k);
            if (p.Degrees[k] < p.Degrees[best] || terms < fewest)
                (best, fewest) = (k, terms);
        }
        return p.Variables[best];
    }

    /// <summary>For a polynomial with a positive leading coefficient, each of whose factors has x in it.</summary>
    public static List<(Polynomial Factor, int Power)> In(Polynomial p, Variable x)
    {
        if (p.Degree(x) == 1 || HasSquareFreeImage(p, x))
            return [(p, 1)];
        List<(Polynomial, int)> parts = [];
        var derivative = p.Derivative(x);
        var repeated = Polynomial.Gcd(p, derivative);
        var (rest, slope) = (p.DivideExactly(repeated)!, derivative.DivideExactly(repeated)!);
        for (var power = 1; !rest.IsConstant; power++)
        {
            slope -= rest.Derivative(x);
            var part = Polynomial.Gcd(rest, slope);
            (rest, slope) = (rest.DivideExactly(part)!, slope.DivideExactly(part)!);
            if (!part.IsConstant)
                parts.Add((part, power));
        }
        return parts;
    }

    private static bool HasSquareFreeImage(Polynomial p, Variable x)
    {
        var field = PrimeField.Nth(0);
        var image = field.Collect(
            p,
            field.TermValues(p, new Draws(0).Point(p.Variables.Length, field.Prime)),
            p.ExponentLayout.IndexOf(x)
        );
        return image[^1] != 0 && field.IsSquareFree(image);
    }
}
