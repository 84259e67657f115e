using EpiSymbolic.Algebra;
using EpiSymbolic.Facts;

namespace EpiSymbolic.Systems;

/// <summary>Where functions of the states are regular enough for the theorems on differential equations.</summary>
internal static class Regularity
{
    /// <summary>
    /// The equations are defined, and near this state they are Lipschitz (order 0) or have so many continuous
    /// derivatives.
    /// </summary>
    public static Formula OfRates(Model model, int order) =>
        Formula.All([.. model.RatesDefined.Conjuncts.Where(model.HasStates), Of(model, model.Rates, order)]);

    public static Formula Of(Model model, IEnumerable<RationalFunction> values, int order) =>
        Formula.All(
            values.SelectMany(value =>
                value.Atoms.Select(atom => Of(model, atom, order)).Prepend(Formula.Defined(value))
            )
        );

    /// <summary>Where the equations are defined, this makes them continuous: 0^x is not, at x = 0.</summary>
    public static Formula Continuity(Model model) =>
        Formula.All(
            model.Rates.SelectMany(rate => rate.Atoms).OfType<PowerAtom>()
                .Where(power => model.HasStates(power.Exponent))
                .Select(power => Formula.Positive(power.Base))
        );

    /// <summary>The conjuncts that mention a state.</summary>
    public static Formula OnStates(this Model model, Formula formula) =>
        Formula.All(formula.Conjuncts.Where(model.HasStates));

    /// <summary>The conjuncts that mention no state.</summary>
    public static Formula OnParameters(this Model model, Formula formula) =>
        Formula.All(formula.Conjuncts.Where(part => !model.HasStates(part)));

    public static bool HasStates(this Model model, Formula formula) => formula.Symbols.Any(model.IsState);

    /// <summary>Whether the value is a constant plus constant multiples of the states.</summary>
    public static bool IsAffine(this Model model, RationalFunction value) =>
        value.Symbols.Where(model.IsState).All(state => !model.HasStates(value.Derivative(state)))
        && !value.Atoms.Any(atom => model.HasStates(atom));

    public static Formula Of(Model model, Atom atom, int order)
    {
        if (!model.HasStates(atom))
            return Formula.True;
        var defined = Formula.All(atom.Arguments.Select(Formula.Defined));
        return defined
            & atom switch
            {
                ExpAtom or FunctionAtom => Formula.True,
                LogAtom => Formula.Positive(atom.Arguments[0]),
                RootAtom root => Formula.Positive(root.Radicand),
                PowerAtom { Base: var x, Exponent: var p } when !model.HasStates(p) => Formula.Positive(x)
                    | (Formula.Zero(x) & Formula.Nonnegative(p - Math.Max(order, 1))),
                PowerAtom power => Formula.Positive(power.Base),
                AbsAtom or MaxAtom when order == 0 => Formula.True,
                AbsAtom => Formula.Nonzero(atom.Arguments[0]),
                MaxAtom { Arguments: var all } => Formula.All(
                    all.SelectMany((a, i) => all.Skip(i + 1).Select(b => Formula.Nonzero(a - b)))
                ),
                _ => Formula.False,
            };
    }
}
