namespace EpiSymbolic.Theorems;

/// <summary>
/// If g is 0 where a state x is, and g/x does not increase with x, then g is at most x times its slope at 0.
/// </summary>
/// <param name="Lemma">May help to show that g/x does not increase.</param>
/// <param name="Point">If not null, the bound is also added with the other states at this point.</param>
internal sealed record BelowTheTangent(Theorem Earlier, RationalFunction G, Symbol State, Theorem? Lemma, Point? Point)
    : Narrowing(Earlier)
{
    public Formula Bound() => Nonpositive(G - State * G.Derivative(State).Substitute(State, 0));

    protected override Enclosure Narrow(Obligations must, Enclosure set)
    {
        var (model, ranges) = (must.Model, must.Model.StateRanges);
        Hold("the state's range starts at 0", model.IsState(State) && ranges.Conjuncts.Contains(Nonnegative(State)));
        must.Prove(
            "the function is smooth, and 0 with the state",
            Zero(G).Substitute(State, 0) & Domain.Of(G) & Regularity.Of(model, [G], 1),
            ranges
        );
        must.Prove(
            "the quotient does not increase",
            Nonpositive((G / State).Derivative(State)),
            ranges & Positive(State),
            Lemma
        );
        set.Prove(must, "the states are in their ranges", ranges);
        if (Point is null)
            return set.With(Bound());
        must.BeAPoint(Point);
        must.Prove("the states are in their ranges", Point.At(ranges));
        return set.With(
            Bound() & Bound().Substitute(model.States.Where(y => y != State).ToDictionary(y => y, y => Point.At(y)))
        );
    }
}
