namespace EpiSymbolic.Theorems;

/// <summary>
/// A nonnegative state that is 0 at a point of Ω is least there, so its derivative is 0 too. That may force other
/// states to be 0, in turn, until the equations cannot be met. Then the first is positive on Ω.
/// </summary>
internal sealed record OffTheFace(Theorem Earlier, ImmutableArray<Symbol> States) : Narrowing(Earlier)
{
    public static Formula Resting(Model model, IEnumerable<Symbol> states) =>
        All(states.Select(x => Zero(x) & Zero(model.Rate(x))));

    protected override Enclosure Narrow(Obligations must, Enclosure set)
    {
        Hold("the states are nonnegative", !States.IsEmpty && States.All(must.Model.IsState));
        set.Prove(must, "the states are nonnegative", Sets.AllNonnegative(States));
        for (var k = 1; k < States.Length; k++)
            set.Prove(
                must,
                "each state is 0 if those before it rest at 0",
                Zero(States[k]),
                Resting(must.Model, States[..k])
            );
        set.Prove(must, "they cannot all rest at 0", False, Resting(must.Model, States));
        return set.With(Positive(States[0]));
    }
}
