using EpiSymbolic.Facts;
using EpiSymbolic.Syntax;

namespace EpiSymbolic.Systems;

/// <summary>
/// Reads an assumption, or a condition of the region, for all values of the parameters. Where the population of the
/// chosen <c>dfe</c> has died out and just one other equilibrium is left, <c>dfe</c> stands for that one.
/// </summary>
internal static class DiseaseFreeCases
{
    public static Condition Read(Model model, Relation relation)
    {
        var usual = model.Evaluator.Condition(relation);
        if (!usual.Points.Any(point => point.IsDiseaseFree) || usual.Points.Any(point => point.IsEndemic))
            return usual;
        Condition[] cases = [usual, .. Others(model).Select(other => ReadIn(other, relation)).OfType<Condition>()];
        if (cases.Length == 1)
            return usual;
        return usual with
        {
            Formula = Formula.All(cases.Select(c => c.Formula.Where(c.Obligations))),
            Guards = Formula.All(cases.Select(c => c.Guards)),
            Obligations = Formula.Any(cases.Select(c => c.Obligations)),
        };
    }

    private static IEnumerable<Model> Others(Model model)
    {
        var all = model.DiseaseFree;
        if (all is not { Kind: DiseaseFreeKind.Several, Point: { } chosen } || chosen.Obligations == Formula.True)
            return [];
        Formula Alone(Point point) =>
            Formula.All(all.Candidates.Select(p => p.Obligations & (p == point ? p.Guards : !p.Guards)));
        return from point in all.Candidates
               where point != chosen
               select model.Choosing(point with { Guards = Formula.True, Obligations = Alone(point) });
    }

    /// <summary>Null where the relation has no value, so that this case is not covered.</summary>
    private static Condition? ReadIn(Model model, Relation relation)
    {
        try
        {
            return model.Evaluator.Condition(relation);
        }
        catch (NoValueException)
        {
            return null;
        }
    }
}
