using EpiSymbolic.Syntax;

namespace EpiSymbolic.Printing;

internal static class Rewriting
{
    /// <summary>The same node with each of its children changed.</summary>
    public static Expr WithChildren(this Expr expr, Func<Expr, Expr> change)
    {
        ImmutableArray<Expr> All(ImmutableArray<Expr> items) => items.IsDefault ? [] : [.. items.Select(change)];
        return expr switch
        {
            SumExpr sum => new SumExpr(All(sum.Terms)),
            NegationExpr negation => new NegationExpr(change(negation.Operand)),
            ProductExpr product => new ProductExpr(All(product.Factors)),
            QuotientExpr quotient => new QuotientExpr(change(quotient.Numerator), change(quotient.Denominator)),
            PowerExpr power => new PowerExpr(change(power.Base), change(power.Exponent)),
            ApplicationExpr call => call with { Arguments = All(call.Arguments) },
            BuiltinExpr call => call with { Arguments = All(call.Arguments) },
            TupleExpr tuple => new TupleExpr(All(tuple.Items)),
            MultisetExpr set => new MultisetExpr(All(set.Items)),
            MatrixExpr matrix => new MatrixExpr([.. matrix.Rows.Select(All)]),
            EntryExpr entry => entry with { Target = change(entry.Target) },
            AtExpr at => new AtExpr(change(at.Body), change(at.Point)),
            RestrictedExpr on => new RestrictedExpr(change(on.Body), change(on.Left), change(on.Right)),
            _ => expr,
        };
    }
}
