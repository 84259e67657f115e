namespace EpiSymbolic.Algebra;

/// <summary>Products of polynomials, and sums of products, which are formed without forming the products.</summary>
internal static class Multiplication
{
    /// <summary>The product of two polynomials that are not zero.</summary>
    public static Polynomial Product(Polynomial a, Polynomial b)
    {
        if (a.TermCount > b.TermCount)
            (a, b) = (b, a);
        var variables = ExponentLayout.Union(a.ExponentLayout.Variables, b.ExponentLayout.Variables);
        var degrees = new int[variables.Length];
        RaiseDegrees(a, b, variables, degrees);
        var layout = ExponentLayout.ForDegrees(variables, degrees);
        // Degrees add, so the layout is already the narrowest.
        return a.TermCount == 1
            ? Shifted(b, a, layout, degrees)
            : Accumulate([(a, b)], layout, degrees).ToPolynomial(degrees);
    }

    public static Polynomial SumOfProducts(ReadOnlySpan<(Polynomial A, Polynomial B)> pairs)
    {
        var (nonzero, count, variables) = (
            new (Polynomial A, Polynomial B)[pairs.Length],
            0,
            ExponentLayout.Empty.Variables
        );
        foreach (var (a, b) in pairs)
        {
            if (!a.IsZero && !b.IsZero)
                nonzero[count++] = a.TermCount <= b.TermCount ? (a, b) : (b, a);
        }
        if (count <= 1)
            return count == 0 ? Polynomial.Zero : nonzero[0].A * nonzero[0].B;
        foreach (var (a, b) in nonzero.AsSpan(0, count))
            variables = ExponentLayout.Union(
                ExponentLayout.Union(variables, b.ExponentLayout.Variables),
                a.ExponentLayout.Variables
            );
        var degrees = new int[variables.Length];
        foreach (var (a, b) in nonzero.AsSpan(0, count))
            RaiseDegrees(a, b, variables, degrees);
        return Accumulate(nonzero.AsSpan(0, count), ExponentLayout.ForDegrees(variables, degrees), degrees)
            .ToPolynomial();
    }

    private static void RaiseDegrees(Polynomial a, Polynomial b, Variable[] variables, int[] degrees)
    {
        Budget.Spend(4 + variables.Length);
        ReadOnlySpan<int> ofA = a.Degrees,
            ofB = b.Degrees;
        for (var (i, j, k) = (0, 0, 0); k < degrees.Length; k++)
        {
            long inA = i < ofA.Length && a.ExponentLayout.Variables[i].Equals(variables[k]) ? ofA[i++] : 0;
            long inB = j < ofB.Length && b.ExponentLayout.Variables[j].Equals(variables[k]) ? ofB[j++] : 0;
            degrees[k] = Math.Max(degrees[k], Limits.CheckExponent(inA + inB));
        }
    }

    private static Polynomial Shifted(Polynomial p, Polynomial term, ExponentLayout layout, int[] degrees)
    {
        Limits.CheckSize(0, 8.0 * p.TermCount * (layout.Words + 1));
        Budget.Spend(10 + (long)p.TermCount * layout.Words / 2);
        var (source, shift) = (p.MonomialsIn(layout), term.MonomialsIn(layout));
        var monomials = source == p.Monomials ? new ulong[source.Length] : source;
        for (var w = 0; w < shift.Length; w++)
        {
            for (var i = w; i < source.Length; i += shift.Length)
                monomials[i] = source[i] + shift[w];
        }
        var scaled = p.Times(term[0]);
        return new(layout, monomials, scaled.SmallCoefficients, scaled.LargeCoefficients, degrees);
    }

    /// <summary>Chooses the narrowest kind of sum that cannot overflow.</summary>
    private static TermList Accumulate(
        ReadOnlySpan<(Polynomial A, Polynomial B)> pairs,
        ExponentLayout layout,
        int[] degrees
    )
    {
        var (operands, bound, count, largeWork, bytes) = (new Operand[2 * pairs.Length], 0.0, 0.0, 0.0, 0.0);
        var isLarge = false;
        for (var k = 0; k < pairs.Length; k++)
        {
            var (a, b) = pairs[k];
            var bitsA = a.CoefficientBits();
            var bitsB = b.CoefficientBits();
            var products = (double)a.TermCount * b.TermCount;
            Limits.CheckBits(bitsA + bitsB - 1);
            Limits.CheckSize(0, bytes += 4.0 * (a.TermCount + b.TermCount) * layout.Words);
            // One monomial gets at most one product from each term of a.
            bound += Math.ScaleB(a.TermCount, bitsA + bitsB);
            (count, largeWork) = (count + products, largeWork + products * Integer.ProductWork(bitsA, bitsB));
            isLarge |= Math.Max(bitsA, bitsB) > Integer.SmallBits;
            (operands[2 * k], operands[2 * k + 1]) = (new(a, layout), new(b, layout));
        }
        return bound < Math.ScaleB(1, 62) ? ChunkedProduct.Run<NarrowSum>(operands, layout, degrees, count, 0)
            : bound < Math.ScaleB(1, 126) && !isLarge
                ? ChunkedProduct.Run<WideSum>(operands, layout, degrees, count, count / 4)
            : ChunkedProduct.Run<UnboundedSum>(operands, layout, degrees, count, largeWork);
    }
}

/// <summary>A factor of a product, with its monomials in the product's layout.</summary>
internal readonly struct Operand(Polynomial p, ExponentLayout layout)
{
    public ulong[] Monomials { get; } = p.MonomialsIn(layout);
    public long[] Small { get; } = p.SmallCoefficients;
    public Integer.Box?[]? Large { get; } = p.LargeCoefficients;

    public int Count => Small.Length;
}

/// <summary>All the products of a range of one operand's terms with a range of the next operand's.</summary>
internal readonly record struct Tile(int Operand, int Start, int End, int OtherStart, int OtherEnd)
{
    public long Products => (long)(End - Start) * (OtherEnd - OtherStart);
}
