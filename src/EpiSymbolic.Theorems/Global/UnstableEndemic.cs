namespace EpiSymbolic.Theorems;

/// <summary>
/// A globally stable endemic equilibrium is the only one. So there is none if some endemic one is not stable.
/// </summary>
internal sealed record UnstableEndemic(Point Point, Theorem NotStable) : Rule
{
    public override Proposition Conclude(Obligations must)
    {
        must.BeAPoint(Point);
        must.Have(NotStable, !new Stable(Point));
        must.Prove("the point is an endemic equilibrium", Point.At(EquilibriumSets.Endemic(must.Model)));
        return !new GloballyStableEndemic();
    }
}
