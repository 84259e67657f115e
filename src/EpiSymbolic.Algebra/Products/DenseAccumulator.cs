using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace EpiSymbolic.Algebra;

/// <summary>
/// Numbers the monomials in the last few variables of a product so that numbers add when monomials multiply.
/// </summary>
internal sealed class DenseBox
{
    /// <param name="operands">The factors.</param>
    /// <param name="layout">The product's.</param>
    /// <param name="degrees">
    /// Bounds for the product's degrees in its last variables, which lie in the last word.
    /// </param>
    public DenseBox(Operand[] operands, ExponentLayout layout, ReadOnlySpan<int> degrees)
    {
        var (fields, size) = (layout.Fields[^degrees.Length..], 1);
        foreach (var degree in degrees)
            size *= degree + 1;
        (Monomials, Numbers) = (new uint[size], Array.ConvertAll(operands, operand => new int[operand.Count]));
        for (var (k, stride) = (fields.Length - 1, 1); k >= 0; stride *= degrees[k--] + 1)
        {
            Mask |= fields[k].Mask;
            for (var number = stride; number < stride * (degrees[k] + 1); number++)
                Monomials[number] = Monomials[number - stride] + (1u << fields[k].Shift);
            for (var o = 0; o < operands.Length; o++)
            {
                var (numbers, monomials, field) = (Numbers[o], operands[o].Monomials, fields[k]);
                for (var term = 0; term < numbers.Length; term++)
                    numbers[term] += stride * field.Read(monomials, term * layout.Words);
            }
        }
    }

    /// <summary>The bits of the last word that the box covers.</summary>
    public ulong Mask { get; }

    /// <summary>Those bits, for each number.</summary>
    public uint[] Monomials { get; }

    /// <summary>The number of each term of each operand.</summary>
    public int[][] Numbers { get; }
}

/// <summary>
/// Collects terms in an array with a cell for each monomial of a box: no hashing and no sorting. A bitmap of the cells
/// in use spares reading the empty ones.
/// </summary>
internal sealed class DenseAccumulator<TSum>(DenseBox box, int words) : IAccumulator
    where TSum : struct, ICoefficientSum
{
    private readonly TSum[] cells = new TSum[box.Monomials.Length];
    private readonly ulong[] used = new ulong[box.Monomials.Length / 64 + 1];
    private readonly ulong[] monomial = new ulong[words];

    // The cells that were zero when a product came, and are not yet in the bitmap.
    private readonly int[] entered = new int[2 * box.Monomials.Length];
    private int enteredCount,
        lowest = int.MaxValue,
        highest = -1;

    public void Add(Operand[] operands, Tile tile)
    {
        var a = tile.Operand;
        var b = tile.Operand + 1;
        var rows = tile.Start..tile.End;
        var columns = tile.OtherStart..tile.OtherEnd;
        for (var w = 0; highest < 0 && w < words; w++)
            monomial[w] =
                operands[a].Monomials[tile.Start * words + w] + operands[b].Monomials[tile.OtherStart * words + w];
        highest = Math.Max(highest, box.Numbers[a][tile.Start] + box.Numbers[b][tile.OtherStart]);
        lowest = Math.Min(lowest, box.Numbers[a][tile.End - 1] + box.Numbers[b][tile.OtherEnd - 1]);
        // The inner loop is unchecked, and this is what keeps it inside the array.
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual(highest, cells.Length);
        if (tile.End - tile.Start > tile.OtherEnd - tile.OtherStart)
            (a, b, rows, columns) = (b, a, columns, rows);
        Add(operands[a], box.Numbers[a], rows, operands[b], box.Numbers[b], columns);
    }

    public void Drain(TermList terms)
    {
        MarkEntered();
        var prefix = monomial[^1] & ~box.Mask;
        for (var word = highest / 64; word >= lowest / 64; used[word--] = 0)
        {
            for (var bits = used[word]; bits != 0; bits ^= 1UL << BitOperations.Log2(bits))
            {
                var number = 64 * word + BitOperations.Log2(bits);
                monomial[^1] = prefix | box.Monomials[number];
                terms.Add(monomial, 0, cells[number].Value);
                cells[number] = default;
            }
        }
        (lowest, highest) = (int.MaxValue, -1);
    }

    private void Add(in Operand a, int[] numbersA, Range rows, in Operand b, int[] numbersB, Range columns)
    {
        ReadOnlySpan<int> numbers = numbersB.AsSpan(columns);
        ref var coefficients = ref MemoryMarshal.GetReference(b.Small.AsSpan(columns));
        for (var i = rows.Start.Value; i < rows.End.Value; i++)
        {
            if (enteredCount + numbers.Length > entered.Length)
                MarkEntered();
            var (small, large, offset, count) = (a.Small[i], a.Large?[i], numbersA[i], (nint)enteredCount);
            ref var origin = ref MemoryMarshal.GetArrayDataReference(cells);
            ref var log = ref MemoryMarshal.GetArrayDataReference(entered);
            for (var j = 0; j < numbers.Length; j++)
            {
                var number = offset + numbers[j];
                ref var cell = ref Unsafe.Add(ref origin, (uint)number);
                Unsafe.Add(ref log, count) = number;
                count += cell.IsZero ? 1 : 0;
                cell.AddProduct(small, large, Unsafe.Add(ref coefficients, (uint)j), b.Large, columns.Start.Value + j);
            }
            enteredCount = (int)count;
        }
    }

    private void MarkEntered()
    {
        foreach (var number in entered.AsSpan(0, enteredCount))
            used[number >> 6] |= 1UL << number;
        enteredCount = 0;
    }
}
