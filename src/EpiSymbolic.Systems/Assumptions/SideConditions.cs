using EpiSymbolic.Algebra;
using EpiSymbolic.Facts;

namespace EpiSymbolic.Systems;

/// <summary>
/// Puts to the prover the questions that reading a model raises. The prover may withhold any answer, so "false" means
/// only "not shown", and nothing may be concluded from it.
/// </summary>
internal sealed class SideConditions(Model model)
{
    private const long Work = 10_000_000;

    private FunctionIdentities Identities => field ??= new(model, model.Elementary.Admissible);

    /// <inheritdoc cref="Model.Holds"/>
    public bool Holds(Formula goal, Formula given)
    {
        var open = model.Signs.Given(given).Simplify(goal);
        return open == Formula.True || (open != Formula.False && Proves(About(open & given) & given, open));
    }

    /// <summary>Whether the goal, which may be a law about all states, is shown to follow.</summary>
    public bool Follows(Formula goal, Formula known)
    {
        var (domain, body) = goal is Universal law ? (law.Domain, law.Body) : (Formula.True, goal);
        var open = model.Signs.Given(domain).Simplify(body);
        return open == Formula.True || (open != Formula.False && Proves(known & domain, open));
    }

    /// <summary>Whether it is shown that no values which meet <paramref name="known"/> meet the formula.</summary>
    public bool Contradicts(Formula known, Formula formula)
    {
        Universal[] laws = [.. formula.Conjuncts.OfType<Universal>()];
        var ground = Formula.All(formula.Conjuncts.Except(laws));
        return Follows(!ground, known) || laws.Any(law => IsBroken(law, known & ground));
    }

    /// <summary>Whether values were found that meet the formula, and the hypotheses that bear on it.</summary>
    public bool HasExample(Formula formula, Hypotheses known) =>
        formula.Evaluate()
        ?? model.Prover.Find(Linked(formula, known.Admissible & known.Unsettled), Work, simplest: false) is not null;

    /// <inheritdoc cref="Model.Simplify"/>
    public RationalFunction Simplify(RationalFunction value, Formula given) =>
        !value.Variables.Any(v => v is FunctionAtom or PowerAtom or MaxAtom or AbsAtom)
            ? value
            : Substitution.Into(value, variable => variable switch
                {
                    FunctionAtom atom => Identities.ValueOf(atom, given),
                    MaxAtom { Arguments: var all } => all.FirstOrDefault(a =>
                        all.All(b => IsPlainlyNonnegative(a - b))
                    ),
                    AbsAtom { Arguments: [var u] } => new[] { u, -u }.FirstOrDefault(IsPlainlyNonnegative),
                    PowerAtom { Base.IsZero: true } power when model.Holds(Formula.Positive(power.Exponent)) =>
                        RationalFunction.Zero,
                    _ => null,
                });

    private bool Proves(Formula known, Formula goal) => model.Prover.Prove(known, goal, Work) is not null;

    private bool IsPlainlyNonnegative(RationalFunction value) =>
        model.Signs.Simplify(Formula.Nonnegative(value)) == Formula.True;

    /// <summary>A law is false if one state, the same for all parameters, breaks it.</summary>
    private bool IsBroken(Universal law, Formula known)
    {
        var broken = law.Domain & !law.Body;
        var ground = Formula.All(known.Conjuncts.Where(part => Witness.FunctionsOf(part).IsEmpty));
        return model.Prover.Find(ground & broken, Work) is { } witness
            && Follows(broken.Substitute(witness.Restricted(law.Bound).Values), known);
    }

    /// <summary>
    /// The hypotheses less the ranges of the parameters that neither the formula nor an assumption mentions.
    /// </summary>
    private Formula About(Formula formula)
    {
        var isRange = model.Elementary.Admissible.Conjuncts.ToLookup(part =>
            part is SignCondition { Value.Variables: [Symbol] }
        );
        var mentioned = isRange[false].Append(formula).SelectMany(part => part.Symbols).ToHashSet();
        return Formula.All(isRange[true].Where(range => mentioned.Contains(range.Symbols[0])).Concat(isRange[false]));
    }

    /// <summary>The formula, with the hypotheses that a chain of shared symbols or functions joins to it.</summary>
    private static Formula Linked(Formula formula, Formula hypotheses)
    {
        var names = NamesIn(formula).ToHashSet();
        var joined = Formula.All(formula, Formula.All(hypotheses.Conjuncts.Where(h => NamesIn(h).Any(names.Contains))));
        return names.IsSupersetOf(NamesIn(joined)) ? joined : Linked(joined, hypotheses);
    }

    private static IEnumerable<string> NamesIn(Formula formula)
    {
        var domains = formula.Conjuncts.OfType<Universal>().Select(law => law.Domain);
        return formula
            .Symbols.Select(symbol => symbol.Name)
            .Concat(domains.Append(formula).SelectMany(part => Witness.FunctionsOf(part)).Select(f => f.Name));
    }
}
