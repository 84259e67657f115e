using EpiSymbolic.Syntax;

namespace EpiSymbolic.Tests.Soundness;

/// <summary>Changes one sign, factor or inequality of a claim, or now and then of the model's equations.</summary>
internal sealed class Mutations(ModelSyntax syntax, Random random)
{
    private static readonly Comparison[] Comparisons =
    [
        Comparison.Less,
        Comparison.LessOrEqual,
        Comparison.Equal,
        Comparison.NotEqual,
        Comparison.GreaterOrEqual,
        Comparison.Greater,
    ];

    /// <summary>The model with the one changed claim.</summary>
    public ModelSyntax Of(ClaimSyntax claim)
    {
        var die = random.Next(10);
        if (die < 3)
            return InEquations() with { Claims = [claim] };
        var k = random.Next(Math.Max(1, claim.Conditions.Length));
        return syntax with
        {
            Claims =
            [
                claim.Conditions.IsEmpty || die < 6 ? claim with { Statement = Changed(claim.Statement) }
                : die < 9 ? claim with { Conditions = claim.Conditions.SetItem(k, Changed(claim.Conditions[k])) }
                : claim.Conditions.Length == 1 ? claim with { Iff = !claim.Iff }
                : claim with { Conditions = claim.Conditions.RemoveAt(k) },
            ],
        };
    }

    /// <summary>The model with one equation changed.</summary>
    public ModelSyntax InEquations()
    {
        var i = random.Next(syntax.States.Length);
        return syntax with
        {
            Flows = [],
            States = syntax.States.SetItem(i, syntax.States[i] with { Rate = Changed(syntax.States[i].Rate) }),
        };
    }

    private Statement Changed(Statement statement)
    {
        if (statement is PredicateCall call)
        {
            return call is { Set: [_, ..] set } && random.Next(4) > 0
                    ? call with
                    {
                        Set = set.SetItem(0, (Relation)Changed(set[0])),
                    }
                : call.Name == "lyapunov" && random.Next(4) > 0
                    ? call with
                    {
                        Arguments = call.Arguments.SetItem(0, Changed(call.Arguments[0])),
                    }
                : call with { Negated = !call.Negated };
        }
        var relation = (Relation)statement;
        var k = random.Next(relation.Operands.Length);
        return relation.Comparisons[0] == Comparison.Approximately
                ? relation with
                {
                    Operands = relation.Operands.SetItem(0, Changed(relation.Operands[0])),
                }
            : random.Next(3) == 0
                ? relation with
                {
                    Comparisons = relation.Comparisons.SetItem(0, Comparisons[random.Next(Comparisons.Length)]),
                }
            : relation with { Operands = relation.Operands.SetItem(k, Changed(relation.Operands[k])) };
    }

    private ImmutableArray<Expr> OneChanged(ImmutableArray<Expr> items) =>
        random.Next(items.Length) is var k ? items.SetItem(k, Changed(items[k])) : items;

    private Expr Changed(Expr expr) =>
        (expr, random.Next(4)) switch
        {
            (TupleExpr e, _) => e with { Items = OneChanged(e.Items) },
            (MultisetExpr e, _) => e with { Items = OneChanged(e.Items) },
            (MatrixExpr e, _) when random.Next(e.Rows.Length) is var i => e with
            {
                Rows = e.Rows.SetItem(i, OneChanged(e.Rows[i])),
            },
            (SumExpr e, _) => e with { Terms = OneChanged(e.Terms) },
            (NegationExpr e, > 0) => e with { Operand = Changed(e.Operand) },
            (ProductExpr e, > 0) => e with { Factors = OneChanged(e.Factors) },
            (QuotientExpr e, 1) => e with { Numerator = Changed(e.Numerator) },
            (QuotientExpr e, 2) => e with { Denominator = Changed(e.Denominator) },
            (NameExpr e, > 1) when syntax.Lets.FirstOrDefault(a => a.Name == e.Name) is { } definition => Changed(
                definition.Value
            ),
            _ => random.Next(5) switch
            {
                < 2 => ExprTree.Negate(expr),
                2 => new ProductExpr([new NumberExpr(2), expr]),
                3 => new QuotientExpr(expr, new NumberExpr(2)),
                _ => new ProductExpr([
                    syntax.Parameters.IsEmpty
                        ? new NumberExpr(3)
                        : new NameExpr(syntax.Parameters[random.Next(syntax.Parameters.Length)].Name),
                    expr,
                ]),
            },
        };
}
