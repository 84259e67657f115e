namespace EpiSymbolic.Theorems;

/// <summary>
/// If some rows are a union of a matrix's irreducible blocks, its abscissa is the larger of theirs and that of the other
/// rows. So what is known of some of these three matrices may tell of another.
/// </summary>
internal sealed record BlockTriangular(
    Matrix Matrix,
    ImmutableArray<int> Rows,
    ImmutableArray<Theorem> Known,
    Abscissa Goal
) : Rule
{
    private static readonly Signs[] Each = [Signs.Negative, Signs.Zero, Signs.Positive];

    public override Proposition Conclude(Obligations must)
    {
        Hold(
            "the rows are a union of blocks",
            Matrix.Rows == Matrix.Columns
                && Matrix
                    .Blocks()
                    .Where(block => block.Any(Rows.Contains))
                    .SelectMany(block => block)
                    .Order()
                    .SequenceEqual(Rows.Order())
        );
        must.Prove("the entries are real", Domain.Of(Matrix.Entries));
        ImmutableArray<int> others = [.. Enumerable.Range(0, Matrix.Rows).Except(Rows)];
        Matrix[] three = [Matrix.Submatrix(Rows, Rows), Matrix.Submatrix(others, others), Matrix];
        Abscissa[] known = [.. Known.Select(premise => must.Have<Abscissa>(premise))];
        bool Meets(Signs[] signs, Abscissa statement) =>
            three.Zip(signs).All(pair => pair.First != statement.Matrix || statement.Signs.Allows(pair.Second));
        var possible =
            from first in Rows.IsEmpty ? [Signs.Negative] : Each
            from second in others.IsEmpty ? [Signs.Negative] : Each
            let signs = new[] { first, second, first > second ? first : second }
            where known.All(statement => Meets(signs, statement))
            select signs;
        Hold(
            "the known abscissas give this one",
            three.Contains(Goal.Matrix) && possible.All(signs => Meets(signs, Goal))
        );
        return Goal;
    }
}
