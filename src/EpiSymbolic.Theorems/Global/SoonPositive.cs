namespace EpiSymbolic.Theorems;

/// <summary>
/// A nonnegative state that rises wherever it is 0 is positive from the first instant on. So a point that attracts the
/// solutions on which such states are positive attracts all.
/// </summary>
/// <param name="States">Each rises once those before it are positive.</param>
internal sealed record SoonPositive(Theorem Invariance, ImmutableArray<Symbol> States, Theorem Attraction) : Rule
{
    public static Formula Rises(Model model, Symbol x) => Positive(x) | (Zero(x) & Positive(model.Rate(x)));

    public override Proposition Conclude(Obligations must)
    {
        var (set, known, model) = (must.Have<Invariant>(Invariance).Set, must.Have<Attracts>(Attraction), must.Model);
        Hold("each state rises from 0", States.All(model.IsState));
        foreach (var (k, x) in States.Index())
            must.Prove(
                "each state rises from 0",
                Nonnegative(x) & Rises(model, x),
                set & model.RatesDefined & Sets.AllPositive(States[..k])
            );
        must.Prove("those solutions are attracted", known.Basin, set & Sets.AllPositive(States));
        return known with { Basin = set };
    }
}
