using System.Runtime.InteropServices;

namespace EpiSymbolic.Algebra;

// A polynomial seen as one in a single variable, with polynomials for coefficients.
internal sealed partial class Polynomial
{
    public static Polynomial Gcd(Polynomial a, Polynomial b) => GreatestCommonDivisor.Of(a, b);

    /// <summary>The determinant of the Sylvester matrix of a and b in x.</summary>
    public static Polynomial Resultant(Polynomial a, Polynomial b, Variable x) => Resultants.Of(a, b, x);

    /// <summary>The sum of coefficients[k] x^k.</summary>
    public static Polynomial FromCoefficients(Variable x, IEnumerable<Polynomial> coefficients) =>
        Sum(
            coefficients.Select(
                (coefficient, power) => coefficient.IsZero ? Zero : coefficient * x.AsPolynomial.Pow(power)
            )
        );

    /// <summary>
    /// The coefficient of every power of x up to the degree, lowest first. Zero has the one coefficient 0.
    /// </summary>
    public ImmutableArray<Polynomial> Coefficients(Variable x)
    {
        var coefficients = new Polynomial[Limits.CheckDenseDegree(Degree(x)) + 1];
        Budget.Spend(coefficients.Length);
        Array.Fill(coefficients, Zero);
        foreach (var (power, coefficient) in NonzeroCoefficients(x))
            coefficients[power] = coefficient;
        return ImmutableCollectionsMarshal.AsImmutableArray(coefficients);
    }

    /// <summary>The powers of x that occur, lowest first, with their coefficients.</summary>
    public (int Power, Polynomial Coefficient)[] NonzeroCoefficients(Variable x)
    {
        var k = ExponentLayout.IndexOf(x);
        if (k < 0)
            return IsZero ? [] : [(0, this)];
        var (powers, counts) = PowersOf(k);
        var (lists, isDense) = (new TermList?[powers.Length], powers[^1] == powers.Length - 1);
        for (var term = 0; term < TermCount; term++)
        {
            var place = isDense ? Exponent(term, k) : Array.BinarySearch(powers, Exponent(term, k));
            var list = lists[place] ??= new(ExponentLayout, counts[place]);
            list.Add(Monomials, term * ExponentLayout.Words, this[term]);
            list.SetExponent(ExponentLayout.Fields[k], 0);
        }
        var coefficients = new (int, Polynomial)[powers.Length];
        for (var place = 0; place < powers.Length; place++)
            coefficients[place] = (powers[place], lists[place]!.ToPolynomial());
        return coefficients;
    }

    /// <summary>The coefficient of x^power.</summary>
    public Polynomial Coefficient(Variable x, int power)
    {
        var k = ExponentLayout.IndexOf(x);
        if (k < 0)
            return power == 0 ? this : Zero;
        Budget.Spend(TermCount / 4);
        var list = new TermList(ExponentLayout, Math.Min(TermCount, 16));
        for (var term = 0; term < TermCount; term++)
        {
            if (Exponent(term, k) != power)
                continue;
            list.Add(Monomials, term * ExponentLayout.Words, this[term]);
            list.SetExponent(ExponentLayout.Fields[k], 0);
        }
        return list.ToPolynomial();
    }

    public Polynomial LeadingCoefficient(Variable x) => Coefficient(x, Degree(x));

    /// <summary>The formal derivative: other variables are constant, even atoms that depend on x.</summary>
    public Polynomial Derivative(Variable x)
    {
        var k = ExponentLayout.IndexOf(x);
        if (k < 0)
            return Zero;
        var list = new TermList(ExponentLayout, TermCount);
        for (var term = 0; term < TermCount; term++)
        {
            if (Exponent(term, k) is not (> 0 and var exponent))
                continue;
            list.Add(Monomials, term * ExponentLayout.Words, this[term] * exponent);
            list.SetExponent(ExponentLayout.Fields[k], exponent - 1);
        }
        return list.ToPolynomial();
    }

    /// <summary>d^m p(x = n/d), where m is the degree in x.</summary>
    public Polynomial SubstituteCleared(Variable x, Polynomial n, Polynomial d)
    {
        if (Degree(x) == 0)
            return this;
        var parts = NonzeroCoefficients(x);
        var (result, scale) = (parts[^1].Coefficient, One);
        for (var i = parts.Length - 2; i >= 0; i--)
        {
            var gap = parts[i + 1].Power - parts[i].Power;
            scale *= d.Pow(gap);
            result = result * n.Pow(gap) + parts[i].Coefficient * scale;
        }
        return result * n.Pow(parts[0].Power);
    }

    /// <summary>The monomial, with coefficient 1, that is the greatest to divide every term.</summary>
    public Polynomial MonomialContent()
    {
        var (lowest, words) = ((ulong[]?)null, ExponentLayout.Words);
        foreach (var field in ExponentLayout.Fields)
        {
            var least = field.Mask;
            for (var i = Monomials.Length - words + field.Word; i >= 0 && least != 0; i -= words)
                least = Math.Min(least, Monomials[i] & field.Mask);
            if (least != 0)
                (lowest ??= new ulong[words])[field.Word] |= least;
        }
        if (lowest is null)
            return One;
        var list = new TermList(ExponentLayout, 1);
        list.Add(lowest, 0, 1);
        return list.ToPolynomial();
    }

    /// <summary>b^2 - 4ac for a quadratic; 1 for degree 1, and 0 for degree 0.</summary>
    public Polynomial Discriminant(Variable x) => Resultants.Discriminant(this, x);

    /// <summary>Pairwise coprime square-free factors, one for each power. Zero has the unit 0 and no factors.</summary>
    public Factorization SquareFree() => SquareFreeDecomposition.Of(this);

    /// <summary>The irreducible factors. Zero has the unit 0 and no factors.</summary>
    public Factorization Factor() => MultivariateFactoring.Of(this);

    /// <summary>The distinct exponents of one variable in increasing order, and how many terms have each.</summary>
    private (int[] Powers, int[] Counts) PowersOf(int k)
    {
        Budget.Spend(8 + TermCount / 2);
        List<int> powers = [],
            counts = [];
        for (var term = 0; term < TermCount; term++)
        {
            // Negated, because exponents tend to come in decreasing order and a list grows best at its end.
            var place = powers.BinarySearch(-Exponent(term, k));
            if (place < 0)
            {
                Budget.Spend((powers.Count - ~place) / 32);
                powers.Insert(place = ~place, -Exponent(term, k));
                counts.Insert(place, 0);
            }
            counts[place]++;
        }
        powers.Reverse();
        counts.Reverse();
        return ([.. powers.ConvertAll(power => -power)], [.. counts]);
    }
}
