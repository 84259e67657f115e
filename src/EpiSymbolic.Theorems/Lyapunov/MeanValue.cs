namespace EpiSymbolic.Theorems;

/// <summary>
/// Throughout the domain the value is 0 or has the sign of x - level; if strict, it has just that sign.
/// </summary>
internal sealed record ChangesSign(
    Formula Domain,
    RationalFunction Value,
    Symbol State,
    RationalFunction Level,
    bool IsStrict
) : Proposition;

/// <summary>
/// The mean value theorem, on the segment along which one state moves to a level at which a value is 0.
/// </summary>
/// <param name="Lemma">May help to show the sign of the derivative.</param>
internal sealed record MeanValue(ChangesSign Goal, Theorem? Lemma) : Rule
{
    public override Proposition Conclude(Obligations must)
    {
        var (model, (domain, value, x, level, isStrict)) = (must.Model, Goal);
        Hold("the domain is convex", Sets.IsPolyhedron(model, domain) && model.IsState(x) && !model.HasStates(level));
        must.Prove(
            "the value is 0 at the level, within the domain",
            Domain.Of(level) & (domain & Zero(value)).Substitute(x, level),
            domain
        );
        must.Prove("the value is smooth", Domain.Of(value) & Regularity.Of(model, [value], 1), domain);
        must.Prove(
            "the value rises with the state",
            Sign(value.Derivative(x), isStrict ? Signs.Positive : Signs.Nonnegative),
            domain,
            Lemma
        );
        return Goal;
    }
}
