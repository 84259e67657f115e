using EpiSymbolic.Dynamics;
using EpiSymbolic.Facts;
using EpiSymbolic.Narration;
using EpiSymbolic.Search;
using EpiSymbolic.Syntax;
using EpiSymbolic.Systems;
using EpiSymbolic.Tactics;
using EpiSymbolic.Theorems;

namespace EpiSymbolic.Claims;

/// <summary>Turns the outcome of a search into a verdict, with its grounds in words.</summary>
internal sealed class Verdicts(Claim claim, Prover prover)
{
    private readonly ClaimSearch search = new(claim, prover);

    private Model Model => claim.Model;

    private ClaimSyntax Syntax => claim.Syntax;

    public ClaimResult Run()
    {
        try
        {
            return Syntax.Statement is PredicateCall { Name: "chaotic" } call ? Observed(call)
                : search.Run() is { } root && root.Verdict(claim) is { } isTrue ? Told(root, isTrue)
                : Undecided(Shortfall());
        }
        catch (NoValueException missing)
        {
            return Undecided(missing.Reason);
        }
    }

    public ClaimResult Undecided(Prose reason) =>
        new(Syntax, Verdict.Undecided, reason) { Tried = search.Tried, Evidence = search.Evidence };

    /// <summary>No computation of a Lyapunov exponent here is rigorous, so chaos only gets evidence.</summary>
    private ClaimResult Observed(PredicateCall call)
    {
        var start = StartingState.Of(Model);
        var run = Observer.Follow(Model, start.Numbers(Model));
        return Undecided(
            $"Chaos is judged by evidence alone: {run.Description}{(start.Note is null ? "" : $" ({start.Note})")}."
        ) with
        {
            Evidence =
                run.Fate is not (Fate.Chaotic or Fate.Equilibrium or Fate.Cycle) ? Evidence.None
                : run.Fate == Fate.Chaotic != call.Negated ? Evidence.Supports
                : Evidence.Contradicts,
        };
    }

    private Prose Shortfall()
    {
        var what = search.HoldsForwards
            ? "The claim holds from left to right, but for the converse neither"
            : "Neither";
        var numbers = search.Evidence switch
        {
            Evidence.Supports => "; numerical trials agree with it",
            Evidence.Contradicts => "; numerical trials speak against it",
            _ => "",
        };
        return $"{what} a proof nor a counterexample was found{numbers}.";
    }

    private ClaimResult Told(Theorem root, bool isTrue)
    {
        if (search.IsVacuous && LeavesOutTies())
            return Undecided(
                "The conditions allow at most values at which several strains reach the threshold together, for which "
                    + "there is no method."
            );
        var example = Data.Contents(root.Rule).OfType<Example>().FirstOrDefault();
        var argument =
            search.IsVacuous && root.Rule is NoCounterexample { Arguments.Length: 1 }
                ? Argument.Of("No admissible values meet the conditions, so the claim says nothing.")
                : Narrator.Of(root, prover);
        var result = new ClaimResult(Syntax, isTrue ? Verdict.Proved : Verdict.Refuted, Reason(root, argument.Summary))
        {
            Proof = root,
            Argument = argument,
            Counterexample = example is null ? null : Counterexamples.Of(Model, Syntax, Shown(root, example.Values)),
            Fault = isTrue ? Fault.None : Fault.Theorem,
            Vacuous = isTrue && example is null && search.IsVacuous,
        };
        return root.Rule is ByCounterexample { Direction: 0, Endemic: null } && !isTrue ? Corrected(result) : result;
    }

    private bool LeavesOutTies() =>
        Syntax.Statement is PredicateCall { Name: "forward" or "backward", Arguments: [NameExpr p] }
        && CriticalBranch.Of(Model, new(p.Name)).Length > 1;

    private Prose Reason(Theorem root, Prose summary) =>
        root.Rule switch
        {
            NoCounterexample when Syntax.Possibly => $"It holds for no admissible values. {summary}",
            ByCounterexample { Direction: > 0 } or HopfBifurcation { Direction: > 0 } =>
                $"The converse fails: a condition is false and the statement true. {summary}",
            _ => summary,
        };

    /// <summary>
    /// An assumption about <c>endemic</c> gives its coordinates values even where there is no such point.
    /// </summary>
    private Witness Shown(Theorem root, Witness values) =>
        root.Rule is NoDiseaseFreeEquilibrium || values.At(Model.Endemic.Guards).Evaluate() == false
            ? values with
            {
                Values = values.Values.RemoveRange(Model.Endemic.Coordinates.SelectMany(x => x.Symbols)),
            }
            : values;

    private ClaimResult Corrected(ClaimResult result)
    {
        var implication = claim.Implications()[0];
        if (Syntax.Statement is not Relation relation || implication.Conclusion.Says is not RealStatement)
            return result;
        var conditions = implication.Premises.Select(premise => premise.Says.Necessary(Model, true));
        var proof = ProofState.Of(Model, prover).With(Formula.All([implication.Scope, .. conditions]));
        return new Corrections(proof, relation, Narrator.ComparisonsOf(claim, relation)).Added(result);
    }
}
