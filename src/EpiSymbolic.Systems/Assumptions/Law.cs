using EpiSymbolic.Algebra;
using EpiSymbolic.Facts;

namespace EpiSymbolic.Systems;

/// <summary>What it means to assume one comparison.</summary>
/// <param name="Necessary">Follows from the assumption.</param>
/// <param name="Further">With <paramref name="Necessary"/> it implies the assumption.</param>
internal sealed record Law(Formula Necessary, Formula Further)
{
    public Formula Sufficient => Necessary & Further;

    public static Law Of(Model model, Condition condition) =>
        condition.Points.Any(point => point.IsEndemic) || condition.Guards.Symbols.Any(Point.IsEndemicCoordinate)
            ? AtEachEndemic(model, condition)
            : AtEachState(model, condition);

    /// <summary>A comparison that mentions states holds at every state in range at which it is defined.</summary>
    private static Law AtEachState(Model model, Condition condition)
    {
        var (formula, guards, obligations, _) = condition;
        var (domain, defined) = Split(model, guards.Conjuncts);
        Formula Wherever(Formula given, Formula body) =>
            model.HasStates(given & body)
                ? Formula.ForAll(model.States, domain & model.Signs.Given(domain).Simplify(given), body)
                : given.Implies(body);
        return new(defined & Wherever(obligations, formula), Wherever(Formula.True, obligations));
    }

    /// <summary>
    /// A comparison about <c>endemic</c> holds at each one that there is, and so does not say that there is one. It is
    /// also stated of the coordinates' own symbols, which are those of the point that a claim speaks of.
    /// </summary>
    private static Law AtEachEndemic(Model model, Condition condition)
    {
        var (formula, guards, obligations, _) = condition;
        var endemic = model.Endemic;
        ImmutableArray<Symbol> coordinates = [.. endemic.Coordinates.Select(x => x.Symbols[0])];
        var (domain, defined) = Split(model, guards.Conjuncts.Except(endemic.Guards.Conjuncts));
        var (exact, all) = (endemic.Guards & defined & obligations, defined & obligations & formula);
        if (model.HasStates(formula & guards & obligations))
        {
            ImmutableArray<Symbol> both = [.. model.States, .. coordinates];
            return new(
                Formula.ForAll(model.States, domain & exact, formula),
                Formula.ForAll(both, domain & endemic.Guards, all)
            );
        }
        var asStates = coordinates.Zip(model.States, (x, state) => (x, (RationalFunction)state)).ToDictionary();
        Formula Wherever(Formula given, Formula body) =>
            Formula.ForAll(model.States, given.Substitute(asStates), body.Substitute(asStates));
        return new(exact.Implies(formula) & Wherever(exact, formula), Wherever(endemic.Guards, all));
    }

    /// <summary>The states in range that meet the guards, and the guards that are not about the states.</summary>
    private static (Formula States, Formula Others) Split(Model model, IEnumerable<Formula> guards)
    {
        var onStates = guards.ToLookup(model.HasStates);
        var narrowing = model.Signs.Given(model.StateRanges).Simplify(Formula.All(onStates[true]));
        return (model.StateRanges & narrowing, Formula.All(onStates[false]));
    }
}
