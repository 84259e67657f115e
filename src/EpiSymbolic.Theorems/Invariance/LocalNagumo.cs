namespace EpiSymbolic.Theorems;

/// <summary>The solutions that count stay in the states' ranges for as long as they stay near the point.</summary>
internal sealed record Confined(Point Point) : Proposition;

/// <summary>Nagumo's condition near a point. A face that does not pass through the point is not reached there.</summary>
internal sealed record LocalNagumo(Point Point) : Rule
{
    public override Citation Source => Sources.Nagumo;

    public override Proposition Conclude(Obligations must)
    {
        var (model, set) = (must.Model, Sets.Counted(must.Model));
        must.BeAPoint(Point);
        Hold("the solutions that count fill a polyhedron", Sets.IsPolyhedron(model, set));
        var closure = Sets.Closure(model, set);
        Neighbourhood.Holds(must, "the equations are Lipschitz", Regularity.OfRates(model, 0), Point, closure);
        foreach (var face in model.OnStates(closure).Conditions)
        {
            if (must.Can(Nagumo.Inwards, Point.At(Sets.Inside(model, face))))
                continue;
            var rate = model.Rate(Sets.Inward(face));
            var where = closure & model.RatesDefined & Zero(face.Value);
            must.Prove(Nagumo.Inwards, face.Signs == Signs.Zero ? Zero(rate) : Nonnegative(rate), where);
        }
        return new Confined(Point);
    }
}
