using EpiSymbolic.Algebra;
using EpiSymbolic.Syntax;

namespace EpiSymbolic.Import;

// Piecewise formulas. A condition becomes its indicator: 1 where it holds and 0 where it does not.
internal sealed partial class Translator
{
    private readonly Dictionary<Expr, double> numbers = new(ReferenceEqualityComparer.Instance);

    private static bool IsCondition(MathNode node) =>
        node.Operator
            is "true"
                or "false"
                or "and"
                or "or"
                or "not"
                or "xor"
                or "implies"
                or "eq"
                or "neq"
                or "lt"
                or "leq"
                or "gt"
                or "geq";

    private static Expr Not(Expr indicator) => indicator.Is(1) ? Fold.Zero : Fold.Difference(Fold.One, indicator);

    private Expr Piecewise(MathNode node, Context context)
    {
        if (MinimumOrMaximum(node, context) is { } extreme)
            return extreme;
        var (terms, remaining) = (new List<Expr>(), Fold.One);
        for (var i = 0; i < node.Arguments.Length && !remaining.Is(0); i += 2)
        {
            var holds = i + 1 < node.Arguments.Length ? Truth(node.Arguments[i + 1], context) : Fold.One;
            if (!holds.Is(0))
                terms.Add(Fold.Product(remaining, holds, Formula(node.Arguments[i], context)));
            remaining = Fold.Product(remaining, Not(holds));
            log.Spend(remaining.Children().Length, node.Place);
        }
        return remaining.Is(0)
            ? Fold.Sum(terms)
            : throw log.Failure(node.Place, "this piecewise has no value where none of its conditions holds");
    }

    // "a if a < b, else b" is how Level 2 writes a minimum.
    private Expr? MinimumOrMaximum(MathNode node, Context context)
    {
        if (
            node.Arguments
            is not [
                var value,
            { Operator: "lt" or "leq" or "gt" or "geq", Arguments: [var a, var b] } condition,
                var otherwise,
            ]
        )
            return null;
        var (straight, crossed) = (Same(value, a) && Same(otherwise, b), Same(value, b) && Same(otherwise, a));
        return straight || crossed
            ? ExprTree.Call(
                straight == (condition.Operator[0] == 'l') ? "min" : "max",
                Formula(a, context),
                Formula(b, context)
            )
            : null;
    }

    private static bool Same(MathNode a, MathNode b) =>
        (a.Operator, a.Text, a.Arguments.Length) == (b.Operator, b.Text, b.Arguments.Length)
        && a.Arguments.Zip(b.Arguments, Same).All(same => same);

    // A number counts as true unless it is 0.
    private Expr Truth(MathNode node, Context context)
    {
        var value = Formula(node, context);
        if (
            IsCondition(node)
            || (
                node.Operator == "call"
                && stored.Functions.TryGetValue(node.Text, out var read)
                && IsCondition(read().Body)
            )
        )
            return value;
        return Varies(value)
            ? throw log.Failure(
                node.Place,
                "this condition is a number that depends on the states",
                "Write it as a comparison."
            )
            : Compare("neq", value, Fold.Zero, node.Place);
    }

    private Expr Indicator(MathNode node, Context context)
    {
        if (node.Operator is "eq" or "neq" or "lt" or "leq" or "gt" or "geq" && node.Arguments.Length > 1)
        {
            var operands = node.Arguments.Select(argument => Formula(argument, context)).ToList();
            return Fold.Product(operands.Zip(operands.Skip(1), (a, b) => Compare(node.Operator, a, b, node.Place)));
        }
        return (node.Operator, node.Arguments.Select(argument => Truth(argument, context)).ToArray()) switch
        {
            ("true", []) => Fold.One,
            ("false", []) => Fold.Zero,
            ("not", [var a]) => Not(a),
            ("and", var all) => Fold.Product(all),
            ("or", var any) => Not(Fold.Product(any.Select(Not))),
            ("implies", [var a, var b]) => Not(Fold.Product(a, Not(b))),
            ("xor", [var a, var b]) => Fold.Sum([Fold.Product(a, Not(b)), Fold.Product(Not(a), b)]),
            _ => throw log.Failure(node.Place, $"'{node.Operator}' cannot have {node.Arguments.Length} arguments"),
        };
    }

    private Expr Compare(string relation, Expr left, Expr right, Place place)
    {
        Expr Holds(int sign) =>
            relation switch
            {
                "eq" => sign == 0,
                "neq" => sign != 0,
                "lt" => sign < 0,
                "leq" => sign <= 0,
                "gt" => sign > 0,
                _ => sign >= 0,
            }
                ? Fold.One
                : Fold.Zero;
        var difference = Fold.Difference(left, right);
        if (!Varies(difference))
            return Holds(StoredSign(left, right, place));
        var sign =
            right.Is(0) && IsPositive(left, 0) ? 1
            : left.Is(0) && IsPositive(right, 0) ? -1
            : 0;
        if (sign != 0 || relation is "eq" or "neq")
        {
            log.Warn(
                place,
                $"the condition on line {place.Line} singles out a boundary of the states; "
                    + $"the formula for the interior is used"
            );
            return Holds(sign == 0 ? 1 : sign);
        }
        log.Warn(
            place,
            $"the condition on line {place.Line} depends on the states; the rate is left undefined where it switches"
        );
        var excess = relation[0] == 'g' ? difference : Fold.Difference(right, left);
        return new QuotientExpr(ExprTree.Call("max", excess, Fold.Zero), excess) { Place = place };
    }

    private int StoredSign(Expr left, Expr right, Place place)
    {
        var (a, b) = (Evaluate(left), Evaluate(right));
        var mentioned = left.Mentions().Concat(right.Mentions()).Distinct().Take(6).ToList();
        if (double.IsNaN(a) || double.IsNaN(b))
            throw log.Failure(
                place,
                $"this condition cannot be decided without values for {string.Join(", ", mentioned)}"
            );
        if (mentioned.Count > 0)
            log.Warn(
                place,
                $"a piecewise is decided by the stored value of {string.Join(", ", mentioned)}, "
                    + $"and only the piece that applies is kept"
            );
        return a.CompareTo(b);
    }

    // Whether a formula is plainly positive when every state is.
    private bool IsPositive(Expr expr, int level)
    {
        log.Spend(10, expr.Place);
        return level < 8
            && expr switch
            {
                _ when !Varies(expr) => Evaluate(expr) > 0,
                NameExpr name => states.Contains(name.Name) || IsPositive(lets[name.Name].Value, level + 1),
                SumExpr or ProductExpr or QuotientExpr => expr.Children().All(child => IsPositive(child, level + 1)),
                _ => false,
            };
    }

    /// <summary>
    /// A formula at the stored numbers, in floating point as the file's own simulator has it; NaN if it has none.
    /// </summary>
    private double Evaluate(Expr expr)
    {
        var pending = new Stack<Expr>([expr]);
        while (pending.TryPeek(out var node))
        {
            var parts =
                node is NameExpr name && DefinitionOf(name.Name) is { } definition ? [definition] : node.Children();
            var waiting = pending.Count;
            foreach (var part in parts.Where(part => !numbers.ContainsKey(part)))
                pending.Push(part);
            if (pending.Count == waiting)
                numbers[pending.Pop()] = Evaluate(node, [.. parts.Select(part => numbers[part])]);
        }
        return numbers[expr];
    }

    private static double Evaluate(Expr node, double[] parts) =>
        (node, parts) switch
        {
            (NumberExpr number, _) => number.Value.ToDouble(),
            (NameExpr, [var value]) => value,
            (SumExpr, _) => parts.Sum(),
            (ProductExpr, _) => parts.Aggregate((a, b) => a * b),
            (NegationExpr, [var a]) => -a,
            (QuotientExpr, [var a, var b]) => a / b,
            (PowerExpr, [var a, var b]) => Math.Pow(a, b),
            (BuiltinExpr { Name: "exp" }, [var a]) => Math.Exp(a),
            (BuiltinExpr { Name: "log" }, [var a]) => Math.Log(a),
            (BuiltinExpr { Name: "sqrt" }, [var a]) => Math.Sqrt(a),
            (BuiltinExpr { Name: "abs" }, [var a]) => Math.Abs(a),
            (BuiltinExpr { Name: "min" }, _) => parts.Aggregate(Math.Min),
            (BuiltinExpr { Name: "max" }, _) => parts.Aggregate(Math.Max),
            _ => double.NaN,
        };
}
