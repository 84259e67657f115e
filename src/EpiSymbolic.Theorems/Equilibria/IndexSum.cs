namespace EpiSymbolic.Theorems;

/// <summary>
/// The indices of the equilibria of a permanent semiflow on a convex set add up to 1. So if each lies inside the set
/// and has the index 1, there is only one.
/// </summary>
/// <param name="Set">Equilibria that lie in the convex set.</param>
/// <param name="Permanence">The semiflow.</param>
/// <param name="Equilibrium">The system at an arbitrary equilibrium, whose coordinates are new symbols.</param>
/// <param name="Index">That the determinant of minus its Jacobian is positive.</param>
internal sealed record IndexSum(Formula Set, Permanence Permanence, Point Equilibrium, Theorem Index) : Rule
{
    public override Citation Source => Sources.Index;

    public override Proposition Conclude(Obligations must)
    {
        var (domain, _) = Permanence.Check(must);
        var atRest = EquilibriumSets.AtRest(must.Model);
        must.Prove("the members are equilibria in the convex set", domain & atRest, Set);
        Hold(
            "the equilibrium is arbitrary",
            Equilibrium.Coordinates.Length == must.Model.States.Length
                && Equilibrium.Coordinates.All(x => x.AsVariable is Symbol)
        );
        must.BeFresh(Equilibrium.Coordinates.Select(x => x.Symbols[0]), domain);
        var regular = must.Have<HasIndexOne>(
            Index,
            must.Context.With(must.Model.PointAt("", Equilibrium.Coordinates).At(domain & atRest))
        );
        Hold("each equilibrium has the index 1", Data.Same(regular, new HasIndexOne(Equilibrium, domain)));
        return new AtMostOne(Set);
    }
}
