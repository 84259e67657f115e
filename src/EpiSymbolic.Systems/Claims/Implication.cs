using EpiSymbolic.Facts;

namespace EpiSymbolic.Systems;

/// <summary>A statement or a condition of a claim. Where its obligations hold, it means the proposition.</summary>
/// <param name="Says">The proposition.</param>
/// <param name="Scope">The values that it is about: its quantities are defined and its points exist.</param>
/// <param name="Obligations">What must hold for the formulas that stand for its quantities to be right.</param>
/// <param name="Side">If it compares R0 with 1, the signs of R0 - 1 at which it holds.</param>
internal sealed record Assertion(Proposition Says, Formula Scope, Formula Obligations, Signs? Side = null) : IDatum
{
    public Assertion Negated() => this with { Says = !Says, Side = Side?.Complement() };

    public Assertion Requiring(Formula more) => this with { Obligations = Obligations & more };
}

/// <summary>One direction of a claim: wherever the scope and the premises hold, so does the conclusion.</summary>
internal sealed record Implication(Formula Scope, ImmutableArray<Assertion> Premises, Assertion Conclusion)
{
    /// <summary>What a counterexample makes true: the opposite of the conclusion, and then the premises.</summary>
    public ImmutableArray<Assertion> Denial { get; } = [Conclusion.Negated(), .. Premises];
}
