namespace EpiSymbolic.Theorems;

/// <summary>A set has at most one member if each member is one and the same point.</summary>
internal sealed record OnlyMember(Formula Set, Point Point) : Rule
{
    public override Proposition Conclude(Obligations must)
    {
        Hold(
            "the point is a state of the model",
            Point.Coordinates.Length == must.Model.States.Length && !Point.Coordinates.Any(must.Model.HasStates)
        );
        must.Prove(
            "each member is the point",
            Sets.Coincide(Point.Coordinates, must.Model.States.Select(x => (RationalFunction)x)),
            Set
        );
        return new AtMostOne(Set);
    }
}
