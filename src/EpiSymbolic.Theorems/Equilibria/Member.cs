namespace EpiSymbolic.Theorems;

/// <summary>A set has a member if a point lies in it, and more than one if a second, other point does too.</summary>
internal sealed record Member(Formula Set, Point Point, Point? Other = null) : Rule
{
    public override Proposition Conclude(Obligations must)
    {
        foreach (var point in new[] { Point, Other }.OfType<Point>())
        {
            must.BeAPoint(point);
            must.Prove("the point lies in the set", Set.Contains(point));
        }
        if (Other is null)
            return new Exists(Set);
        must.Prove("the points differ", !Sets.Coincide(Point.Coordinates, Other.Coordinates));
        return !new AtMostOne(Set);
    }
}
