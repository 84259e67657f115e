using EpiSymbolic.Algebra;
using EpiSymbolic.Facts;
using EpiSymbolic.Systems;

namespace EpiSymbolic.Tactics;

/// <summary>Places in the space of parameters at which statements tend to change.</summary>
internal static class ParameterGuesses
{
    public const int Samples = 4;

    /// <summary>
    /// Anywhere; on each side of the threshold and at it; where a parameter is 0 or negative; and scattered about.
    /// </summary>
    public static IEnumerable<Formula> For(ProofState proof)
    {
        var model = proof.Model;
        yield return Formula.True;
        if (model.Parameters.IsEmpty)
            yield break;
        Signs[] sides = [Signs.Negative, Signs.Positive, Signs.Zero];
        var guesses = (
            Thresholds.Excess(model) is var (excess, _) ? sides.Select(side => Formula.Sign(excess, side)) : []
        )
            .Concat(
                model.Parameters.Where(p => proof.Context.Gives(Formula.Nonnegative(p))).Select(p => Formula.Zero(p))
            )
            .Concat(
                model.FreeRanges.Where(p => p.Range.Lower is not { Sign: >= 0 }).Select(p => Formula.Negative(p.Symbol))
            )
            .Concat(Scattered(model, Samples * proof.Effort));
        foreach (var guess in guesses)
            yield return guess;
    }

    /// <summary>
    /// Each asks some of the parameters that nothing else bounds to be small, and others to be large.
    /// </summary>
    public static IEnumerable<Formula> Scattered(Model model, int count)
    {
        Symbol[] free =
        [
            .. model.Parameters.Where(p => model.Admissible.Conjuncts.Count(part => part.Symbols.Contains(p)) <= 1),
        ];
        Formula Far(Symbol p, Random random) =>
            random.Next(2) == 0
                ? Formula.Positive(p - (RationalFunction)random.Next(2, 20))
                : Formula.Negative(p - (RationalFunction)new Rational(1, random.Next(2, 20)));
        return Enumerable
            .Range(1, count)
            .Select(seed => new Random(seed))
            .Select(random => Formula.All(free.Where(_ => random.Next(2) == 0).ToArray().Select(p => Far(p, random))));
    }
}
