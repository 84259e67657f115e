namespace EpiSymbolic.Theorems;

/// <summary>
/// A point from which a ray of equilibria leaves, within the states' ranges, attracts no neighbourhood.
/// </summary>
internal sealed record LineOfEquilibria(Linearisation System, ImmutableArray<RationalFunction> Direction, Symbol Step)
    : Rule
{
    /// <summary>A value along the ray.</summary>
    public RationalFunction Along(RationalFunction value) =>
        System.Elimination[
            System
                .Plane.On(value)
                .Substitute(
                    System
                        .States.Zip(Direction)
                        .ToDictionary(p => p.First, p => System.Point.At(p.First) + Step * p.Second)
                )
        ];

    public override Proposition Conclude(Obligations must)
    {
        System.CheckForSome(must, order: 0);
        must.BeFresh([Step], System, Direction);
        Hold(
            "the direction is a constant vector",
            Direction.Length == System.States.Length && !Direction.Any(must.Model.HasStates)
        );
        must.Prove("the direction is not 0", Domain.Of(Direction) & Any(Direction.Select(Nonzero)));
        Hold("each point of the ray is an equilibrium", System.Rates.All(rate => Along(rate).IsZero));
        var faces = (must.Model.StateRanges & must.Model.OnStates(must.Model.RatesDefined)).Conjuncts;
        must.Prove("the ray starts inwards", All(faces.Select(Keeps)));
        return !new Stable(System.Point);
    }

    private Formula Keeps(Formula face) =>
        System.Point.At(Sets.Interior(face))
        | (
            face is SignCondition { Signs: Signs.Nonnegative or Signs.Nonpositive } side
            && System.Model.IsAffine(side.Value)
                ? Nonnegative(Along(Sets.Inward(side)).Derivative(Step))
                : False
        );
}
