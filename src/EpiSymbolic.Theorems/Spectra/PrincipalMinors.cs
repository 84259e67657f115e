namespace EpiSymbolic.Theorems;

/// <summary>The leading principal minors of -M give the sign of the abscissa of a Metzler matrix M.</summary>
internal sealed record PrincipalMinors(Matrix Matrix, Signs Side) : Rule
{
    public override Citation Source => Sources.BermanPlemmons;

    public override Proposition Conclude(Obligations must)
    {
        Hold("the matrix is square", Matrix.Rows == Matrix.Columns);
        must.Prove("no entry off the diagonal is negative", Metzler.Is(Matrix) & Domain.Of(Matrix.Entries));
        must.Prove("the minors have those signs", Metzler.Abscissa(Matrix, Side));
        return new Abscissa(Matrix, Side);
    }
}
