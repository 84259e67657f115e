namespace EpiSymbolic.Theorems;

/// <summary>
/// The set <paramref name="Start"/> is forward invariant. Each solution in it exists for all later time, and its orbit
/// has a compact closure within <paramref name="Closure"/>, on which the equations are continuous. If
/// <paramref name="Uniformly"/>, one compact subset of that holds all the limit sets.
/// </summary>
internal sealed record Trapped(Formula Start, Formula Closure, bool Uniformly) : Proposition;

/// <summary>Each solution that starts in the basin tends to the point.</summary>
internal sealed record Attracts(Formula Basin, Point Point) : Proposition;

/// <summary>A semiflow on a convex set, with a compact attractor in that set.</summary>
/// <param name="Orbits">That its limit sets lie in one compact set.</param>
/// <param name="Limits">That the compact invariant sets there lie in the convex set.</param>
internal sealed record Permanence(Theorem Orbits, Theorem Limits) : IDatum
{
    public (Formula Domain, Enclosure Attractor) Check(Obligations must)
    {
        var (start, closure, uniformly) = must.Have<Trapped>(Orbits);
        Hold("one compact set holds all the limit sets", uniformly);
        Hold("the set is convex", Sets.IsPolyhedron(must.Model, start));
        must.Prove("the equations are Lipschitz", Regularity.OfRates(must.Model, 0), start);
        var attractor = Narrows.Of(must, Limits, Enclosure.Of(closure));
        attractor.Prove(must, "the attractor lies in the set", start);
        return (start, attractor);
    }
}
