using EpiSymbolic.Algebra;
using EpiSymbolic.Claims;
using EpiSymbolic.Facts;
using EpiSymbolic.Syntax;
using EpiSymbolic.Systems;

namespace EpiSymbolic.Stability;

/// <summary>A setting in which the side of the threshold is known, and the sentence that says why.</summary>
internal sealed record ImpliedSide(Setting Setting, ProofStep Step);

/// <summary>R0 as a threshold.</summary>
internal static class Thresholds
{
    /// <summary>
    /// With more infected states than this, the formula for R0 is not formed unless a claim cannot do without it.
    /// </summary>
    public const int MostInfectedForAFormula = 7;

    public static Expr R0 { get; } = new BuiltinExpr("R0", []);

    /// <summary>
    /// R0 - 1, and where that formula is right; null where the model has none that is within easy reach.
    /// </summary>
    public static (RationalFunction Excess, Formula Validity)? Excess(Model model) =>
        model.Infected.Length is > 0 and <= MostInfectedForAFormula
        && Derived(() => model.Evaluator.EvaluateScalar(R0)) is { } r0
            ? (((ScalarValue)r0.Value).Value - 1, r0.Guards & r0.Obligations)
            : null;

    /// <summary>
    /// Papers often write R0 &lt; 1 in other words, such as β &lt; β*. This is the side of the threshold that such
    /// a condition implies; null for any other condition.
    /// </summary>
    public static ImpliedSide? Implied(Setting setting, SignCondition condition)
    {
        if (
            condition.Signs is Signs.Nonzero or Signs.Any
            || !condition.Symbols.All(setting.Model.Parameters.Contains)
            || Excess(setting.Model) is not ({ IsZero: false } excess, var validity)
            || !excess.Symbols.All(condition.Symbols.Contains)
        )
            return null;
        var (ratio, general) = (condition.Value / excess, Setting.Of(setting.Model));
        foreach (var sign in new[] { Signs.Positive, Signs.Negative })
        {
            if (general.Probe(Formula.Sign(ratio, sign)) is not { } signed || setting.Probe(validity) is not { } valid)
                continue;
            var side = condition.Signs.Times(sign);
            return new(
                setting.With(Formula.Sign(excess, side)) with { Threshold = side },
                new($"The condition is another way of saying that {Written(side)}.", Grounds.All(signed, valid))
            );
        }
        return null;
    }

    /// <summary>
    /// What a derivation gives; null if it has no value or takes more than a small share of the work.
    /// </summary>
    public static T? Derived<T>(Func<T?> derivation)
        where T : class => Setting.Within(0.4, derivation);

    public static Relation Written(Signs side) =>
        new(
            [R0, new NumberExpr(1)],
            [
                side switch
                {
                    Signs.Negative => Comparison.Less,
                    Signs.Nonpositive => Comparison.LessOrEqual,
                    Signs.Positive => Comparison.Greater,
                    Signs.Nonnegative => Comparison.GreaterOrEqual,
                    _ => Comparison.Equal,
                },
            ]
        );
}
