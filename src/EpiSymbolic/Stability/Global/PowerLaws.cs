using EpiSymbolic.Algebra;
using EpiSymbolic.Claims;
using EpiSymbolic.Facts;
using EpiSymbolic.Systems;

namespace EpiSymbolic.Stability.Global;

/// <summary>
/// Equations with a power such as I^p, p &lt; 1, are not Lipschitz where I = 0, and solutions from there need not be
/// unique. Still, I cannot become negative, as the power would have no value; and the equations are Lipschitz in the
/// other states, so the sum of their negative parts obeys d' &lt;= L d and stays 0.
/// </summary>
internal static class PowerLaws
{
    /// <summary>That the equations are continuous, and Lipschitz but for positive powers of states.</summary>
    public static Formula AreTheOnlyRoughness(Model model)
    {
        var powers = model.Rates.SelectMany(rate => rate.Atoms).Where(atom => BaseOf(model, atom) is not null);
        return Formula.All([
            .. model.RatesDefined.Conjuncts.Where(model.HasStates),
            .. model.Rates.Select(Formula.Defined),
            .. powers.Select(atom => atom is PowerAtom y ? Formula.Positive(y.Exponent) : Formula.True),
            .. model.Rates.SelectMany(rate => rate.Atoms).Except(powers).Select(atom => Regularity.Of(model, atom, 0)),
        ]);
    }

    /// <summary>
    /// Stands in for the Lipschitz condition in Nagumo's theorem, on the set where each state is nonnegative or
    /// positive.
    /// </summary>
    public static ProofStep? Confine(Setting setting, Formula set)
    {
        var model = setting.Model;
        var orthant = Sets.Closure(Sets.AllPositive(model));
        var within = orthant & model.RatesDefined;
        return
            Sets.Closure(set).Conjuncts.ToHashSet().SetEquals(orthant.Conjuncts)
            && Grounds.All([
                setting.Probe(AreTheOnlyRoughness(model), within),
                .. model
                    .States.Where(x => set.Conjuncts.Contains(Formula.Positive(x)))
                    .Select(x => StaysPositive(setting, x, within)),
            ])
                is { } grounds
            ? new(
                "The equations are continuous, and Lipschitz but for powers of states, which have no value where "
                    + "those are negative. So no solution leaves the set.",
                grounds,
                Sources.Nagumo
            )
            : null;
    }

    /// <summary>The state rises from 0, or its own powers only add to a rate that is Lipschitz in it.</summary>
    private static Grounds? StaysPositive(Setting setting, Symbol state, Formula within)
    {
        var model = setting.Model;
        var rate = model.Rate(state);
        var smooth = Substitution.Into(rate, v =>
            v is Atom atom && state.Equals(BaseOf(model, atom)) ? RationalFunction.Zero : null
        );
        return setting.Probe(Formula.Positive(rate), within & Formula.Zero(state))
            ?? setting.Probe(Formula.Nonnegative(rate - smooth) & Formula.Defined(smooth), within);
    }

    private static Symbol? BaseOf(Model model, Atom atom) =>
        atom is RootAtom or PowerAtom
        && atom.Arguments[0].AsVariable is Symbol state
        && model.IsState(state)
        && !atom.Arguments.Skip(1).Any(model.HasStates)
            ? state
            : null;
}
