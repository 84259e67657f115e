using EpiSymbolic.Algebra;
using EpiSymbolic.Claims;
using EpiSymbolic.Facts;
using EpiSymbolic.Systems;

namespace EpiSymbolic.Stability.Global;

/// <summary>What follows for an unknown incidence by integrating an assumption on its derivatives from 0.</summary>
internal static class Concavity
{
    /// <summary>
    /// A weak sign of a quotient whose numerator has that sign where the state is 0, and a derivative of that sign.
    /// </summary>
    public static bool Shows(Setting setting, RationalFunction value, Signs signs, Symbol state, Formula given)
    {
        var model = setting.Model;
        if (
            !signs.Allows(Signs.Zero)
            || !value.Atoms.Any(atom => atom is FunctionAtom)
            || !model.StateRanges.Conjuncts.Contains(Formula.Nonnegative(state))
        )
            return false;
        RationalFunction numerator = value.Numerator;
        // A factor that is a positive state or parameter would only hide the derivative's sign.
        numerator /= RationalFunction.Product(
            value
                .Numerator.Factor()
                .Factors.Where(f => f.Factor is { TermCount: 1, Variables: [Symbol] })
                .Select(f => ((RationalFunction)f.Factor).Pow(f.Power))
        );
        var monotone =
            Regularity.Of(model, [numerator], 1)
            & Formula.Sign(numerator.Derivative(state), signs)
            & Formula.Sign(numerator, signs).Substitute(state, 0);
        return setting.Shows(Formula.Positive(value / numerator), given) && setting.Shows(monotone, model.StateRanges);
    }

    /// <summary>
    /// If g vanishes with an infected state x, and g/x does not increase, then g is at most x times its slope at 0.
    /// This is added for each unknown function, with its other arguments at the disease-free equilibrium.
    /// </summary>
    public static Enclosure BelowTheTangents(Enclosure set, Infection infection)
    {
        var (model, setting) = (set.Model, set.Setting);
        var flows = model
            .Infected.SelectMany(i => model.Rates[i].Atoms)
            .OfType<FunctionAtom>()
            .Distinct()
            .Select(atom => (RationalFunction)atom);
        foreach (var (g, x) in flows.SelectMany(g => infection.Whole.States.Where(g.DependsOn).Select(x => (g, x))))
        {
            var (falling, inside) = ((g / x).Derivative(x), model.StateRanges & Formula.Positive(x));
            if (
                !setting.Shows(Formula.Zero(g.Substitute(x, 0)) & Regularity.Of(model, [g], 1), model.StateRanges)
                || !(
                    setting.Shows(Formula.Nonpositive(falling), inside)
                    || Shows(setting, falling, Signs.Nonpositive, x, inside)
                )
            )
            {
                continue;
            }
            var others = model.States.Where(y => y != x).ToDictionary(y => y, y => infection.Point.At(y));
            var bound = Formula.Nonpositive(g - x * g.Derivative(x).Substitute(x, 0));
            var there = setting.Shows(infection.Point.At(model.StateRanges)) ? bound.Substitute(others) : Formula.True;
            set = set.With(Formula.All(new[] { bound, there }.Where(part => part != Formula.False)))
                .Say(new ProofStep($"Since {g / x} does not increase with {x}, we have {bound}."));
        }
        return set;
    }
}
