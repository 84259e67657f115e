using EpiSymbolic.Algebra;
using EpiSymbolic.Printing;
using EpiSymbolic.Syntax;

namespace EpiSymbolic.Narration;

/// <summary>Builds formulas for proofs, in a shape that the normal form would not keep.</summary>
internal static class Written
{
    public static Expr Value(RationalFunction value) => new HeldExpr(value);

    public static Expr Sum(params IEnumerable<Expr> terms) =>
        terms.ToImmutableArray() switch
        {
            [] => Value(0),
            [var only] => only,
            var all => new SumExpr(all),
        };

    public static Expr Minus(Expr term) => new NegationExpr(term);

    public static Expr Difference(RationalFunction a, RationalFunction b) =>
        b.IsZero ? Value(a) : Sum(Value(a), Minus(Value(b)));

    public static Expr Times(RationalFunction weight, params IEnumerable<Expr> factors) =>
        (weight.AsRational == 1 ? [.. factors] : factors.Prepend(Value(weight)).ToImmutableArray()) switch
        {
            [] => Value(1),
            [var only] => only,
            var all => new ProductExpr(all),
        };

    /// <summary>With a minus sign in front if the weight begins with one.</summary>
    public static Expr Weighted(RationalFunction weight, Expr term) =>
        Enumerable.Range(0, weight.Numerator.TermCount).All(t => weight.Numerator.CoefficientSign(t) < 0)
            ? Minus(Times(-weight, term))
            : Times(weight, term);

    public static Expr Square(Expr value) => new PowerExpr(value, new NumberExpr(2));

    public static Expr Log(RationalFunction value) => new BuiltinExpr("log", [Value(value)]);

    /// <summary>The derivative along solutions.</summary>
    public static Expr Rate(RationalFunction value) => new BuiltinExpr("rate", [Value(value)]);
}
