using System.Runtime.CompilerServices;

namespace EpiSymbolic.Algebra;

/// <summary>The terms of a polynomial under construction. The list is spent once it has become a polynomial.</summary>
/// <param name="layout">How its monomials are packed.</param>
/// <param name="capacity">How many terms to expect.</param>
/// <param name="tally">The size of the whole, if this list is a part of one.</param>
internal sealed class TermList(ExponentLayout layout, int capacity, SizeTally? tally = null)
{
    private readonly ExponentLayout layout = layout;
    private readonly int words = layout.Words;
    private long[] small = new long[capacity];
    private Integer.Box?[]? large;
    private long largeBytes;

    public int Count { get; private set; }
    public ulong[] Monomials { get; private set; } = new ulong[capacity * layout.Words];

    public Integer this[int term] => new(small[term], large?[term]);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Compare(ulong[] a, int i, ulong[] b, int j, int words)
    {
        for (var w = 0; w < words; w++)
        {
            if (a[i + w] != b[j + w])
                return a[i + w] < b[j + w] ? -1 : 1;
        }
        return 0;
    }

    /// <summary>Appends a term, unless it is zero. Its monomial starts at <paramref name="start"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(ulong[] source, int start, Integer coefficient)
    {
        if (coefficient.IsZero)
            return;
        if (Count == small.Length)
            Grow();
        for (var w = 0; w < words; w++)
            Monomials[Count * words + w] = source[start + w];
        if (coefficient.Large is not null)
            SetLarge(coefficient.Large);
        small[Count++] = coefficient.Small;
    }

    /// <summary>Changes one exponent of the last term.</summary>
    public void SetExponent(Field field, int exponent)
    {
        ref var word = ref Monomials[(Count - 1) * words + field.Word];
        word = (word & ~field.Mask) | ((ulong)exponent << field.Shift);
    }

    /// <summary>The terms of several lists, one list after another.</summary>
    public static TermList Join(TermList[] parts)
    {
        if (parts is [var only])
            return only;
        var (count, words) = (parts.Sum(part => part.Count), parts[0].words);
        Limits.CheckSize(count, 8.0 * count * (words + 1));
        var whole = new TermList(parts[0].layout, count);
        foreach (var part in parts)
        {
            Array.Copy(part.Monomials, 0, whole.Monomials, whole.Count * words, part.Count * words);
            Array.Copy(part.small, 0, whole.small, whole.Count, part.Count);
            if (part.large is not null)
                Array.Copy(part.large, 0, whole.large ??= new Integer.Box?[count], whole.Count, part.Count);
            (whole.Count, whole.largeBytes) = (whole.Count + part.Count, whole.largeBytes + part.largeBytes);
        }
        return whole;
    }

    /// <summary>Makes room for so many terms in all.</summary>
    public void Reserve(int size)
    {
        var monomials = Monomials;
        Array.Resize(ref monomials, size * words);
        Array.Resize(ref small, size);
        if (large is not null)
            Array.Resize(ref large, size);
        Monomials = monomials;
    }

    /// <summary>The polynomial of terms that were added in strictly decreasing order.</summary>
    /// <param name="degrees">Its degrees, if they are known and the layout is the narrowest for them.</param>
    public Polynomial ToPolynomial(int[]? degrees = null)
    {
        if (Count == 0)
            return Polynomial.Zero;
        Budget.Spend(12 + layout.Fields.Length + (long)Count * words);
        Limits.CheckSize(Count, 8.0 * Count * (words + 1) + largeBytes);
        var trimmed = degrees is null ? layout.Trimmed(Monomials.AsSpan(0, Count * words)) : layout;
        var monomials = Fitted(layout.Repack(Monomials, Count, trimmed), Count * trimmed.Words);
        return new(trimmed, monomials, Fitted(small, Count), large is null ? null : Fitted(large, Count), degrees);
    }

    /// <summary>The sum of terms that were added in any order.</summary>
    public Polynomial Sum()
    {
        Budget.Spend((long)Count * words * (2 + Field.WidthFor(Count) / 4));
        var monomials = Monomials;
        var order = new MonomialSort().Descending(monomials, Count, words);
        var sum = new TermList(layout, Count);
        for (var i = 0; i < Count;)
        {
            var (start, total) = (order[i] * words, this[order[i]]);
            for (i++; i < Count && Compare(monomials, start, monomials, order[i] * words, words) == 0; i++)
                total += this[order[i]];
            sum.Add(monomials, start, total);
        }
        return sum.ToPolynomial();
    }

    private static T[] Fitted<T>(T[] array, int length) =>
        array.Length == length ? array : array.AsSpan(0, length).ToArray();

    private void SetLarge(Integer.Box value)
    {
        (large ??= new Integer.Box?[small.Length])[Count] = value;
        Limits.CheckSize(0, largeBytes += 72 + value.Bits / 8);
        tally?.Add(0, 72 + value.Bits / 8);
    }

    private void Grow()
    {
        Limits.CheckSize(Count + 1, 8.0 * Count * (words + 1));
        tally?.Add(Count / 2, 4L * Count * (words + 1));
        Reserve(Math.Max(4, 2 * Count));
    }
}

/// <summary>
/// A lower bound for the size of a polynomial that several threads are building, checked as it grows.
/// </summary>
internal sealed class SizeTally
{
    private long terms,
        bytes;

    public void Add(long moreTerms, long moreBytes) =>
        Limits.CheckSize(Interlocked.Add(ref terms, moreTerms), Interlocked.Add(ref bytes, moreBytes));
}
