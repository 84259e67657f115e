namespace EpiSymbolic.Algebra;

internal sealed partial class Polynomial
{
    public static Polynomial operator +(Polynomial a, Polynomial b) =>
        a.IsZero ? b
        : b.IsZero ? a
        : Merge(a, b, subtract: false);

    public static Polynomial operator -(Polynomial a, Polynomial b) =>
        a.IsZero ? -b
        : b.IsZero ? a
        : Merge(a, b, subtract: true);

    public static Polynomial operator -(Polynomial a) => a.Times(-1);

    public static Polynomial operator *(Polynomial a, Polynomial b) =>
        a.IsZero || b.IsZero ? Zero
        : a.IsConstant ? b.Times(a[0])
        : b.IsConstant ? a.Times(b[0])
        : Multiplication.Product(a, b);

    public static Polynomial Sum(IEnumerable<Polynomial> summands)
    {
        Polynomial[] parts = [.. summands];
        return parts.Length == 0 ? Zero : Sum(parts.AsSpan());

        static Polynomial Sum(ReadOnlySpan<Polynomial> parts) =>
            parts.Length == 1 ? parts[0] : Sum(parts[..(parts.Length / 2)]) + Sum(parts[(parts.Length / 2)..]);
    }

    public static Polynomial Product(IEnumerable<Polynomial> factors)
    {
        var product = One;
        foreach (var factor in factors)
            product *= factor;
        return product;
    }

    public Polynomial Pow(int exponent)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(exponent);
        return exponent == 0 ? One
            : exponent == 1 || IsZero ? this
            : Powering.Power(this, exponent);
    }

    public Polynomial Times(Integer factor) =>
        factor.IsZero || IsZero ? Zero
        : factor.IsOne ? this
        : Scaled(factor, 1);

    /// <summary>The quotient by a number that divides every coefficient.</summary>
    public Polynomial Over(Integer divisor) => divisor.IsOne || IsZero ? this : Scaled(1, divisor);

    /// <summary>The quotient, or null if it is not a polynomial with whole coefficients.</summary>
    public Polynomial? DivideExactly(Polynomial divisor)
    {
        if (divisor.IsZero)
            throw new DivideByZeroException();
        if (IsZero || !divisor.IsConstant)
            return IsZero ? this : Division.Quotient(this, divisor);
        return Content(divisor[0]) == divisor[0].Abs() ? Over(divisor[0]) : null;
    }

    /// <summary>The nonnegative greatest common divisor of the coefficients and one more number.</summary>
    public Integer Content(Integer start = default)
    {
        var content = start.Abs();
        for (var term = 0; term < TermCount && !content.IsOne; term++)
            content = Integer.Gcd(this[term], content);
        return content;
    }

    /// <summary>
    /// The multiple whose coefficients have no common divisor and whose leading coefficient is positive.
    /// </summary>
    public Polynomial PrimitivePart() => IsZero ? this : Over(Content() * CoefficientSign(0));

    private Polynomial Scaled(Integer factor, Integer divisor)
    {
        Budget.Spend(4 + TermCount / 2);
        var (words, boxes, bytes) = (new long[TermCount], (Integer.Box?[]?)null, 0L);
        for (var term = 0; term < words.Length; term++)
        {
            var coefficient = divisor.IsOne ? this[term] * factor : this[term] / divisor;
            words[term] = coefficient.Small;
            if (coefficient.Large is null)
                continue;
            (boxes ??= new Integer.Box?[TermCount])[term] = coefficient.Large;
            Limits.CheckSize(0, bytes += 72 + coefficient.Bits / 8);
        }
        return new(ExponentLayout, Monomials, words, boxes, degrees);
    }

    private static Polynomial Merge(Polynomial a, Polynomial b, bool subtract)
    {
        var layout = ExponentLayout.Union(a.ExponentLayout, b.ExponentLayout);
        var (left, right, words) = (a.MonomialsIn(layout), b.MonomialsIn(layout), layout.Words);
        var sum = new TermList(layout, a.TermCount + b.TermCount);
        for (var (i, j) = (0, 0); i < a.TermCount || j < b.TermCount;)
        {
            var order =
                i == a.TermCount ? -1
                : j == b.TermCount ? 1
                : TermList.Compare(left, i * words, right, j * words, words);
            if (order > 0)
                sum.Add(left, i * words, a[i++]);
            else if (order < 0)
                sum.Add(right, j * words, subtract ? -b[j++] : b[j++]);
            else
                sum.Add(left, i * words, subtract ? a[i++] - b[j++] : a[i++] + b[j++]);
        }
        return sum.ToPolynomial();
    }
}
