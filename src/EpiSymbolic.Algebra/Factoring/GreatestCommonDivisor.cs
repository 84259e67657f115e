namespace EpiSymbolic.Algebra;

/// <summary>
/// Greatest common divisors, with a positive leading coefficient. Modular images bound the divisor's degrees, which
/// settles most cases; the rest are interpolated and confirmed by division.
/// </summary>
internal static class GreatestCommonDivisor
{
    public static Polynomial Of(Polynomial a, Polynomial b)
    {
        if (a.IsZero || b.IsZero)
            return (a + b) is { IsZero: false } other ? other.Times(other.CoefficientSign(0)) : a;
        var content = a.TermCount < b.TermCount ? b.Content(a.Content()) : a.Content(b.Content());
        if (a.IsConstant || b.IsConstant)
            return Polynomial.Of(content);
        var (inA, inB) = (a.MonomialContent(), b.MonomialContent());
        var monomial = OfMonomials(inA, inB).Times(content);
        return a.TermCount == 1 || b.TermCount == 1
            ? monomial
            : monomial * OfPrimitive(a.DivideExactly(inA)!.PrimitivePart(), b.DivideExactly(inB)!.PrimitivePart());
    }

    /// <summary>The greatest common divisor of the coefficients of the powers of x.</summary>
    public static Polynomial Content(Polynomial p, Variable x) => OfAll(CoefficientsOf(p, x));

    private static IEnumerable<Polynomial> CoefficientsOf(Polynomial p, Variable x) =>
        p.NonzeroCoefficients(x).Select(c => c.Coefficient);

    private static Polynomial OfAll(IEnumerable<Polynomial> polynomials)
    {
        Polynomial[] shortestFirst = [.. polynomials];
        Array.Sort(shortestFirst);
        var divisor = Polynomial.Zero;
        for (var i = 0; i < shortestFirst.Length && !divisor.IsOne; i++)
            divisor = Of(divisor, shortestFirst[i]);
        return divisor;
    }

    private static Polynomial OfMonomials(Polynomial a, Polynomial b) =>
        a.IsConstant || b.IsConstant ? Polynomial.One : (a + b).MonomialContent();

    /// <summary>For polynomials that neither a number nor a variable divides.</summary>
    private static Polynomial OfPrimitive(Polynomial a, Polynomial b)
    {
        if (a.Equals(b))
            return a;
        if (a.TermCount > b.TermCount)
            (a, b) = (b, a);
        if (a.TotalDegree == 1)
            return b.DivideExactly(a) is null ? Polynomial.One : a;
        var bounds = DegreeBounds(a, b);
        if (!bounds.AsSpan().ContainsAnyExcept(0))
            return Polynomial.One;
        if (a.Degrees.SequenceEqual(bounds) && b.DivideExactly(a) is not null)
            return a;
        if (
            b.Variables.All(x => a.ExponentLayout.IndexOf(x) is >= 0 and var k && bounds[k] == b.Degree(x))
            && a.DivideExactly(b) is not null
        )
            return b;
        var absent = a
            .Variables.Where((_, k) => bounds[k] == 0)
            .Concat(b.Variables.Where(x => a.Degree(x) == 0))
            .ToArray();
        if (absent.Length > 0)
            return OfAll([.. CoefficientsOf(a, absent), .. CoefficientsOf(b, absent)]);
        return ByInterpolation(a, b, bounds);
    }

    private static List<Polynomial> CoefficientsOf(Polynomial p, Variable[] variables)
    {
        List<Polynomial> parts = [p];
        foreach (var x in variables)
            parts = [.. parts.SelectMany(part => CoefficientsOf(part, x))];
        return parts;
    }

    /// <summary>
    /// For each variable of a, a sure bound on the divisor's degree: an image that keeps the degree of a or b keeps
    /// that of their divisor.
    /// </summary>
    private static int[] DegreeBounds(Polynomial a, Polynomial b)
    {
        var (field, bounds, draws) = (PrimeField.Nth(0), new int[a.Variables.Length], new Draws(0));
        var (pointA, pointB) = (draws.Point(bounds.Length, field.Prime), draws.Point(b.Variables.Length, field.Prime));
        var places = Array.ConvertAll(a.ExponentLayout.Variables, b.ExponentLayout.IndexOf);
        if (!places.AsSpan().ContainsAnyExcept(-1))
            return bounds;
        for (var k = 0; k < places.Length; k++)
        {
            if (places[k] >= 0)
                pointB[places[k]] = pointA[k];
        }
        var (termsA, termsB) = (field.TermValues(a, pointA), field.TermValues(b, pointB));
        for (var k = 0; k < places.Length; k++)
        {
            if (places[k] < 0)
                continue;
            var (imageA, imageB) = (field.Collect(a, termsA, k), field.Collect(b, termsB, places[k]));
            var keepsDegree = imageA[^1] != 0 || imageB[^1] != 0;
            bounds[k] =
                (keepsDegree ? field.CommonDivisor(imageA, imageB).Length : Math.Min(imageA.Length, imageB.Length)) - 1;
        }
        return bounds;
    }

    /// <summary>
    /// For polynomials in the same variables. Each monic image is scaled by a multiple of the true leading coefficient.
    /// </summary>
    private static Polynomial ByInterpolation(Polynomial a, Polynomial b, int[] bounds)
    {
        var main = Enumerable
            .Range(0, bounds.Length)
            .MinBy(k => (Math.Min(LeadingTerms(a, k), LeadingTerms(b, k)), -bounds[k]));
        var (x, degree) = (a.Variables[main], bounds[main]);
        var scale = Of(a.LeadingCoefficient(x), b.LeadingCoefficient(x));
        for (var seed = 0; ; seed++)
        {
            if (new SparseInterpolation(a, main, Images, seed).Run(DivisorBits(a)) is not { } scaled)
                continue;
            var divisor = scaled.DivideExactly(Content(scaled, x))!.PrimitivePart();
            if (
                divisor.Degree(x) == degree
                && a.DivideExactly(divisor) is { } restA
                && b.DivideExactly(divisor) is { } restB
            )
                return divisor * OfAll([.. CoefficientsOf(restA, x), .. CoefficientsOf(restB, x)]);
        }

        IEnumerable<long[]> Images(PrimeField field, long[] start, long[] ratio)
        {
            var ofA = field.Progression(a, a.ExponentLayout, start, ratio);
            var ofB = field.Progression(b, a.ExponentLayout, start, ratio);
            var images = ofA.Zip(ofB, field.Progression(scale, a.ExponentLayout, start, ratio));
            foreach (var (termsA, termsB, termsOfScale) in images)
            {
                var lead = field.Total(termsOfScale);
                var image = field.Gcd(field.Collect(a, termsA, main), field.Collect(b, termsB, main));
                if (lead == 0 || image.Length - 1 != degree)
                {
                    degree = lead == 0 || image.Length == 0 ? degree : Math.Min(degree, image.Length - 1);
                    yield break;
                }
                yield return field.Scaled(image, lead);
            }
        }
    }

    /// <summary>
    /// Bounds the bits of a divisor of p that is scaled to have p's leading coefficient in some variable (Mignotte).
    /// </summary>
    public static long DivisorBits(Polynomial p) =>
        p.CoefficientBits() + 32 + p.Degrees.ToArray().Sum(degree => (long)degree);

    /// <summary>The number of terms in the leading coefficient in the k-th variable.</summary>
    public static int LeadingTerms(Polynomial p, int k)
    {
        var (count, degree) = (0, p.Degrees[k]);
        Budget.Spend(p.TermCount / 6);
        for (var term = 0; term < p.TermCount; term++)
            count += p.Exponent(term, k) == degree ? 1 : 0;
        return count;
    }
}
