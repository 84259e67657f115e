namespace EpiSymbolic.Theorems;

/// <summary>An equilibrium is a compact invariant set, so none lies where no such set does.</summary>
internal sealed record NoEquilibrium(Formula Set, Theorem Limits) : Rule
{
    public override Proposition Conclude(Obligations must)
    {
        var (from, to) = must.Have<Narrows>(Limits);
        must.Prove("the members are equilibria", EquilibriumSets.AtRest(must.Model), Set);
        Enclosure.Of(Set).LiesIn(must, from);
        to.Prove(must, "no member is left", False, Set);
        return !new Exists(Set);
    }
}
