using System.Numerics;
using EpiSymbolic.Algebra;
using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.LinearAlgebra.Factorization;

namespace EpiSymbolic.Numerics;

/// <summary>
/// One step of Radau IIA with three stages: implicit, L-stable and of order 5 (Hairer and Wanner, Solving Ordinary
/// Differential Equations II, section IV.8). Newton's equations split into one real and one complex system.
/// </summary>
internal sealed class Radau
{
    private static readonly double Root6 = Math.Sqrt(6);
    private static readonly double[] Nodes = [(4 - Root6) / 10, (4 + Root6) / 10, 1];
    private static readonly double[] ErrorWeights = [-(13 + 7 * Root6) / 3, (-13 + 7 * Root6) / 3, -1.0 / 3];

    // The inverse of the Runge-Kutta matrix, its eigenvalues, and the projections onto their eigenvectors.
    private static readonly double[,] Inverse =
    {
        { 2 + Root6 / 2, (29 * Root6 - 36) / 30, (6 - 4 * Root6) / 15 },
        { -(29 * Root6 + 36) / 30, 2 - Root6 / 2, (6 + 4 * Root6) / 15 },
        { (8 * Root6 - 3) / 3, -(8 * Root6 + 3) / 3, 5 },
    };

    private static readonly double Real = 3 + Math.Cbrt(9) - Math.Cbrt(3);
    private static readonly Complex Pair = new((9 - Real) / 2, (Math.Pow(3, 5.0 / 6) + Math.Pow(3, 7.0 / 6)) / 2);
    private static readonly Complex[,] OntoReal = Projection(Real, Pair, Complex.Conjugate(Pair));
    private static readonly Complex[,] OntoPair = Projection(Pair, Real, Complex.Conjugate(Pair));

    private readonly IOdeSystem system;
    private readonly double[] state;
    private readonly double h;
    private readonly int n;
    private readonly LU<double> real;
    private readonly LU<Complex> complex;

    // The systems are solved in units of each state's size, or a large state's rounding would swamp a tiny one.
    private readonly double[] scales;

    // Each stage's distance from the state.
    private readonly double[][] stages;

    private Radau(IOdeSystem system, double[] state, double h, double[,] jacobian)
    {
        (this.system, this.state, this.h, n) = (system, state, h, state.Length);
        Budget.Spend(400 + (long)n * n * (n + 40) / 4);
        scales = [.. state.Select((_, i) => Scale(jacobian, i))];
        double Scaled(int i, int j) => jacobian[i, j] * scales[j] / scales[i];
        real = CreateMatrix.Dense(n, n, (i, j) => (i == j ? Real / h : 0) - Scaled(i, j)).LU();
        complex = CreateMatrix.Dense(n, n, (i, j) => (i == j ? Pair / h : 0) - Scaled(i, j)).LU();
        stages = [new double[n], new double[n], new double[n]];
    }

    /// <summary>Null if Newton's method does not bring its corrections to a size below 1.</summary>
    public static TrialStep? Try(
        IOdeSystem system,
        double time,
        double[] state,
        double h,
        double[,] jacobian,
        Func<double[], double[], double> size
    )
    {
        var method = new Radau(system, state, h, jacobian);
        for (var (iteration, last) = (0, double.PositiveInfinity); iteration < 12; iteration++)
        {
            var corrections = method.Correct();
            var end = method.Stage(2);
            var change = corrections.Max(correction => size(correction, end));
            if (change < 1)
                return new(new(time, h, method.Collocation(), end), method.Error());
            if (double.IsNaN(change) || (iteration > 2 && change > last))
                return null;
            last = change;
        }
        return null;
    }

    private static Complex[,] Projection(Complex own, Complex a, Complex b)
    {
        var projection = new Complex[3, 3];
        for (var i = 0; i < 3; i++)
        {
            for (var j = 0; j < 3; j++)
            {
                for (var k = 0; k < 3; k++)
                    projection[i, j] +=
                        (Inverse[i, k] - (i == k ? a : 0))
                        * (Inverse[k, j] - (k == j ? b : 0))
                        / ((own - a) * (own - b));
            }
        }
        return projection;
    }

    /// <summary>The state's size, or what the others may add to it in this step.</summary>
    private double Scale(double[,] jacobian, int i)
    {
        var inflow = 0.0;
        for (var j = 0; j < n; j++)
            inflow += Math.Abs(jacobian[i, j] * state[j]);
        return Math.Abs(state[i]) + inflow / (1 / h + Math.Abs(jacobian[i, i])) + 1e-285;
    }

    private double[] Solve(double[] right) =>
        [.. real.Solve(CreateVector.Dense(n, i => right[i] / scales[i])).Select((x, i) => x * scales[i])];

    private Complex[] Solve(Complex[] right) =>
        [.. complex.Solve(CreateVector.Dense(n, i => right[i] / scales[i])).Select((z, i) => z * scales[i])];

    private double[] Stage(int s) => [.. state.Select((x, i) => x + stages[s][i])];

    private double[][] Correct()
    {
        Budget.Spend(200 + n * (n + 30));
        var (rates, forReal, forPair) = (new double[n], new double[n], new Complex[n]);
        for (var s = 0; s < 3; s++)
        {
            system.Rates(Stage(s), rates);
            for (var i = 0; i < n; i++)
            {
                var residual =
                    rates[i]
                    - (Inverse[s, 0] * stages[0][i] + Inverse[s, 1] * stages[1][i] + Inverse[s, 2] * stages[2][i]) / h;
                forReal[i] += OntoReal[2, s].Real * residual;
                forPair[i] += OntoPair[2, s] * residual;
            }
        }
        var (x, z) = (Solve(forReal), Solve(forPair));
        double[][] corrections = [new double[n], new double[n], new double[n]];
        for (var s = 0; s < 3; s++)
        {
            var (alongReal, alongPair) = ((OntoReal[s, 2] / OntoReal[2, 2]).Real, OntoPair[s, 2] / OntoPair[2, 2]);
            for (var i = 0; i < n; i++)
                stages[s][i] += corrections[s][i] = alongReal * x[i] + 2 * (alongPair * z[i]).Real;
        }
        return corrections;
    }

    /// <summary>
    /// The difference from an embedded method of order 3, filtered so that stiff components do not inflate it.
    /// </summary>
    private double[] Error()
    {
        var rates = new double[n];
        system.Rates(state, rates);
        for (var i = 0; i < n; i++)
            rates[i] +=
                (ErrorWeights[0] * stages[0][i] + ErrorWeights[1] * stages[1][i] + ErrorWeights[2] * stages[2][i]) / h;
        return Solve(rates);
    }

    /// <summary>The cubic through the state and the three stages, by divided differences.</summary>
    private double[][] Collocation()
    {
        double[][] cubic = [state, new double[n], new double[n], new double[n]];
        for (var i = 0; i < n; i++)
        {
            var (a, b, c) = (stages[0][i] / Nodes[0], stages[1][i] / Nodes[1], stages[2][i]);
            var ab = (b - a) / (Nodes[1] - Nodes[0]);
            var abc = ((c - b) / (1 - Nodes[1]) - ab) / (1 - Nodes[0]);
            (cubic[1][i], cubic[2][i], cubic[3][i]) = (
                a - ab * Nodes[0] + abc * Nodes[0] * Nodes[1],
                ab - abc * (Nodes[0] + Nodes[1]),
                abc
            );
        }
        return cubic;
    }
}
