namespace EpiSymbolic.Algebra;

/// <summary>
/// Exact division with a heap that holds one product for each term of the divisor (Johnson 1974; Monagan and Pearce
/// 2007). A spare bit above each exponent shows when a subtraction of monomials borrows.
/// </summary>
internal sealed class Division
{
    private readonly Polynomial dividend,
        divisor;
    private readonly int words;
    private readonly ulong[] above,
        below,
        spareBits,
        highest,
        current,
        products;
    private readonly TermList quotient;

    // For each term of the divisor but the first: the term of the quotient that it is to be multiplied by next.
    private readonly int[] next,
        heap,
        waiting;
    private int heapCount,
        waitingCount;

    private Division(Polynomial a, Polynomial b, int[] quotientDegrees)
    {
        var layout = ExponentLayout.ForDegrees(a.ExponentLayout.Variables, a.Degrees, spareBits: 1);
        (dividend, divisor, words, above, below) = (a, b, layout.Words, a.MonomialsIn(layout), b.MonomialsIn(layout));
        (spareBits, highest, current, products) = (
            new ulong[words],
            new ulong[words],
            new ulong[words],
            new ulong[below.Length]
        );
        foreach (var field in layout.Fields)
            spareBits[field.Word] |= 1UL << (field.Shift + field.Width - 1);
        layout.Pack(quotientDegrees, highest);
        quotient = new(layout, Math.Max(1, a.TermCount / b.TermCount));
        (next, heap, waiting) = (new int[b.TermCount], new int[b.TermCount], new int[b.TermCount]);
        for (var j = 1; j < b.TermCount; j++)
            waiting[waitingCount++] = j;
    }

    /// <summary>
    /// The quotient of a nonzero polynomial by one that is not constant; null if there is a remainder.
    /// </summary>
    public static Polynomial? Quotient(Polynomial a, Polynomial b)
    {
        Budget.Spend(4 + b.Variables.Length);
        if ((a.TermCount == 1 && b.TermCount > 1) || !CouldDivide(a, b))
            return null;
        if (a.TermCount == b.TermCount && a.Equals(b))
            return Polynomial.One;
        var degrees = a.Degrees.ToArray();
        for (var j = 0; j < b.Variables.Length; j++)
            degrees[a.ExponentLayout.IndexOf(b.Variables[j])] -= b.Degrees[j];
        return new Division(a, b, degrees).Run();
    }

    /// <summary>Degrees must allow it, and the first and last terms must divide.</summary>
    private static bool CouldDivide(Polynomial a, Polynomial b)
    {
        var (lastA, lastB) = (a.TermCount - 1, b.TermCount - 1);
        for (var j = 0; j < b.Variables.Length; j++)
        {
            var k = a.ExponentLayout.IndexOf(b.Variables[j]);
            if (
                k < 0
                || a.Exponent(0, k) < b.Exponent(0, j)
                || a.Exponent(lastA, k) < b.Exponent(lastB, j)
                || a.Degrees[k] < b.Degrees[j]
            )
                return false;
        }
        return Integer.DivRem(a[0], b[0]).Remainder.IsZero && Integer.DivRem(a[lastA], b[lastB]).Remainder.IsZero;
    }

    private Polynomial? Run()
    {
        Budget.Spend(20 + dividend.TermCount + divisor.TermCount);
        for (var i = 0; i < dividend.TermCount || heapCount > 0;)
        {
            var isInDividend =
                i < dividend.TermCount
                && (heapCount == 0 || TermList.Compare(above, i * words, products, heap[0] * words, words) >= 0);
            for (var w = 0; w < words; w++)
                current[w] = isInDividend ? above[i * words + w] : products[heap[0] * words + w];
            var coefficient = isInDividend ? dividend[i++] : default;
            while (heapCount > 0 && TermList.Compare(current, 0, products, heap[0] * words, words) == 0)
                coefficient -= TakeProduct();
            if (!coefficient.IsZero && !ExtendQuotient(coefficient))
                return null;
        }
        return quotient.ToPolynomial();
    }

    private Integer TakeProduct()
    {
        var j = heap[0];
        var product = divisor[j] * quotient[next[j]++];
        if (next[j] < quotient.Count)
            SetProduct(j);
        else
            (waiting[waitingCount++], j) = (j, heap[--heapCount]);
        var place = 0;
        for (var child = 1; child < heapCount; (place, child) = (child, 2 * child + 1))
        {
            if (child + 1 < heapCount && IsGreater(heap[child + 1], heap[child]))
                child++;
            if (!IsGreater(heap[child], j))
                break;
            heap[place] = heap[child];
        }
        heap[place] = j;
        return product;
    }

    private bool ExtendQuotient(Integer coefficient)
    {
        Budget.Spend(3L * divisor.TermCount);
        for (var w = 0; w < words; w++)
        {
            current[w] -= below[w];
            if (((current[w] | (highest[w] - current[w])) & spareBits[w]) != 0)
                return false;
        }
        var (factor, remainder) = Integer.DivRem(coefficient, divisor[0]);
        if (!remainder.IsZero)
            return false;
        quotient.Add(current, 0, factor);
        while (waitingCount > 0)
        {
            var (j, place) = (waiting[--waitingCount], heapCount++);
            SetProduct(j);
            for (; place > 0 && IsGreater(j, heap[(place - 1) / 2]); place = (place - 1) / 2)
                heap[place] = heap[(place - 1) / 2];
            heap[place] = j;
        }
        return true;
    }

    private void SetProduct(int j)
    {
        for (var w = 0; w < words; w++)
            products[j * words + w] = below[j * words + w] + quotient.Monomials[next[j] * words + w];
    }

    private bool IsGreater(int i, int j) => TermList.Compare(products, i * words, products, j * words, words) > 0;
}
