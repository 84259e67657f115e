namespace EpiSymbolic.Theorems;

/// <summary>
/// An affine subspace of the states, on which some of them are constants plus multiples of the others.
/// </summary>
internal sealed record Plane(ImmutableSortedDictionary<Symbol, RationalFunction> Eliminated) : IDatum
{
    /// <summary>All the states.</summary>
    public static Plane Whole { get; } = new(ImmutableSortedDictionary<Symbol, RationalFunction>.Empty);

    public RationalFunction On(RationalFunction value) => Eliminated.IsEmpty ? value : value.Substitute(Eliminated);

    public Formula On(Formula formula) => Eliminated.IsEmpty ? formula : formula.Substitute(Eliminated);

    public Formula Equations() => All(Eliminated.Select(pair => Zero(pair.Key - pair.Value)));

    /// <summary>The plane within this one on which one more state is eliminated.</summary>
    public Plane With(Symbol state, RationalFunction value) =>
        new(
            Eliminated
                .ToImmutableSortedDictionary(pair => pair.Key, pair => pair.Value.Substitute(state, value))
                .Add(state, value)
        );

    /// <summary>Enough for a set to hold all the states of this plane that are near a point of it.</summary>
    public Formula IsOpenIn(Formula set, Point point) =>
        All(set.Conjuncts.Select(part => On(part) == True ? True : point.At(Sets.Inside(point.Model, part))));

    public void Check(Obligations must)
    {
        var model = must.Model;
        Hold(
            "the plane is given by linear equations",
            Eliminated.All(pair =>
                model.IsState(pair.Key) && model.IsAffine(pair.Value) && !Eliminated.Keys.Any(pair.Value.DependsOn)
            )
        );
        must.Prove("the plane is given by linear equations", Domain.Of(Eliminated.Values));
    }

    /// <summary>Where the flow is tangent to the plane.</summary>
    public Formula IsInvariant(Model model) =>
        All(Eliminated.Select(pair => Zero(On(model.Rate(pair.Key - pair.Value)))));
}
