using EpiSymbolic.Algebra;
using EpiSymbolic.Facts;
using EpiSymbolic.Syntax;
using EpiSymbolic.Systems;
using EpiSymbolic.Tactics;
using EpiSymbolic.Theorems;

namespace EpiSymbolic.Narration;

// The roots of proofs, and the rules of logic.
internal sealed partial class Narrator
{
    private const int MostTermsOfACondition = 30;

    private static Prose Compared(Comparisons relation, Func<RationalFunction, RationalFunction> at) =>
        Prose.List(
            relation.Links.Select(link =>
                (Prose)$"the left side is {link.Left.Map(at)} and the right side is {link.Right.Map(at)}"
            )
        );

    private bool Claims(Theorem theorem) =>
        theorem.Rule switch
        {
            NoCounterexample rule => BothWays(rule.Arguments),
            ByCounterexample rule => AtAnExample(rule),
            NoDiseaseFreeEquilibrium(var example) => Conclude(
                (
                    NoDiseaseFreeEquilibrium.Obstacle(claim) ?? NoDiseaseFreeEquilibrium.Obstacle(example.Specialised)
                )!.Reason
            ),
            HopfBifurcation(var example, _, var p) => Conclude(
                $"At these values the equilibrium "
                    + $"{claim.Model.Endemic.Coordinates.Select(example.Values.At).ToImmutableArray()} has a simple "
                    + $"pair of "
                    + $"imaginary eigenvalues, which crosses the axis as {p} varies. By Hopf's theorem there are "
                    + $"periodic orbits in the region "
                    + $"for values of {p} arbitrarily near this one.",
                Sources.Hopf
            ),
            _ => false,
        };

    private bool BothWays(ImmutableArray<Theorem> arguments)
    {
        Tell(arguments[0]);
        var forwards = summary;
        foreach (var converse in arguments.Skip(1))
        {
            Say(
                $"Conversely, suppose that {(arguments.Length == 2 ? "the condition" : "one of the conditions")} fails."
            );
            Tell(converse);
        }
        summary = forwards;
        return true;
    }

    private bool AtAnExample(ByCounterexample rule)
    {
        numbers = rule.Example.Values;
        Recall(rule.Endemic);
        if (rule.Grounds[0] is null && claim.Syntax.Statement is Relation relation)
            Conclude($"At these values {Compared(ComparisonsOf(claim, relation), numbers.At)}.");
        Tell(rule.Grounds[0]);
        foreach (var condition in rule.Grounds.Skip(1))
            Recall(condition);
        return rule.Endemic is null || Sum("There is an endemic equilibrium, and the claim fails at each one.");
    }

    private bool Logic(Theorem theorem)
    {
        switch (theorem.Rule)
        {
            case Cases rule:
                return InCases(rule, theorem);
            case ByDefinition(var goal):
                return Defined(goal, theorem);
            case Contradiction(_, { Rule: Supposition { Index: > 0 } }) when !isLemma:
                Say("Suppose that the statement fails. Then so does a condition, as follows.");
                break;
            case ThresholdSide(var side, _)
                when theorem.Context.Threshold == Signs.Any && claim.Syntax.Conditions.OfType<Relation>().Any():
                Say($"Here {Thresholds.Written(side)}.");
                break;
            case SomeState { Existence: { } existence } rule:
                Recall(existence);
                Tell(rule.Argument);
                return true;
            case Supposition:
                return true;
            case not (Contradiction or ThresholdSide or SomeState or Unfolding or Weakening or SamePoint):
                return false;
        }
        theorem.Premises.ToList().ForEach(Tell);
        return true;
    }

    /// <summary>A case that is ruled out at once goes unsaid.</summary>
    private bool InCases(Cases rule, Theorem theorem)
    {
        static bool IsTrivial(Theorem t) =>
            t.Rule is Cases { Arguments.IsEmpty: true }
            || (t.Rule is ThresholdSide or Cases && t.Premises.All(IsTrivial));
        var cases = rule.Conditions.Zip(rule.Arguments).Where(c => !IsTrivial(c.Second)).ToArray();
        if (cases.Length == 0)
            return Conclude($"No admissible values meet these conditions. {Certified(theorem)}");
        foreach (var (k, (condition, argument)) in cases.Index())
        {
            var isShort =
                condition.Conditions.Count() <= 3
                && condition.Conditions.Sum(c => c.Value.Numerator.TermCount) <= MostTermsOfACondition;
            if (cases.Length > 1)
                Say(isShort ? $"Case {k + 1}: {condition}." : (Prose)$"Case {k + 1}.");
            var before = told.Count;
            Tell(argument);
            told.RemoveRange(before, cases.Length > 1 ? told.Count - before : 0);
        }
        return cases.Length == 1 || Say("There is no other case.");
    }

    private bool Defined(Proposition goal, Theorem theorem) =>
        goal switch
        {
            RealStatement or Not(RealStatement) => Signed(goal, theorem),
            Equilibrium(var point, var inRegion) => Conclude(
                $"Every derivative vanishes at {point}{(inRegion ? ", which lies in the region" : "")}."
            ),
            Not(Exists(var set)) => Conclude(
                $"The equations of {Kind(set, theorem)} have no solution in the region. {Certified(theorem)}"
            ),
            Not(AboutAnEquilibrium about) => Conclude(Failure(about, ProofState.Of(theorem.Context, prover))),
            _ => Conclude($"The condition holds throughout the region. {Certified(theorem)}"),
        };

    private bool Signed(Proposition goal, Theorem theorem)
    {
        var (formula, facts) = (goal.Sufficient(theorem.Context.Model, true), theorem.Facts.Select(met => met.Fact));
        if (formula == Formula.True && claim.Syntax.Statement is Relation relation)
        {
            return Conclude(
                goal is RealStatement && relation.Comparisons.All(c => c == Comparison.Equal)
                    ? "Both sides simplify to the same expression."
                    : (Prose)$"In exact arithmetic, {Compared(ComparisonsOf(claim, relation), value => value)}."
            );
        }
        Say(
            formula is SignCondition { Value.Numerator.TermCount: <= MostTermsOfACondition }
                ? $"This amounts to {formula:display}"
                : (Prose)$"It {(goal is Not ? "fails" : "holds")} for all admissible values."
        );
        return Say(Certified(theorem)) && Sum(CertificateSummary.Summary(facts));
    }

    /// <summary>Which part of what a statement includes is not so.</summary>
    private Prose Failure(AboutAnEquilibrium statement, ProofState proof)
    {
        var (model, point) = (proof.Model, statement.Point);
        var moving = model.States.FirstOrDefault(x =>
            point.At(Formula.Nonzero(model.Rate(x))) is var moves && moves != Formula.False && proof.Shows(moves)
        );
        return moving is not null
                ? $"The point {point} is not an equilibrium: there {Written.Rate(moving)} = "
                    + $"{proof.Model.PointAt("", Coordinates(point)).At(model.Rate(moving))}."
            : statement is LyapunovFunction ? $"The function is not 0 at an equilibrium {point}."
            : statement is GloballyStable or Equilibrium { InRegion: true }
                ? $"The point {Coordinates(point)} is not an equilibrium in the region."
            : (Prose)$"The point {point} is not an equilibrium.";
    }
}
