namespace EpiSymbolic.Theorems;

/// <summary>A limit set is a compact invariant set. If only one point can be, each solution tends to it.</summary>
internal sealed record Convergence(Theorem Orbits, Theorem Limits, Point Point) : Rule
{
    public override Citation Source => Sources.Hale;

    public override Proposition Conclude(Obligations must)
    {
        var orbits = must.Have<Trapped>(Orbits);
        must.BeAPoint(Point);
        Narrows.ToPoint(must, Limits, Enclosure.Of(orbits.Closure), Point);
        return new Attracts(orbits.Start, Point);
    }
}
