using EpiSymbolic.Algebra;
using EpiSymbolic.Conventions;
using EpiSymbolic.Facts;
using EpiSymbolic.Systems;

namespace EpiSymbolic.Derivation;

/// <summary>A sum of states and its equation.</summary>
/// <param name="Members">The positions of the states.</param>
/// <param name="Total">Their sum.</param>
/// <param name="Rate">Its derivative along solutions, in the states.</param>
/// <param name="Decay">
/// A rate d that every member loses at, or 0: the derivative is <see cref="Remainder"/> - d <paramref name="Total"/>.
/// </param>
internal sealed record TotalEquation(
    ImmutableArray<int> Members,
    RationalFunction Total,
    RationalFunction Rate,
    RationalFunction Decay
)
{
    public RationalFunction Remainder => Rate + Decay * Total;
}

/// <summary>The populations of a model, such as hosts and vectors, and its linear conserved quantities.</summary>
/// <param name="Totals">One for each set of two or more compartments that individuals move between.</param>
/// <param name="Conserved">A basis of the linear functions of the states that are constant along solutions.</param>
internal sealed record Population(ImmutableArray<TotalEquation> Totals, ImmutableArray<RationalFunction> Conserved)
{
    public static Population Of(Model model) =>
        new(
            [
                .. Migration
                    .Populations(model)
                    .Where(members => members.Length > 1)
                    .Select(members => TotalOf(model, members)),
            ],
            [.. ConservedQuantities.Weights(model).Select(weights => ConservedQuantities.Total(model, weights))]
        );

    private static TotalEquation TotalOf(Model model, ImmutableArray<int> members)
    {
        var rate = RationalFunction.Sum(members.Select(i => model.Rates[i]));
        RationalFunction[] losses = [.. members.Select(i => -rate.Derivative(model.States[i]))];
        var common = losses
            .Where(loss => !model.HasStates(loss) && model.Signs.Of(loss) is not (null or Signs.Negative))
            .FirstOrDefault(loss =>
                losses.All(other => model.Signs.Of(other - loss) is { } signs && !signs.HasFlag(Signs.Negative))
            );
        return new(
            members,
            RationalFunction.Sum(members.Select(i => (RationalFunction)model.States[i])),
            rate,
            common ?? RationalFunction.Zero
        );
    }
}
