using EpiSymbolic.Algebra;
using EpiSymbolic.Facts;

namespace EpiSymbolic.Systems;

/// <summary>The equations of a region, such as a total that never changes.</summary>
internal static class ConservedQuantities
{
    /// <summary>The values that the region sets to 0, such as S + I + R - N.</summary>
    public static ImmutableArray<RationalFunction> Constraints(Formula region) =>
        [
            .. region
                .Conjuncts.OfType<SignCondition>()
                .Where(condition => condition.Signs == Signs.Zero)
                .Select(condition => condition.Value),
        ];

    /// <summary>
    /// One equation of an equilibrium for each state: the region's equations, then the rates that are independent of
    /// them.
    /// </summary>
    public static ImmutableArray<RationalFunction> IndependentEquations(Model model)
    {
        var constraints = Constraints(model.RegionApartFrom(Point.EndemicName)).RemoveAll(c => !model.Rate(c).IsZero);
        return Independent(constraints.Concat(model.Rates), model) is var chosen && chosen.Length == model.States.Length
            ? chosen
            : model.Rates;
    }

    /// <summary>
    /// Where there are more equations than states, those that are independent of the ones before them.
    /// </summary>
    public static ImmutableArray<RationalFunction> Independent(IEnumerable<RationalFunction> equations, Model model)
    {
        ImmutableArray<RationalFunction> all = [.. equations];
        return all.Length <= model.States.Length
            ? all
            : all.Aggregate(ImmutableArray<RationalFunction>.Empty, (chosen, next) =>
                Model.Derivatives(chosen.Add(next), model.States).Rank() > chosen.Length ? chosen.Add(next) : chosen
            );
    }

    /// <summary>The coefficient of each monomial in the states and in the atoms that depend on them.</summary>
    public static Dictionary<Polynomial, Polynomial> ByMonomial(Polynomial polynomial, Model model)
    {
        bool[] varies = [.. polynomial.Variables.Select(v => model.HasStates(v))];
        int[] Exponents(int term, bool ofStates) =>
            [.. varies.Select((v, k) => v == ofStates ? polynomial.Exponent(term, k) : 0)];
        return Enumerable
            .Range(0, polynomial.TermCount)
            .GroupBy(term => Polynomial.FromTerms(polynomial.Variables, [(1, Exponents(term, ofStates: true))]))
            .ToDictionary(
                terms => terms.Key,
                terms =>
                    Polynomial.FromTerms(
                        polynomial.Variables,
                        terms.Select(term => (polynomial.Coefficient(term), Exponents(term, ofStates: false)))
                    )
            );
    }
}
