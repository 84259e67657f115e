using System.Numerics;

namespace EpiSymbolic.Algebra;

/// <summary>Where in a packed monomial one variable's exponent lies.</summary>
internal readonly record struct Field(int Word, byte Shift, byte Width)
{
    public ulong Mask => ((1UL << Width) - 1) << Shift;

    public int Read(ulong[] monomials, int start) => (int)((monomials[start + Word] >> Shift) & ((1UL << Width) - 1));

    public static int WidthFor(long exponent) => 64 - BitOperations.LeadingZeroCount((ulong)exponent);
}

/// <summary>
/// How exponents are packed into words. Each variable has a field of its own width, the first variable highest, so that
/// monomials multiply by addition and compare lexicographically as numbers.
/// </summary>
internal sealed class ExponentLayout
{
    public ExponentLayout(Variable[] variables, ReadOnlySpan<int> widths)
    {
        (Variables, Fields) = (variables, new Field[variables.Length]);
        var (word, used) = (0, 0);
        for (var k = variables.Length - 1; k >= 0; k--)
        {
            if (used + widths[k] > 64)
                (word, used) = (word + 1, 0);
            Fields[k] = new(word, (byte)used, (byte)widths[k]);
            used += widths[k];
        }
        Words = word + 1;
        for (var k = 0; word > 0 && k < Fields.Length; k++)
            Fields[k] = Fields[k] with { Word = word - Fields[k].Word };
    }

    public static ExponentLayout Empty { get; } = new([], []);

    /// <summary>In increasing order.</summary>
    public Variable[] Variables { get; }

    public Field[] Fields { get; }
    public int Words { get; }

    /// <summary>A layout with room for these degrees, and for some spare bits above each.</summary>
    public static ExponentLayout ForDegrees(Variable[] variables, ReadOnlySpan<int> degrees, int spareBits = 0)
    {
        var widths = degrees.Length <= 128 ? stackalloc int[degrees.Length] : new int[degrees.Length];
        for (var k = 0; k < widths.Length; k++)
            widths[k] = Math.Max(1, Field.WidthFor(degrees[k])) + spareBits;
        return new(variables, widths);
    }

    /// <summary>The narrowest layout that holds the monomials of both.</summary>
    public static ExponentLayout Union(ExponentLayout a, ExponentLayout b)
    {
        if (ReferenceEquals(a, b) || b.Fields.Length == 0)
            return a;
        var variables = Union(a.Variables, b.Variables);
        var widths = variables.Length <= 128 ? stackalloc int[variables.Length] : new int[variables.Length];
        var (i, j, isA, isB) = (0, 0, true, true);
        for (var k = 0; k < variables.Length; k++)
        {
            var inA = i < a.Fields.Length && a.Variables[i].Equals(variables[k]) ? a.Fields[i++].Width : 0;
            var inB = j < b.Fields.Length && b.Variables[j].Equals(variables[k]) ? b.Fields[j++].Width : 0;
            (widths[k], isA, isB) = (Math.Max(inA, inB), isA && inA >= inB, isB && inB >= inA);
        }
        return isA ? a
            : isB ? b
            : new(variables, widths);
    }

    /// <summary>Merges two increasing lists. One of them is returned if it holds the other.</summary>
    public static Variable[] Union(Variable[] a, Variable[] b)
    {
        if (ReferenceEquals(a, b))
            return a;
        var (i, j, shared) = (0, 0, 0);
        while (i < a.Length && j < b.Length)
        {
            var order = a[i].CompareTo(b[j]);
            (i, j, shared) = (order <= 0 ? i + 1 : i, order >= 0 ? j + 1 : j, order == 0 ? shared + 1 : shared);
        }
        if (shared == a.Length || shared == b.Length)
            return shared == b.Length ? a : b;
        var union = new Variable[a.Length + b.Length - shared];
        var slots = union.AsSpan();
        (i, j) = (0, 0);
        for (var k = 0; k < slots.Length; k++)
        {
            var order =
                i == a.Length ? 1
                : j == b.Length ? -1
                : a[i].CompareTo(b[j]);
            slots[k] = order <= 0 ? a[i++] : b[j];
            j += order >= 0 ? 1 : 0;
        }
        return union;
    }

    /// <summary>The place of a variable, or -1.</summary>
    public int IndexOf(Variable variable)
    {
        for (var (low, high) = (0, Variables.Length - 1); low <= high;)
        {
            var middle = (low + high) / 2;
            var order = Variables[middle].CompareTo(variable);
            if (order == 0)
                return middle;
            (low, high) = order < 0 ? (middle + 1, high) : (low, middle - 1);
        }
        return -1;
    }

    /// <summary>For bit b of word w, at 64 w + b, the place of the variable that it belongs to.</summary>
    public int[] VariableAtEachBit => field ??= Places();

    public void Pack(ReadOnlySpan<int> exponents, Span<ulong> monomial)
    {
        monomial.Clear();
        for (var k = 0; k < Fields.Length; k++)
            monomial[Fields[k].Word] |= (ulong)exponents[k] << Fields[k].Shift;
    }

    /// <summary>The narrowest layout for these monomials, without the variables that do not occur in them.</summary>
    public ExponentLayout Trimmed(ReadOnlySpan<ulong> monomials)
    {
        var used = Words <= 32 ? stackalloc ulong[Words] : new ulong[Words];
        for (var w = 0; w < used.Length; w++)
        {
            var bits = 0UL;
            for (var i = w; i < monomials.Length; i += used.Length)
                bits |= monomials[i];
            used[w] = bits;
        }
        var widths = Fields.Length <= 128 ? stackalloc int[Fields.Length] : new int[Fields.Length];
        var (count, isSame) = (0, true);
        foreach (var field in Fields)
        {
            var width = Field.WidthFor((long)((used[field.Word] & field.Mask) >> field.Shift));
            isSame &= width == field.Width;
            if (width > 0)
                widths[count++] = width;
        }
        if (isSame || count == 0)
            return isSame ? this : Empty;
        var variables = count == Fields.Length ? Variables : new Variable[count];
        for (var (k, next) = (0, 0); count < Fields.Length && next < count; k++)
        {
            if ((used[Fields[k].Word] & Fields[k].Mask) != 0)
                variables[next++] = Variables[k];
        }
        return new(variables, widths);
    }

    /// <summary>
    /// The same monomials in another layout, which must have room for them. The array itself, if no bit moves.
    /// </summary>
    public ulong[] Repack(ulong[] monomials, int count, ExponentLayout target)
    {
        if (ReferenceEquals(this, target))
            return monomials;
        // Neighbouring fields that move by the same distance move together.
        ulong[]? result = null;
        var (mask, from, to, rotation) = (0UL, 0, 0, 0);
        for (var (i, j) = (0, 0); i < Fields.Length && j < target.Fields.Length;)
        {
            var order = Variables[i].CompareTo(target.Variables[j]);
            if (order != 0)
            {
                (i, j) = order < 0 ? (i + 1, j) : (i, j + 1);
                continue;
            }
            var (source, destination) = (Fields[i++], target.Fields[j++]);
            if (
                mask != 0
                && (source.Word != from || destination.Word != to || destination.Shift - source.Shift != rotation)
            )
            {
                Move(monomials, from, result ??= target.Allocate(count), to, target.Words, mask, rotation);
                mask = 0;
            }
            (mask, from, to, rotation) = (
                mask | source.Mask,
                source.Word,
                destination.Word,
                destination.Shift - source.Shift
            );
        }
        if (result is null && rotation == 0 && Words == 1 && target.Words == 1)
            return monomials;
        Move(monomials, from, result ??= target.Allocate(count), to, target.Words, mask, rotation);
        return result;
    }

    private int[] Places()
    {
        var places = new int[Words > 1 || Fields.Length == 0 ? 64 * Words : Fields[0].Shift + Fields[0].Width];
        for (var k = 0; k < Fields.Length; k++)
            places.AsSpan(64 * Fields[k].Word + Fields[k].Shift, Fields[k].Width).Fill(k);
        return places;
    }

    private ulong[] Allocate(int count)
    {
        Limits.CheckSize(count, 8.0 * count * Words);
        Budget.Spend((long)count * (Fields.Length + 8 * Words) / 32);
        return new ulong[count * Words];
    }

    private void Move(ulong[] source, int from, ulong[] destination, int to, int stride, ulong mask, int rotation)
    {
        for (var words = Words; to < destination.Length; from += words, to += stride)
            destination[to] |= BitOperations.RotateLeft(source[from] & mask, rotation);
    }
}
