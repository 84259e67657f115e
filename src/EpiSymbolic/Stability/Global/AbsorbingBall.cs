using EpiSymbolic.Algebra;
using EpiSymbolic.Claims;
using EpiSymbolic.Facts;
using EpiSymbolic.Systems;

namespace EpiSymbolic.Stability.Global;

/// <summary>
/// Quadratic equations whose nonlinear terms conserve distance, as in Lorenz (1963). With a suitable centre, the
/// derivative of the squared distance is a sum of negative squares plus linear terms, so a ball absorbs every solution.
/// </summary>
internal static class AbsorbingBall
{
    private const int MostStates = 6;

    public static ProofStep? Of(Setting setting)
    {
        var model = setting.Model;
        if (model.States.Length > MostStates || Centre(model) is not { } centre)
            return null;
        var square = RationalFunction.Sum(model.States.Zip(centre, (x, c) => (x - c).Pow(2)));
        var rate = model.Rate(square);
        RationalFunction[] curvatures = [.. model.States.Select(x => rate.Derivative(x).Derivative(x) / 2)];
        var rest = rate - RationalFunction.Sum(model.States.Zip(curvatures, (x, k) => k * x * x));
        return
            !curvatures.Any(model.HasStates)
            && model.IsAffine(rest)
            && setting.Probe(Formula.All(curvatures.Select(Formula.Negative)) & Domain.Of(centre)) is { } grounds
            ? new(
                $"The squared distance from {centre} has the derivative {rate}, which is negative outside some ball. "
                    + $"So every state is ultimately bounded.",
                grounds
            )
            : null;
    }

    /// <summary>A point c for which (x - c)·f has no product of two different states.</summary>
    private static ImmutableArray<RationalFunction>? Centre(Model model)
    {
        var about = RationalFunction.Sum(model.States.Zip(model.Rates, (x, rate) => x * rate));
        var pairs = model.States.SelectMany((x, i) => model.States.Skip(i + 1).Select(y => (x, y))).ToArray();
        RationalFunction[] parts = [about, .. model.Rates.Select(rate => -rate)];
        var products = new Matrix(pairs.Length, parts.Length, (k, j) =>
            parts[j].Derivative(pairs[k].x).Derivative(pairs[k].y)
        );
        return
            pairs.Length > 0
            && !products.Entries.Any(model.HasStates)
            && products.NullSpace().FirstOrDefault(vector => !vector[0].IsZero) is { IsDefault: false } found
            ? [.. found.Skip(1).Select(entry => entry / found[0])]
            : null;
    }
}
