namespace EpiSymbolic.Algebra;

/// <summary>
/// Images of a polynomial in one variable over a prime field. A point has a value for each of its variables.
/// </summary>
internal static class ModularImages
{
    /// <summary>The value of each term, or of each monomial.</summary>
    public static long[] TermValues(
        this PrimeField field,
        Polynomial p,
        ReadOnlySpan<long> point,
        bool withCoefficients = true
    )
    {
        Budget.Spend(4 + (long)p.TermCount * (2 + point.Length) / 4);
        var (values, words) = (new long[p.TermCount], p.ExponentLayout.Words);
        for (var term = 0; term < values.Length; term++)
            values[term] = withCoefficients ? field.Reduce(p[term]) : 1;
        Span<long> powers = stackalloc long[32];
        for (var k = 0; k < point.Length; k++)
        {
            if (point[k] == 1)
                continue;
            var place = p.ExponentLayout.Fields[k];
            powers[1] = point[k];
            for (var e = 2; e <= Math.Min(p.Degrees[k], powers.Length - 1); e++)
                powers[e] = field.Multiply(powers[e - 1], point[k]);
            for (var term = 0; term < values.Length; term++)
            {
                if (place.Read(p.Monomials, term * words) is > 0 and var e)
                    values[term] = field.Multiply(
                        values[term],
                        e < powers.Length ? powers[e] : field.Power(point[k], e)
                    );
            }
        }
        return values;
    }

    /// <summary>Adds up the values of terms by their power of the k-th variable. Leading zeros are kept.</summary>
    public static long[] Collect(this PrimeField field, Polynomial p, long[] termValues, int k)
    {
        var image = new long[Limits.CheckDenseDegree(p.Degrees[k]) + 1];
        var place = p.ExponentLayout.Fields[k];
        var words = p.ExponentLayout.Words;
        Budget.Spend(2 + (termValues.Length + image.Length) / 4);
        for (var term = 0; term < termValues.Length; term++)
        {
            ref var sum = ref image[place.Read(p.Monomials, term * words)];
            sum = field.Add(sum, termValues[term]);
        }
        return image;
    }

    /// <summary>The coordinates of p's variables, out of a point in a list of variables that includes them.</summary>
    public static long[] Restricted(long[] point, ExponentLayout all, Polynomial p) =>
        point.Length == p.Variables.Length
            ? point
            : Array.ConvertAll(p.ExponentLayout.Variables, x => point[all.IndexOf(x)]);

    /// <summary>The values of the terms at start, start ratio, start ratio^2, ...; each overwrites the last.</summary>
    public static IEnumerable<long[]> Progression(
        this PrimeField field,
        Polynomial p,
        ExponentLayout all,
        long[] start,
        long[] ratio
    )
    {
        var values = field.TermValues(p, Restricted(start, all, p));
        yield return values;
        var steps = field.TermValues(p, Restricted(ratio, all, p), withCoefficients: false);
        while (true)
        {
            field.MultiplyEach(values, steps);
            yield return values;
        }
    }

    public static void MultiplyEach(this PrimeField field, long[] values, long[] factors)
    {
        Budget.Spend(1 + values.Length / 4);
        for (var k = 0; k < values.Length; k++)
            values[k] = field.Multiply(values[k], factors[k]);
    }

    public static long Total(this PrimeField field, long[] values)
    {
        var sum = 0L;
        foreach (var value in values)
            sum = field.Add(sum, value);
        return sum;
    }
}
