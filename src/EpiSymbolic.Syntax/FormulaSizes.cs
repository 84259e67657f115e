using EpiSymbolic.Algebra;

namespace EpiSymbolic.Syntax;

/// <summary>
/// Refuses a formula that is too deep or too large, with every <c>let</c> written out, for later code to walk.
/// </summary>
internal sealed class FormulaSizes(DiagnosticLog log)
{
    private readonly Dictionary<string, Size> ofName = [];
    private readonly Dictionary<string, Rational> constants = [];
    private readonly Dictionary<Expr, Size> ofNode = new(ReferenceEqualityComparer.Instance);

    /// <summary>
    /// <paramref name="Power"/> is the highest power that any name or number is raised to, and
    /// <paramref name="Written"/> counts a let as one node.
    /// </summary>
    private readonly record struct Size(int Depth, double Nodes, double Power, double Written = 1);

    /// <summary>Checks a definition. Those that it uses must have been checked before it.</summary>
    public void Define(Assignment definition)
    {
        var size = Whole(definition.Value);
        ofName[definition.Name] = size with { Written = 1 };
        if (size.Nodes < 50 && ValueOf(definition.Value) is { } value)
            constants[definition.Name] = value;
    }

    public void Check(Expr formula) => Whole(formula);

    private Size Whole(Expr formula)
    {
        var size = Measure(formula, 0);
        log.Spend((long)size.Written / 4, formula.Place);
        return size.Depth <= InputLimits.Depth ? size : throw TooDeep(formula.Place);
    }

    private InputException TooDeep(Place place) =>
        log.Failure(
            place,
            $"with its definitions written out, this formula is deeper than the limit of {InputLimits.Depth} levels"
        );

    private Rational? ValueOf(Expr expr) =>
        expr.Constant(name => constants.TryGetValue(name, out var value) ? value : null);

    private Size Measure(Expr expr, int level)
    {
        var children = expr.Children();
        if (children.IsEmpty)
            return expr is NameExpr name && ofName.TryGetValue(name.Name, out var defined)
                ? defined with
                {
                    Depth = defined.Depth + 1,
                }
                : new(1, 1, 1);
        if (ofNode.TryGetValue(expr, out var size))
            return size;
        size = new Size(level > InputLimits.Depth ? level : 1, 1, 1);
        foreach (var child in level > InputLimits.Depth ? [] : children)
        {
            var part = Measure(child, level + 1);
            size = new Size(
                Math.Max(size.Depth, part.Depth + 1),
                size.Nodes + part.Nodes,
                Math.Max(size.Power, part.Power),
                size.Written + part.Written
            );
        }
        if (size.Depth > InputLimits.Depth)
            throw TooDeep(expr.Place);
        if (size.Nodes > InputLimits.FormulaSize)
            throw log.Failure(
                expr.Place,
                $"with its definitions written out, this formula is past the limit of "
                    + $"{InputLimits.FormulaSize:N0} symbols"
            );
        if (
            expr is PowerExpr power
            && Measure(power.Exponent, level).Nodes < 50
            && ValueOf(power.Exponent) is { } exponent
        )
            size = size with { Power = Measure(power.Base, level).Power * Math.Max(1, exponent.Abs().ToDouble()) };
        if (size.Power > InputLimits.Exponent)
            throw log.Failure(
                expr.Place,
                $"this raises to a power past the limit of {InputLimits.Exponent:N0} on exponents"
            );
        return ofNode[expr] = size;
    }
}
