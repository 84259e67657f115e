using EpiSymbolic.Algebra;
using EpiSymbolic.Derivation;
using EpiSymbolic.Reports.Documents;
using EpiSymbolic.Reports.Maths;
using EpiSymbolic.Syntax;
using EpiSymbolic.Systems;
using EpiSymbolic.Typesetting;
using static EpiSymbolic.Narration.Written;

namespace EpiSymbolic.Reports.Derivations;

/// <summary>
/// R0 in the form that shows where it comes from: a sum over routes, or the larger eigenvalue of a 2 by 2 matrix.
/// </summary>
internal static class ThresholdFormula
{
    private const int MostRoutes = 12;

    /// <summary>Null where there is no closed form, or none that could be read.</summary>
    public static Box? Of(Composer composer, Analysis analysis)
    {
        if (analysis.R0.Value is { HasClosedForm: false })
            return null;
        var plain = analysis.R0.Value is { } r0 && composer.IsReadable(r0.Value) ? composer.Math(r0.Value) : null;
        var structured = (Routes(composer, analysis) ?? Quadratic(composer, analysis)) is { } expr
            ? composer.Math(expr)
            : null;
        return
            structured is null
            || (
                plain is not null
                && Widths.Of(plain) < 0.7 * Widths.Of(structured)
                && Routes(composer, analysis) is not null
            )
            ? plain
            : structured;
    }

    private static Expr? Routes(Composer composer, Analysis analysis) =>
        analysis.Routes.Value is { Count: > 1 and <= MostRoutes } routes
        && composer.IsReadable(routes.SelectMany(route => (RationalFunction[])[route.Transmission, route.Residence]))
            ? Sum(routes.Select(route => Value(route.Value)))
            : null;

    private static ProductExpr? Quadratic(Composer composer, Analysis analysis)
    {
        if (
            analysis.SmallDomain.Value is not { Rows: 2 } k
            || !composer.IsReadable(k.Entries)
            || k.Trace().IsZero
            || analysis.R0.Value is not { Parts.Length: 1 } r0
            || !r0.Value.Variables.Any(variable => variable is RootAtom)
        )
        {
            return null;
        }
        var diagonal = new[] { k[0, 0], k[1, 1] }.Where(entry => !entry.IsZero).Select(Value).ToList();
        var gap = diagonal is [var a, var d] ? Sum(a, Minus(d)) : diagonal[0];
        var root = new BuiltinExpr("sqrt", [Sum(Square(gap), Value(4 * k[0, 1] * k[1, 0]))]);
        return new([new NumberExpr(new(1, 2)), Sum([.. diagonal, root])]);
    }
}
