namespace EpiSymbolic.Theorems;

/// <summary>An equilibrium does not move, so among the states that one point attracts there is no other.</summary>
internal sealed record OnlyAttractor(Formula Set, Theorem Attraction) : Rule
{
    public override Proposition Conclude(Obligations must)
    {
        var basin = must.Have<Attracts>(Attraction).Basin;
        must.Prove("the members are equilibria that it attracts", basin & EquilibriumSets.AtRest(must.Model), Set);
        return new AtMostOne(Set);
    }
}
