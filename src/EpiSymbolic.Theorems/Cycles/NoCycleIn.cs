namespace EpiSymbolic.Theorems;

/// <summary>No periodic orbit lies in the set.</summary>
internal sealed record NoCycleIn(Enclosure Set) : Proposition
{
    public static void Have(Obligations must, Theorem premise, Enclosure set) =>
        set.LiesIn(must, must.Have<NoCycleIn>(premise).Set);
}

/// <summary>The predicate <c>no_cycles</c> is about the region.</summary>
internal sealed record NoCycleInTheRegion(Theorem Argument) : Rule
{
    public override Proposition Conclude(Obligations must)
    {
        NoCycleIn.Have(must, Argument, Enclosure.Of(must.Model.Region & must.Model.RatesDefined));
        return new NoCycles();
    }
}
