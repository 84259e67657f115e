namespace EpiSymbolic.Algebra;

/// <summary>
/// Computes a sum of products chunk by chunk, on several threads if it is large. The result is the same on any number.
/// </summary>
internal static class ChunkedProduct
{
    private const int FewProducts = 1500;
    private const long WorkOfASlice = 40_000;
    private const long WorkBetweenChecks = 1_000_000;

    /// <param name="operands">The factors, in pairs.</param>
    /// <param name="layout">The result's.</param>
    /// <param name="degrees">Bounds for the result's degrees.</param>
    /// <param name="products">How many products of terms there are.</param>
    /// <param name="coefficientWork">What multiplying the coefficients costs, if that is not negligible.</param>
    public static TermList Run<TSum>(
        Operand[] operands,
        ExponentLayout layout,
        int[] degrees,
        double products,
        double coefficientWork
    )
        where TSum : struct, ICoefficientSum
    {
        if (products <= FewProducts && coefficientWork < WorkBetweenChecks)
        {
            Pay(10 + products * (1 + layout.Words) + coefficientWork);
            var (table, terms) = (HashAccumulator<TSum>.Borrow(layout.Words), new TermList(layout, 0));
            for (var o = 0; o < operands.Length; o += 2)
                table.Add(operands, new(o, 0, operands[o].Count, 0, operands[o + 1].Count));
            terms.Reserve(table.Count);
            table.Drain(terms);
            table.Return();
            return terms;
        }
        var tiling = new Tiling(operands, layout, degrees, products);
        var work = products * (tiling.IsDense ? 0.2 : 1 + layout.Words) + 8 * tiling.TileCount + coefficientWork;
        Pay(work + operands.Sum(operand => (long)operand.Count));
        var box = tiling.IsDense ? new DenseBox(operands, layout, degrees.AsSpan(tiling.Cut)) : null;
        return InSlices(operands, layout, tiling, work, products, () =>
            box is null ? new HashAccumulator<TSum>(layout.Words) : new DenseAccumulator<TSum>(box, layout.Words)
        );
    }

    private static void Pay(double work)
    {
        Limits.CheckProductWork(work);
        Budget.Spend((long)work);
    }

    private static TermList InSlices(
        Operand[] operands,
        ExponentLayout layout,
        Tiling tiling,
        double work,
        double products,
        Func<IAccumulator> make
    )
    {
        var (tiles, ends) = tiling.Chunks();
        var firstChunks = Slices(tiles, ends, products / Math.Clamp(work / WorkOfASlice, 1, 64));
        var (slices, watchdog, tally) = (new TermList[firstChunks.Count - 1], Budget.Watchdog, new SizeTally());
        var productsBetweenChecks = (long)Math.Max(1, WorkBetweenChecks * products / work);
        SharedWork.For(slices.Length, make, (slice, accumulator) =>
        {
            var (terms, sinceCheck) = (slices[slice] = new(layout, 0, tally), 0L);
            for (var chunk = firstChunks[slice]; chunk < firstChunks[slice + 1]; chunk++)
            {
                for (var t = chunk == 0 ? 0 : ends[chunk - 1]; t < ends[chunk]; t++)
                {
                    if (tiles[t].Products > productsBetweenChecks)
                        AddByRows(accumulator, operands, tiles[t], watchdog);
                    else
                        accumulator.Add(operands, tiles[t]);
                    if ((sinceCheck += tiles[t].Products) < productsBetweenChecks)
                        continue;
                    watchdog();
                    sinceCheck = 0;
                }
                accumulator.Drain(terms);
            }
        });
        return TermList.Join(slices);
    }

    private static void AddByRows(IAccumulator accumulator, Operand[] operands, Tile tile, Action watchdog)
    {
        for (var row = tile.Start; row < tile.End; row++)
        {
            accumulator.Add(operands, tile with { Start = row, End = row + 1 });
            watchdog();
        }
    }

    /// <summary>The first chunk of each run that has about so many products, and then the number of chunks.</summary>
    private static List<int> Slices(Tile[] tiles, List<int> ends, double productsOfASlice)
    {
        var (firstChunks, products, t) = (new List<int> { 0 }, 0L, 0);
        for (var chunk = 0; chunk < ends.Count; chunk++)
        {
            for (; t < ends[chunk]; t++)
                products += tiles[t].Products;
            if (products < productsOfASlice && chunk < ends.Count - 1)
                continue;
            firstChunks.Add(chunk + 1);
            products = 0;
        }
        return firstChunks;
    }
}
