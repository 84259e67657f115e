using EpiSymbolic.Algebra;
using EpiSymbolic.Printing;
using EpiSymbolic.Syntax;

namespace EpiSymbolic.Claims;

internal enum AmendmentKind
{
    Add,
    Subtract,
    Multiply,
    Replace,
}

/// <summary>
/// The smallest change that mends a claimed formula: a term to add or take away, or a factor to put in.
/// </summary>
internal sealed record Amendment(AmendmentKind Kind, Expr Change)
{
    public static Amendment Of(Difference difference, Printer notation)
    {
        var (_, claimed, right) = difference;
        // With a name for either whole, the change would only say "multiply by right/claimed".
        var printer = notation.Without(name =>
            !claimed.Symbols.IsEmpty && name.Value == claimed && !claimed.IsPolynomial
        );
        var whole = new Amendment(AmendmentKind.Replace, printer.Defining(right));
        if (claimed.IsZero || right.IsZero)
            return whole;
        var plain = printer.Without(name => name.Value == right);
        var (gap, factor) = (plain.Of(right - claimed), plain.Of(right / claimed));
        var isProduct = printer.Defining(claimed) is not SumExpr;
        var best =
            Size(factor) < (isProduct ? Size(gap) + 1 : 0.7 * Size(gap)) ? new Amendment(AmendmentKind.Multiply, factor)
            : gap is NegationExpr negation ? new(AmendmentKind.Subtract, negation.Operand)
            : new(AmendmentKind.Add, gap);
        return Size(best.Change) > Size(whole.Change) ? whole : best;
    }

    /// <summary>The terms of the claimed formula that should be left out, if that mends it.</summary>
    public static RationalFunction? Surplus(Difference difference) =>
        difference.Claimed - difference.Right is var extra && IsPartOf(extra, difference.Claimed) ? extra : null;

    /// <summary>The terms of the claimed formula whose signs should be turned, if that mends it.</summary>
    public static RationalFunction? WronglySigned(Difference difference) =>
        (difference.Claimed - difference.Right) / 2 is var half && IsPartOf(half, difference.Claimed) ? half : null;

    private static bool IsPartOf(RationalFunction part, RationalFunction whole) =>
        part * whole.Denominator is { IsPolynomial: true } top
        && (whole.Numerator - top).Numerator.TermCount + top.Numerator.TermCount == whole.Numerator.TermCount;

    private static int Size(Expr expr) => expr.Nodes().Count(node => node.Children().IsEmpty);
}
