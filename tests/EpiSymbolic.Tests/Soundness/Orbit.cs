using EpiSymbolic.Algebra;
using EpiSymbolic.Numerics;

namespace EpiSymbolic.Tests.Soundness;

internal enum Fate
{
    Unclear,
    Rests,
    Cycles,
    Escapes,

    /// <summary>It reaches a pole of the equations in finite time.</summary>
    Breaks,
}

/// <summary>Where a simulated solution ends up.</summary>
internal sealed record Orbit(Fate Fate, double[] End, bool StaysInRange, bool EndsInRegion)
{
    public const int MostSteps = 1500;

    public static Orbit From(World world, double[] start, int steps = MostSteps)
    {
        var (solver, path) = (new OdeSolver(new Field(world), start, 1e-8), new List<OdeStep>());
        Budget.Try(
            5_000_000,
            () =>
                solver
                    .Advance(1e7)
                    .Take(steps)
                    .Count(step =>
                    {
                        path.Add(step);
                        return true;
                    }),
            out _
        );
        var end = path.Count == 0 ? start : path[^1].End;
        var ranges = world
            .Model.Reading.Syntax.States.Select(s =>
                (Lower: s.Range.Lower?.ToDouble(), Upper: s.Range.Upper?.ToDouble())
            )
            .ToArray();
        bool IsInRange(double[] x) =>
            !x.Zip(ranges).Any(p => p.First < p.Second.Lower - 1e-9 || p.First > p.Second.Upper + 1e-9);
        var fate =
            MeetsAPole(world, [start, .. path.Select(step => step.End)]) ? Fate.Breaks
            : end.Max(Math.Abs) > 1e15 ? Fate.Escapes
            : solver.Failure is not null ? Fate.Unclear
            : solver.Time >= 1e7 && Late(path, 0.1).All(step => Distance(step.End, end) < 1e-7) ? Fate.Rests
            : IsPeriodic(path) ? Fate.Cycles
            : Fate.Unclear;
        return new(
            fate,
            end,
            path.All(step => IsInRange(step.End)),
            fate == Fate.Cycles && Late(path, 0.8).All(step => world.InRegion(World.Exactly(step.End)) == Truth.True)
        );
    }

    public static double Distance(double[] a, double[] b) =>
        a.Zip(b, (x, y) => Math.Abs(x - y)).Max() / Math.Max(1e-2, a.Concat(b).Max(Math.Abs));

    /// <summary>
    /// A divisor changes its sign outright, or falls so fast that it has all but no time left. One that only decays
    /// does neither while it is large enough to be trusted.
    /// </summary>
    private static bool MeetsAPole(World world, double[][] path)
    {
        var poles = world.Bind(world.Model.Poles);
        var before = poles(path[0]);
        foreach (var now in path.Skip(1).TakeWhile(x => x.Max(Math.Abs) < 1e4).Select(poles))
        {
            for (var k = 0; k < now.Length; k += 2)
            {
                if (Math.Min(Math.Abs(before[k]), Math.Abs(now[k])) < 1e-6)
                    return false;
                if (before[k] * now[k] < 0 || -now[k] / now[k + 1] is > 0 and < 1e-8)
                    return true;
            }
            before = now;
        }
        return false;
    }

    private static IEnumerable<OdeStep> Late(List<OdeStep> path, double from) =>
        path.Where(step => step.To >= from * path[^1].To);

    /// <summary>The first state swings widely, and its last maxima are taken at one and the same point.</summary>
    private static bool IsPeriodic(List<OdeStep> path)
    {
        double[][] peaks =
        [
            .. Late(path, 0.3)
                .Where(step => step.SlopeAt(step.From, 0) > 0 && step.SlopeAt(step.To, 0) <= 0)
                .Select(step => step.At(step.Crossing(time => step.SlopeAt(time, 0)))),
        ];
        return peaks.Length >= 6
            && peaks[^6..].All(peak => Distance(peak, peaks[^1]) < 1e-6)
            && Late(path, 0.8).Any(step => Distance(step.End, peaks[^1]) > 0.05);
    }

    private sealed class Field(World world) : IOdeSystem
    {
        private readonly Func<double[], double[]> rates = world.Bind(world.Model.Rates),
            jacobian = world.Bind(world.Model.Jacobian);

        public int Dimension => world.Model.Reading.States.Length;

        public void Rates(ReadOnlySpan<double> state, Span<double> rates) => this.rates(state.ToArray()).CopyTo(rates);

        public double[,] Jacobian(ReadOnlySpan<double> state)
        {
            var square = new double[Dimension, Dimension];
            Buffer.BlockCopy(jacobian(state.ToArray()), 0, square, 0, sizeof(double) * square.Length);
            return square;
        }
    }
}
