using EpiSymbolic.Algebra;
using EpiSymbolic.Syntax;
using EpiSymbolic.Systems;

namespace EpiSymbolic.Reports.Derivations;

/// <summary>
/// An equilibrium as papers give it: one coordinate in closed form, and each other from an equation that is linear in
/// it.
/// </summary>
internal static class BackSubstitution
{
    /// <param name="model">The equations.</param>
    /// <param name="coordinates">The coordinates as they were derived.</param>
    /// <param name="starts">The states that a chain may start from.</param>
    /// <param name="length">How long a formula is on the page.</param>
    /// <returns>The shortest such chain, in the order in which it is read; null if there is none.</returns>
    public static List<(Symbol Name, RationalFunction Value)>? Of(
        Model model,
        ImmutableArray<RationalFunction> coordinates,
        IEnumerable<int> starts,
        Func<RationalFunction, int> length
    )
    {
        Symbol[] names = [.. model.States.Select(x => new Symbol($"{Point.EndemicName}.{x.Name}"))];
        RationalFunction[] rates = [.. model.Rates.Select(model.Endemic.At)];
        // In the sum of two equations the flow between them cancels.
        var sums = rates
            .SelectMany(
                (a, i) =>
                    rates
                        .Skip(i + 1)
                        .Select(b => (Sum: a + b, Longer: Math.Max(a.Numerator.TermCount, b.Numerator.TermCount)))
            )
            .Where(pair => pair.Sum.Numerator.TermCount <= pair.Longer)
            .Select(pair => pair.Sum);
        List<Polynomial> equations = [.. rates.Concat(sums).Select(equation => equation.Numerator)];
        var values = names.Zip(coordinates).ToDictionary();
        return starts
            .Select(first => Chain(names[first], values, equations, length))
            .Where(chain => chain.Count == names.Length)
            .MinBy(chain => chain.Sum(link => length(link.Value)));
    }

    private static List<(Symbol Name, RationalFunction Value)> Chain(
        Symbol first,
        Dictionary<Symbol, RationalFunction> values,
        List<Polynomial> equations,
        Func<RationalFunction, int> length
    )
    {
        List<(Symbol Name, RationalFunction Value)> chain = [(first, values[first])];
        IEnumerable<(Symbol Name, RationalFunction Value)> Links() =>
            from equation in equations
            let unknowns = values
                .Keys.Except(chain.Select(link => link.Name))
                .Where(((RationalFunction)equation).DependsOn)
                .ToList()
            where unknowns.Count == 1 && equation.Degree(unknowns[0]) == 1
            let linear = equation.Coefficients(unknowns[0])
            let value = -(RationalFunction)linear[0] / linear[1]
            where !value.DependsOn(unknowns[0])
            // A formula that is plainly positive comes before a slightly shorter one that is not.
            orderby length(value) + (Printing.Arranger.IsOneSigned(value) ? 0 : 3)
            select (unknowns[0], value);
        bool IsDefined(RationalFunction value) => !((RationalFunction)value.Denominator).Substitute(values).IsZero;
        while (Links().FirstOrDefault(link => IsDefined(link.Value)) is { Name: not null } next)
            chain.Add(next);
        return chain;
    }
}
