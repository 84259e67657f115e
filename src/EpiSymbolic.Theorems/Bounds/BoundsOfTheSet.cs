namespace EpiSymbolic.Theorems;

/// <summary>States that have floors are bounded under an upper bound on a sum of them with positive weights.</summary>
/// <param name="Set">Where the solutions stay.</param>
/// <param name="Sums">Totals that are at most 0 there.</param>
internal sealed record BoundsOfTheSet(Formula Set, ImmutableArray<RationalFunction> Sums) : Rule
{
    public override Proposition Conclude(Obligations must)
    {
        var known = new BoundedStates(Set, [], Ultimately: true);
        foreach (var sum in Sums)
        {
            must.Prove("the set bounds the total", Nonpositive(sum), Set);
            known = known.And(known.BoundedBy(must, sum));
        }
        return known;
    }
}
