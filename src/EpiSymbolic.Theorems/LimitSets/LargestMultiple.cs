namespace EpiSymbolic.Theorems;

/// <summary>
/// Let m be the largest (side 1) or least (side -1) multiple of its level that any state of a group reaches on Ω. The
/// state that reaches it is at rest there. If it cannot be while m is beyond 1, each state is on its side of its level.
/// </summary>
/// <param name="Levels">A positive level for each state of the group.</param>
/// <param name="Plane">Equalities that hold on Ω, by which the rates are rewritten.</param>
/// <param name="Multiple">A new symbol for m.</param>
internal sealed record LargestMultiple(
    Theorem Earlier,
    ImmutableSortedDictionary<Symbol, RationalFunction> Levels,
    int Side,
    Plane Plane,
    Symbol Multiple
) : Narrowing(Earlier)
{
    private const string Moves = "a state at the extreme multiple is not at rest";

    public override Citation Source => Sources.LajmanovichYorke;

    /// <summary>Whether this state of the group cannot be at rest at the extreme.</summary>
    /// <param name="set">What is known of Ω.</param>
    /// <param name="x">The state.</param>
    /// <param name="follows">Whether a goal is shown wherever a formula holds.</param>
    public bool Excludes(Model model, Enclosure set, Symbol x, Func<Formula, Formula, bool> follows)
    {
        var (rate, known) = (Plane.On(set.On(model.Rate(x))), Plane.On(set.Known));
        var beyond = Positive(Side * (Multiple - RationalFunction.One));
        var extreme =
            All(Levels.Select(y => Nonpositive(Side * (y.Key - Multiple * y.Value)))) & Zero(x - Multiple * Levels[x]);
        return IsSublinear(model, known, x, rate, beyond, follows) || follows(Nonzero(rate), known & beyond & extreme);
    }

    protected override Enclosure Narrow(Obligations must, Enclosure set)
    {
        var model = must.Model;
        must.BeFresh([Multiple], set, Levels, Plane);
        Plane.Check(must);
        set.Prove(must, "the equalities hold", Plane.Equations());
        Hold(
            "the levels are positive constants",
            Side is 1 or -1
                && Levels.All(x =>
                    set.Free(model).Except(Plane.Eliminated.Keys).Contains(x.Key) && !model.HasStates(x.Value)
                )
        );
        must.Prove("the levels are positive constants", All(Levels.Values.Select(Positive)));
        Hold(Moves, Levels.Keys.All(x => Excludes(model, set, x, (goal, where) => must.Can(Moves, goal, where))));
        return set.With(All(Levels.Select(x => Nonpositive(Side * (x.Key - x.Value)))));
    }

    /// <summary>
    /// The same in two small steps: the rate rises with the others, and has the wrong sign on the ray of the levels.
    /// </summary>
    private bool IsSublinear(
        Model model,
        Formula known,
        Symbol x,
        RationalFunction rate,
        Formula beyond,
        Func<Formula, Formula, bool> follows
    )
    {
        Symbol[] others = [.. Levels.Keys.Where(y => y != x)];
        var own = All(known.Conjuncts.Where(part => part.Symbols.Where(model.IsState).SequenceEqual([x])));
        var rises = All(others.Select(y => Nonnegative(rate.Derivative(y)))) & Regularity.Of(model, [rate], 1);
        var ray = Levels.ToDictionary(y => y.Key, y => Multiple * y.Value);
        return rate.Symbols.Where(model.IsState).All(Levels.ContainsKey)
            && follows(Sets.AllNonnegative(others) & Positive(x), known)
            && follows(rises, own & Sets.AllNonnegative(others))
            && follows(Negative(Side * rate).Substitute(ray), beyond & Positive(Multiple) & own.Substitute(ray));
    }
}
