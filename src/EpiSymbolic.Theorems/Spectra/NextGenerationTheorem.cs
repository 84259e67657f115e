namespace EpiSymbolic.Theorems;

/// <summary>
/// If F is nonnegative and V is a nonsingular M-matrix, the abscissa of F - V has the sign of R0 - 1.
/// </summary>
internal sealed record NextGenerationTheorem : Rule
{
    public override Citation Source => Sources.NextGeneration;

    public override Proposition Conclude(Obligations must)
    {
        const string IsAnMMatrix = "V is a nonsingular M-matrix";
        var next = must.Model.NextGeneration ?? throw Unmet("the model has a next-generation matrix");
        must.Prove("the disease-free equilibrium exists", next.Point.Guards & next.Point.Obligations);
        must.Prove("F is nonnegative", All(next.F.Entries.Select(Nonnegative)));
        must.Prove(IsAnMMatrix, Metzler.Is(-next.V));
        foreach (var block in next.V.Blocks().Select(block => -next.V.Submatrix(block, block)))
        {
            var columns = block.Transpose();
            if (!must.Can(IsAnMMatrix, new Majorant(columns, columns).IsDominant()))
                must.Prove(IsAnMMatrix, Metzler.Abscissa(block, Signs.Negative));
        }
        return new Abscissa(next.F - next.V, must.Context.Threshold);
    }
}
