namespace EpiSymbolic.Theorems;

/// <summary>A set of states: those at which the pinned states have their values, and a formula holds.</summary>
/// <param name="Known">The formula, with the pinned states' values put in.</param>
/// <param name="Pinned">The states that are constant in the set.</param>
internal sealed record Enclosure(Formula Known, Plane Pinned) : IDatum
{
    public static Enclosure Of(Formula set) => new(set, Plane.Whole);

    public static Enclosure Of(Point point) =>
        new(
            True,
            new(point.Model.States.Zip(point.Coordinates).ToImmutableSortedDictionary(p => p.First, p => p.Second))
        );

    public ImmutableArray<Symbol> Free(Model model) => [.. model.States.Except(Pinned.Eliminated.Keys)];

    public RationalFunction On(RationalFunction value) => Pinned.On(value);

    public Enclosure With(Formula more) => this with { Known = Known & Pinned.On(more) };

    /// <summary>For an invariant subset on which these states are constant, so that their derivatives vanish.</summary>
    public Enclosure Pin(Model model, IEnumerable<Symbol> states, Func<Symbol, RationalFunction> value)
    {
        var values = states.Except(Pinned.Eliminated.Keys).ToDictionary(x => x, value);
        Hold(
            "the states are pinned to constants",
            values.All(pair => model.IsState(pair.Key) && !model.HasStates(pair.Value))
        );
        var pinned = new Plane(Pinned.Eliminated.AddRange(values));
        return new(Known.Substitute(values) & pinned.On(All(values.Keys.Select(x => Zero(model.Rate(x))))), pinned);
    }

    /// <summary>For an invariant subset on which a function is constant.</summary>
    public Enclosure Fix(Model model, RationalFunction g, RationalFunction value) =>
        g.AsVariable is Symbol x && Free(model).Contains(x) ? Pin(model, [x], _ => value) : With(Zero(g - value));

    public void Prove(Obligations must, string hypothesis, Formula goal, Formula? where = null) =>
        Hold(hypothesis, Can(must, hypothesis, goal, where));

    public bool Can(Obligations must, string hypothesis, Formula goal, Formula? where = null) =>
        must.Can(hypothesis, Pinned.On(goal), where is null ? Known : Known & Pinned.On(where));

    public void LiesIn(Obligations must, Enclosure larger)
    {
        if (!Data.Same(this, larger))
            Prove(must, "the premise is about this set", larger.Pinned.Equations() & larger.Known);
    }
}
