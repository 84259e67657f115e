using EpiSymbolic.Facts;
using EpiSymbolic.Systems;
using EpiSymbolic.Theorems;

namespace EpiSymbolic.Tactics;

/// <summary>Looks for a contradiction in the denial of an implication.</summary>
/// <param name="claim">The claim.</param>
/// <param name="implication">One of its directions.</param>
internal sealed class DenialSearch(Claim claim, Implication implication)
{
    private static readonly Signs[] Sides = [Signs.Negative, Signs.Zero, Signs.Positive];

    private ImmutableArray<Assertion> Denial => implication.Denial;

    public static bool IsARelation(Assertion assertion) =>
        (assertion.Says is Not denial ? denial.Denied : assertion.Says) is RealStatement or SideOfThreshold;

    public Theorem? Contradiction(ProofState proof)
    {
        var predicates = Denial.Count(assertion => !IsARelation(assertion));
        return Directly(proof)
            ?? (
                predicates > 1 || (predicates == 1 && IsARelation(implication.Conclusion)) ? ByThreshold(proof) : null
            );
    }

    /// <summary>That the premises alone are never all true.</summary>
    public Theorem? Vacuity(ProofState proof, bool thorough) =>
        Supposing(
            proof,
            Enumerable.Range(1, Denial.Length - 1),
            here => thorough ? here.Quietly().By(new Cases([], [])) : here.Absurdity()
        );

    /// <summary>
    /// Shows that the conclusion holds or, by contraposition, that a premise that is a predicate fails.
    /// </summary>
    private Theorem? Directly(ProofState proof) =>
        Attempts.First([
            .. Denial
                .Index()
                .Where(a => a.Index == 0 || !IsARelation(a.Item))
                .Select<(int Index, Assertion), Func<Theorem?>>(a => () => Against(proof, a.Index)),
        ]);

    private Theorem? Against(ProofState start, int index) =>
        Supposing(
            start,
            Enumerable.Range(0, Denial.Length).Where(k => k != index),
            proof =>
            {
                if (proof.Quietly().By(new Supposition(index)) is not { } supposed)
                    return proof.Absurdity()
                        ?? proof.Stop<Theorem>(
                            $"The formulas used are right where {Denial[index].Obligations}, which was not shown."
                        );
                var goal = !supposed.Conclusion;
                var opposite =
                    !IsARelation(Denial[index]) && ImpliedSide(proof) is { } side
                        ? proof.OnSide(side, here => Strategy.Prove(here, goal))
                        : (
                            goal is RealStatement
                                ? Attempts.Within(0.5, () => RelationStrategy.AsADerivative(proof, claim.Syntax))
                                : null
                        ) ?? Strategy.Prove(proof, goal);
                return Contradicting(proof, opposite, supposed);
            }
        );

    private static Theorem? Contradicting(ProofState proof, Theorem? opposite, Theorem supposed) =>
        opposite?.Conclusion == Proposition.Absurd ? opposite
        : proof.Weakened(opposite, !supposed.Conclusion) is { } exact
            ? proof.Try(new Contradiction(exact, supposed))
        : null;

    /// <summary>The side of the threshold that a premise gives without naming R0.</summary>
    private Signs? ImpliedSide(ProofState proof) =>
        proof.Context.Threshold != Signs.Any
            ? null
            : implication
                .Premises.Where(IsARelation)
                .Select(premise => premise.Says.Necessary(proof.Model, true))
                .OfType<SignCondition>()
                .Where(proof.Context.Gives)
                .FirstOf(condition => Attempts.Within<object>(0.05, () => Thresholds.Implied(proof, condition)))
                as Signs?;

    private Theorem? ByThreshold(ProofState proof)
    {
        if (Thresholds.Excess(proof.Model) is not var (excess, validity) || !proof.Shows(validity))
            return null;
        Theorem? Within(ProofState here) =>
            Supposing(here, Enumerable.Range(0, Denial.Length), known => known.Absurdity()) ?? Directly(here);
        return proof.InCases([
            .. Sides.Select(side => (Formula.Sign(excess, side), (Tactic)(here => here.OnSide(side, Within)))),
        ]);
    }

    /// <summary>
    /// Goes on with what follows from these statements. One whose formulas may not be right is left out.
    /// </summary>
    private Theorem? Supposing(ProofState proof, IEnumerable<int> indices, Tactic rest) =>
        indices
            .OrderBy(k => Denial[k].Obligations != Formula.True)
            .Reverse()
            .Aggregate(
                rest,
                (next, k) =>
                    here =>
                        here.Quietly().By(new Supposition(k)) is { } known
                            ? Consequences.Of(here, known, next)
                            : next(here)
            )(proof);
}
