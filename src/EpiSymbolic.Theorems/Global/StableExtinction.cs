namespace EpiSymbolic.Theorems;

/// <summary>
/// A stable point without infection attracts some positive solutions: a convex region that has a positive state has
/// them arbitrarily near each of its nonnegative points.
/// </summary>
internal sealed record StableExtinction(Theorem Stability, Point Positive) : Rule
{
    public override Proposition Conclude(Obligations must)
    {
        var (point, model) = (must.Have<Stable>(Stability).Point, must.Model);
        must.BeAPoint(Positive);
        Hold("the region is convex", Sets.IsPolyhedron(model, model.Region));
        must.Prove("the region has a positive state", Positive.At(model.Region & Sets.AllPositive(model)));
        must.Prove(
            "the point is a nonnegative state of the region, without infection",
            point.At(model.Region & Sets.AllNonnegative(model.States) & Zero(Sets.InfectedTotal(model)))
        );
        Neighbourhood.Holds(
            must,
            "solutions start near the point",
            model.RatesDefined,
            point,
            model.Region & Sets.AllPositive(model)
        );
        return !new Persistent();
    }
}
