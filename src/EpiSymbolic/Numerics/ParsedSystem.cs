using EpiSymbolic.Syntax;
using EpiSymbolic.Systems;
using MathNet.Numerics.LinearAlgebra;

namespace EpiSymbolic.Numerics;

/// <summary>
/// The equations as they were parsed, evaluated in floating point. Nothing here passes through the exact algebra, so
/// that it can serve as a check on it. What cannot be evaluated is NaN.
/// </summary>
/// <param name="syntax">The model.</param>
/// <param name="with">The substitutions.</param>
/// <param name="parameter">The value of each free parameter.</param>
/// <param name="function">The value of each unknown function that <paramref name="with"/> leaves.</param>
internal sealed class ParsedSystem(
    ModelSyntax syntax,
    Substitutions with,
    Func<string, double> parameter,
    Func<string, double[], double> function
)
{
    private readonly Dictionary<string, int> states = syntax
        .States.Index()
        .ToDictionary(pair => pair.Item.Name, pair => pair.Index);
    private readonly Dictionary<string, Expr> lets = syntax.Lets.ToDictionary(a => a.Name, a => a.Value);
    private readonly Dictionary<string, double> free = [];

    public double[] Rates(double[] x)
    {
        var frame = new Frame(x);
        return [.. syntax.States.Select(state => Value(state.Rate, frame))];
    }

    public double Value(Expr e, double[] x) => Value(e, new Frame(x));

    public Matrix<double> Jacobian(double[] x) => Differences.Jacobian(Rates, x, Enumerable.Range(0, x.Length));

    private double Value(Expr expr, Frame frame) =>
        expr switch
        {
            NumberExpr e => e.Value.ToDouble(),
            NameExpr e => Named(e.Name, frame),
            SumExpr e => Sum(e, frame),
            NegationExpr e => -Value(e.Operand, frame),
            ProductExpr e => Product(e, frame),
            QuotientExpr e => Value(e.Numerator, frame) / Value(e.Denominator, frame),
            PowerExpr e => Math.Pow(Value(e.Base, frame), Value(e.Exponent, frame)),
            _ => Called(expr, frame),
        };

    private double Sum(SumExpr e, Frame frame)
    {
        var sum = 0.0;
        foreach (var term in e.Terms)
            sum += Value(term, frame);
        return sum;
    }

    private double Product(ProductExpr e, Frame frame)
    {
        var product = 1.0;
        foreach (var factor in e.Factors)
            product *= Value(factor, frame);
        return product;
    }

    private double Called(Expr expr, Frame frame)
    {
        double Of(Expr argument) => Value(argument, frame);
        return expr switch
        {
            ApplicationExpr e => Applied(e.Function, [.. e.Arguments.Select(Of)], frame),
            BuiltinExpr { Name: "min" } e => e.Arguments.Select(Of).Aggregate(Math.Min),
            BuiltinExpr { Name: "max" } e => e.Arguments.Select(Of).Aggregate(Math.Max),
            BuiltinExpr { Name: "sqrt", Arguments: [var u] } => Math.Sqrt(Of(u)),
            BuiltinExpr { Name: "exp", Arguments: [var u] } => Math.Exp(Of(u)),
            BuiltinExpr { Name: "log" or "ln", Arguments: [var u] } => Math.Log(Of(u)),
            BuiltinExpr { Name: "abs", Arguments: [var u] } => Math.Abs(Of(u)),
            _ => double.NaN,
        };
    }

    private double Named(string name, Frame frame)
    {
        if (frame.Arguments is { } arguments && arguments.TryGetValue(name, out var value))
            return value;
        if (free.TryGetValue(name, out value))
            return value;
        if (states.TryGetValue(name, out var state))
            return frame.State[state];
        if (with.Last(name) is null && !lets.ContainsKey(name))
            return free[name] = parameter(name);
        var assignment = with.Last(name, frame.Assigning?.Name == name ? frame.Assigning.Value.Index : int.MaxValue);
        if (frame.Known.TryGetValue((name, assignment), out value))
            return value;
        var outer = frame with { Arguments = null, Assigning = assignment is { } k ? (name, k) : null };
        var definition = assignment is { } index ? with.Assignments[index].Value : lets.GetValueOrDefault(name);
        return frame.Known[(name, assignment)] = definition is null ? parameter(name) : Value(definition, outer);
    }

    private double Applied(string name, double[] actuals, Frame frame)
    {
        if (with.Function(name) is not { } given)
            return function(name, actuals);
        var arguments = given.Arguments.Zip(actuals).ToImmutableDictionary(pair => pair.First, pair => pair.Second);
        double[] state = [.. syntax.States.Select((x, i) => arguments.GetValueOrDefault(x.Name, frame.State[i]))];
        return Value(given.Value, new Frame(state) { Arguments = arguments });
    }

    private sealed record Frame(double[] State)
    {
        public Dictionary<(string Name, int? Assignment), double> Known { get; } = [];
        public ImmutableDictionary<string, double>? Arguments { get; init; }
        public (string Name, int Index)? Assigning { get; init; }
    }
}
