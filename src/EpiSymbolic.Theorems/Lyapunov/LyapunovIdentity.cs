namespace EpiSymbolic.Theorems;

/// <summary>The identity V' = -(a weighted sum of brackets), for a weighted sum V of terms.</summary>
internal sealed record Descent(ImmutableArray<Summand> Function, ImmutableArray<Bracket> Decrease) : IDatum
{
    /// <summary>Where no bracket, and no term but a product, has a negative weight.</summary>
    public Formula Validity() =>
        All([
            .. Function.Select(term => term is ProductTerm ? Defined(term.Weight) : Nonnegative(term.Weight)),
            .. Decrease.Select(term => Nonnegative(term.Weight)),
        ]);
}

/// <summary>
/// One of these functions is valid at the given parameters. It is continuously differentiable on the set and does not
/// increase there, and where its derivative is 0 the formula <paramref name="Rest"/> holds.
/// </summary>
internal sealed record Declines(Enclosure Set, ImmutableArray<Descent> Choices, Formula Rest) : Proposition;

/// <summary>
/// A function does not increase if its derivative, computed here, is minus a sum of nonnegative brackets.
/// </summary>
/// <param name="Flows">The rates, as they may be written on the set.</param>
/// <param name="Choices">Functions that share the parameter values out among themselves.</param>
internal sealed record LyapunovIdentity(
    Enclosure Set,
    Elimination Elimination,
    ImmutableArray<RationalFunction> Flows,
    ImmutableArray<Descent> Choices
) : Rule
{
    private const string Weights = "the weights are nonnegative";

    public override Proposition Conclude(Obligations must)
    {
        var model = must.Model;
        Elimination.Check(must);
        Hold("each state has its rate", Flows.Length == model.States.Length);
        Set.Prove(
            must,
            "each state has its rate",
            Sets.Coincide(model.Rates, Flows) & Domain.Of(Flows),
            model.RatesDefined
        );
        if (Choices is not [var only])
            must.Prove(Weights, Any(Choices.Select(choice => choice.Validity())));
        else
            Hold(
                Weights,
                only.Validity()
                    .Conjuncts.All(sign =>
                        must.Can(Weights, sign is SignCondition c ? Elimination[c] : sign) || must.Can(Weights, sign)
                    )
            );
        var rest = Choices
            .Select(choice => Choices.Length > 1 ? choice.Validity() : True)
            .Zip(Choices, (valid, choice) => valid & Check(must, choice, valid));
        return new Declines(Set, Choices, Any([.. rest]));
    }

    private Formula Check(Obligations must, Descent descent, Formula valid)
    {
        var (model, set) = (must.Model, Set.With(valid));
        Hold(
            "the weights are constants",
            !descent.Function.Select(t => t.Weight).Concat(descent.Decrease.Select(b => b.Weight)).Any(model.HasStates)
        );
        set.Prove(must, "the function is smooth", All(descent.Function.Select(term => term.IsSmooth(model))));
        var rate = model.States.Zip(
            Flows,
            (x, flow) => RationalFunction.Sum(descent.Function.Select(term => term.Weight * term.Slope(x))) * flow
        );
        var logarithms =
            from bracket in descent.Decrease.OfType<LogBracket>()
            from factor in bracket.Ratios.Zip(bracket.Powers)
            group bracket.Weight * factor.Second by factor.First;
        Hold("the logarithms cancel", logarithms.All(Cancel));
        Hold(
            "the derivative is minus the sum of the brackets",
            Cancel(rate.Concat(descent.Decrease.Select(b => b.Weight * b.Value())))
        );
        return All(
            descent
                .Decrease.Select(bracket =>
                    bracket.Check(must, set)
                    | (must.Can(Weights, Positive(bracket.Weight), valid) ? False : Zero(bracket.Weight))
                )
                .ToList()
        );
    }

    private bool Cancel(IEnumerable<RationalFunction> terms) =>
        Elimination[RationalFunction.Sum(terms).Numerator].IsZero;
}
