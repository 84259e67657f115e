using EpiSymbolic.Facts;
using EpiSymbolic.Search;
using EpiSymbolic.Syntax;
using EpiSymbolic.Systems;
using EpiSymbolic.Theorems;

namespace EpiSymbolic.Tactics;

/// <summary>What floating-point sampling or simulation suggests of a claim. It never decides one.</summary>
internal enum Evidence
{
    None,
    Supports,
    Contradicts,
}

/// <summary>
/// The attempts on one claim: proofs and counterexamples in turn, each round with more work than the last.
/// </summary>
internal sealed class ClaimSearch(Claim claim, Prover prover)
{
    private static readonly (int Effort, double ForProof, double ForExample)[] Rounds =
    [
        (1, 0.3, 0.25),
        (8, 0.65, 0.8),
    ];
    private readonly List<Prose> tried = [];
    private Theorem?[] arguments = [];

    /// <summary>Each method that was tried, and where it stopped.</summary>
    public ImmutableArray<Prose> Tried => [.. tried];

    public Evidence Evidence { get; private set; }

    /// <summary>Whether the conditions were shown to contradict one another.</summary>
    public bool IsVacuous { get; private set; }

    /// <summary>Whether the claim was proved from left to right.</summary>
    public bool HoldsForwards => arguments is [not null, ..];

    private Model Model => claim.Model;

    private ProofState Root => ProofState.Of(Context.Of(Model), prover);

    private Formula Brackets => field ??= RootBrackets.Of(Model);

    /// <summary>A theorem that the claim is true, or that it is false.</summary>
    /// <exception cref="NoValueException">A quantity of the claim has no value.</exception>
    public Theorem? Run()
    {
        try
        {
            return Structurally() ?? Fully();
        }
        catch (NoValueException missing) when (missing.NoDiseaseFree)
        {
            var conditions = Attempts.Derived(() => NoDiseaseFreeEquilibrium.Met(claim)) ?? Formula.True;
            return new[] { conditions, Formula.True }
                    .Where(where => !Model.HasStates(where))
                    .FirstOf(WithoutDiseaseFree)
                ?? throw new NoValueException(missing.Reason);
        }
    }

    /// <summary>
    /// In a large model a threshold theorem is tried first with no formula for R0, which may be out of reach.
    /// </summary>
    private Theorem? Structurally() =>
        claim.Syntax is { Statement: PredicateCall, Possibly: false }
        && claim.Syntax.Conditions.OfType<Relation>().Any(relation => Comparisons.SideOf(relation) is not null)
        && Model.Infected.Length > ReproductionNumber.MostInfected
        && claim
            .Implications(structural: true)
            .AllOf(implication => Argue(implication, 4, 0.8, (search, here) => search.Contradiction(here)))
            is { } all
            ? Root.By(new NoCounterexample(claim, Structural: true, all))
            : null;

    private Theorem? Fully()
    {
        arguments = new Theorem?[claim.Implications().Length];
        TryVacuity(1, 0.05, thorough: false);
        foreach (var (effort, forProof, forExample) in Rounds)
        {
            if (
                Enumerable
                    .Range(0, arguments.Length)
                    .Where(i => arguments[i] is null)
                    .FirstOf(i => Round(i, effort, forProof, forExample)) is
                { } example
            )
                return example;
            if (!arguments.Contains(null))
                return Root.By(new NoCounterexample(claim, Structural: false, [.. arguments!]));
            if (effort > 1)
                continue;
            if (SometimesWithoutDiseaseFree() is { } missing)
                return missing;
            // The evidence is weighed before the long round, which may use up the work.
            Evidence = Weighed(Array.IndexOf(arguments, null));
        }
        return null;
    }

    /// <summary>
    /// Keeps an argument for one direction if it finds one, and returns a counterexample if it finds that.
    /// </summary>
    private Theorem? Round(int direction, int effort, double forProof, double forExample)
    {
        var implication = claim.Implications()[direction];
        Theorem? Example(double share) =>
            Attempts.Within(share, new ExampleSearch(claim, direction, prover, effort).Find);
        if (
            effort == 1
            && Strategy.For(implication.Conclusion.Says, Model).Strategy.IsCostly
            && Example(0.02) is { } early
        )
            return early;
        arguments[direction] = Argue(implication, effort, forProof, (search, here) => search.Contradiction(here));
        if (arguments[direction] is null && Example(forExample) is { } example)
            return example;
        if (arguments[0] is null && direction == 0)
            TryVacuity(effort, 0.1, thorough: true);
        return null;
    }

    private void TryVacuity(int effort, double share, bool thorough)
    {
        arguments[0] = Argue(claim.Implications()[0], effort, share, (search, here) => search.Vacuity(here, thorough));
        IsVacuous = arguments[0] is not null;
    }

    private Theorem? Argue(
        Implication implication,
        int effort,
        double share,
        Func<DenialSearch, ProofState, Theorem?> method
    ) =>
        Attempts.Within(
            share,
            () =>
                ProofState
                    .Of(Roots.Denying(claim, implication), prover, effort, tried)
                    .Using(Brackets, here => method(new(claim, implication), here))
        );

    private Evidence Weighed(int direction)
    {
        var seen =
            Attempts.Within<object>(0.15, () => new ExampleSearch(claim, direction, prover, 1).Weigh()) as Evidence?
            ?? Evidence.None;
        return !claim.Syntax.Possibly ? seen
            : seen == Evidence.Contradicts ? Evidence.Supports
            : Evidence.None;
    }

    /// <summary>
    /// The model has a disease-free equilibrium for special values alone, and the claim's conditions allow others.
    /// </summary>
    private Theorem? SometimesWithoutDiseaseFree() =>
        Attempts.Derived(() =>
            !claim.Syntax.Possibly
            && !Model.Infected.IsEmpty
            && Model.DiseaseFree is { Kind: DiseaseFreeKind.Unique, Point: { } point }
            && point.Obligations != Formula.True
                ? WithoutDiseaseFree(NoDiseaseFreeEquilibrium.Met(claim) & !point.Obligations)
                : null
        );

    private Theorem? WithoutDiseaseFree(Formula where) =>
        Attempts.Derived(() => claim.Admissible & Model.Unsettled & where) is { } admissible
        && prover.Sample(admissible) is { } found
            ? Root.By(new NoDiseaseFreeEquilibrium(new(claim, ExampleSearch.Completed(Model, found))))
            : null;
}
