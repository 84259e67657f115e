using EpiSymbolic.Syntax;
using static EpiSymbolic.Algebra.RationalFunction;

namespace EpiSymbolic.Theorems;

/// <summary>The linear Itô equation dx = A x dt + Σ B_k x dW_k, and conditions for its exponential stability.</summary>
/// <param name="Drift">A.</param>
/// <param name="Noises">The B_k that are not 0.</param>
internal sealed record LinearNoise(Matrix Drift, ImmutableArray<Matrix> Noises)
{
    public int Order => Drift.Rows;

    /// <summary>A - ½ Σ B_k², the drift in Stratonovich's form.</summary>
    public Matrix Corrected => Noises.Aggregate(Drift, (sum, b) => sum - b * b * new Rational(1, 2));

    /// <summary>Whether all the matrices commute, so that x = exp(Corrected t + Σ B_k W_k) x(0).</summary>
    public bool Commutes => Noises.All(b => Noises.Append(Drift).All(other => b * other == other * b));

    /// <summary>
    /// Exactly where the second moments decay. They obey X' = A X + X Aᵀ + Σ B_k X B_kᵀ, which keeps positive matrices
    /// positive. So its leading eigenvalue is real, and is negative exactly if all characteristic coefficients are
    /// positive.
    /// </summary>
    public Formula MeanSquareStable =>
        Noises.IsEmpty ? IsHurwitz(Drift) : ThroughTheNoise() ?? HasPositiveCoefficients(Flow + Forcing);

    /// <summary>
    /// Enough for the second moments not to decay: the means do not, or in a positive system one state's would not even
    /// without what the others add to it.
    /// </summary>
    public Formula KeepsAMoment =>
        !IsHurwitz(Drift) | (IsPositive & Formula.Any(Indices.Select(i => Formula.Nonnegative(OwnMomentRate(i)))));

    /// <summary>Enough for almost all solutions to decay, and where the matrices commute also necessary.</summary>
    public Formula AlmostSurelyStable =>
        Commutes
            ? IsHurwitz(Corrected)
            : (IsPositive & (IsHurwitz(Damped()) | DecaysBySharedNoise())) | MeanSquareStable;

    /// <summary>
    /// Enough for some solutions not to decay. Volumes grow at the rate of the corrected trace. In a positive system
    /// the geometric mean of the states, weighted by the products of the corrected drift's Perron vectors, grows at
    /// least at the rate of its leading eigenvalue, by the inequality of means.
    /// </summary>
    public Formula NotAlmostSurelyStable =>
        Commutes
            ? !IsHurwitz(Corrected)
            : Formula.Nonnegative(Corrected.Trace()) | (IsPositive & !IsHurwitz(Corrected));

    private IEnumerable<int> Indices => Enumerable.Range(0, Order);

    /// <summary>The entries of a symmetric matrix.</summary>
    private (int I, int J)[] Pairs => [.. from i in Indices from j in Indices where i <= j select (i, j)];

    private Matrix Flow => OnSymmetric((i, j, k, l) => (j == l ? Drift[i, k] : 0) + (i == k ? Drift[j, l] : 0));
    private Matrix Forcing => OnSymmetric((i, j, k, l) => Sum(Noises.Select(b => b[i, k] * b[j, l])));

    /// <summary>Solutions that start positive stay so.</summary>
    private Formula IsPositive =>
        Metzler.Is(Drift)
        & Formula.Of(Noises.All(b => b.Support().Index().All(row => row.Item.All(j => j == row.Index))));

    /// <summary>
    /// The diagonal blocks of a triangular form. The system is stable, in either sense, exactly if each of them is.
    /// </summary>
    public ImmutableArray<LinearNoise> Blocks() =>
        [
            .. Split()
                .SelectMany(block =>
                    block.Noises.IsEmpty ? [block]
                    : block.WithTotal().Split() is { Length: > 1 } parts ? parts
                    : [block]
                ),
        ];

    private static Formula IsHurwitz(Matrix matrix) => CharacteristicPolynomial.Of(matrix).Stable;

    private static Formula HasPositiveCoefficients(Matrix matrix) =>
        Formula.All(matrix.CharacteristicCoefficients().Select(Formula.Positive));

    private static Formula IsPositiveDefinite(Matrix symmetric) =>
        Formula.All(Metzler.LeadingMinors(symmetric).Select(Formula.Positive));

    /// <summary>Enough for the second moments to decay: a sum of squares has a negative definite generator.</summary>
    public Formula Dissipates(bool weighted)
    {
        if (Noises.IsEmpty)
            return IsHurwitz(Drift);
        var weights = Indices.Select(_ => RationalFunction.One).ToArray();
        // Each weight cancels its state's coupling with the nearest earlier one, as in Volterra's functions.
        foreach (var j in Indices.Where(_ => weighted))
        {
            if (Indices.Take(j).LastOrDefault(k => !(Drift[k, j] * Drift[j, k]).IsZero, -1) is >= 0 and var i)
                weights[j] = -weights[i] * Drift[i, j] / Drift[j, i];
        }
        var q = new Matrix(Order, Order, (i, j) => i == j ? weights[i] : 0);
        var generator = Noises.Aggregate(q * Drift + Drift.Transpose() * q, (sum, b) => sum + b.Transpose() * q * b);
        return Formula.All(weights.Select(Formula.Positive)) & IsPositiveDefinite(-generator);
    }

    /// <summary>One noise on every state, with one sign, takes off a further half of its least variance.</summary>
    private Formula DecaysBySharedNoise() =>
        Formula.Any(
            from b in Noises.Where(b => Indices.All(i => !b[i, i].IsZero)).Take(1)
            from least in Indices.Select(i => b[i, i]).Distinct()
            select Formula.All(Indices.Select(j => Formula.Nonnegative(least * (b[j, j] - least))))
                & IsHurwitz(Damped() - Matrix.Identity(Order) * (least * least / 2))
        );

    private RationalFunction OwnMomentRate(int i) => 2 * Drift[i, i] + Sum(Noises.Select(b => b[i, i].Pow(2)));

    private LinearNoise[] Split()
    {
        var pattern = new Matrix(Order, Order, (i, j) => Noises.Append(Drift).All(m => m[i, j].IsZero) ? 0 : 1);
        return [.. pattern.Blocks().Select(block => Map(m => m.Submatrix(block, block)))];
    }

    /// <summary>
    /// The same system with the total in place of the first state. Noise that moves individuals leaves the total alone.
    /// </summary>
    public LinearNoise WithTotal()
    {
        var change = new Matrix(Order, Order, (i, j) => i == 0 || i == j ? 1 : 0);
        return Map(m => change * m * change.Inverse()!);
    }

    public LinearNoise Map(Func<Matrix, Matrix> change) =>
        new(change(Drift), [.. Noises.Select(change).Where(b => b.Entries.Any(entry => !entry.IsZero))]);

    /// <summary>The matrix of X ↦ Y with Y_ij = Σ entry(i, j, k, l) X_kl.</summary>
    private Matrix OnSymmetric(Func<int, int, int, int, RationalFunction> entry)
    {
        var pairs = Pairs;
        return new(
            pairs.Length,
            pairs.Length,
            (row, column) =>
            {
                var ((i, j), (k, l)) = (pairs[row], pairs[column]);
                return entry(i, j, k, l) + (k == l ? 0 : entry(i, j, l, k));
            }
        );
    }

    /// <summary>
    /// The moments decay exactly if A is stable and the noise that a unit of noise gives rise to, -Forcing Flow⁻¹, has
    /// its spectral radius below 1. That is a small matrix where the noise feeds few of the moments, and null is
    /// returned otherwise.
    /// </summary>
    private Formula? ThroughTheNoise()
    {
        var forcing = Forcing;
        int[] all = [.. Enumerable.Range(0, forcing.Rows)],
            fed = [.. all.Where(row => forcing.Support()[row].Length > 0)];
        if (Order < 3 || fed.Length > Order)
            return null;
        return Flow.Solve(Matrix.Identity(all.Length).Submatrix(all, fed)) is { } response
            ? IsHurwitz(Drift)
                & HasPositiveCoefficients(-(forcing.Submatrix(fed, all) * response) - Matrix.Identity(fed.Length))
            : Formula.False;
    }

    /// <summary>
    /// In a positive system, the logarithm of the total weighted by A's left Perron vector has a drift of at most the
    /// leading eigenvalue less 1 / (2 Σ 1/σ_i²), where σ_i² is the noise that acts on state i alone.
    /// </summary>
    private Matrix Damped()
    {
        RationalFunction[] own =
        [
            .. Indices.Select(i =>
                Sum(Noises.Where(b => b.Entries.Count(e => !e.IsZero) == 1).Select(b => b[i, i].Pow(2)))
            ),
        ];
        return own.Any(variance => variance.IsZero)
            ? Drift
            : Drift - Matrix.Identity(Order) * (1 / (2 * Sum(own.Select(variance => 1 / variance))));
    }
}
