namespace EpiSymbolic.Theorems;

/// <summary>A weighted expression that is not negative on a set.</summary>
internal abstract record Bracket(RationalFunction Weight) : IDatum
{
    protected const string Hypothesis = "each bracket is nonnegative";

    /// <summary>Its value without the weight, and without its logarithm if it has one.</summary>
    public abstract RationalFunction Value();

    /// <summary>Shows it to be nonnegative on the set, and returns a formula that holds wherever it is 0.</summary>
    public abstract Formula Check(Obligations must, Enclosure set);
}

/// <summary>
/// z - 1 - log z, for a product z of powers of positive ratios. The logarithms must cancel among themselves.
/// </summary>
internal sealed record LogBracket(
    RationalFunction Weight,
    ImmutableArray<RationalFunction> Ratios,
    ImmutableArray<int> Powers
) : Bracket(Weight)
{
    public RationalFunction Z() => RationalFunction.Product(Ratios.Zip(Powers, (ratio, power) => ratio.Pow(power)));

    public override RationalFunction Value() => Z() - 1;

    public override Formula Check(Obligations must, Enclosure set)
    {
        set.Prove(must, Hypothesis, All(Ratios.Select(Positive)));
        return Zero(Value());
    }
}

/// <summary>A nonnegative multiple of a value that is nonnegative, or any multiple of one that is 0.</summary>
internal sealed record SignedBracket(
    RationalFunction Weight,
    RationalFunction Multiplier,
    RationalFunction Core,
    bool IsZero
) : Bracket(Weight)
{
    public override RationalFunction Value() => Multiplier * Core;

    public override Formula Check(Obligations must, Enclosure set)
    {
        set.Prove(must, Hypothesis, Nonnegative(Multiplier) & (IsZero ? Zero(Core) : Nonnegative(Core)));
        return IsZero ? True : Zero(Multiplier) | Zero(Core);
    }
}

/// <summary>A nonnegative multiple of a square.</summary>
internal sealed record SquareBracket(RationalFunction Weight, RationalFunction Multiplier, RationalFunction Root)
    : Bracket(Weight)
{
    public override RationalFunction Value() => Multiplier * Root * Root;

    public override Formula Check(Obligations must, Enclosure set)
    {
        set.Prove(must, Hypothesis, Nonnegative(Multiplier) & Domain.Of(Root));
        return Zero(Multiplier) | Zero(Root);
    }
}

/// <summary>A positive multiple of the product of two values that change sign together.</summary>
internal sealed record MonotoneBracket(
    RationalFunction Weight,
    RationalFunction Multiplier,
    Theorem Left,
    Theorem Right
) : Bracket(Weight)
{
    public override RationalFunction Value() =>
        Left.Conclusion is ChangesSign a && Right.Conclusion is ChangesSign b
            ? Multiplier * a.Value * b.Value
            : throw Unmet(Hypothesis);

    public override Formula Check(Obligations must, Enclosure set)
    {
        var (a, b) = (must.Have<ChangesSign>(Left), must.Have<ChangesSign>(Right));
        Hold(Hypothesis, a.State == b.State && a.Level == b.Level);
        set.Prove(must, Hypothesis, Positive(Multiplier) & a.Domain & b.Domain);
        return Zero(a.IsStrict ? a.State - a.Level : a.Value) | Zero(b.IsStrict ? b.State - b.Level : b.Value);
    }
}
