namespace EpiSymbolic.Theorems;

/// <summary>
/// The geometric method in three dimensions: with a compact absorbing set inside a simply connected domain and one
/// equilibrium, that equilibrium attracts the domain if a Lozinskii measure of the second compound is negative on the
/// attractor.
/// </summary>
/// <param name="Tight">The group whose bounds may reach 0; -1 for none.</param>
internal sealed record LiMuldowney(
    Permanence Permanence,
    Subsystem System,
    LozinskiiMeasure Measure,
    int Tight,
    Point Point
) : Rule
{
    public override Citation Source => Sources.LiMuldowney;

    public override Proposition Conclude(Obligations must)
    {
        var ((domain, set), model) = (Permanence.Check(must), must.Model);
        must.BeAPoint(Point);
        Hold("no state is constant", set.Pinned.Eliminated.IsEmpty);
        System.Check(must, set, 3, []);
        must.Prove("the equalities are invariant", System.Plane.IsInvariant(model), model.RatesDefined);
        must.Prove("the equations are smooth on the domain", Regularity.OfRates(model, 1), domain);
        set.Prove(
            must,
            "the attractor lies inside the domain",
            All(domain.Conjuncts.Select(face => System.Plane.On(face) == True ? True : Sets.Inside(model, face)))
        );
        Measure.Check(must, set, System, Tight);
        set.Prove(
            must,
            "there is no other equilibrium",
            Sets.At(Point, System.States),
            All(System.Rates(model, set).Select(Zero))
        );
        return new Narrows(
            Enclosure.Of(must.Have<Trapped>(Permanence.Orbits).Closure),
            set.Pin(model, System.States, x => Point.At(x))
        );
    }
}
