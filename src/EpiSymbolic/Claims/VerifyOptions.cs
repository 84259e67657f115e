using EpiSymbolic.Algebra;
using EpiSymbolic.Syntax;

namespace EpiSymbolic.Claims;

/// <summary>How claims are verified.</summary>
internal sealed record VerifyOptions
{
    /// <summary>A hard stop for one claim, which also gets work in proportion. With none, the work is fixed.</summary>
    public TimeSpan? Timeout { get; init; }

    /// <summary>The part of that work that a claim gets. It does not shorten the timeout.</summary>
    public double Share { get; init; } = 1;

    /// <summary>Substitutions made before each claim's own.</summary>
    public WithClause With { get; init; } = WithClause.None;
    public CancellationToken Cancellation { get; init; }

    public WorkLimit Limit => WorkLimit.Of(Timeout, Cancellation).Share(Share);
}
