using EpiSymbolic.Syntax;

namespace EpiSymbolic;

/// <summary>What was established about a claim.</summary>
public enum Verdict
{
    /// <summary>Neither a proof nor a counterexample was found.</summary>
    Undecided,

    /// <summary>There is an exact argument, with every hypothesis of every theorem checked.</summary>
    Proved,

    /// <summary>There is an exact counterexample.</summary>
    Refuted,
}

internal static class Expectations
{
    extension(ClaimSyntax claim)
    {
        public Verdict Expected =>
            claim.Expectation switch
            {
                Expectation.Proved => Verdict.Proved,
                Expectation.Refuted => Verdict.Refuted,
                _ => Verdict.Undecided,
            };
    }
}
