using EpiSymbolic.Algebra;
using EpiSymbolic.Facts;
using EpiSymbolic.Search;
using EpiSymbolic.Systems;

namespace EpiSymbolic.Tactics;

/// <summary>
/// Help with worked examples whose equilibria solve a transcendental equation. The checker compares any two values of
/// exp or of log that a question mentions, so mentioning their values just either side of a numerical root encloses it.
/// The conditions made here are true of those constants, and so suppose nothing.
/// </summary>
internal static class RootBrackets
{
    private const int Steps = 600,
        Digits = 10;
    private const double Reach = 30;

    public static bool AreNeeded(Model model) =>
        model.Rates.Any(rate => rate.Atoms.Any(atom => atom is ExpAtom or LogAtom && model.HasStates(atom)))
        && model.Rates.All(rate => rate.Symbols.All(model.IsState) && !rate.Atoms.Any(atom => atom is FunctionAtom));

    public static Formula Of(Model model)
    {
        if (!AreNeeded(model) || Family.Endemic(model).Reduction is not { G: var g, S: var t })
            return Formula.True;
        var values =
            from root in Roots(g, t)
            from end in new[] { root.From, root.To }
            from atom in g.Atoms.Where(atom => atom is ExpAtom or LogAtom)
            select ((RationalFunction)atom).Substitute(t, end);
        return Formula.All(
            values.Select(value =>
                Constants.Sign(value) is { } sign ? Formula.Sign(value, SignArithmetic.Of(sign)) : Formula.True
            )
        );
    }

    /// <summary>
    /// Short intervals of positive numbers in which, by floating point, the function changes sign; none if it has other
    /// symbols.
    /// </summary>
    public static IEnumerable<(RationalFunction From, RationalFunction To)> Roots(RationalFunction g, Symbol t)
    {
        double At(double logarithm) => g.Evaluate(_ => Math.Exp(logarithm));
        var isNumerical = g.Symbols.SequenceEqual([t]) && !g.Atoms.Any(atom => atom is FunctionAtom);
        for (var k = 0; k < Steps && isNumerical; k++)
        {
            var (low, high) = (Reach * (2.0 * k / Steps - 1), Reach * (2.0 * (k + 1) / Steps - 1));
            if (!(At(low) * At(high) < 0 || (At(high) == 0 && At(low) != 0)))
                continue;
            for (var halvings = 0; halvings < 50; halvings++)
                (low, high) = At(low) * At((low + high) / 2) <= 0 ? (low, (low + high) / 2) : ((low + high) / 2, high);
            yield return (
                SimpleNumbers.FromLogarithm(low - 1e-8, Digits),
                SimpleNumbers.FromLogarithm(high + 1e-8, Digits)
            );
        }
    }
}
