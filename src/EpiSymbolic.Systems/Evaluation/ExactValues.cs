using EpiSymbolic.Algebra;
using EpiSymbolic.Facts;

namespace EpiSymbolic.Systems;

/// <summary>
/// Constant values for symbols. Signs there are found by intervals, and by substitution only where those fail.
/// </summary>
internal sealed class ExactValues(ImmutableDictionary<Symbol, RationalFunction> values)
{
    private readonly Dictionary<int, ConstantEvaluator> evaluators = [];

    public ImmutableDictionary<Symbol, RationalFunction> Values => values;

    public Interval? Enclose(RationalFunction value, int bits)
    {
        lock (evaluators)
        {
            if (!evaluators.TryGetValue(bits, out var evaluator))
            {
                var known = values
                    .Select(pair => (pair.Key, Value: Constants.Enclose(pair.Value, bits)))
                    .Where(pair => pair.Value is not null);
                evaluators[bits] = evaluator = new(known.ToDictionary(pair => pair.Key, pair => pair.Value!.Value));
            }
            return evaluator.At(value, bits);
        }
    }

    public int? Sign(RationalFunction value)
    {
        try
        {
            return Enclose(value, 128)?.Sign ?? Enclose(value, 512)?.Sign ?? Constants.Sign(value.Substitute(values));
        }
        catch (DivideByZeroException)
        {
            return null;
        }
    }

    /// <summary>The formula with each condition whose sign is known here replaced by its truth value.</summary>
    public Formula At(Formula formula) =>
        formula switch
        {
            Conjunction all => Formula.All(all.Parts.Select(At)),
            Disjunction any => Formula.Any(any.Parts.Select(At)),
            SignCondition c when c.Value.DenominatorFactors.Factors.Any(f => Sign(f.Factor) == 0) => Formula.False,
            SignCondition c when Sign(c.Value) is { } sign => Formula.Of(c.Signs.Allows(SignArithmetic.Of(sign))),
            _ => formula.Substitute(values),
        };
}
