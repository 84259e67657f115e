using EpiSymbolic.Claims.Predicates;
using EpiSymbolic.Facts;
using EpiSymbolic.Stability;
using EpiSymbolic.Stability.Equilibria;
using EpiSymbolic.Syntax;
using EpiSymbolic.Systems;

namespace EpiSymbolic.Claims;

/// <summary>
/// The attempts on one claim: proofs and counterexamples in turn, each round with more work than the last.
/// </summary>
internal sealed class Trial(Model model, ClaimSyntax claim)
{
    private static readonly (int Effort, double ForProof, double ForExample)[] Rounds =
    [
        (1, 0.3, 0.25),
        (8, 0.65, 0.8),
    ];
    private readonly List<Prose> tried = [];
    private Formula? landmarks;
    private Evidence evidence;

    public ClaimResult Run()
    {
        try
        {
            return Structurally() ?? Fully();
        }
        catch (NoValueException missing)
        {
            return (missing.NoDiseaseFree ? WithoutDiseaseFree(missing.Reason) : null) ?? Undecided(missing.Reason);
        }
    }

    public ClaimResult Undecided(Prose reason) =>
        new(claim, Verdict.Undecided, reason) { Tried = [.. tried], Evidence = evidence };

    private Setting Start(int effort) =>
        Setting.Of(model).With(landmarks ??= Landmarks.Of(model)) with
        {
            Effort = effort,
            Tried = tried,
        };

    /// <summary>
    /// In a large model a threshold theorem is tried first with no formula for R0, which may be out of reach.
    /// </summary>
    private ClaimResult? Structurally()
    {
        if (
            claim is not { Statement: PredicateCall, Possibly: false }
            || model.Infected.Length <= Thresholds.MostInfectedForAFormula
            || !claim
                .Conditions.OfType<Relation>()
                .Any(relation => new BareThreshold(relation).Threshold(true) != Signs.Any)
        )
        {
            return null;
        }
        var implications = new ClaimReader(model, claim, structural: true).Implications();
        var arguments = implications
            .Select(implication => Setting.Within(0.8, () => implication.Prove(Start(4))))
            .TakeWhile(a => a is not null)
            .ToArray();
        return arguments.Length == implications.Length ? Established(implications, arguments, vacuous: false) : null;
    }

    private ClaimResult Fully()
    {
        var implications = new ClaimReader(model, claim).Implications();
        if (implications[0].Conclusion is { Predicate: { Observation: { } observed } watched, Truth: var truth })
        {
            var agrees = watched.Appears(Start(1)) is { } appears ? appears == (truth != claim.Possibly) : (bool?)null;
            return Undecided(observed) with
            {
                Evidence =
                    agrees is null ? Evidence.None
                    : agrees.Value ? Evidence.Supports
                    : Evidence.Contradicts,
            };
        }
        var arguments = new Argument?[implications.Length];
        var vacuity = arguments[0] = Setting.Within(0.05, () => implications[0].Vacuity(Start(1), thorough: false));
        foreach (var (effort, forProof, forExample) in Rounds)
        {
            foreach (var (i, implication) in implications.Index().Where(pair => arguments[pair.Index] is null))
            {
                if (
                    effort == 1
                    && implication.Conclusion.Predicate.IsCostly
                    && Contradicted(implication, i, effort, 0.02) is { } early
                )
                    return early;
                arguments[i] = Setting.Within(forProof, () => implication.Prove(Start(effort)));
                if (arguments[i] is null && Contradicted(implication, i, effort, forExample) is { } result)
                    return result;
                if (arguments[i] is null && i == 0)
                    vacuity = arguments[0] = Setting.Within(0.1, () =>
                        implication.Vacuity(Start(effort), thorough: true)
                    );
            }
            if (!arguments.Contains(null))
                return Established(implications, arguments, vacuity is not null);
            if (effort > 1)
                continue;
            if (SometimesWithoutDiseaseFree() is { } missing)
                return missing;
            // The evidence is weighed before the long round, which the clock may cut short.
            var open = Array.IndexOf(arguments, null);
            evidence = Weighed(implications[open], open);
        }
        return Undecided(Shortfall(evidence, isConverse: arguments[0] is not null));
    }

    private Evidence Weighed(Implication implication, int index)
    {
        var seen =
            Setting.Within<object>(0.15, () => Search(implication, index, 1).Weigh()) as Evidence? ?? Evidence.None;
        return !claim.Possibly ? seen
            : seen == Evidence.Contradicts ? Evidence.Supports
            : Evidence.None;
    }

    private static Prose Shortfall(Evidence evidence, bool isConverse)
    {
        var what = isConverse ? "The claim holds from left to right, but for the converse neither" : "Neither";
        var numbers = evidence switch
        {
            Evidence.Supports => "; numerical trials agree with it",
            Evidence.Contradicts => "; numerical trials speak against it",
            _ => "",
        };
        return $"{what} a proof nor a counterexample was found{numbers}.";
    }

    private ExampleSearch Search(Implication implication, int index, int effort) =>
        new(Start(effort) with { Tried = [] }, implication, example =>
            new ClaimReader(example, claim).Implications()[index]
        );

    private ClaimResult Established(ImmutableArray<Implication> implications, Argument?[] arguments, bool vacuous)
    {
        if (vacuous && implications[0].Conclusion.Predicate.LeftOut is { } uncovered)
            return Undecided($"The conditions allow at most {uncovered}, for which there is no method.");
        var argument = arguments
            .Skip(1)
            .Aggregate(arguments[0]!, (all, converse) =>
                all.Then([
                    new(
                        implications.Length == 2
                            ? "Conversely, suppose that the condition fails."
                            : "Conversely, suppose that one of the conditions fails."
                    ),
                    .. converse!.Steps.Where(step => step.Grounds is not null || !all.Says(step)),
                ])
            );
        return claim.Possibly
            ? new(claim, Verdict.Refuted, $"It holds for no admissible values. {argument.Summary}")
            {
                Argument = argument,
                Fault = Fault.Theorem,
            }
            : new(claim, Verdict.Proved, argument.Summary) { Argument = argument, Vacuous = vacuous };
    }

    private ClaimResult? Contradicted(Implication implication, int index, int effort, double share)
    {
        if (Setting.Within(share, Search(implication, index, effort).Find) is not { } instance)
            return null;
        var example = Counterexamples.Of(model, claim, instance.Witness, instance.Shows);
        if (claim.Possibly)
            return new(claim, Verdict.Proved, instance.Argument.Summary)
            {
                Argument = instance.Argument,
                Counterexample = example,
            };
        Prose reason =
            index == 0
                ? instance.Argument.Summary
                : $"The converse fails: a condition is false and the statement true. {instance.Argument.Summary}";
        var result = new ClaimResult(claim, Verdict.Refuted, reason)
        {
            Argument = instance.Argument,
            Counterexample = example,
            Fault = Fault.Theorem,
        };
        return
            implication.Conclusion.Predicate is Comparisons relation
            && index == 0
            && implication.Scope.Symbols.All(instance.Witness.Values.ContainsKey)
            ? new Corrections(
                Implication.Supposing(Start(1).With(implication.Scope), implication.Premises),
                relation
            ).Added(result)
            : result;
    }

    /// <summary>
    /// A claim about an equilibrium that the model never has is false at any admissible values, and best shown at some
    /// that meet its other conditions.
    /// </summary>
    private ClaimResult? WithoutDiseaseFree(Prose reason) =>
        new[] { Thresholds.Derived(() => Met(PlainConditions)) ?? Formula.True, Formula.True }
            .Where(where => !model.HasStates(where))
            .Select(where => ReasonToRefute(where, _ => Argument.Of(reason)))
            .FirstOrDefault(result => result is not null);

    private Relation[] PlainConditions =>
        [
            .. claim
                .Conditions.OfType<Relation>()
                .Where(c => !c.Comparisons.Contains(Comparison.Approximately))
                .Where(c => !model.Mentions.HasBuiltin(c, "dfe", "R0", "ngm", "endemic")),
        ];

    private Formula Met(Relation[] conditions) =>
        Formula.All(
            conditions.Select(c => model.Evaluator.Condition(c)).Select(c => c.Formula & c.Guards & c.Obligations)
        );

    /// <summary>
    /// The model has a disease-free equilibrium for special values alone, and the claim's conditions allow others.
    /// </summary>
    private ClaimResult? SometimesWithoutDiseaseFree()
    {
        var conditions = PlainConditions;
        if (
            claim.Possibly
            || claim.At is not (null or BuiltinExpr { Name: Point.DiseaseFreeName })
            || conditions.Length < claim.Conditions.Length
            || model.Infected.IsEmpty
            || model.DiseaseFree is not { Kind: DiseaseFreeKind.Unique, Point: { } point }
            || point.Obligations == Formula.True
        )
        {
            return null;
        }
        return Met(conditions) is var premises && model.HasStates(premises)
            ? null
            : ReasonToRefute(premises & !point.Obligations, witness =>
            {
                try
                {
                    _ = new ClaimReader(model.With(witness), claim).Implications();
                    return null;
                }
                catch (NoValueException missing)
                {
                    return missing.NoDiseaseFree ? Argument.Of(missing.Reason) : null;
                }
            });
    }

    private ClaimResult? ReasonToRefute(Formula where, Func<Witness, Argument?> why)
    {
        var admissible = Thresholds.Derived(() => Setting.Admissible(model) & model.Unsettled & where);
        if (
            admissible is null
            || model.Prover.Find(admissible) is not { } found
            || ExampleSearch.Completed(model, found) is var witness && why(witness) is not { } argument
        )
            return null;
        return new(claim, Verdict.Refuted, argument.Summary)
        {
            Argument = argument,
            Counterexample = Counterexamples.Of(model, claim, witness, admissible),
            Fault = Fault.Theorem,
        };
    }
}
