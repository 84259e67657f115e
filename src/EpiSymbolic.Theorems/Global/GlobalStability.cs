namespace EpiSymbolic.Theorems;

/// <summary>The definition of <c>globally_stable</c>.</summary>
/// <param name="Endemic">Whether the point is endemic, and only the positive solutions are meant.</param>
internal sealed record GlobalStability(Theorem Attraction, Theorem Stability, bool Endemic) : Rule
{
    public override Proposition Conclude(Obligations must)
    {
        var ((basin, point), model) = (must.Have<Attracts>(Attraction), must.Model);
        must.BeAPoint(point);
        must.Have(Stability, new Stable(point));
        must.Prove("the point lies in the region", point.At(Endemic ? EquilibriumSets.Endemic(model) : model.Region));
        must.Prove(
            "it attracts all the solutions meant",
            basin,
            model.Region & model.RatesDefined & (Endemic ? Sets.AllPositive(model) : True)
        );
        return Endemic ? new GloballyStableEndemic() : new GloballyStable(point);
    }
}
