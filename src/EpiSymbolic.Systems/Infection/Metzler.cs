using EpiSymbolic.Algebra;
using EpiSymbolic.Facts;

namespace EpiSymbolic.Systems;

/// <summary>
/// Matrices with no negative entry off the diagonal. The eigenvalue of such a matrix M with the largest real part, its
/// abscissa, is real, and the leading principal minors of -M give its sign (Berman and Plemmons 1994, chapter 6).
/// </summary>
internal static class Metzler
{
    public static Formula Is(Matrix m) =>
        Formula.All(
            Pairs(m).Where(p => !m[p.Row, p.Column].IsZero).Select(p => Formula.Nonnegative(m[p.Row, p.Column]))
        );

    /// <summary>Enough for the abscissa to be negative, to be at most 0, or to be positive.</summary>
    public static Formula Abscissa(Matrix m, Signs signs)
    {
        var blocks = m.Blocks().Select(block => LeadingMinors(-m.Submatrix(block, block)));
        return signs switch
        {
            Signs.Negative => Formula.All(blocks.SelectMany(minors => minors).Select(Formula.Positive)),
            Signs.Nonpositive => Formula.All(
                blocks.Select(minors =>
                    Formula.All(minors[..^1].Select(Formula.Positive)) & Formula.Nonnegative(minors[^1])
                )
            ),
            Signs.Positive => Formula.Any(blocks.SelectMany(minors => minors.Reverse()).Select(Formula.Negative)),
            _ => Formula.False,
        };
    }

    /// <summary>
    /// The nodes that every node reaches along entries that are shown to be positive, with (i, j) leading from j to i.
    /// </summary>
    public static int[] Sinks(Func<Formula, bool> shows, Matrix m)
    {
        var feeders = Pairs(m)
            .Where(p => !m[p.Row, p.Column].IsZero && shows(Formula.Positive(m[p.Row, p.Column])))
            .ToLookup(p => p.Row, p => p.Column);
        return [.. Enumerable.Range(0, m.Rows).Where(node => Reaching(node).Count == m.Rows)];

        List<int> Reaching(int node)
        {
            List<int> found = [node];
            for (var i = 0; i < found.Count; i++)
                found.AddRange([.. feeders[found[i]].Except(found)]);
            return found;
        }
    }

    public static bool IsIrreducible(Func<Formula, bool> shows, Matrix m) => Sinks(shows, m).Length == m.Rows;

    public static RationalFunction[] LeadingMinors(Matrix m) =>
        [
            .. Enumerable
                .Range(1, m.Rows)
                .Select(k => Enumerable.Range(0, k).ToImmutableArray())
                .Select(corner => m.Submatrix(corner, corner).Determinant()),
        ];

    private static IEnumerable<(int Row, int Column)> Pairs(Matrix m) =>
        from i in Enumerable.Range(0, m.Rows)
        from j in Enumerable.Range(0, m.Columns)
        where i != j
        select (i, j);
}
