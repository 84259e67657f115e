namespace EpiSymbolic.Theorems;

/// <summary>For states of either sign: the sum of their squares falls wherever it exceeds some level.</summary>
internal sealed record FallingSquares(Theorem Earlier, RationalFunction Level) : Rule
{
    public static RationalFunction Sum(IEnumerable<Symbol> states) =>
        RationalFunction.Sum(states.Select(x => (RationalFunction)x * x));

    public override Proposition Conclude(Obligations must)
    {
        const string Hypothesis = "the sum falls beyond the level";
        var (known, model) = (must.Have<BoundedStates>(Earlier), must.Model);
        var (square, closure) = (Sum(model.States.Except(known.States)), Sets.Closure(model, known.Set));
        Hold("the level is a constant", !model.HasStates(Level));
        must.Prove(Hypothesis, Domain.Of(Level) & Negative(model.Rate(square)), closure & Nonnegative(square - Level));
        // On each compact shell a continuous derivative has a negative maximum.
        return known.And(
            model.States,
            known.States.IsEmpty && must.Can(Hypothesis, Regularity.OfRates(model, 0), closure)
        );
    }
}
