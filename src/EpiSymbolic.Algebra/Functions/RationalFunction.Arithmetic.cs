namespace EpiSymbolic.Algebra;

// Denominators are products of irreducibles, so cancelling is trial division, and needs no greatest common divisor.
internal sealed partial class RationalFunction
{
    public static RationalFunction operator -(RationalFunction a) => new(-a.Numerator, a.DenominatorFactors);

    public static RationalFunction operator +(RationalFunction a, RationalFunction b) =>
        a.IsZero ? b
        : b.IsZero ? a
        : Add(a, b);

    public static RationalFunction operator -(RationalFunction a, RationalFunction b) => b.IsZero ? a : a + -b;

    public static RationalFunction operator *(RationalFunction a, RationalFunction b)
    {
        if (a.IsZero || b.IsOne || b.IsZero || a.IsOne)
            return a.IsZero || b.IsOne ? a : b;
        var left = Cancelled(a.Numerator, b.DenominatorFactors);
        var right = Cancelled(b.Numerator, a.DenominatorFactors);
        return AtomRelations.Apply(
            new(
                left.Numerator * right.Numerator,
                Denominators.Product(left.DenominatorFactors, right.DenominatorFactors)
            )
        );
    }

    public static RationalFunction operator /(RationalFunction a, RationalFunction b)
    {
        if (b.IsZero)
            throw new DivideByZeroException();
        if (a.IsZero || b.IsOne)
            return a;
        var (onlyA, onlyB) = Denominators.WithoutCommonPart(a.DenominatorFactors, b.DenominatorFactors);
        // A quotient that comes out whole spares factoring the divisor.
        var quotient =
            b.Numerator.TermCount > 2 && a.Numerator.DivideExactly(b.Numerator) is { } whole
                ? new(whole, Factorization.One)
                : Quotient(a.Numerator, b.Numerator.Factor());
        return AtomRelations.Apply(
            new(quotient.Numerator * onlyB.Expand(), Denominators.Product(onlyA, quotient.DenominatorFactors))
        );
    }

    public static RationalFunction Sum(IEnumerable<RationalFunction> summands)
    {
        List<RationalFunction> parts = [.. summands];
        parts.RemoveAll(part => part.IsZero);
        return parts.Count == 0 ? Zero : Between(0, parts.Count);

        RationalFunction Between(int from, int to) =>
            to - from == 1 ? parts[from] : Between(from, (from + to) / 2) + Between((from + to) / 2, to);
    }

    public static RationalFunction Product(IEnumerable<RationalFunction> factors)
    {
        var product = One;
        foreach (var factor in factors)
            product *= factor;
        return product;
    }

    /// <summary>
    /// A polynomial over irreducible factors in canonical form, as <see cref="Polynomial.Factor"/> gives them.
    /// </summary>
    public static RationalFunction Of(Polynomial numerator, Factorization irreducibles) =>
        AtomRelations.Apply(Quotient(numerator, irreducibles));

    /// <summary>Another polynomial over the same denominator.</summary>
    public RationalFunction WithNumerator(Polynomial numerator) => Of(numerator, DenominatorFactors);

    /// <summary>A whole power; 0^0 is 1.</summary>
    public RationalFunction Pow(int exponent)
    {
        if (exponent <= 1)
            return exponent == 1 ? this
                : exponent == 0 ? One
                : (One / this).Pow(Limits.CheckExponent(-(long)exponent));
        // Reducing at each step keeps the powers of a root small.
        if (exponent > 2 && Numerator.TermCount > 1 && Numerator.Variables.Any(x => x is Atom { Relation: not null }))
            return Pow(exponent / 2).Pow(2) * Pow(exponent % 2);
        return AtomRelations.Apply(new(Numerator.Pow(exponent), Denominators.Power(DenominatorFactors, exponent)));
    }

    private static RationalFunction Quotient(Polynomial numerator, Factorization irreducibles) =>
        irreducibles.Unit.Sign switch
        {
            0 => throw new DivideByZeroException(),
            > 0 => Cancelled(numerator, irreducibles),
            _ => Cancelled(-numerator, irreducibles with { Unit = -irreducibles.Unit }),
        };

    private static RationalFunction Add(RationalFunction a, RationalFunction b)
    {
        if (a.DenominatorFactors.Equals(b.DenominatorFactors))
            return Of(a.Numerator + b.Numerator, a.DenominatorFactors);
        var (onlyA, onlyB) = Denominators.WithoutCommonPart(a.DenominatorFactors, b.DenominatorFactors);
        var numerator = Multiplication.SumOfProducts([(a.Numerator, onlyB.Expand()), (b.Numerator, onlyA.Expand())]);
        // A factor whose powers in the two denominators differ divides one summand and not the other.
        return AtomRelations.Apply(
            Cancelled(numerator, Denominators.Product(a.DenominatorFactors, onlyB), Denominators.Product(onlyA, onlyB))
        );
    }

    private static RationalFunction Cancelled(Polynomial numerator, Factorization below, Factorization? coprime = null)
    {
        if (numerator.IsZero)
            return Zero;
        if (!below.Unit.IsOne && numerator.Content(below.Unit) is { IsOne: false } common)
            (numerator, below) = (numerator.Over(common), below with { Unit = below.Unit / common.Value });
        var (left, skipped) = (below.Factors, coprime?.Factors ?? []);
        for (var (k, s) = (below.Factors.Length - 1, skipped.Length - 1); k >= 0 && !numerator.IsConstant; k--)
        {
            var (factor, power) = below.Factors[k];
            if (s >= 0 && skipped[s].Factor.Equals(factor))
                s--;
            else if (DivideOut(ref numerator, factor, power) is > 0 and var times)
                left = times == power ? left.RemoveAt(k) : left.SetItem(k, (factor, power - times));
        }
        return new(numerator, left == below.Factors ? below : new(below.Unit, left));
    }

    /// <summary>Divides by an irreducible as often as it goes, up to a limit, and says how often that was.</summary>
    private static int DivideOut(ref Polynomial p, Polynomial factor, int most)
    {
        var times = 0;
        if (factor.TermCount == 1 && p.ExponentLayout.IndexOf(factor.Variables[0]) is var k)
        {
            times = k < 0 ? 0 : most;
            for (var term = p.TermCount - 1; term >= 0 && times > 0; term--)
                times = Math.Min(times, p.Exponent(term, k));
            p = times == 0 ? p : p.DivideExactly(factor.Pow(times))!;
            return times;
        }
        for (; times < most && p.DivideExactly(factor) is { } quotient; times++)
            p = quotient;
        return times;
    }
}
