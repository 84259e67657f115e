using EpiSymbolic.Syntax;

namespace EpiSymbolic.Import;

/// <summary>
/// Builds formulas without the noughts, ones and nested brackets that programs write and that frozen time leaves.
/// </summary>
internal static class Fold
{
    public static Expr Zero { get; } = ExprTree.Number(0);
    public static Expr One { get; } = ExprTree.Number(1);

    public static bool Is(this Expr expr, int value) => expr is NumberExpr number && number.Value == value;

    public static Expr Sum(IEnumerable<Expr> terms) =>
        ExprTree.Sum([
            .. terms
                .SelectMany(term => term is SumExpr { Terms.Length: < 1000 } sum ? sum.Terms : [term])
                .Where(term => !term.Is(0)),
        ]);

    public static Expr Negate(Expr operand) => operand.Is(0) ? operand : ExprTree.Negate(operand);

    public static Expr Difference(Expr a, Expr b) => Sum([a, Negate(b)]);

    public static Expr Product(params IEnumerable<Expr> factors)
    {
        var (kept, negative) = (new List<Expr>(), false);
        foreach (var factor in factors)
        {
            negative ^= factor is NegationExpr;
            var size = factor is NegationExpr negation ? negation.Operand : factor;
            kept.AddRange(
                size is ProductExpr { Factors.Length: < 1000 } product ? product.Factors
                : size.Is(1) ? []
                : [size]
            );
        }
        return kept.Exists(factor => factor.Is(0)) ? Zero
            : negative ? Negate(ExprTree.Product(kept))
            : ExprTree.Product(kept);
    }

    /// <summary>
    /// A name that stands as a factor of the numerator is cancelled, as a compartment's size mostly is.
    /// </summary>
    public static Expr Quotient(Expr numerator, Expr denominator) =>
        numerator switch
        {
            _ when denominator.Is(1) || (numerator.Is(0) && !denominator.Is(0)) => numerator,
            NegationExpr negation => Negate(Quotient(negation.Operand, denominator)),
            ProductExpr product
                when denominator is NameExpr name
                    && product.Factors.FirstOrDefault(factor => (factor as NameExpr)?.Name == name.Name) is { } same =>
                Product(product.Factors.Remove(same, ReferenceEqualityComparer.Instance)),
            _ => new QuotientExpr(numerator, denominator) { Place = numerator.Place },
        };

    public static Expr Power(Expr operand, Expr exponent) =>
        exponent.Is(0) ? One
        : exponent.Is(1) ? operand
        : operand is BuiltinExpr { Name: "exp", Arguments: [var one] } && one.Is(1) ? Exp(exponent)
        : new PowerExpr(operand, exponent) { Place = operand.Place };

    public static Expr Exp(Expr exponent) => exponent.Is(0) ? One : ExprTree.Call("exp", exponent);
}
