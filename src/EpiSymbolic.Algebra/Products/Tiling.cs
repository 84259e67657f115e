using System.Numerics;

namespace EpiSymbolic.Algebra;

/// <summary>
/// Cuts a product into chunks by the exponents of its first variables. Terms that agree in those are neighbours, so a
/// chunk is a set of tiles, and chunks are independent and small enough for the cache.
/// </summary>
internal sealed class Tiling
{
    private const int LargestBox = 1 << 17;
    private const int MostTiles = 1 << 21;
    private readonly Operand[] operands;
    private readonly ExponentLayout layout;

    // For each operand and term, the first variable in which it differs from the term before; -1 for the first term.
    private readonly int[][] firstDifference;

    // For each number of first variables, how many tiles a cut there makes.
    private readonly double[] tileCounts;

    public Tiling(Operand[] operands, ExponentLayout layout, int[] degrees, double products)
    {
        (this.operands, this.layout) = (operands, layout);
        firstDifference = FirstDifferences();
        tileCounts = new double[layout.Fields.Length + 1];
        for (var o = 0; o < operands.Length; o += 2)
        {
            var (a, b) = (GroupCounts(o), GroupCounts(o + 1));
            for (var cut = 0; cut < tileCounts.Length; cut++)
                tileCounts[cut] += (double)a[cut] * b[cut];
        }
        (Cut, IsDense) = DenseCut(degrees, products) is { } dense ? (dense, true) : (SparseCut(products), false);
    }

    /// <summary>How many variables tell chunks apart.</summary>
    public int Cut { get; }

    /// <summary>Whether the other variables span a box that is small enough to be an array.</summary>
    public bool IsDense { get; }

    public double TileCount => tileCounts[Cut];

    /// <summary>The tiles in the order of their chunks, greatest first, and where each chunk ends.</summary>
    public (Tile[] Tiles, List<int> Ends) Chunks()
    {
        var (words, count, mask) = (layout.Words, 0, new ulong[layout.Words]);
        foreach (var field in layout.Fields.AsSpan(0, Cut))
            mask[field.Word] |= field.Mask;
        var prefixWords = Cut == 0 ? 1 : layout.Fields[Cut - 1].Word + 1;
        var (tiles, prefixes) = (new Tile[(int)TileCount], new ulong[(int)TileCount * prefixWords]);
        for (var o = 0; o < operands.Length; o += 2)
        {
            var a = operands[o].Monomials;
            var b = operands[o + 1].Monomials;
            var rows = GroupStarts(o);
            var columns = GroupStarts(o + 1);
            for (var i = 1; i < rows.Count; i++)
            {
                for (var j = 1; j < columns.Count; j++, count++)
                {
                    tiles[count] = new(o, rows[i - 1], rows[i], columns[j - 1], columns[j]);
                    for (var w = 0; w < prefixWords; w++)
                        prefixes[count * prefixWords + w] =
                            (a[rows[i - 1] * words + w] + b[columns[j - 1] * words + w]) & mask[w];
                }
            }
        }
        var order = new MonomialSort().Descending(prefixes, count, prefixWords);
        var (sorted, ends) = (new Tile[count], new List<int>());
        for (var t = 0; t < count; t++)
        {
            sorted[t] = tiles[order[t]];
            if (
                t == count - 1
                || TermList.Compare(prefixes, order[t] * prefixWords, prefixes, order[t + 1] * prefixWords, prefixWords)
                    != 0
            )
                ends.Add(t + 1);
        }
        return (sorted, ends);
    }

    /// <summary>
    /// The smallest box whose tiles are large, else the largest box if its tiles are worth their overhead.
    /// </summary>
    private int? DenseCut(int[] degrees, double products)
    {
        var (cut, size) = (degrees.Length, 1.0);
        for (; cut > 0 && (tileCounts[cut] * 2000 > products || cut == degrees.Length); cut--)
        {
            var field = layout.Fields[cut - 1];
            size *= degrees[cut - 1] + 1.0;
            if (
                size > Math.Min(LargestBox, products / 4)
                || field.Word < layout.Words - 1
                || field.Shift + field.Width > 32
            )
                break;
        }
        return cut < degrees.Length && tileCounts[cut] * 12 <= products && IsAffordable(cut) ? cut : null;
    }

    private int SparseCut(double products)
    {
        var cut = 0;
        while (cut + 1 < tileCounts.Length && tileCounts[cut + 1] * 40 <= products && IsAffordable(cut + 1))
            cut++;
        return cut;
    }

    private bool IsAffordable(int cut) => tileCounts[cut] * (7 + layout.Words) <= 8.0 * MostTiles;

    private int[][] FirstDifferences()
    {
        var (words, variableAt) = (layout.Words, layout.VariableAtEachBit);
        return Array.ConvertAll(operands, operand =>
        {
            var (differences, monomials) = (new int[operand.Count], operand.Monomials);
            differences[0] = -1;
            for (var term = 1; term < differences.Length; term++)
            {
                var i = term * words;
                while (monomials[i] == monomials[i - words])
                    i++;
                differences[term] = variableAt[
                    64 * (i - term * words) + BitOperations.Log2(monomials[i] ^ monomials[i - words])
                ];
            }
            return differences;
        });
    }

    private int[] GroupCounts(int operand)
    {
        var counts = new int[layout.Fields.Length + 1];
        foreach (var variable in firstDifference[operand])
            counts[variable + 1]++;
        for (var cut = 1; cut < counts.Length; cut++)
            counts[cut] += counts[cut - 1];
        return counts;
    }

    private List<int> GroupStarts(int operand)
    {
        var (starts, differences) = (new List<int>(), firstDifference[operand]);
        for (var term = 0; term < differences.Length; term++)
        {
            if (differences[term] < Cut)
                starts.Add(term);
        }
        starts.Add(differences.Length);
        return starts;
    }
}
