namespace EpiSymbolic.Theorems;

/// <summary>
/// An argument about an arbitrary member of a set, whose coordinates are new symbols, is enough if the set has a
/// member. It needs none if the conclusion holds of an empty set anyway.
/// </summary>
internal sealed record SomeState(Formula Set, ImmutableArray<Symbol> Coordinates, Theorem? Existence, Theorem Argument)
    : Rule
{
    public override Proposition Conclude(Obligations must)
    {
        Hold("each state has a coordinate", Coordinates.Length == must.Model.States.Length);
        var member = must.Model.PointAt("", Coordinates.Select(x => (RationalFunction)x));
        var conclusion = must.Have<Proposition>(Argument, must.Context.With(member.At(Set)));
        must.BeFresh(Coordinates, Set, conclusion, must.Model.Region);
        if (Existence is null)
            Hold("the set has a member", Weakening.Applies(must.Model, !new Exists(Set), conclusion));
        else
            must.Have(Existence, new Exists(Set));
        return conclusion;
    }
}
