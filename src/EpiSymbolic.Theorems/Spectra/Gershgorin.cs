namespace EpiSymbolic.Theorems;

/// <summary>
/// A matrix with the absolute values of the entries off its diagonal, without bars where a sign is known.
/// </summary>
internal sealed record Majorant(Matrix Matrix, Matrix Sizes) : IDatum
{
    /// <summary>The rightmost point of each row's Gershgorin disc lies left of 0.</summary>
    public Formula IsDominant() =>
        All(
            Enumerable
                .Range(0, Sizes.Rows)
                .Select(i =>
                    Negative(RationalFunction.Sum(Enumerable.Range(0, Sizes.Columns).Select(j => Sizes[i, j])))
                )
        );

    public void Check(Obligations must, Formula where)
    {
        const string Hypothesis = "the sizes are the absolute values of the entries";
        Hold(Hypothesis, Matrix.Rows == Matrix.Columns && Sizes.Rows == Matrix.Rows && Sizes.Columns == Matrix.Rows);
        foreach (var (k, (entry, size)) in Matrix.Entries.Zip(Sizes.Entries).Index())
        {
            if (k / Matrix.Rows == k % Matrix.Rows)
                Hold(Hypothesis, size == entry);
            else if (size == entry || size == -entry)
                must.Prove(Hypothesis, Nonnegative(size), where);
            else
                Hold(Hypothesis, size == RationalFunction.Abs(entry));
        }
    }
}

/// <summary>Each eigenvalue lies in a Gershgorin disc, also after a transposition or a change of units.</summary>
internal sealed record Gershgorin(Matrix Matrix, bool ByColumns, ImmutableArray<RationalFunction> Units, Majorant Discs)
    : Rule
{
    public override Citation Source => Sources.HornJohnson;

    public static Matrix Scaled(Matrix m, bool byColumns, ImmutableArray<RationalFunction> units) =>
        new(m.Rows, m.Rows, (i, j) => (byColumns ? m[j, i] : m[i, j]) * units[j] / units[i]);

    public override Proposition Conclude(Obligations must)
    {
        Hold(
            "the discs are those of the matrix",
            Matrix.Rows == Matrix.Columns
                && Units.Length == Matrix.Rows
                && Discs.Matrix == Scaled(Matrix, ByColumns, Units)
        );
        must.Prove("the units are positive", All(Units.Select(Positive)) & Domain.Of(Matrix.Entries));
        Discs.Check(must, True);
        must.Prove("each disc lies in the left half-plane", Discs.IsDominant());
        return new Abscissa(Matrix, Signs.Negative);
    }
}
