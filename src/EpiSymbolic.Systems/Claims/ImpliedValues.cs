using EpiSymbolic.Syntax;

namespace EpiSymbolic.Systems;

/// <summary>The substitutions that a claim or a query means without writing them.</summary>
internal static class ImpliedValues
{
    /// <summary>A claim about one worked example takes from <c>values</c> what <c>with</c> leaves free.</summary>
    public static WithClause Added(ModelSyntax syntax, ClaimSyntax claim, WithClause with)
    {
        Statement[] statements = [claim.Statement, .. claim.Conditions];
        var isRounded = claim.Statement is Relation relation && relation.Comparisons.Contains(Comparison.Approximately);
        return isRounded || statements.Any(statement => statement is PredicateCall { Name: "chaotic" })
            ? WithValues(syntax, with)
            : Added(syntax, statements.OfType<Relation>().SelectMany(relation => relation.Operands), with);
    }

    /// <summary>The same for quantities, of which those of a Hopf point are about one worked example.</summary>
    public static WithClause Added(ModelSyntax syntax, IEnumerable<Expr> quantities, WithClause with) =>
        !syntax.Values.IsEmpty
        && new Mentions(syntax)
            .In(quantities)
            .Any(node => node is BuiltinExpr { Name: "hopf_point" or "hopf_period" or "lyapunov_coefficient" })
            ? WithValues(syntax, with)
            : with;

    private static WithClause WithValues(ModelSyntax syntax, WithClause with) =>
        with with { Assignments = [.. syntax.Values, .. with.Assignments] };
}
