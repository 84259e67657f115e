using EpiSymbolic.Algebra;
using EpiSymbolic.Numerics;
using EpiSymbolic.Systems;
using MathNet.Numerics;

namespace EpiSymbolic.Dynamics;

/// <summary>
/// A front on its way: its speed as measured and as the linearisation predicts it, and the states along the line.
/// </summary>
internal sealed record SimulatedFront(
    double Speed,
    double LinearSpeed,
    double Time,
    ImmutableArray<double> Positions,
    ImmutableArray<double[]> States
);

/// <summary>
/// The full reaction-diffusion equations on a line with no flux at its ends, by the method of lines: central
/// differences in space, and Heun's method in time. Lengths are counted in the distance over which the leading edge
/// falls by a factor e.
/// </summary>
internal sealed class FrontSimulation
{
    // A front lags its final speed by 3/2 of a length over the distance that it has run (Bramson 1983): here about 1%.
    private const int Lengths = 200,
        CellsPerLength = 4,
        Cells = Lengths * CellsPerLength;
    private const double FirstMark = 0.55,
        SecondMark = 0.85;
    private readonly VectorField reaction;
    private readonly double[] diffusion,
        ahead;
    private readonly ImmutableArray<int> infected;
    private readonly double width,
        linearSpeed;
    private readonly int n;

    private FrontSimulation(Model model)
    {
        var dfe = model.DiseaseFree.Required.Coordinates;
        ParameterValues.Require(model, [.. model.Rates, .. model.Diffusion, .. dfe]);
        (reaction, n) = (VectorFields.Of(model), dfe.Length);
        (diffusion, ahead) = ([.. model.Diffusion.Select(d => d.ToDouble())], [.. dfe.Select(x => x.ToDouble())]);
        var fronts = InvasionFront
            .Of(model)
            .Where(front => front.Diffusion.Any(d => !d.IsZero))
            .Select(front => (front, Edge: LeadingEdge(front)))
            .ToArray();
        if (fronts.Length == 0 || diffusion.Any(d => !(d >= 0)) || !ahead.All(double.IsFinite))
            throw new NoValueException(
                "No front invades: the infection must grow at the disease-free equilibrium, the infected must diffuse, "
                    + "and no coefficient of diffusion may be negative."
            );
        var (fastest, edge) = fronts.MaxBy(pair => pair.Edge.Speed);
        (infected, linearSpeed, width) = (fastest.Compartments, edge.Speed, 1 / (edge.Steepness * CellsPerLength));
    }

    /// <exception cref="NoValueException">A parameter has no number, or no front forms.</exception>
    public static SimulatedFront Run(Model model) => new FrontSimulation(model).Run();

    private static (double Speed, double Steepness) LeadingEdge(InvasionFront front)
    {
        double Speed(double logarithm)
        {
            var (k, matrix) = (Math.Exp(logarithm), Eigenvalues.Entries(front.Growth));
            foreach (var (i, d) in front.Diffusion.Index())
                matrix[i, i] += k * k * d.ToDouble();
            return Eigenvalues.Of(matrix)?.Values[0].Real / k ?? double.MaxValue;
        }
        var rough = Generate.LinearRange(-40, 40).MinBy(Speed);
        var best = Generate.LinearSpaced(2001, rough - 1, rough + 1).MinBy(Speed);
        return Speed(best) > 0
            ? (Speed(best), Math.Exp(best))
            : throw new NoValueException("The infection does not grow at the disease-free equilibrium.");
    }

    private SimulatedFront Run()
    {
        var seed = 1e-3 * (ahead.Where(x => x > 0).DefaultIfEmpty(1).Min());
        double[] u =
        [
            .. Enumerable
                .Range(0, Cells * n)
                .Select(k => ahead[k % n] + (k < 2 * CellsPerLength * n && infected.Contains(k % n) ? seed : 0)),
        ];
        var time = 0.0;
        var first = ((double Time, double Position)?)null;
        var work = new[] { new double[u.Length], new double[u.Length], new double[u.Length] };
        while (time < 3 * Cells * width / linearSpeed)
        {
            // The front crosses about one length between looks.
            var steps = (int)Math.Min(int.MaxValue, Math.Ceiling(CellsPerLength * width / linearSpeed / StepLength(u)));
            for (var k = 0; k < steps; k++)
                Step(u, CellsPerLength * width / linearSpeed / steps, work);
            if (!u.All(double.IsFinite))
                throw new NoValueException($"The solution on the line could be followed only to t = {time:G6}.");
            time += CellsPerLength * width / linearSpeed;
            var position = Position(u, 1e-3 * seed);
            first ??= position > FirstMark * Cells * width ? (time, position) : null;
            if (position > SecondMark * Cells * width && first is var (then, there) && then < time)
                return new(
                    (position - there) / (time - then),
                    linearSpeed,
                    time,
                    [.. Enumerable.Range(0, Cells).Select(j => (j + 0.5) * width)],
                    [.. u.Chunk(n)]
                );
        }
        throw new NoValueException($"No front had crossed the line by t = {time:G6}.");
    }

    /// <summary>The last place at which the infected reach a level, interpolated on the exponential edge.</summary>
    private double Position(double[] u, double level)
    {
        double[] total = [.. u.Chunk(n).Select(cell => infected.Sum(i => cell[i]))];
        var j = Array.FindLastIndex(total, value => value >= level);
        return width
            * (
                j >= 0 && j < Cells - 1 && total[j + 1] > 0
                    ? j + Math.Log(total[j] / level) / Math.Log(total[j] / total[j + 1])
                    : j
            );
    }

    private double StepLength(double[] u)
    {
        var fastest = u.Chunk(n)
            .Where((_, j) => j % (4 * CellsPerLength) == 0)
            .Max(cell => Eigenvalues.Of(reaction.Jacobian(cell))?.Values.Max(value => value.Magnitude) ?? 0);
        return Math.Min(1.2 / (4 * diffusion.Max() / (width * width) + fastest), 0.4 * width / linearSpeed);
    }

    private void Step(double[] u, double h, double[][] work)
    {
        var (before, guess, after) = (work[0], work[1], work[2]);
        Rates(u, before);
        for (var k = 0; k < u.Length; k++)
            guess[k] = u[k] + h * before[k];
        Rates(guess, after);
        // Numbers too small for full precision are slow to compute with.
        for (var k = 0; k < u.Length; k++)
            u[k] = u[k] + h / 2 * (before[k] + after[k]) is var next && Math.Abs(next) < 1e-140 ? 0 : next;
    }

    private void Rates(double[] u, double[] rates)
    {
        Budget.Spend(u.Length);
        for (var j = 0; j < Cells; j++)
        {
            reaction.Rates(u.AsSpan(j * n, n), rates.AsSpan(j * n, n));
            var (left, right) = (Math.Max(j - 1, 0) * n, Math.Min(j + 1, Cells - 1) * n);
            for (var i = 0; i < n; i++)
                rates[j * n + i] += diffusion[i] * (u[left + i] - 2 * u[j * n + i] + u[right + i]) / (width * width);
        }
    }
}
