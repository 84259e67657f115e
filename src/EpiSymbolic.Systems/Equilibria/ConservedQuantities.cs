using EpiSymbolic.Algebra;
using EpiSymbolic.Facts;

namespace EpiSymbolic.Systems;

/// <summary>Linear first integrals: weighted totals of the states that never change.</summary>
internal static class ConservedQuantities
{
    /// <summary>
    /// A basis of the conserved totals, each as its weight on every state. Weights may depend on parameters.
    /// </summary>
    public static ImmutableArray<ImmutableArray<RationalFunction>> Weights(Model model) => Weights(model.Rates, model);

    /// <summary>A basis of the weights, free of the states, under which the rates add up to 0 at every state.</summary>
    public static ImmutableArray<ImmutableArray<RationalFunction>> Weights(
        IReadOnlyList<RationalFunction> rates,
        Model model
    )
    {
        var columns = Expansions(rates, model);
        var active = Enumerable.Range(0, rates.Count).ToList();
        // A monomial that only one rate has rules that rate out. This settles most models with no elimination.
        while (
            active
                .Where(i => columns[i].Keys.Any(key => !active.Any(j => j != i && columns[j].ContainsKey(key))))
                .ToArray()
                is [_, ..] lone
        )
            active.RemoveAll(lone.Contains);
        if (active.Count == 0)
            return [];
        var keys = active.SelectMany(i => columns[i].Keys).Distinct().ToArray();
        var basis = new Matrix(Math.Max(keys.Length, 1), active.Count, (k, a) =>
            k < keys.Length ? columns[active[a]].GetValueOrDefault(keys[k], Polynomial.Zero) : RationalFunction.Zero
        ).NullSpace();
        return
        [
            .. basis.Select(vector =>
                rates
                    .Select((_, i) => active.IndexOf(i) is >= 0 and var a ? vector[a] : RationalFunction.Zero)
                    .ToImmutableArray()
            ),
        ];
    }

    public static RationalFunction Total(Model model, ImmutableArray<RationalFunction> weights) =>
        RationalFunction.Sum(weights.Zip(model.States, (weight, x) => weight * x));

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

    /// <summary>Each rate, times a common denominator, by its monomials in what depends on the states.</summary>
    private static Dictionary<Polynomial, Polynomial>[] Expansions(IReadOnlyList<RationalFunction> rates, Model model)
    {
        var common = RationalFunction.Product(
            rates
                .SelectMany(rate => rate.DenominatorFactors.Factors)
                .GroupBy(f => f.Factor, f => f.Power)
                .Select(powers => (RationalFunction)powers.Key.Pow(powers.Max()))
        );
        var unit = rates
            .Select(rate => rate.DenominatorFactors.Unit)
            .Distinct()
            .Aggregate(System.Numerics.BigInteger.One, (a, b) => a * b);
        return [.. rates.Select(rate => ByMonomial((rate * common * unit).Numerator, model))];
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
