namespace EpiSymbolic.Theorems;

/// <summary>Where the formula for R0 is right, its sign tells the side of the threshold.</summary>
internal sealed record ThresholdSide(Signs Side, Theorem Argument) : Rule
{
    public override Proposition Conclude(Obligations must)
    {
        var r0 = ReproductionNumber.Of(must.Model) ?? throw Unmet("R0 has a formula");
        must.Prove("the formula for R0 is right", r0.Validity);
        must.Prove("R0 is on that side of 1", Sign(r0.Value - 1, Side));
        return must.Have<Proposition>(Argument, must.Context.With(Side));
    }
}
