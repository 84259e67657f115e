using EpiSymbolic.Algebra;
using EpiSymbolic.Numerics;

namespace EpiSymbolic.Dynamics;

/// <summary>A state x and a tangent vector u, one after the other: x' = f(x), u' = J u + push · ∂f/∂p.</summary>
internal sealed class Variational(VectorField system, double? push = null) : IOdeSystem
{
    private readonly int n = system.Dimension;
    private readonly double[] direction =
    [
        .. new double[system.Dimension],
        .. push is { } size ? [size] : Array.Empty<double>(),
    ];

    public int Dimension => 2 * n;

    /// <summary>
    /// The largest Lyapunov exponent of the solution from a state, by rescaling a tangent vector (Benettin, Galgani,
    /// Giorgilli and Strelcyn 1980). Null if the solution cannot be followed for so many steps.
    /// </summary>
    /// <param name="system">The equations.</param>
    /// <param name="state">A state on the attractor.</param>
    /// <param name="scales">The unit in which each state is measured.</param>
    /// <param name="steps">How many steps to take.</param>
    public static Estimate? LyapunovExponent(VectorField system, double[] state, double[] scales, int steps)
    {
        const int StepsPerRescaling = 25;
        var solver = new OdeSolver(
            new Variational(system),
            [.. state, .. scales.Select((scale, i) => scale * Math.Cos(i * i))],
            1e-6
        );
        var batches = new List<(double Growth, double Time)>();
        while (batches.Count <= Estimate.Batches)
        {
            var (from, growth) = (solver.Time, 0.0);
            for (var k = 0; k < steps / Estimate.Batches; k += StepsPerRescaling)
            {
                if (solver.Advance(LongRun.Forever).Take(StepsPerRescaling).Count() < StepsPerRescaling)
                    return null;
                var length = Math.Sqrt(
                    scales.Select((scale, i) => Math.Pow(solver.State[state.Length + i] / scale, 2)).Sum()
                );
                solver.State = [.. solver.State.Select((x, i) => i < state.Length ? x : x / length)];
                growth += Math.Log(length);
            }
            batches.Add((growth, solver.Time - from));
        }
        // The first batch only turns the vector into the direction of fastest growth.
        return Estimate.OfRate(batches[1..]) is var rate && double.IsFinite(rate.Value + rate.Error) ? rate : null;
    }

    public void Rates(ReadOnlySpan<double> state, Span<double> rates)
    {
        state[n..].CopyTo(direction);
        system.Rates(state[..n], rates[..n], direction, rates[n..]);
    }

    /// <summary>Without the second derivatives below the diagonal, which change no eigenvalue.</summary>
    public double[,] Jacobian(ReadOnlySpan<double> state)
    {
        var (block, whole) = (system.Jacobian(state[..n]), new double[2 * n, 2 * n]);
        for (var i = 0; i < n; i++)
        {
            for (var j = 0; j < n; j++)
                whole[i, j] = whole[n + i, n + j] = block[i, j];
        }
        return whole;
    }
}
