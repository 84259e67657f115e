using EpiSymbolic.Algebra;
using EpiSymbolic.Facts;

namespace EpiSymbolic.Systems;

/// <summary>
/// Substitution at a point where the base of a power is 0, as I is under a power-law incidence at <c>dfe</c>. The
/// derivative p I^(p - 1) may be held as p I I^(p - 2), whose factors mean nothing apart there, so the orders of each
/// term are added up first.
/// </summary>
internal static class PowersAtZero
{
    public static bool Occur(RationalFunction value, Point? at) =>
        at is not null && value.Variables.OfType<PowerAtom>().Any(power => at.At(power.Base).IsZero);

    public static RationalFunction Substitute(
        RationalFunction value,
        IReadOnlyDictionary<Symbol, RationalFunction> values,
        Model model
    )
    {
        PowerAtom[] powers =
        [
            .. value.Variables.OfType<PowerAtom>().Where(power => power.Base.Substitute(values).IsZero),
        ];
        if (powers.Length == 0)
            return value.Substitute(values);
        Variable[] bases = [.. powers.Select(power => power.Base.AsVariable).OfType<Symbol>().Distinct()];
        var isBase = value.DenominatorFactors.Factors.ToLookup(f => bases.Any(x => f.Factor == x));
        int Below(Variable x) => isBase[true].Where(f => f.Factor == x).Sum(f => f.Power);
        var above = RationalFunction.Sum(
            Enumerable.Range(0, value.Numerator.TermCount).Select(term => Term(value.Numerator, term, Below))
        );
        return isBase[false]
            .Aggregate(above / value.DenominatorFactors.Unit, (quotient, f) =>
                quotient
                / RationalFunction
                    .Sum(Enumerable.Range(0, f.Factor.TermCount).Select(term => Term(f.Factor, term, _ => 0)))
                    .Pow(f.Power)
            );

        RationalFunction Term(Polynomial p, int term, Func<Variable, int> below)
        {
            var orders = bases.ToDictionary(x => x, x => (RationalFunction)(-below(x)));
            var (rest, vanishing) = ((RationalFunction)p.Coefficient(term), new List<PowerAtom>());
            foreach (var (k, variable) in p.Variables.Index().Where(pair => p.Exponent(term, pair.Index) > 0))
            {
                var (@base, exponent) = variable is PowerAtom y
                    ? (y.Base.AsVariable, y.Exponent)
                    : (variable, RationalFunction.One);
                if (@base is not null && orders.ContainsKey(@base))
                    orders[@base] += p.Exponent(term, k) * exponent.Substitute(values);
                else if (variable is PowerAtom other && powers.Contains(other))
                    vanishing.Add(other);
                else
                    rest *= ((RationalFunction)variable).Substitute(values).Pow(p.Exponent(term, k));
            }
            // The orders of a compound base are not known, so its power must not be lost in a product with 0.
            if (
                rest.IsZero
                && !vanishing.TrueForAll(y => model.Holds(Formula.Nonnegative(y.Exponent.Substitute(values))))
            )
                throw new NoValueException($"A power of 0 in {value} may have a negative exponent.");
            var zeros = bases.Select(x => orders[x]).Concat(vanishing.Select(y => y.Exponent.Substitute(values)));
            return rest
                * RationalFunction.Product(
                    zeros.Where(order => !order.IsZero).Select(order => RationalFunction.Power(0, order))
                );
        }
    }
}
