using EpiSymbolic.Syntax;

namespace EpiSymbolic.Claims;

/// <summary>How claims are verified.</summary>
internal sealed record VerifyOptions
{
    /// <summary>
    /// The time allowed for one claim. The search counts work in proportion to it, so that verdicts repeat.
    /// </summary>
    public TimeSpan Timeout { get; init; } = TimeSpan.FromSeconds(10);

    /// <summary>Substitutions made before each claim's own.</summary>
    public WithClause With { get; init; } = WithClause.None;
    public CancellationToken Cancellation { get; init; }
}
