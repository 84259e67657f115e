using EpiSymbolic.Algebra;

namespace EpiSymbolic.Numerics;

/// <summary>
/// The explicit Runge-Kutta pair of orders 5 and 4 of Dormand and Prince (1980), with Shampine's dense output.
/// </summary>
internal static class DormandPrince
{
    private static readonly double[][] Tableau =
    [
        [1.0 / 5],
        [3.0 / 40, 9.0 / 40],
        [44.0 / 45, -56.0 / 15, 32.0 / 9],
        [19372.0 / 6561, -25360.0 / 2187, 64448.0 / 6561, -212.0 / 729],
        [9017.0 / 3168, -355.0 / 33, 46732.0 / 5247, 49.0 / 176, -5103.0 / 18656],
        [35.0 / 384, 0, 500.0 / 1113, 125.0 / 192, -2187.0 / 6784, 11.0 / 84],
    ];

    private static readonly double[] ErrorWeights =
    [
        71.0 / 57600,
        0,
        -71.0 / 16695,
        71.0 / 1920,
        -17253.0 / 339200,
        22.0 / 525,
        -1.0 / 40,
    ];

    private static readonly double[] DenseWeights =
    [
        -12715105075.0 / 11282082432,
        0,
        87487479700.0 / 32700410799,
        -10690763975.0 / 1880347072,
        701980252875.0 / 199316789632,
        -1453857185.0 / 822651844,
        69997945.0 / 29380423,
    ];

    public static TrialStep Try(IOdeSystem system, double time, double[] state, double h)
    {
        var n = state.Length;
        Budget.Spend(40 + 6 * n);
        var (slopes, end) = (new double[7 * n], new double[n]);
        system.Rates(state, slopes.AsSpan(0, n));
        for (var stage = 1; stage <= Tableau.Length; stage++)
        {
            for (var i = 0; i < n; i++)
                end[i] = state[i] + h * Weighted(Tableau[stage - 1], slopes, i, n);
            system.Rates(end, slopes.AsSpan(stage * n, n));
        }
        var error = new double[n];
        double[][] dense = [state, new double[n], new double[n], new double[n], new double[n]];
        for (var i = 0; i < n; i++)
        {
            // Hermite's cubic through both ends, and a quartic correction that vanishes doubly at each.
            var rise = end[i] - state[i];
            var first = h * slopes[i];
            var last = h * slopes[6 * n + i];
            var bump = h * Weighted(DenseWeights, slopes, i, n);
            (dense[1][i], dense[2][i]) = (first, 3 * rise - 2 * first - last + bump);
            (dense[3][i], dense[4][i]) = (first + last - 2 * rise - 2 * bump, bump);
            error[i] = h * Weighted(ErrorWeights, slopes, i, n);
        }
        return new(new(time, h, dense, end), error);
    }

    private static double Weighted(double[] weights, double[] slopes, int state, int n)
    {
        var sum = 0.0;
        for (var stage = 0; stage < weights.Length; stage++)
            sum += weights[stage] * slopes[stage * n + state];
        return sum;
    }
}
