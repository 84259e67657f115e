namespace EpiSymbolic.Theorems;

/// <summary>The start of an argument about Ω: it lies where it is supposed to lie.</summary>
internal sealed record AnyInvariantSet(Enclosure Set) : Rule
{
    public override Proposition Conclude(Obligations must)
    {
        Set.Pinned.Check(must);
        Hold("the states are pinned to constants", !Set.Pinned.Eliminated.Values.Any(must.Model.HasStates));
        Set.Prove(must, "the equations are continuous", Regularity.Continuity(must.Model));
        return new Narrows(Set, Set);
    }
}
