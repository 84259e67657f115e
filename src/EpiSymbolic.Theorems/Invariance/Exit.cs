namespace EpiSymbolic.Theorems;

/// <summary>
/// A set is not invariant if the flow crosses a face outwards at some state. If the set leaves that face out, solutions
/// must arrive there from inside it.
/// </summary>
internal sealed record Exit(Formula Set, Formula Face, Point Point) : Rule
{
    /// <summary>The states at which the flow leaves through a face.</summary>
    public static Formula Through(Model model, Formula set, SignCondition face)
    {
        var (g, others) = (Sets.Inward(face), All(set.Conjuncts.Where(part => part != face)));
        var place = face.Signs.Allows(Signs.Zero)
            ? others
            : All(others.Conjuncts.Select(part => Before(model, part, g)));
        var leaves = face.Signs == Signs.Zero ? Nonzero(model.Rate(g)) : Negative(model.Rate(g));
        return All(place, Zero(g), leaves, Regularity.OfRates(model, 0), Regularity.Of(model, [g], 1));
    }

    public override Proposition Conclude(Obligations must)
    {
        must.BeAPoint(Point);
        Hold("the face is one of the set", Sets.IsAFace(Face) && Set.Conjuncts.Contains(Face));
        must.Prove("the flow leaves there", Through(must.Model, Set, (SignCondition)Face).Contains(Point));
        return !new Invariant(Set);
    }

    /// <summary>Enough for another condition to hold just before the face is reached.</summary>
    private static Formula Before(Model model, Formula part, RationalFunction g) =>
        part switch
        {
            SignCondition { Signs: Signs.Zero } level
                when model.IsAffine(level.Value) && model.Rate(level.Value).IsZero => part,
            SignCondition side
                when Sets.IsAFace(side) && side.Signs != Signs.Zero && (Sets.Inward(side) / g).AsRational?.Sign > 0 =>
                True,
            _ => Sets.Inside(model, part),
        };
}
