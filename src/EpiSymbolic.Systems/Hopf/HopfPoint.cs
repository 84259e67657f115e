using EpiSymbolic.Algebra;
using EpiSymbolic.Facts;
using EpiSymbolic.Syntax;

namespace EpiSymbolic.Systems;

/// <summary>
/// An exact equilibrium at which the equations are smooth, ±iω are simple eigenvalues, and no other eigenvalue is on
/// the imaginary axis. Every sign that it gives is rigorous.
/// </summary>
internal sealed class HopfPoint
{
    private readonly ReducedSystem system;
    private readonly ImmutableArray<LiuCriterion> blocks;
    private readonly LiuCriterion critical;

    private HopfPoint(
        ReducedSystem system,
        ImmutableArray<LiuCriterion> blocks,
        LiuCriterion critical,
        ExactValues exact
    ) => (this.system, this.blocks, this.critical, Exact) = (system, blocks, critical, exact);

    /// <summary>The states, and the parameter that was left free.</summary>
    public ExactValues Exact { get; }

    public bool OthersAreStable =>
        blocks.SelectMany(block => block.Stability(block == critical)).All(value => Exact.Sign(value) > 0);

    /// <summary>ω as a formula; null where the point's coordinates would make that long.</summary>
    public RationalFunction? Frequency =>
        Exact.Values.Values.SelectMany(value => value.Atoms).All(atom => atom is RootAtom)
            ? RationalFunction.Sqrt(critical.SquaredFrequency.Substitute(Exact.Values))
            : null;

    /// <summary>The sign of the first Lyapunov coefficient; null if it cannot be told from 0.</summary>
    public int? LyapunovSign => SignOf(EncloseLyapunovCoefficient);

    /// <summary>
    /// Null unless this point of a model in which every parameter has a number is shown to be such a point.
    /// </summary>
    /// <param name="model">The model.</param>
    /// <param name="coordinates">A constant for each of its states.</param>
    /// <param name="parameter">One to leave free, so that <see cref="CrossingSign"/> can be asked about it.</param>
    public static HopfPoint? At(Model model, IEnumerable<RationalFunction> coordinates, Symbol? parameter = null)
    {
        var values = model.States.Zip(coordinates).ToImmutableDictionary(pair => pair.First, pair => pair.Second);
        var exact = new ExactValues(parameter is null ? values : values.Add(parameter, model.ValueOf(parameter.Name)));
        var system = ReducedSystem.Of(parameter is null ? model : model.Freeing(parameter.Name));
        var atRest = system
            .Model.Rates.Concat(model.States.Select(x => x - system.Reduced(x)))
            .All(value => exact.Sign(value) == 0);
        var blocks = LiuCriterion.OfBlocks(system.Jacobian);
        return atRest && blocks.FirstOrDefault(block => exact.Sign(block.Test) == 0) is { } critical
            ? Of(system, blocks, critical, exact)
            : null;
    }

    /// <summary>
    /// The point, given that it is an equilibrium at which the critical block's test is 0; null unless the rest is
    /// shown.
    /// </summary>
    public static HopfPoint? Of(
        ReducedSystem system,
        ImmutableArray<LiuCriterion> blocks,
        LiuCriterion critical,
        ExactValues exact
    )
    {
        var nonzero = blocks
            .Where(block => block != critical)
            .SelectMany(block => new[] { block.Test, block.Coefficients[^1] })
            .Append(critical.Determinant(critical.Degree - 2));
        return
            exact.At(system.Reduced(Regularity.OfRates(system.Model, 4))) == Formula.True
            && nonzero.All(value => exact.Sign(value) is -1 or 1)
            && exact.Sign(critical.SquaredFrequency) > 0
            ? new(system, blocks, critical, exact)
            : null;
    }

    public Interval? EncloseFrequency(int bits) => Exact.Enclose(critical.SquaredFrequency, bits)?.Root(2);

    public Interval? EncloseLyapunovCoefficient(int bits) =>
        NormalForm.Enclose(system, Exact, EncloseFrequency(bits), bits, form => form.FirstLyapunovCoefficient());

    /// <summary>
    /// 1 if the pair moves into the right half-plane as the free parameter grows, -1 if out; null if neither is shown.
    /// </summary>
    public int? CrossingSign(Symbol parameter) =>
        SignOf(bits =>
            NormalForm.Enclose(system, Exact, EncloseFrequency(bits), bits, form => form.CrossingSpeed(parameter))
        );

    private static int? SignOf(Func<int, Interval?> enclose) =>
        (enclose(128)?.Sign ?? enclose(512)?.Sign) is { } sign and not 0 ? sign : null;
}
