using EpiSymbolic.Algebra;
using EpiSymbolic.Facts;
using EpiSymbolic.Syntax;
using EpiSymbolic.Systems;
using EpiSymbolic.Theorems;

namespace EpiSymbolic.Tactics;

/// <summary>R0 as a threshold.</summary>
internal static class Thresholds
{
    public static Expr R0 { get; } = new BuiltinExpr("R0", []);

    /// <summary>
    /// R0 - 1, and where that formula is right; null where the model has none that is within easy reach.
    /// </summary>
    public static (RationalFunction Excess, Formula Validity)? Excess(Model model) =>
        Attempts.Derived(() => ReproductionNumber.Of(model)) is { } r0 ? (r0.Value - 1, r0.Validity) : null;

    /// <summary>
    /// Papers often write R0 &lt; 1 in other words, such as β &lt; β*. This is the side of the threshold that such a
    /// condition implies; null for any other condition.
    /// </summary>
    public static Signs? Implied(ProofState proof, SignCondition condition)
    {
        if (
            !Sets.IsAFace(condition)
            || !condition.Symbols.All(proof.Model.Parameters.Contains)
            || Excess(proof.Model) is not ({ IsZero: false } excess, var validity)
            || !excess.Symbols.All(condition.Symbols.Contains)
        )
            return null;
        var (ratio, general) = (condition.Value / excess, ProofState.Of(proof.Model, proof.Prover));
        var sign = new[] { Signs.Positive, Signs.Negative }.FirstOrDefault(guess =>
            general.Shows(Formula.Sign(ratio, guess))
        );
        var side = condition.Signs.Times(sign);
        return sign != Signs.None && proof.Shows(validity) && proof.Proves(Formula.Sign(excess, side))
            ? side
            : null;
    }

    /// <summary>Goes on with R0 known to lie on this side of 1.</summary>
    public static Theorem? OnSide(this ProofState proof, Signs side, Tactic rest) =>
        Excess(proof.Model) is var (excess, _)
            ? proof.Using(
                Formula.Sign(excess, side),
                here => rest(here.With(side)) is { } argument ? here.By(new ThresholdSide(side, argument)) : null
            )
            : null;

    public static Relation Written(Signs side) =>
        new(
            [R0, new NumberExpr(1)],
            [Enum.GetValues<Comparison>().FirstOrDefault(c => ChainLink.SignsOf(c) == side, Comparison.Equal)]
        );
}
