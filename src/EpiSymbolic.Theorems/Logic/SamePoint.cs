namespace EpiSymbolic.Theorems;

/// <summary>What is true of a point is true of it under other formulas for its coordinates.</summary>
internal sealed record SamePoint(Theorem Statement, Point Point) : Rule
{
    public override Proposition Conclude(Obligations must)
    {
        var known = must.Have<Proposition>(Statement);
        if ((known is Not denial ? denial.Denied : known) is not AboutAnEquilibrium about)
            throw Unmet("each premise is the statement needed");
        must.BeAPoint(Point);
        must.Prove("the points coincide", Sets.Coincide(about.Point.Coordinates, Point.Coordinates));
        return (about with { Point = Point }).Being(known is not Not);
    }
}
