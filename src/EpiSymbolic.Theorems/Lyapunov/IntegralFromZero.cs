namespace EpiSymbolic.Theorems;

/// <summary>
/// A value that has a weak sign where a state is 0, and whose derivative by it has that sign, keeps that sign.
/// </summary>
internal sealed record IntegralFromZero(RationalFunction Value, Symbol State, Signs Side) : Rule
{
    public override Proposition Conclude(Obligations must)
    {
        var (model, ranges) = (must.Model, must.Model.StateRanges);
        Hold(
            "the state's range starts at 0",
            model.IsState(State)
                && ranges.Conjuncts.Contains(Nonnegative(State))
                && Side is Signs.Nonnegative or Signs.Nonpositive
        );
        must.Prove("the value is smooth", Domain.Of(Value) & Regularity.Of(model, [Value], 1), ranges);
        must.Prove("the value starts with that sign", Sign(Value, Side).Substitute(State, 0), ranges);
        must.Prove("its derivative has that sign", Sign(Value.Derivative(State), Side), ranges);
        return new Everywhere(ranges, Sign(Value, Side));
    }
}
