namespace EpiSymbolic.Theorems;

/// <summary>
/// Bounded solutions of an invariant set, which keep away from the poles, have orbits with compact closures.
/// </summary>
internal sealed record CompactOrbits(Theorem Invariance, Theorem Bound) : Rule
{
    public override Proposition Conclude(Obligations must)
    {
        var set = must.Have<Invariant>(Invariance).Set;
        var uniformly = BoundedStates.Cover(must, Bound, set);
        return new Trapped(set, Poles.Avoided(must, Sets.Closure(must.Model, set), forever: true), uniformly);
    }
}
