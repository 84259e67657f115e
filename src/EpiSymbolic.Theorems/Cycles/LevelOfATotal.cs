namespace EpiSymbolic.Theorems;

/// <summary>A conserved total has some one value on a periodic orbit.</summary>
/// <param name="Level">A new symbol for that value.</param>
internal sealed record LevelOfATotal(Enclosure Set, RationalFunction Total, Symbol Level, Theorem Argument) : Rule
{
    public override Proposition Conclude(Obligations must)
    {
        must.BeFresh([Level], Set, Total);
        Hold("the total is linear and conserved", must.Model.IsAffine(Total));
        Set.Prove(must, "the total is linear and conserved", Domain.Of(Total) & Zero(must.Model.Rate(Total)));
        NoCycleIn.Have(must, Argument, Set.With(Zero(Total - Level)));
        return new NoCycleIn(Set);
    }
}
