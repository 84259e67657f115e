namespace EpiSymbolic.Theorems;

/// <summary>A weighted term of a Lyapunov function.</summary>
internal abstract record Summand(RationalFunction Weight) : IDatum
{
    /// <summary>The gradient, without the weight.</summary>
    public abstract RationalFunction Slope(Symbol x);

    /// <summary>Enough for the term to be continuously differentiable.</summary>
    public abstract Formula IsSmooth(Model model);
}

/// <summary>x - x* - x* log(x/x*) for a positive level x*, and x for the level 0.</summary>
internal sealed record VolterraTerm(RationalFunction Weight, Symbol State, RationalFunction Level) : Summand(Weight)
{
    public override RationalFunction Slope(Symbol x) => x == State ? 1 - Level / x : 0;

    public override Formula IsSmooth(Model model) =>
        Of(model.IsState(State) && !model.HasStates(Level))
        & (Level.IsZero ? Nonnegative(State) : Positive(State) & Positive(Level));
}

/// <summary>The integral of a function of one state, from a level.</summary>
internal sealed record IntegralTerm(
    RationalFunction Weight,
    Symbol State,
    RationalFunction Level,
    RationalFunction Integrand
) : Summand(Weight)
{
    public override RationalFunction Slope(Symbol x) => x == State ? Integrand : 0;

    public override Formula IsSmooth(Model model) =>
        Of(
            model.IsState(State)
                && !model.HasStates(Level)
                && Integrand.Symbols.Where(model.IsState).All(x => x == State)
        )
        & Domain.Of(Integrand)
        & Regularity.Of(model, [Integrand], 0);
}

/// <summary>The product of two linear functions, such as the square of a displacement.</summary>
internal sealed record ProductTerm(RationalFunction Weight, RationalFunction Left, RationalFunction Right)
    : Summand(Weight)
{
    public override RationalFunction Slope(Symbol x) => Left.Derivative(x) * Right + Left * Right.Derivative(x);

    public override Formula IsSmooth(Model model) =>
        Of(model.IsAffine(Left) && model.IsAffine(Right)) & Domain.Of([Left, Right]);
}

/// <summary>A function that a claim gives.</summary>
internal sealed record GivenTerm(RationalFunction Weight, RationalFunction Function) : Summand(Weight)
{
    public override RationalFunction Slope(Symbol x) => Function.Derivative(x);

    public override Formula IsSmooth(Model model) => Domain.Of(Function) & Regularity.Of(model, [Function], 1);
}
