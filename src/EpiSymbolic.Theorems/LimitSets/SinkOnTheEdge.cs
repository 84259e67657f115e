namespace EpiSymbolic.Theorems;

/// <summary>
/// A periodic orbit in the plane would surround an equilibrium. If the only one lies on the edge of a convex set, each
/// solution in Ω therefore comes from it, which is impossible for a sink unless the solution is the sink itself.
/// </summary>
internal sealed record SinkOnTheEdge(Theorem Earlier, Subsystem System, Point Point) : Narrowing(Earlier)
{
    public override Citation Source => Sources.Perko;

    protected override Enclosure Narrow(Obligations must, Enclosure set)
    {
        const string OnTheEdge = "the point lies on the edge";
        must.BeAPoint(Point);
        System.Check(must, set, 2, []);
        var (convex, rates) = (Subsystem.SmoothHull(must, set), System.Rates(must.Model, set));
        Hold(OnTheEdge, System.States.Any(x => Point.At(x).IsZero && must.Can(OnTheEdge, Nonnegative(x), convex)));
        must.Prove("there is no other equilibrium", Sets.At(Point, System.States), convex & All(rates.Select(Zero)));
        var jacobian = Point.At(Model.Derivatives(rates, System.States));
        must.Prove("the point is a sink", Negative(jacobian.Trace()) & Positive(jacobian.Determinant()));
        return set.Pin(must.Model, System.States, x => Point.At(x));
    }
}
