using EpiSymbolic.Algebra;
using EpiSymbolic.Facts;
using EpiSymbolic.Systems;
using EpiSymbolic.Theorems;

namespace EpiSymbolic.Tactics;

/// <summary>A forward invariant set, and what is known of its solutions.</summary>
/// <param name="ProofState">What is supposed.</param>
/// <param name="Invariance">That it is invariant.</param>
/// <param name="Bound">That its solutions are bounded; null if that was not shown.</param>
/// <param name="Totals">Sums of states that are worth bounding.</param>
internal sealed record PhaseSpace(
    ProofState ProofState,
    Theorem Invariance,
    Theorem? Bound,
    ImmutableArray<RationalFunction> Totals
)
{
    public Formula Set => ((Invariant)Invariance.Conclusion).Set;

    /// <summary>The region if it is invariant, and the larger sets that fewer of its conditions cut out.</summary>
    public static IEnumerable<PhaseSpace> Around(ProofState proof) =>
        new[] { proof.Model.Region, Wide(proof.Model), proof.Model.StateRanges }
            .DistinctBy(set => set.Conjuncts.Length)
            .Select(set => Of(proof, set))
            .OfType<PhaseSpace>();

    /// <summary>The states' ranges, with those conditions of the region that are equalities or strict.</summary>
    public static Formula Wide(Model model) =>
        model.StateRanges
        & Formula.All(
            model.Region.Conjuncts.Where(part =>
                part is SignCondition { Signs: Signs.Zero or Signs.Positive or Signs.Negative }
            )
        );

    public static PhaseSpace? Of(ProofState proof, Formula set)
    {
        if (Tactics.Invariance.Of(proof.Bare, set) is not { } invariance)
            return null;
        var balance = new FlowBalance(proof.Bare, Sets.Closure(proof.Model, set) & proof.Model.RatesDefined);
        return new(proof, invariance, Boundedness.Of(proof.Bare, set, balance), balance.Totals);
    }

    /// <summary>The part on which each state whose range starts at 0 is positive, if that is invariant too.</summary>
    public PhaseSpace? Positive() =>
        Positive(
            ProofState.Model.States.Where(x => ProofState.Model.StateRanges.Conjuncts.Contains(Formula.Nonnegative(x)))
        );

    public PhaseSpace? Positive(IEnumerable<Symbol> states)
    {
        var set = Set & Sets.AllPositive(states);
        return set == Set ? this
            : Tactics.Invariance.Of(ProofState.Bare, set) is { } invariance ? this with { Invariance = invariance }
            : null;
    }

    /// <summary>Its solutions with their limit sets; null unless those are compact, and clear of the poles.</summary>
    public Orbits? Orbits() =>
        Bound is null ? null : Tactics.Orbits.Of(this, ProofState.Bare.By(new CompactOrbits(Invariance, Bound)));
}

/// <summary>Solutions whose orbits have compact closures, and what is known of the invariant sets in those.</summary>
internal sealed record Orbits(PhaseSpace Space, Theorem Theorem, LimitSet Limits)
{
    public Trapped Trapped => (Trapped)Theorem.Conclusion;

    public static Orbits? Of(PhaseSpace space, Theorem? trapped) =>
        trapped is { Conclusion: Trapped(_, var closure, _) }
        && LimitSet.Start(space.ProofState, Enclosure.Of(closure), space.Totals) is { } limits
            ? new(space, trapped, limits)
            : null;

    /// <summary>With more known of the limit sets, if a method finds more.</summary>
    public Orbits? Then(Func<LimitSet, LimitSet?> method) =>
        method(Limits) is { } more ? this with { Limits = more } : null;
}
