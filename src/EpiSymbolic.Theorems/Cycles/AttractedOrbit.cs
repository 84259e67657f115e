namespace EpiSymbolic.Theorems;

/// <summary>A solution that tends to a point is not periodic.</summary>
internal sealed record AttractedOrbit(Enclosure Set, Theorem Attraction) : Rule
{
    public override Proposition Conclude(Obligations must)
    {
        Set.Prove(must, "the point attracts the set", must.Have<Attracts>(Attraction).Basin);
        return new NoCycleIn(Set);
    }
}
