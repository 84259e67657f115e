using System.Numerics;
using System.Runtime.InteropServices;

namespace EpiSymbolic.Algebra;

/// <summary>
/// A sparse polynomial with whole coefficients. Its terms are in decreasing lexicographic order, and its layout is the
/// narrowest that holds them, so equal polynomials have equal arrays. Atoms are plain variables here.
/// </summary>
internal sealed partial class Polynomial : IEquatable<Polynomial>, IComparable<Polynomial>
{
    private readonly long[] small;
    private readonly Integer.Box?[]? large;
    private int[]? degrees;
    private int hash;
    private int totalDegree = -1;

    /// <summary>The arrays must be in canonical form; <see cref="TermList"/> makes them so.</summary>
    public Polynomial(
        ExponentLayout layout,
        ulong[] monomials,
        long[] small,
        Integer.Box?[]? large,
        int[]? degrees = null
    ) => (ExponentLayout, Monomials, this.small, this.large, this.degrees) = (layout, monomials, small, large, degrees);

    public static Polynomial Zero { get; } = new(ExponentLayout.Empty, [], [], null);
    public static Polynomial One { get; } = new(ExponentLayout.Empty, [0], [1], null);

    /// <summary>The variables that occur, in increasing order.</summary>
    public ImmutableArray<Variable> Variables => ImmutableCollectionsMarshal.AsImmutableArray(ExponentLayout.Variables);

    public int TermCount => small.Length;
    public bool IsZero => small.Length == 0;
    public bool IsConstant => ExponentLayout.Fields.Length == 0;
    public bool IsOne => IsConstant && !IsZero && this[0].IsOne;

    /// <summary>The term without variables.</summary>
    public BigInteger ConstantValue =>
        IsZero || Monomials.AsSpan((TermCount - 1) * ExponentLayout.Words).ContainsAnyExcept(0UL)
            ? 0
            : Coefficient(TermCount - 1);

    public int TotalDegree => totalDegree >= 0 ? totalDegree : totalDegree = FindTotalDegree();

    /// <summary>The degree in each of the <see cref="Variables"/>.</summary>
    public ReadOnlySpan<int> Degrees => degrees ??= FindDegrees();

    public ExponentLayout ExponentLayout { get; }

    /// <summary>The packed monomials. Never written to: polynomials share them.</summary>
    public ulong[] Monomials { get; }

    /// <summary>The <see cref="Integer.Small"/> part of each coefficient. Never written to.</summary>
    public long[] SmallCoefficients => small;

    /// <summary>
    /// The <see cref="Integer.Large"/> part of each coefficient; null if none has one. Never written to.
    /// </summary>
    public Integer.Box?[]? LargeCoefficients => large;

    /// <summary>The coefficient of a term. Term 0 leads.</summary>
    public Integer this[int term] => new(small[term], large?[term]);

    public static implicit operator Polynomial(int value) => Of(value);

    public static implicit operator Polynomial(long value) => Of(value);

    public static implicit operator Polynomial(BigInteger value) => Of(value);

    public static implicit operator Polynomial(Variable variable) => variable.AsPolynomial;

    public static bool operator ==(Polynomial? a, Polynomial? b) => a?.Equals(b) ?? b is null;

    public static bool operator !=(Polynomial? a, Polynomial? b) => !(a == b);

    public static Polynomial Of(Integer value) =>
        value.IsZero ? Zero
        : value.IsOne ? One
        : new(ExponentLayout.Empty, One.Monomials, [value.Small], value.Large is null ? null : [value.Large]);

    public static Polynomial Of(Variable variable) => new(new([variable], [1]), [1], [1], null, [1]);

    /// <summary>The sum of terms in any order, whose exponents are those of distinct variables in any order.</summary>
    public static Polynomial FromTerms(
        ImmutableArray<Variable> variables,
        IEnumerable<(BigInteger Coefficient, int[] Exponents)> terms
    )
    {
        var (sorted, places, highest) = (variables.ToArray(), new int[variables.Length], new int[variables.Length]);
        for (var k = 0; k < places.Length; k++)
            places[k] = k;
        Array.Sort(sorted, places);
        for (var k = 1; k < sorted.Length; k++)
        {
            if (sorted[k] == sorted[k - 1])
                throw new ArgumentException($"{sorted[k]} is listed twice.", nameof(variables));
        }
        List<(BigInteger Coefficient, int[] Exponents)> rows = [];
        foreach (var (coefficient, exponents) in terms)
        {
            Budget.Spend(4 + places.Length);
            var row = new int[places.Length];
            for (var k = 0; k < row.Length; k++)
            {
                ArgumentOutOfRangeException.ThrowIfNegative(row[k] = exponents[places[k]], nameof(terms));
                highest[k] = Math.Max(highest[k], row[k]);
            }
            rows.Add((coefficient, row));
        }
        var layout = ExponentLayout.ForDegrees(sorted, highest);
        var (list, monomial) = (new TermList(layout, rows.Count), new ulong[layout.Words]);
        foreach (var (coefficient, exponents) in rows)
        {
            layout.Pack(exponents, monomial);
            list.Add(monomial, 0, coefficient);
        }
        return list.Sum();
    }

    public BigInteger Coefficient(int term) => this[term].Value;

    public int CoefficientSign(int term) => Math.Sign(small[term]);

    public int Exponent(int term, int variableIndex) =>
        ExponentLayout.Fields[variableIndex].Read(Monomials, term * ExponentLayout.Words);

    /// <summary>A term without its coefficient.</summary>
    public Polynomial Monomial(int term)
    {
        var list = new TermList(ExponentLayout, 1);
        list.Add(Monomials, term * ExponentLayout.Words, 1);
        return list.ToPolynomial();
    }

    /// <summary>0 if the variable does not occur.</summary>
    public int Degree(Variable variable) => ExponentLayout.IndexOf(variable) is >= 0 and var k ? Degrees[k] : 0;

    /// <summary>The number of bits in the largest coefficient.</summary>
    public int CoefficientBits()
    {
        var bits = 0L;
        foreach (var coefficient in small)
            bits |= Math.Abs(coefficient);
        var most = Field.WidthFor(bits);
        for (var term = 0; term < large?.Length; term++)
            most = Math.Max(most, large[term]?.Bits ?? 0);
        return most;
    }

    public ulong[] MonomialsIn(ExponentLayout layout) => ExponentLayout.Repack(Monomials, TermCount, layout);

    public bool Equals(Polynomial? other) =>
        ReferenceEquals(this, other)
        || (other is not null && small.AsSpan().SequenceEqual(other.small) && CompareTo(other) == 0);

    public override bool Equals(object? obj) => Equals(obj as Polynomial);

    public override int GetHashCode()
    {
        if (hash != 0)
            return hash;
        var mixed = 0UL;
        foreach (var variable in ExponentLayout.Variables)
            mixed = Mix(mixed, (ulong)variable.GetHashCode());
        foreach (var word in Monomials)
            mixed = Mix(mixed, word);
        for (var term = 0; term < TermCount; term++)
            mixed = Mix(mixed, (ulong)this[term].GetHashCode());
        return hash = (int)(mixed >> 32) | 1;

        static ulong Mix(ulong state, ulong value) =>
            (BitOperations.RotateLeft(state, 23) ^ value) * 0x9E3779B97F4A7C15;
    }

    /// <summary>A canonical order, with fewer terms first. It says nothing of values.</summary>
    public int CompareTo(Polynomial? other)
    {
        if (other is null || ReferenceEquals(this, other))
            return other is null ? 1 : 0;
        var (mine, theirs) = (ExponentLayout, other.ExponentLayout);
        var order =
            TermCount != other.TermCount ? TermCount - other.TermCount : mine.Fields.Length - theirs.Fields.Length;
        for (var k = 0; order == 0 && k < mine.Fields.Length; k++)
            order = mine.Variables[k].CompareTo(theirs.Variables[k]);
        for (var k = 0; order == 0 && k < mine.Fields.Length; k++)
            order = mine.Fields[k].Width - theirs.Fields[k].Width;
        if (order == 0)
            order = TermList.Compare(Monomials, 0, other.Monomials, 0, Monomials.Length);
        for (var term = 0; order == 0 && term < TermCount; term++)
            order = this[term].CompareTo(other[term]);
        return order;
    }

    public override string ToString() => PolynomialText.Of(this);

    private int[] FindDegrees()
    {
        var (found, words) = (new int[ExponentLayout.Fields.Length], ExponentLayout.Words);
        for (var k = 0; k < found.Length; k++)
        {
            var field = ExponentLayout.Fields[k];
            var (mask, highest) = (field.Mask, field.Width == 1 ? field.Mask : 0);
            for (var i = field.Word; i < Monomials.Length && highest != mask; i += words)
                highest = Math.Max(highest, Monomials[i] & mask);
            found[k] = (int)(highest >> field.Shift);
        }
        return found;
    }

    private int FindTotalDegree()
    {
        var highest = 0L;
        for (var start = 0; start < Monomials.Length; start += ExponentLayout.Words)
        {
            var sum = 0L;
            foreach (var field in ExponentLayout.Fields)
                sum += field.Read(Monomials, start);
            highest = Math.Max(highest, sum);
        }
        return Limits.CheckExponent(highest);
    }
}
