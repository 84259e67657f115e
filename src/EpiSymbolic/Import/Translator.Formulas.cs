using System.Globalization;
using EpiSymbolic.Syntax;

namespace EpiSymbolic.Import;

// The operators of MathML in the language's own.
internal sealed partial class Translator
{
    private readonly Dictionary<string, Expr> constants = [];
    private int depth;

    /// <summary>When a formula is taken, and the arguments of the function that it is the body of.</summary>
    private sealed record Context(bool AtStart, ImmutableDictionary<string, Expr> Arguments)
    {
        public static Context Running { get; } = new(false, ImmutableDictionary<string, Expr>.Empty);
        public static Context Start { get; } = Running with { AtStart = true };
    }

    private Expr Formula(MathNode node, Context context)
    {
        log.Spend(1 + node.Arguments.Length, node.Place);
        if (depth >= InputLimits.Depth)
            throw log.Failure(
                node.Place,
                $"formulas and functions are circular, or nested deeper than the limit of {InputLimits.Depth} levels"
            );
        depth++;
        try
        {
            var formula = node.Operator switch
            {
                "ci" => Identifier(node, context),
                "call" => Call(node, context),
                "piecewise" => Piecewise(node, context),
                _ when IsCondition(node) => Indicator(node, context),
                "rateOf" when node.Arguments is [{ Operator: "ci" } of] => RateOf(
                    stored.Find(of.Text, of.Place),
                    node,
                    context
                ),
                "delay" => throw log.Failure(
                    node.Place,
                    "the model has a delay, which makes it a delay differential equation",
                    "Only ordinary differential equations are analysed. A chain of stages can stand for a delay."
                ),
                _ => Operation(node, [.. node.Arguments.Select(argument => Formula(argument, context))], context),
            };
            log.Spend(formula.Children().Length, node.Place);
            return formula.Place == default ? formula with { Place = node.Place } : formula;
        }
        finally
        {
            depth--;
        }
    }

    private Expr Identifier(MathNode node, Context context)
    {
        if (context.Arguments.TryGetValue(node.Text, out var argument))
            return argument;
        if (!stored.Quantities.ContainsKey(node.Text) && stored.Aliases.TryGetValue(node.Text, out var alias))
            return Formula(alias with { Place = node.Place }, context);
        var quantity = stored.Find(node.Text, node.Place);
        // A starting value named R0, as in S0, I0, R0, would hide the reproduction number.
        return
            context.AtStart
            && Builtins.Find(quantity.Id) is not null
            && quantity is { Rule: null, Rate: null, Initial: { } value }
            ? Formula(value, Context.Start)
            : Meaning(quantity, context.AtStart);
    }

    private Expr Call(MathNode node, Context context)
    {
        if (!stored.Functions.TryGetValue(node.Text, out var read))
        {
            if (
                stored.Quantities.GetValueOrDefault(node.Text)?.Rate is not null
                && node.Arguments is [{ Operator: "plus" }]
            )
                return Formula(node with { Operator = "delay" }, context);
            // SymPy prints a state as S(t).
            return
                stored.Quantities.ContainsKey(node.Text)
                && node.Arguments is [var only]
                && stored.Aliases.GetValueOrDefault(only.Text)?.Operator == "time"
                && only.Operator == "ci"
                ? Identifier(node, context)
                : throw log.Failure(node.Place, $"the function '{node.Text}' is not defined in this file");
        }
        var function = read();
        if (function.Arguments.Length != node.Arguments.Length)
            throw log.Failure(
                node.Place,
                $"'{node.Text}' takes {function.Arguments.Length} arguments, not {node.Arguments.Length}"
            );
        // COPASI writes rateOf for Level 2 as a function with no body.
        if (node.Text == "rateOf" && function.Body.Operator == "notanumber")
            return Formula(node with { Operator = "rateOf" }, context);
        var arguments = function.Arguments.Zip(node.Arguments, (formal, actual) =>
            KeyValuePair.Create(formal, Formula(actual, context))
        );
        return Formula(
            function.Body,
            context with
            {
                Arguments = Context.Running.Arguments.SetItems(arguments.ToList()),
            }
        );
    }

    private Expr RateOf(StoredQuantity quantity, MathNode node, Context context) =>
        quantity.Rate is { } rate ? Formula(rate, Context.Running with { AtStart = context.AtStart })
        : !Varies(Meaning(quantity, atStart: false)) ? Fold.Zero
        : throw log.Failure(
            node.Place,
            $"the rate of change of '{quantity.Id}' is needed, and it is set by an assignment rule",
            "Give it a rate rule instead."
        );

    private Expr Operation(MathNode node, ImmutableArray<Expr> operands, Context context) =>
        (node.Operator, operands) switch
        {
            ("cn", []) => Numbers.Parse(node.Text, node.Place, log) ?? throw NotANumber(node),
            ("time", []) => context.AtStart ? Fold.Zero : FrozenTime(node.Place),
            ("exponentiale", []) => Fold.Exp(Fold.One),
            ("pi", []) => NamedConstant("pi", Math.PI, node.Place),
            ("avogadro", []) => NamedConstant("avogadro", 6.02214179e23, node.Place),
            ("plus", _) => Fold.Sum(operands),
            ("times", _) => Fold.Product(operands),
            ("minus", [var a]) => Fold.Negate(a),
            ("minus", [var a, var b]) => Fold.Difference(a, b),
            ("divide", [var a, var b]) => Fold.Quotient(a, b),
            ("power", [var a, var b]) => Fold.Power(a, b),
            ("root", [var degree, var a]) => degree.Is(2)
                ? ExprTree.Call("sqrt", a)
                : Fold.Power(a, Fold.Quotient(Fold.One, degree)),
            ("exp", [var a]) => Fold.Exp(a),
            ("ln", [var a]) => ExprTree.Call("log", a),
            ("log", [var logBase, var a]) => Fold.Quotient(ExprTree.Call("log", a), ExprTree.Call("log", logBase)),
            ("abs", [_]) or ("min" or "max", [_, ..]) => ExprTree.Call(node.Operator, operands),
            ("sinh" or "cosh" or "tanh", [var a]) => ExprTree.Derived(node.Operator, a)!,
            ("sin" or "tan", [var a]) when a.Is(0) => Fold.Zero,
            ("cos", [var a]) when a.Is(0) => Fold.One,
            _ => AtStoredValues(node, operands),
        };

    private InputException NotANumber(MathNode node) =>
        log.Failure(
            node.Place,
            $"'{node.Text}' is not a finite number",
            node.Text.Contains(',') ? "Write a decimal point in place of a decimal comma." : null
        );

    private Expr FrozenTime(Place place)
    {
        log.Warn(
            place,
            $"the model depends explicitly on time, which is frozen at t = {ExprText.Write(time)}",
            "Choose another with --time."
        );
        return time;
    }

    private Expr NamedConstant(string name, double value, Place place) =>
        constants.TryGetValue(name, out var known)
            ? known
            : constants[name] = AddParameter(FreshName(name), Decimal(value, place), place);

    private Expr Decimal(double value, Place place) =>
        Numbers.Parse(value.ToString("G16", CultureInfo.InvariantCulture), place, log)!;

    // A function that the language lacks can still be read where it is a constant.
    private Expr AtStoredValues(MathNode node, ImmutableArray<Expr> operands)
    {
        var value = (node.Operator, operands.Select(Evaluate).ToArray()) switch
        {
            ("sin", [var x]) => Math.Sin(x),
            ("cos", [var x]) => Math.Cos(x),
            ("tan", [var x]) => Math.Tan(x),
            ("arcsin", [var x]) => Math.Asin(x),
            ("arccos", [var x]) => Math.Acos(x),
            ("arctan", [var x]) => Math.Atan(x),
            ("floor", [var x]) => Math.Floor(x),
            ("ceiling", [var x]) => Math.Ceiling(x),
            ("rem", [var x, var y]) => x % y,
            ("quotient", [var x, var y]) => Math.Truncate(x / y),
            ("factorial", [>= 0 and <= 170 and var n]) when double.IsInteger(n) => Enumerable
                .Range(1, (int)n)
                .Aggregate(1.0, (a, k) => a * k),
            _ => throw log.Failure(
                node.Place,
                $"'{node.Operator}' with {operands.Length} arguments is not part of the language"
            ),
        };
        if (!double.IsFinite(value))
            throw log.Failure(
                node.Place,
                $"the function '{node.Operator}' is not part of the language, and here it is not a constant"
            );
        var name = FreshName($"{node.Operator}_value");
        log.Warn(
            node.Place,
            $"'{node.Operator}' is not part of the language: its value at the stored numbers is the parameter {name}"
        );
        return AddParameter(name, Decimal(value, node.Place), node.Place);
    }
}
