namespace EpiSymbolic.Theorems;

/// <summary>A total whose derivative is never positive never exceeds its initial value.</summary>
internal sealed record NonincreasingTotal(Theorem Earlier, RationalFunction Total) : Rule
{
    public override Proposition Conclude(Obligations must)
    {
        var known = must.Have<BoundedStates>(Earlier);
        var newly = known.BoundedBy(must, Total);
        must.Prove(
            "the total does not increase",
            Nonpositive(must.Model.Rate(Total)),
            known.Set & must.Model.RatesDefined
        );
        return known.And(newly, ultimately: false);
    }
}
