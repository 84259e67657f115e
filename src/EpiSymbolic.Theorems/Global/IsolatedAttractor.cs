namespace EpiSymbolic.Theorems;

/// <summary>
/// An equilibrium that is the only compact invariant set around it is asymptotically stable: solutions that start ever
/// closer and still leave a small ball would, in the limit, give another solution that is bounded for all time.
/// </summary>
/// <param name="Confinement">
/// An invariant set that holds the solutions that count. Near the point it lies in the set of the orbits, but for faces
/// that draw in the solutions beyond them: those are unbounded in the past.
/// </param>
internal sealed record IsolatedAttractor(Theorem Orbits, Theorem Limits, Point Point, Theorem Confinement) : Rule
{
    private const string Covered = "the argument covers the solutions that count";

    public override Citation Source => Sources.Hale;

    public override Proposition Conclude(Obligations must)
    {
        var (orbits, model) = (must.Have<Trapped>(Orbits), must.Model);
        must.BeAnEquilibrium(Point);
        Narrows.ToPoint(must, Limits, Enclosure.Of(orbits.Closure), Point);
        var counted = Neighbourhood.Confining(must, Confinement, Point);
        var defined = model.OnStates(model.RatesDefined) & Regularity.Continuity(model);
        var open = orbits.Start.Conjuncts.Where(face => !IsDrawnIn(must, face, counted));
        Neighbourhood.Holds(must, Covered, defined & All([.. open]), Point, counted);
        return new Stable(Point);
    }

    private static bool IsDrawnIn(Obligations must, Formula face, Formula counted) =>
        face is SignCondition { Signs: Signs.Nonnegative or Signs.Nonpositive } side
        && !counted.Conjuncts.Contains(face)
        && must.Model.IsAffine(side.Value)
        && must.Can(
            Covered,
            Positive(must.Model.Rate(Sets.Inward(side))),
            counted & must.Model.RatesDefined & Negative(Sets.Inward(side))
        );
}
