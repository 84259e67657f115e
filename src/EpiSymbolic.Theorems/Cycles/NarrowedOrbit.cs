namespace EpiSymbolic.Theorems;

/// <summary>A periodic orbit is a compact invariant set, and more than a point.</summary>
/// <param name="Rest">That none lies where such sets do; null if that is one point at most.</param>
internal sealed record NarrowedOrbit(Theorem Limits, Theorem? Rest) : Rule
{
    public override Proposition Conclude(Obligations must)
    {
        var (from, to) = must.Have<Narrows>(Limits);
        if (Rest is not null)
            NoCycleIn.Have(must, Rest, to);
        else if (!to.Free(must.Model).IsEmpty)
            to.Prove(must, "one point at most is left", False);
        return new NoCycleIn(from);
    }
}
