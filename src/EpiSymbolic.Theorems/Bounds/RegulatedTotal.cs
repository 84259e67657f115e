namespace EpiSymbolic.Theorems;

/// <summary>
/// Let a total W gain in proportion to one state x, and be damped in the others. If another of its states y has
/// y' &gt;= a x + b x y + d y with positive a and b, then W - m log(1 + y) pays for the gain once m is large.
/// </summary>
/// <param name="Floor">The coefficients a, b and d.</param>
internal sealed record RegulatedTotal(
    Theorem Earlier,
    Balance Balance,
    Symbol Gainer,
    Symbol Regulator,
    ImmutableArray<RationalFunction> Floor
) : Rule
{
    public override Proposition Conclude(Obligations must)
    {
        var (known, model, x, y) = (must.Have<BoundedStates>(Earlier), must.Model, Gainer, Regulator);
        var newly = Balance.Check(must, known, undamped: x);
        if (
            Floor is not [var a, var b, var d]
            || Floor.Any(model.HasStates)
            || x == y
            || !newly.Contains(x)
            || !newly.Contains(y)
        )
            throw Unmet("both states are in the total");
        must.Prove(
            "the one state drives the other",
            Positive(a)
                & Positive(b)
                & Domain.Of(d)
                & Sets.AllNonnegative([x, y])
                & Nonnegative(model.Rate(y) - a * x - b * x * y - d * y),
            known.Set & model.RatesDefined
        );
        return known.And(newly);
    }
}
