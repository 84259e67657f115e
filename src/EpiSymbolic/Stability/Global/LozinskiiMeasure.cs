using EpiSymbolic.Algebra;
using EpiSymbolic.Claims;
using EpiSymbolic.Facts;
using EpiSymbolic.Stability.Local;
using EpiSymbolic.Syntax;

namespace EpiSymbolic.Stability.Global;

/// <summary>The second compound of a Jacobian, in its own coordinates or with one added to another.</summary>
/// <param name="Shear">Which coordinate has which added, and with what sign; null for none.</param>
/// <param name="Matrix">The compound in those coordinates.</param>
internal sealed record Frame((int To, int From, int Sign)? Shear, Matrix Matrix)
{
    public int Links => Matrix.Entries.Where((entry, k) => k / 3 != k % 3 && !entry.IsZero).Count();

    public Frame Sheared(int to, int from, int sign)
    {
        RationalFunction Added(int i, int j) => i == to ? Matrix[i, j] + sign * Matrix[from, j] : Matrix[i, j];
        return new((to, from, sign), new(3, 3, (i, j) => j == from ? Added(i, j) - sign * Added(i, to) : Added(i, j)));
    }

    /// <summary>The matrix with the absolute values, on the set, of the entries off its diagonal.</summary>
    public Matrix Sizes(Enclosure set) =>
        new(3, 3, (i, j) => i == j ? Matrix[i, j] : DiagonalDominance.Magnitude(set.Setting, Matrix[i, j], set.Known));
}

/// <summary>One of the sums whose largest bounds a Lozinskii measure.</summary>
/// <param name="Group">The group of coordinates whose rows it sums.</param>
/// <param name="Own">The part from that group's own columns.</param>
/// <param name="Whole">The sum, with one column of each other group.</param>
internal readonly record struct RowBound<T>(int Group, T Own, T Whole);

/// <summary>A candidate for the matrix P and the norm of Li and Muldowney's method.</summary>
/// <param name="Frame">The coordinates.</param>
/// <param name="Sizes">The <see cref="Frame.Sizes"/>.</param>
/// <param name="Norm">The norm is the largest, over these groups of coordinates, of the sum of absolute values.</param>
/// <param name="Diagonal">The entries of P, each with its logarithmic derivative along solutions.</param>
internal sealed record LozinskiiMeasure(
    Frame Frame,
    Matrix Sizes,
    int[][] Norm,
    (RationalFunction Entry, RationalFunction Growth)[] Diagonal
)
{
    private static readonly Symbol P = Symbol.Letter("P"),
        B = Symbol.Letter("B");
    private static readonly Symbol[] Letters = [Symbol.Letter("u"), Symbol.Letter("v"), Symbol.Letter("w")];

    public RowBound<RationalFunction>[] Bounds() =>
        [.. Bounds((size, above, below) => size * above / below, RationalFunction.Sum)];

    /// <summary>The bounds, given the value of a size times a quotient, and a way to add such values.</summary>
    public IEnumerable<RowBound<T>> Bounds<T>(
        Func<RationalFunction, RationalFunction, RationalFunction, T> term,
        Func<IEnumerable<T>, T> sum
    )
    {
        var one = RationalFunction.One;
        T Entry(int i, int j) =>
            i == j
                ? sum([term(Diagonal[i].Growth, one, one), term(Sizes[i, i], one, one)])
                : term(Sizes[i, j], Diagonal[i].Entry, Diagonal[j].Entry);
        T Column(int[] rows, int column) => sum(rows.Select(row => Entry(row, column)));
        return from rows in Norm.Index()
               from columns in Norm.Aggregate(new[] { Array.Empty<int>() }.AsEnumerable(), (picks, part) =>
                   picks.SelectMany(pick => part.Select(c => pick.Append(c).ToArray()))
               )
               let parts = columns.Select(column => Column(rows.Item, column)).ToArray()
               select new RowBound<T>(rows.Index, parts[rows.Index], sum(parts));
    }

    /// <summary>
    /// That the measure is negative on a compact set. The bounds of one group, the tight one, may reach 0 if their own
    /// parts do not: a little more weight on the other groups lowers them, and keeps the other bounds negative.
    /// </summary>
    public Formula Negative(int? tight) =>
        Formula.All(
            Bounds()
                .Select(bound =>
                    bound.Group == tight
                        ? Formula.Nonpositive(bound.Whole) & Formula.Negative(bound.Own)
                        : Formula.Negative(bound.Whole)
                )
        );

    public IEnumerable<ProofStep> Steps(int? tight, Grounds grounds)
    {
        if (Frame.Shear is var (to, from, sign))
        {
            var sheared = Letters.Select((x, i) => i == to ? x + sign * (RationalFunction)Letters[from] : x).ToArray();
            yield return new($"With the coordinates {sheared} for vectors {Letters}, it is {Frame.Matrix:display}");
        }
        yield return new(
            $"Conjugate it by the diagonal matrix {P} with the entries {Diagonal.Select(d => d.Entry).ToArray()}, "
                + $"add the logarithmic derivative of {P}, and call the result {B}. "
                + $"Give vectors {Letters} the norm {RationalFunction.Max([.. Norm.Select(Length)])}."
        );
        var largest =
            (Prose)$"The Lozinskii measure of {B} is at most the largest of "
            + $"{Prose.List(Bounds().Select(bound => bound.Whole).Distinct())}";
        yield return new(
            tight is not { } group
                ? (Prose)$"{largest}, which are negative on {Enclosure.Name}."
                : $"{largest}. None is positive on {Enclosure.Name}. Only those from the rows of "
                    + $"{Length(Norm[group])} can be 0, and then they hold a positive term from the other columns. "
                    + $"So all are negative once the other coordinates are given a weight a little above 1.",
            grounds,
            Sources.LiMuldowney
        );
    }

    private static RationalFunction Length(int[] group) =>
        RationalFunction.Sum(group.Select(i => RationalFunction.Abs(Letters[i])));
}
