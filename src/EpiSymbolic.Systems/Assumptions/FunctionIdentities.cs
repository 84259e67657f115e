using EpiSymbolic.Algebra;
using EpiSymbolic.Facts;

namespace EpiSymbolic.Systems;

/// <summary>
/// Assumptions that fix an unknown function on a face, such as f(S, 0) = 0, used as rewriting rules. They also fix the
/// derivatives along the face, since unknown functions are smooth.
/// </summary>
internal sealed class FunctionIdentities(Model model, Formula hypotheses)
{
    private readonly ImmutableArray<Rule> rules =
    [
        .. hypotheses.Conjuncts.Select(part => RuleOf(part, model)).OfType<Rule>(),
    ];

    /// <summary>Null where no assumption fixes it.</summary>
    public RationalFunction? ValueOf(FunctionAtom atom, Formula given) =>
        rules.Select(rule => Match(rule, atom, given)).FirstOrDefault(value => value is not null);

    private static Rule? RuleOf(Formula hypothesis, Model model)
    {
        var law = hypothesis as Universal;
        if (
            (law?.Body ?? hypothesis) is not SignCondition { Signs: Signs.Zero, Value: var value }
            || (law is not null && law.Domain != model.StateRanges)
        )
            return null;
        if (value.Atoms.OfType<FunctionAtom>().ToArray() is not [var pattern] || value.Numerator.Degree(pattern) != 1)
            return null;
        var linear = value.Numerator.Coefficients(pattern);
        if (!linear[1].IsConstant)
            return null;
        var right = -(RationalFunction)linear[0] / linear[1];
        Symbol?[] formals =
        [
            .. pattern.Arguments.Select(a => a.Variables is [Symbol x] && a == x && model.IsState(x) ? x : null),
        ];
        var isPattern =
            formals.OfType<Symbol>().Distinct().Count() == pattern.Arguments.Count(model.HasStates)
            && right.Symbols.Where(model.IsState).All(formals.Contains)
            && !right.Atoms.Contains(pattern);
        return isPattern ? new(pattern, [.. formals], right) : null;
    }

    private RationalFunction? Match(Rule rule, FunctionAtom atom, Formula given)
    {
        if (atom.Name != rule.Pattern.Name)
            return null;
        var (right, actuals, inRange) = (rule.Right, new Dictionary<Symbol, RationalFunction>(), Formula.True);
        foreach (var (k, formal) in rule.Formals.Index())
        {
            var further = atom.Orders[k] - rule.Pattern.Orders[k];
            if (further < 0 || (formal is null && (further > 0 || atom.Arguments[k] != rule.Pattern.Arguments[k])))
                return null;
            if (formal is null)
                continue;
            for (; further > 0; further--)
                right = right.Derivative(formal);
            actuals[formal] = atom.Arguments[k];
            inRange &= Domain.Within(atom.Arguments[k], model.Syntax.States[model.IndexOf(formal.Name)].Range);
        }
        return model.Holds(inRange, given) ? right.Substitute(actuals) : null;
    }

    /// <param name="Pattern">The function or derivative that is fixed.</param>
    /// <param name="Formals">
    /// For each argument the state that ranges freely there, or null where it is constant.
    /// </param>
    /// <param name="Right">Its value.</param>
    private sealed record Rule(FunctionAtom Pattern, ImmutableArray<Symbol?> Formals, RationalFunction Right);
}
