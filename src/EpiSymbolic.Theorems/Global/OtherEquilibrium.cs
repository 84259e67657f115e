namespace EpiSymbolic.Theorems;

/// <summary>A point is not globally stable if another equilibrium lies in the region.</summary>
internal sealed record OtherEquilibrium(Point Point, Point Other) : Rule
{
    public override Proposition Conclude(Obligations must)
    {
        must.BeAPoint(Point);
        must.BeAnEquilibrium(Other);
        must.Prove(
            "it is another point of the region",
            Other.At(must.Model.Region) & !Sets.Coincide(Other.Coordinates, Point.Coordinates)
        );
        return !new GloballyStable(Point);
    }
}
