using System.Numerics;
using EpiSymbolic.Algebra;
using EpiSymbolic.Facts;

namespace EpiSymbolic.Search;

/// <summary>A point of a Newton polytope.</summary>
internal sealed class Exponents(int[] powers) : IEquatable<Exponents>
{
    /// <summary>
    /// A linear hash: that of a sum is the sum of the hashes, so sums can be looked up without being formed.
    /// </summary>
    public long Hash { get; } = powers.Aggregate(0L, (hash, power) => unchecked(hash * 0x2545F4914F6CDD1D + power));

    public IReadOnlyList<int> Powers => powers;
    private ReadOnlySpan<int> Span => powers;

    public static Exponents operator +(Exponents a, Exponents b) => new([.. a.Powers.Zip(b.Powers, (i, j) => i + j)]);

    public static Exponents operator -(Exponents a, Exponents b) => new([.. a.Powers.Zip(b.Powers, (i, j) => i - j)]);

    public bool Divides(Exponents other)
    {
        for (var k = 0; k < powers.Length; k++)
        {
            if (powers[k] > other.Span[k])
                return false;
        }
        return true;
    }

    /// <summary>Whether every variable of this monomial occurs in the other.</summary>
    public bool IsWithin(Exponents other)
    {
        for (var k = 0; k < powers.Length; k++)
        {
            if (powers[k] != 0 && other.Span[k] <= 0)
                return false;
        }
        return true;
    }

    public bool Equals(Exponents? other) => other?.Hash == Hash && powers.SequenceEqual(other.Powers);

    public override bool Equals(object? obj) => Equals(obj as Exponents);

    public override int GetHashCode() => Hash.GetHashCode();
}

/// <summary>The monomials in the variables of a branch.</summary>
internal sealed class Monomials(Branch branch)
{
    public ImmutableArray<Variable> Variables { get; } =
    [.. branch.Literals.SelectMany(l => l.Polynomial.Variables).Distinct()];

    public static List<(Exponents Monomial, BigInteger Coefficient)> Terms(
        Polynomial polynomial,
        ImmutableArray<Variable> variables
    )
    {
        Budget.Spend((14L + variables.Length) * polynomial.TermCount);
        int[] places = [.. variables.Select(variable => polynomial.Variables.IndexOf(variable))];
        return
        [
            .. Enumerable
                .Range(0, polynomial.TermCount)
                .Select(t =>
                    (
                        new Exponents([.. places.Select(k => k < 0 ? 0 : polynomial.Exponent(t, k))]),
                        polynomial.Coefficient(t)
                    )
                ),
        ];
    }

    public List<(Exponents Monomial, BigInteger Coefficient)> Terms(Polynomial polynomial) =>
        Terms(polynomial, Variables);

    public Polynomial Term(Exponents monomial, BigInteger coefficient) =>
        Polynomial.FromTerms(Variables, [(coefficient, [.. monomial.Powers])]);

    public bool IsNonnegative(Exponents monomial) =>
        monomial.Powers.Zip(Variables).All(f => f.First % 2 == 0 || branch.RangeOf(f.Second).Within(Signs.Nonnegative));

    /// <summary>A literal's polynomial turned so that it is nonnegative; both ways for an equation.</summary>
    public static IEnumerable<Polynomial> Nonnegative(Literal literal)
    {
        if (literal.Signs.Within(Signs.Nonnegative))
            yield return literal.Polynomial;
        if (literal.Signs.Within(Signs.Nonpositive))
            yield return -literal.Polynomial;
    }

    /// <summary>The sum of these products with these rational weights, scaled to whole numbers.</summary>
    public static Combine Weighted(IEnumerable<(Rational Weight, ImmutableArray<(Polynomial, int)> Factors)> terms)
    {
        var used = terms.Where(term => !term.Weight.IsZero).ToArray();
        var scale = used.Select(term => term.Weight.Denominator)
            .Aggregate(BigInteger.One, (a, b) => a / BigInteger.GreatestCommonDivisor(a, b) * b);
        return new([.. used.Select(term => new Factorization((term.Weight * scale).Numerator, term.Factors))]);
    }
}
