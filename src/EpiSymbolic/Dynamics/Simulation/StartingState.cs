using EpiSymbolic.Algebra;
using EpiSymbolic.Conventions;
using EpiSymbolic.Systems;

namespace EpiSymbolic.Dynamics;

/// <summary>Where a simulation starts.</summary>
/// <param name="Values">One for each state.</param>
/// <param name="Note">How they were chosen, unless the file gives them all.</param>
internal sealed record StartingState(ImmutableArray<RationalFunction> Values, string? Note)
{
    private static readonly Rational Seed = new(1, 1000);

    /// <exception cref="NoValueException">
    /// A value depends on a parameter that has no number, or is undefined.
    /// </exception>
    public double[] Numbers(Model model)
    {
        ParameterValues.Require(model, Values);
        double[] numbers = [.. Values.Select(value => value.ToDouble())];
        return Array.FindIndex(numbers, x => !double.IsFinite(x)) is >= 0 and var bad
            ? throw new NoValueException($"The initial value of {model.States[bad].Name} is not a finite real number.")
            : numbers;
    }

    public static StartingState Of(Model model)
    {
        var given = model.Initial;
        string[] absent = [.. model.States.Where((_, i) => given[i] is null).Select(x => x.Name)];
        if (absent.Length < given.Length)
            return new(
                [.. given.Select(value => value ?? 0)],
                absent.Length == 0 ? null : $"'initial' gives no value for {string.Join(", ", absent)}, so 0 is used"
            );
        return NearDiseaseFree(model) is { } seeded
            ? new(
                seeded,
                "there is no line 'initial', so the start is the disease-free equilibrium with one in a thousand "
                    + "infected"
            )
            : new(
                [.. model.States.Select(_ => RationalFunction.One)],
                "there is no line 'initial', so every state starts at 1"
            );
    }

    /// <summary>
    /// The infected come out of the first compartment that is not empty, so that a conserved total keeps its value.
    /// </summary>
    private static ImmutableArray<RationalFunction>? NearDiseaseFree(Model model)
    {
        if (
            model.Infected.IsEmpty
            || model.DiseaseFree.Point is not { Coordinates: var dfe }
            || dfe.Any(x => x.Symbols.Except(model.Parameters).Any())
        )
            return null;
        return dfe.FirstOrDefault(x => !x.IsZero) is { } size
            ? dfe.SetItem(dfe.IndexOf(size), size - Seed * size).SetItem(model.Infected[0], Seed * size)
            : null;
    }
}
