namespace EpiSymbolic.Theorems;

/// <summary>A claim, as the user wrote it, is true or is false. Only the rules of this folder conclude this.</summary>
internal sealed record Decided(Claim Claim, bool IsTrue) : Proposition;

/// <summary>A rule for the root of a proof tree. It answers itself for the numbers in its witness being real.</summary>
internal interface IAboutAClaim;

internal static class Roots
{
    /// <summary>
    /// Whether the theorem, supposing nothing, says that the claim is true; null if it is about another.
    /// </summary>
    public static bool? Verdict(this Theorem theorem, Claim claim) =>
        theorem.Conclusion is Decided decided
        && decided.Claim == claim
        && Context.Of(claim.Model).Includes(theorem.Context)
            ? decided.IsTrue
            : null;

    /// <summary>What an argument may suppose in order to contradict the denial of an implication.</summary>
    public static Context Denying(Claim claim, Implication implication) =>
        new(
            claim.Model,
            claim.Admissible & implication.Scope,
            implication.Denial.Aggregate(Signs.Any, (side, denied) => side & (denied.Side ?? Signs.Any)),
            implication.Denial
        );
}
