namespace EpiSymbolic.Theorems;

/// <summary>Bendixson's criterion in any dimension: the second compound is diagonally dominant on a convex set.</summary>
internal sealed record BendixsonMuldowney(Enclosure Set, Majorant Compound) : Rule
{
    public override Citation Source => Sources.Muldowney;

    public override Proposition Conclude(Obligations must)
    {
        var (model, convex) = (must.Model, Sets.Polyhedron(must.Model, Set.Known));
        // Beyond three dimensions, a least surface in this norm is known to stay in a box, but not in any convex set.
        if (model.States.Length > 3)
            convex = All(convex.Conjuncts.Where(face => face.Symbols.Count(model.IsState) <= 1));
        Hold(
            "the matrix is the second compound",
            model.States.Length > 1
                && model.Jacobian.SecondCompound() is var m
                && (Compound.Matrix == m || Compound.Matrix == m.Transpose())
        );
        must.Prove("the equations are smooth on a convex set", Regularity.OfRates(model, 1), convex);
        Compound.Check(must, convex);
        must.Prove("each diagonal entry outweighs its row", Compound.IsDominant(), convex);
        return new NoCycleIn(Set);
    }
}
