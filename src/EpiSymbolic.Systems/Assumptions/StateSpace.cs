using EpiSymbolic.Algebra;
using EpiSymbolic.Facts;
using EpiSymbolic.Syntax;

namespace EpiSymbolic.Systems;

/// <summary>The states' ranges with some or all of the conditions of <c>region</c>.</summary>
/// <param name="Region">Holds at every state of the region, whatever the parameters.</param>
/// <param name="Obligations">Free of the states. Where they hold, the formula holds at no other state.</param>
internal sealed record StateSpace(Formula Region, Formula Obligations)
{
    /// <summary>Without the conditions that speak of these built-in names.</summary>
    public static StateSpace Of(Model model, params string[] apartFrom) =>
        model
            .Syntax.Region.Where(relation => !model.Mentions.HasBuiltin(relation, apartFrom))
            .Select(relation => Of(model, relation))
            .Aggregate(new StateSpace(model.StateRanges, Formula.True), (all, part) =>
                new(all.Region & part.Region, all.Obligations & part.Obligations)
            );

    /// <inheritdoc cref="Model.Endemic"/>
    public static Point AnyEndemic(Model model)
    {
        var (region, obligations) = Of(model, Point.EndemicName);
        var point = model.PointAt(
            Point.EndemicName,
            model.States.Select(x => (RationalFunction)new Symbol($"{Point.EndemicName}.{x.Name}"))
        );
        var positive = Formula.All(point.Coordinates.Select(Formula.Positive));
        var rest = model.Signs.Given(positive).Simplify(point.At(region) & model.AtRest(point));
        return point with { Guards = positive & rest, Obligations = obligations };
    }

    /// <summary>
    /// A claim that does not speak of a point must not be narrowed to the parameters at which that point exists, or has
    /// the formula used here. So that is an obligation, and the condition says nothing where it fails.
    /// </summary>
    private static StateSpace Of(Model model, Relation relation)
    {
        var (formula, guards, obligations, _) = DiseaseFreeCases.Read(model, relation);
        var isDerived = !model.Mentions.IsElementary(relation);
        var narrows = guards.Conjuncts.ToLookup(guard => isDerived && !model.HasStates(guard));
        var defined = Formula.All(narrows[false]);
        var open = model.Unproved(Formula.All(narrows[true]), Formula.True)
            & model.Unproved(obligations, model.StateRanges & guards);
        return new((formula & defined).Where(open), model.HasStates(open) ? Formula.False : open);
    }
}
