using EpiSymbolic.Syntax;
using EpiSymbolic.Systems;
using EpiSymbolic.Theorems;

namespace EpiSymbolic.Tactics;

/// <summary>For a proposition that is a formula.</summary>
internal class DefinitionStrategy(Proposition statement) : Strategy
{
    public override Theorem? Establish(ProofState proof, bool truth) =>
        proof.Quietly().By(new ByDefinition(statement.Being(truth)));

    public override IEnumerable<Lead> Leads(ProofState proof, bool truth) =>
        [new(statement.Sufficient(proof.Model, truth))];
}

/// <summary>For a relation between values. The prover decides it, and its witnesses refute it.</summary>
internal sealed class RelationStrategy(RealStatement statement, Model model) : DefinitionStrategy(statement)
{
    protected override bool IsPointwise => true;

    public override Theorem? Establish(ProofState proof, bool truth) =>
        base.Establish(proof, truth)
        ?? proof.Stop<Theorem>("The search for a certificate of the sign found none in the work allowed.");

    public override IEnumerable<Lead> Leads(ProofState proof, bool truth) =>
        [new(statement.Sufficient(model, truth), LeadKind.Definition)];

    public override bool? Appears(ProofState example) => example.Fixed.At(statement.Holds).Evaluate();

    /// <summary>
    /// "rate(V) &lt;= 0" for a function that is built around an equilibrium has the methods for Lyapunov functions.
    /// </summary>
    public static Theorem? AsADerivative(ProofState proof, ClaimSyntax claim)
    {
        if (
            claim
                is not
                {
                    At: null,
                    Statement: Relation
                    {
                        Operands: [BuiltinExpr { Name: "rate", Arguments: [var function] }, var zero],
                        Comparisons: [Comparison.LessOrEqual]
                    }
                }
            || zero.Constant() is not { IsZero: true }
            || proof.Model.Evaluator.EvaluateScalar(function) is var v
                && v.Points.OrderBy(point => !point.IsEndemic).FirstOrDefault() is not { } anchor
        )
            return null;
        var given = new GivenFunction(
            proof.Stateless,
            v.Value.Entries.Single(),
            anchor,
            proof.Model.OnStates(proof.Given)
        );
        return given.Falling() is { } law ? proof.By(new AtThisState(law)) : null;
    }
}

/// <summary>For a relation about the states that holds throughout the region.</summary>
internal sealed class EverywhereStrategy(Everywhere statement, Model model) : DefinitionStrategy(statement)
{
    /// <summary>Names the state at which it fails.</summary>
    public const string Prefix = "where";

    public override Theorem? Establish(ProofState proof, bool truth) => truth ? base.Establish(proof, true) : null;

    public override IEnumerable<Lead> Leads(ProofState proof, bool truth)
    {
        var (set, state) = (statement.Domain & !statement.Body, Family.Symbolic(model, Prefix));
        return
        [
            truth
                ? new(statement.Sufficient(model, true), LeadKind.Definition)
                : Lead.By(state.At(set), here => here.By(new Member(set, state))),
        ];
    }
}
