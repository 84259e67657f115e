namespace EpiSymbolic.Theorems;

/// <summary>The predicate <c>bounded</c> is a bound on every state of the solutions that stay in the ranges.</summary>
internal sealed record AllBounded(Theorem Bound) : Rule
{
    public override Proposition Conclude(Obligations must)
    {
        BoundedStates.Cover(must, Bound, must.Model.StateRanges);
        return new Bounded();
    }
}
