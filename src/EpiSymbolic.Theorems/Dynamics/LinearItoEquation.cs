namespace EpiSymbolic.Theorems;

/// <summary>Which condition on a linear Itô equation is used.</summary>
internal enum MomentTest
{
    /// <summary>The sharpest that is known for the kind of stability.</summary>
    Sharp,

    /// <summary>
    /// For stability, a sum of squares with a negative definite generator. For its denial, a moment that stays.
    /// </summary>
    Squares,

    /// <summary>For stability, a weighted sum of squares.</summary>
    WeightedSquares,

    /// <summary>The same, with the total for the first state.</summary>
    SquaresWithTotal,

    /// <summary>For the denial: the drift or the noise is not 0 at the point, so no solution stays there.</summary>
    NotAtRest,
}

/// <summary>The linearised stochastic equation is stable, in either sense, exactly if each diagonal block is.</summary>
internal sealed record LinearItoEquation(
    StochasticallyStable Stability,
    bool Holds,
    Elimination Elimination,
    MomentTest Test
) : Criterion
{
    public override Citation Source => Sources.Khasminskii;

    /// <summary>
    /// The equation linearised at a point, on the region's equalities where neither drift nor noise leaves them.
    /// </summary>
    public static LinearNoise Linearised(Model model, Point point)
    {
        var system = ReducedSystem.Of(model);
        var leaves = model.States.Any(x =>
            model.Noises.Any(noise => !system.Reduced(Ito.Volatility(model, x - system.Reduced(x), noise)).IsZero)
        );
        system = leaves ? new(model, []) : system;
        var noises = model.Noises.Select(noise =>
            system.States.Select(x => system.Reduced(noise.Coefficients[model.IndexOf(x.Name)]))
        );
        return new(
            point.At(system.Jacobian),
            [.. noises.Select(column => point.At(Model.Derivatives([.. column], system.States)))]
        );
    }

    public ImmutableArray<LinearNoise> Blocks(Model model) =>
        Linearised(model, Stability.Point).Map(matrix => Elimination[matrix]).Blocks();

    public override Formula Condition(Model model)
    {
        var (point, volatilities) = (Stability.Point, model.Noises.SelectMany(noise => noise.Coefficients).ToArray());
        var atRest = model.AtRest(point) & point.At(All(volatilities.Select(Zero)));
        if (Test == MomentTest.NotAtRest)
            return Holds ? False : !atRest;
        var smooth = point.At(Regularity.OfRates(model, 1) & Regularity.Of(model, volatilities, 1));
        var tests = Blocks(model).Select(Enough);
        return Holds ? atRest & smooth & All(tests) : smooth & Any(tests);
    }

    protected override Proposition Prepare(Obligations must)
    {
        must.BeAPoint(Stability.Point);
        Elimination.Check(must);
        return Stability.Being(Holds);
    }

    private Formula Enough(LinearNoise block) =>
        (Test, Holds, Stability.MeanSquare) switch
        {
            (MomentTest.Sharp, true, true) => block.MeanSquareStable,
            (MomentTest.Sharp, false, true) => !block.MeanSquareStable,
            (MomentTest.Sharp, true, false) => block.AlmostSurelyStable,
            (MomentTest.Sharp, false, false) => block.NotAlmostSurelyStable,
            (MomentTest.SquaresWithTotal, true, _) => block.WithTotal().Dissipates(weighted: true),
            (_, true, _) => block.Dissipates(weighted: Test == MomentTest.WeightedSquares),
            (_, false, true) => block.KeepsAMoment,
            _ => False,
        };
}
