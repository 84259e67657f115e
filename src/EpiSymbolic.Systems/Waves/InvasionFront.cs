using EpiSymbolic.Algebra;
using EpiSymbolic.Facts;

namespace EpiSymbolic.Systems;

/// <summary>
/// The leading edge of an infection that spreads into the disease-free equilibrium. A positive profile exp(-k (x - c
/// t)) solves the linearised equations if c k is the largest eigenvalue of A + k² D, and the front's speed is the least
/// such c. That eigenvalue is convex in k, so the least c is where a line through the origin touches it.
/// </summary>
/// <param name="Compartments">The infected compartments that sustain the growth; those downstream only follow.</param>
/// <param name="Growth">A: the Jacobian among them, at the disease-free equilibrium.</param>
/// <param name="Diffusion">The diagonal of D.</param>
internal sealed record InvasionFront(
    ImmutableArray<int> Compartments,
    Matrix Growth,
    ImmutableArray<RationalFunction> Diffusion
)
{
    public static Symbol SpeedLetter { get; } = Symbol.Letter("c");
    public static Symbol Steepness { get; } = Symbol.Letter("k");

    /// <summary>
    /// Where the infection grows. For a Metzler matrix, that is where a characteristic coefficient is negative.
    /// </summary>
    public Formula Grows => Formula.Any(Growth.CharacteristicCoefficients().Select(Formula.Negative));

    /// <summary>det(c k I - k² D - A).</summary>
    public RationalFunction Dispersion => Moving.CharacteristicCoefficients()[^1];

    /// <summary>
    /// Whether all diffuse alike, so that the speed is 2 sqrt(d r), with r the largest eigenvalue of A.
    /// </summary>
    public bool IsUniform => Diffusion.All(d => d == Diffusion[0]);

    /// <summary>A + k² D - c k I.</summary>
    private Matrix Moving =>
        Growth
        + new Matrix(Growth.Rows, Growth.Rows, (i, j) =>
            i == j ? (Diffusion[i] * Steepness - SpeedLetter) * Steepness : 0
        );

    /// <summary>Holds of the least speed and its steepness, and of no others.</summary>
    private Formula Tangency =>
        Formula.All([
            Formula.Positive(SpeedLetter) & Formula.Positive(Steepness),
            Formula.Zero(Dispersion) & Formula.Zero(Dispersion.Derivative(Steepness)),
            .. Moving.CharacteristicCoefficients()[..^1].Select(Formula.Positive),
        ]);

    /// <summary>One front for each group of compartments that infect one another and may grow.</summary>
    public static ImmutableArray<InvasionFront> Of(Model model)
    {
        var dfe = model.DiseaseFree.Required;
        var growth = model.JacobianAt(dfe).Submatrix(model.Infected, model.Infected);
        var fronts = growth
            .Blocks()
            .Select(block => new InvasionFront(
                [.. block.Select(k => model.Infected[k])],
                growth.Submatrix(block, block),
                [.. block.Select(k => model.Diffusion[model.Infected[k]])]
            ));
        return [.. fronts.Where(front => !model.Holds(Metzler.Is(front.Growth) & !front.Grows, dfe.Guards))];
    }

    /// <summary>The model's least speed. Of several strains, that is the speed of the fastest.</summary>
    public static Evaluated Speed(Model model)
    {
        if (model.Syntax.Diffusion.IsEmpty)
            throw new NoValueException("The model has no line 'diffusion', so nothing travels.");
        var (dfe, fronts) = (model.DiseaseFree.Required, Of(model));
        var jacobian = model.JacobianAt(dfe);
        RequireGrowth(model, fronts);
        Evaluated[] speeds = [.. fronts.Select(front => front.Speed(model, mayBeImplicit: fronts.Length == 1))];
        var uninfected = Enumerable.Range(0, model.States.Length).Except(model.Infected).ToArray();
        var isClosed = Formula.All(jacobian.Submatrix(model.Infected, uninfected).Entries.Select(Formula.Zero));
        // Under one root, a strain that does not grow leaves the speed defined.
        var isOneRoot = fronts.Length > 1 && fronts.All(front => front.IsUniform);
        var fastest = isOneRoot
            ? 2 * RationalFunction.Sqrt(RationalFunction.Max(fronts.Select(f => f.Diffusion[0] * f.Abscissa())))
            : RationalFunction.Max(speeds.SelectMany(speed => speed.Value.Entries));
        var applies = model.Unproved(
            Formula.All([isClosed, AreApart(fronts, jacobian, model.Infected), .. speeds.Select(s => s.Obligations)]),
            dfe.Guards
        );
        return new(
            new ScalarValue(fastest),
            Formula.Any(speeds.Select(speed => speed.Guards)).Where(applies) & model.DiffusionDefined,
            Formula.All([applies, .. isOneRoot || fronts.Length == 1 ? [] : speeds.Select(speed => speed.Guards)])
        );
    }

    /// <summary>Without an example of growth, every claim about the speed might hold for want of a front.</summary>
    private static void RequireGrowth(Model model, ImmutableArray<InvasionFront> fronts)
    {
        if (fronts.IsEmpty)
            throw new NoValueException(
                "The infection does not grow at the disease-free equilibrium, so no front invades it."
            );
        if (!model.IsPossible(model.DiseaseFree.Required.Guards & Formula.Any(fronts.Select(front => front.Grows))))
            throw new NoValueException("No values were found at which the infection grows, as a front needs.");
    }

    /// <summary>No group that grows feeds another that grows, since together they could outrun both speeds.</summary>
    private static Formula AreApart(ImmutableArray<InvasionFront> fronts, Matrix jacobian, ImmutableArray<int> infected)
    {
        var sources = (
            from i in infected
            from j in infected
            where !jacobian[i, j].IsZero
            select (i, j)
        ).ToLookup(link => link.i, link => link.j);
        var linked =
            from fed in fronts
            from feeder in fronts
            where fed != feeder && Transmission.Reach(fed.Compartments, sources).Any(feeder.Compartments.Contains)
            select !(fed.Grows & feeder.Grows);
        return Formula.All(linked);
    }

    private Evaluated Speed(Model model, bool mayBeImplicit)
    {
        var obligations = Metzler.Is(Growth) & Formula.All(Diffusion.Select(Formula.Nonnegative));
        if (IsUniform)
            return new(new ScalarValue(2 * RationalFunction.Sqrt(Diffusion[0] * Abscissa())), Grows, obligations);
        var irreducible = Formula.All(
            Growth.Support().SelectMany((row, i) => row.Where(j => j != i).Select(j => Formula.Positive(Growth[i, j])))
        );
        obligations &= irreducible & Formula.Positive(RationalFunction.Sum(Diffusion));
        if (Growth.Entries.Concat(Diffusion).All(entry => entry.Symbols.IsEmpty) && Solved() is { } exact)
            return new(new ScalarValue(exact), Grows, obligations);
        return mayBeImplicit && !model.UsesConventions
            ? new(new ScalarValue(SpeedLetter), Grows & Tangency, obligations)
            : throw new NoValueException(
                $"The speed has no closed form: it is the least {SpeedLetter} at which {Dispersion} = "
                    + $"{RationalFunction.Zero} has a double positive root {Steepness}."
            );
    }

    private RationalFunction Abscissa() =>
        Growth.CharacteristicCoefficients() switch
        {
            [_, var a1, var a2] => (RationalFunction.Sqrt(a1 * a1 - 4 * a2) - a1) / 2,
            var all => RationalFunction.DominantRoot(all.Skip(1)),
        };

    private RationalFunction? Solved() =>
        ExactSolutions
            .Of([Dispersion, Dispersion.Derivative(Steepness)], [SpeedLetter, Steepness], Tangency)
            ?.FirstOrDefault(values => new ExactValues(values).At(Tangency) == Formula.True)
            ?[SpeedLetter];
}
