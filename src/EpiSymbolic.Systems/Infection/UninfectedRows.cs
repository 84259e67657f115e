using EpiSymbolic.Algebra;

namespace EpiSymbolic.Systems;

/// <summary>
/// The linear equations that give the uninfected components of a branch from the infected ones. A conserved total makes
/// one row of the Jacobian redundant; in its place stands the condition that the total keeps its value.
/// </summary>
internal sealed class UninfectedRows
{
    private readonly int[] uninfected;
    private readonly Dictionary<int, RationalFunction[]> totals = [];
    private readonly Matrix coupling;

    public UninfectedRows(Model model, Matrix jacobian, int[] uninfected)
    {
        this.uninfected = uninfected;
        foreach (var weights in ConservedQuantities.Weights(model))
        {
            var reduced = totals.Aggregate(weights.ToArray(), (w, row) =>
                [.. w.Zip(row.Value, (a, b) => a - w[row.Key] / row.Value[row.Key] * b)]
            );
            if (Array.FindIndex(uninfected, i => reduced[i].AsRational is { IsZero: false }) is >= 0 and var pivot)
                totals[uninfected[pivot]] = reduced;
        }
        var rows = new Matrix(jacobian.Rows, jacobian.Rows, (i, j) =>
            totals.TryGetValue(i, out var total) ? total[j] : jacobian[i, j]
        );
        (Matrix, coupling) = (rows.Submatrix(uninfected, uninfected), rows.Submatrix(uninfected, model.Infected));
    }

    public Matrix Matrix { get; }

    public Matrix Solve(Matrix infected, IReadOnlyList<RationalFunction>? source)
    {
        var forcing = new Matrix(uninfected.Length, 1, (k, _) =>
            source is null || totals.ContainsKey(uninfected[k]) ? 0 : source[uninfected[k]]
        );
        return uninfected.Length == 0
            ? forcing
            : Matrix.Solve(-(coupling * infected + forcing))
                ?? throw new NoValueException(
                    "The disease-free equilibrium is not isolated, so no single branch leaves it."
                );
    }
}
