namespace EpiSymbolic.Theorems;

/// <summary>A state x with x' &lt;= -c x wherever it is above a positive level ends up at most at that level.</summary>
internal sealed record FallingState(Theorem Earlier, Symbol State, RationalFunction Level, RationalFunction Margin)
    : Rule
{
    public override Proposition Conclude(Obligations must)
    {
        var (known, model) = (must.Have<BoundedStates>(Earlier), must.Model);
        Hold(
            "the level and the margin are constants",
            model.IsState(State) && !model.HasStates(Level) && !model.HasStates(Margin)
        );
        must.Prove("the level and the margin are positive", Positive(Level) & Positive(Margin));
        var beyond = known.Set & model.RatesDefined & Nonnegative(State - Level);
        must.Prove("the state falls beyond the level", Nonpositive(model.Rate(State) + Margin * State), beyond);
        return known.And(known.BoundedBy(must, State));
    }
}
