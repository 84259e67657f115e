using EpiSymbolic.Algebra;
using EpiSymbolic.Facts;
using EpiSymbolic.Syntax;

namespace EpiSymbolic.Systems;

/// <summary>
/// What the rule of signs alone says, given the signs of some symbols. It spares the prover the obvious questions.
/// </summary>
internal sealed class KnownSigns(ImmutableDictionary<Symbol, Signs> known)
{
    public static KnownSigns Of(IEnumerable<(Symbol Symbol, Bounds Range)> ranges) =>
        new(ranges.ToImmutableDictionary(pair => pair.Symbol, pair => SignsOf(pair.Range)));

    /// <summary>
    /// These signs, narrowed by the conjuncts of <paramref name="given"/> that are about a single symbol.
    /// </summary>
    public KnownSigns Given(Formula given)
    {
        var narrowed = known;
        foreach (var condition in given.Conjuncts.OfType<SignCondition>())
        {
            if (condition.Value.Variables is [Symbol symbol] && condition.Value == symbol)
                narrowed = narrowed.SetItem(symbol, condition.Signs & narrowed.GetValueOrDefault(symbol, Signs.Any));
        }
        return new(narrowed);
    }

    /// <summary>The signs that the value may have, or null where it is not plainly defined.</summary>
    public Signs? Of(RationalFunction value)
    {
        var signs = Of(value.Numerator);
        foreach (var (factor, power) in value.DenominatorFactors.Factors)
            signs = Of(factor) is { } below && !below.Allows(Signs.Zero) ? signs?.Times(below.Power(power)) : null;
        return signs;
    }

    public Signs? Of(Polynomial polynomial)
    {
        Signs?[] ofVariables = [.. polynomial.Variables.Select(Of)];
        if (ofVariables.Contains(null))
            return null;
        var unsure = Enumerable.Range(0, ofVariables.Length).Where(v => ofVariables[v] != Signs.Positive).ToArray();
        var total = Signs.Zero;
        for (var term = 0; term < polynomial.TermCount && total != Signs.Any; term++)
        {
            var signs = SignArithmetic.Of(polynomial.CoefficientSign(term));
            foreach (var v in unsure)
                signs = signs.Times(ofVariables[v]!.Value.Power(polynomial.Exponent(term, v)));
            total = total.Plus(signs);
        }
        return total;
    }

    /// <summary>The formula with each plainly true or false condition replaced by its truth.</summary>
    public Formula Simplify(Formula formula) =>
        formula switch
        {
            SignCondition condition => Truth(condition) is { } truth ? Formula.Of(truth) : condition,
            Conjunction all => Formula.All(all.Parts.Select(Simplify)),
            Disjunction any => Formula.Any(any.Parts.Select(Simplify)),
            _ => formula,
        };

    private static Signs SignsOf(Bounds range)
    {
        var signs = Signs.Any;
        if (range.Lower is { Sign: >= 0 } lower)
            signs &= lower.IsZero && range.IncludesLower ? Signs.Nonnegative : Signs.Positive;
        if (range.Upper is { Sign: <= 0 } upper)
            signs &= upper.IsZero && range.IncludesUpper ? Signs.Nonpositive : Signs.Negative;
        return signs;
    }

    private bool? Truth(SignCondition condition) =>
        condition.Value.Symbols.IsEmpty ? condition.Evaluate()
        : Of(condition.Value) is not { } signs ? null
        : signs.Within(condition.Signs) ? true
        : signs.Allows(condition.Signs) ? null
        : false;

    private Signs? Of(Variable variable)
    {
        if (variable is not Atom atom)
            return known.GetValueOrDefault((Symbol)variable, Signs.Any);
        Signs?[] inner = [.. atom.Arguments.Select(Of)];
        return inner.Contains(null)
            ? null
            : atom switch
            {
                ExpAtom => Signs.Positive,
                AbsAtom => inner[0]!.Value.Power(2),
                RootAtom root => Of(root.Radicand) is { } signs && signs.Within(Signs.Nonnegative) ? signs : null,
                PowerAtom power => Of(power.Base) == Signs.Positive ? Signs.Positive : null,
                LogAtom => inner[0] == Signs.Positive ? Signs.Any : null,
                MaxAtom when inner.Contains(Signs.Positive) => Signs.Positive,
                _ => Signs.Any,
            };
    }
}
