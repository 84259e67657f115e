using EpiSymbolic.Algebra;

namespace EpiSymbolic.Systems;

/// <summary>Finds linear first integrals: weighted totals of the states that never change.</summary>
internal static class ConservedTotals
{
    extension(ConservedQuantities)
    {
        /// <summary>
        /// A basis of the conserved totals, each as its weight on every state. Weights may depend on parameters.
        /// </summary>
        public static ImmutableArray<ImmutableArray<RationalFunction>> Weights(Model model) =>
            ConservedQuantities.Weights(model.Rates, model);

        /// <summary>A basis of the weights, free of the states, under which the rates always add up to 0.</summary>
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
                k < keys.Length ? columns[active[a]].GetValueOrDefault(keys[k], Polynomial.Zero) : Polynomial.Zero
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
        return [.. rates.Select(rate => ConservedQuantities.ByMonomial((rate * common * unit).Numerator, model))];
    }
}
