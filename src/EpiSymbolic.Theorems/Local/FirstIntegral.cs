namespace EpiSymbolic.Theorems;

/// <summary>
/// A conserved sum of Volterra terms with positive weights has a strict minimum at a positive equilibrium. That point
/// is therefore stable in Lyapunov's sense, and attracts nothing. With two states, it is surrounded by periodic orbits.
/// </summary>
/// <param name="System">The system at the point.</param>
/// <param name="Weights">One for each state.</param>
/// <param name="Denied">
/// Which of these is concluded: that the point is not unstable, not stable, or not free of cycles.
/// </param>
internal sealed record FirstIntegral(Linearisation System, ImmutableArray<RationalFunction> Weights, Proposition Denied)
    : Rule
{
    public override Citation Source => Sources.Hale;

    public override Proposition Conclude(Obligations must)
    {
        var (model, point) = (must.Model, System.Point);
        System.CheckForAll(must, order: 1, confinement: null);
        Hold(
            "each state has a constant weight",
            Weights.Length == model.States.Length && !Weights.Any(model.HasStates)
        );
        must.Prove(
            "the weights and the point are positive",
            All(Weights.Select(Positive)) & point.At(Sets.AllPositive(model))
        );
        var rate = RationalFunction.Sum(
            model.States.Select((x, i) => Weights[i] * (1 - point.At(x) / x) * model.Rates[i])
        );
        Hold("the function is conserved", System.Elimination[rate.Numerator].IsZero);
        if (Data.Same(Denied, new Stable(point)))
        {
            must.Prove("other solutions start nearby", System.Accessible & Of(!System.States.IsEmpty));
        }
        else if (Denied is NoCycles)
        {
            Hold("there are two states", model.States.Length == 2);
            must.Prove(
                "the point is isolated, inside the region",
                Nonzero(model.JacobianAt(point).Determinant()) & point.At(Sets.Inside(model, model.Region))
            );
        }
        else
            Hold("the conclusion is one of the three", Data.Same(Denied, new Unstable(point)));
        return !Denied;
    }
}
