using EpiSymbolic.Algebra;
using EpiSymbolic.Facts;

namespace EpiSymbolic.Systems;

/// <summary>
/// Decides what holds for all values that meet the ranges and the elementary assumptions. Yes needs a proof and no
/// needs a counterexample, so a prover that withholds either can cause doubt, but never the other answer.
/// </summary>
internal sealed class AdmissibleValues(Model model, Formula hypotheses)
{
    private const long Work = 10_000_000;

    private readonly Dictionary<(Formula, Formula), bool?> decided = [];

    /// <summary>Null where there is neither a proof nor a counterexample.</summary>
    public bool? Always(Formula goal, Formula? given = null)
    {
        var key = (goal, given ??= Formula.True);
        return decided.TryGetValue(key, out var known)
            ? known
            : decided[key] =
                model.Holds(goal, given) ? true
                : model.Signs.Simplify(goal) == Formula.False || CanBeMet(Connected(given & !goal)) ? false
                : null;
    }

    /// <summary>Whether the value is at least 0 wherever it is defined.</summary>
    public bool? NeverNegative(RationalFunction value) =>
        Always(Formula.Nonnegative(value.Numerator * value.Denominator));

    private bool CanBeMet(Formula formula) =>
        model.Prover.Find(formula, Work, simplest: false) is { } witness
        && witness
            .At(formula)
            .Conjuncts.All(part => part is Universal law ? model.Holds(law.Body, law.Domain) : part.Evaluate() == true);

    /// <summary>The formula with the hypotheses that bear on its symbols, directly or through one another.</summary>
    private Formula Connected(Formula formula)
    {
        var more = formula & Formula.All(hypotheses.Conjuncts.Where(h => h.Symbols.Any(formula.Symbols.Contains)));
        return more.Symbols.Length == formula.Symbols.Length ? more : Connected(more);
    }
}
