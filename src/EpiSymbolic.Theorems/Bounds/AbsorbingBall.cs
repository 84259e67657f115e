namespace EpiSymbolic.Theorems;

/// <summary>
/// If the derivative of the squared distance from a centre is a sum of negative squares plus linear terms, a ball
/// absorbs every solution. So it is where the nonlinear terms conserve that distance, as in Lorenz (1963).
/// </summary>
internal sealed record AbsorbingBall(Theorem Earlier, ImmutableArray<RationalFunction> Centre) : Rule
{
    public RationalFunction Rate(Model model) =>
        model.Rate(RationalFunction.Sum(model.States.Zip(Centre, (x, c) => (x - c).Pow(2))));

    public override Proposition Conclude(Obligations must)
    {
        var (known, model) = (must.Have<BoundedStates>(Earlier), must.Model);
        Hold("the centre is a state", Centre.Length == model.States.Length && !Centre.Any(model.HasStates));
        var rate = Rate(model);
        RationalFunction[] curvatures = [.. model.States.Select(x => rate.Derivative(x).Derivative(x) / 2)];
        var rest = rate - RationalFunction.Sum(model.States.Zip(curvatures, (x, k) => k * x * x));
        Hold(
            "the derivative is a sum of squares and linear terms",
            !curvatures.Any(model.HasStates) && model.IsAffine(rest)
        );
        must.Prove("the squares have negative coefficients", All(curvatures.Select(Negative)) & Domain.Of(Centre));
        return known.And(model.States);
    }
}
