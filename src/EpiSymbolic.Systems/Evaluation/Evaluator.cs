using System.Runtime.CompilerServices;
using EpiSymbolic.Algebra;
using EpiSymbolic.Facts;
using EpiSymbolic.Syntax;

namespace EpiSymbolic.Systems;

/// <summary>
/// Gives expressions their values in one model, and keeps every condition that a value rests on. It throws
/// <see cref="NoValueException"/> where a quantity has no value, and <see cref="InputException"/> for an ill-typed
/// expression.
/// </summary>
internal sealed partial class Evaluator(Model model)
{
    private readonly Dictionary<string, Expr> lets = model.Syntax.Lets.ToDictionary(a => a.Name, a => a.Value);
    private readonly Dictionary<(string Name, int? Assignment, Point? At, Expr? Source), Evaluated> named = [];
    private readonly HashSet<(string Name, int? Assignment)> open = [];

    /// <summary>
    /// The value, with states standing for the coordinates of <paramref name="at"/> if that is given.
    /// </summary>
    public Evaluated Evaluate(Expr e, Point? at = null)
    {
        var scope = new Scope(at);
        return Simplified(scope.Holding(Defined(e, () => ValueOf(e, scope))));
    }

    /// <summary>As <see cref="Evaluate"/>, for an expression that has to be a scalar.</summary>
    public Evaluated EvaluateScalar(Expr e, Point? at = null)
    {
        var evaluated = Evaluate(e, at);
        _ = Scalar(evaluated.Value, e);
        return evaluated;
    }

    /// <summary>
    /// A scalar in one of the model's own lines, whose obligations no claim would get to see. They are proved here, or
    /// it has no value.
    /// </summary>
    public Evaluated EvaluateOutright(Expr e)
    {
        var evaluated = EvaluateScalar(e);
        return model.Holds(evaluated.Obligations, evaluated.Guards)
            ? evaluated with { Obligations = Formula.True }
            : throw new NoValueException(
                $"The formula for {e} is right where {evaluated.Obligations}, which was not shown."
            );
    }

    /// <summary>
    /// The point that a name or a tuple stands for. Its guards and obligations include those of its coordinates.
    /// </summary>
    public Point PointOf(Expr e) => Defined(e, () => PointIn(e, new(null)));

    /// <summary>
    /// A chain of comparisons between scalars, or of equations between values of one kind. Not for <c>~</c>.
    /// </summary>
    public Condition Condition(Relation relation, Point? at = null)
    {
        var scope = new Scope(at);
        Value[] values = [.. relation.Operands.Select(operand => Defined(operand, () => ValueOf(operand, scope)))];
        var formula = Formula.All(
            relation.Comparisons.Select((c, k) => Compare(values[k], c, values[k + 1], relation.Place))
        );
        var notes = Simplified(scope.Holding(values[0]));
        return new(formula, notes.Guards, notes.Obligations, notes.Points);
    }

    /// <summary>The function that an assignment such as <c>H(I, S) = beta*S</c> defines.</summary>
    public ConcreteFunction FunctionOf(Assignment assignment)
    {
        var scope = new Scope(null) { Formals = assignment.Arguments };
        var body = Defined(assignment.Value, () => Scalar(assignment.Value, scope));
        return new(assignment.Name, [.. assignment.Arguments.Select(Formal)], body);
    }

    private static T Defined<T>(Expr e, Func<T> evaluate)
    {
        try
        {
            return evaluate();
        }
        catch (ArithmeticException)
        {
            throw new NoValueException(
                $"{e} is undefined: it divides by zero, or takes the root or logarithm of a negative number."
            )
            {
                IsUndefined = true,
            };
        }
    }

    private Evaluated Simplified(Evaluated raw)
    {
        var guards = model.Signs.Simplify(raw.Guards);
        var open = raw.Obligations == Formula.True ? Formula.True : model.Signs.Given(guards).Simplify(raw.Obligations);
        return raw with { Guards = guards, Obligations = Formula.All(open.Conjuncts.Except(guards.Conjuncts)) };
    }

    private Formula Compare(Value left, Comparison comparison, Value right, Place place)
    {
        if (left.Kind != right.Kind)
            throw model.Error(place, $"This compares {left.Kind} with {right.Kind}.");
        var differences = left.Entries.Zip(right.Entries, (a, b) => a - b);
        return comparison switch
        {
            Comparison.Equal => Formula.All(differences.Select(Formula.Zero)),
            Comparison.NotEqual => Formula.Any(differences.Select(Formula.Nonzero)),
            Comparison.Approximately => throw model.Error(place, "'~' can only be the statement of a claim."),
            _ when left is MultisetValue => throw model.Error(place, "Multisets can be compared only by '=' and '!='."),
            Comparison.Less => Formula.All(differences.Select(d => Formula.Positive(-d))),
            Comparison.LessOrEqual => Formula.All(differences.Select(d => Formula.Nonnegative(-d))),
            Comparison.GreaterOrEqual => Formula.All(differences.Select(Formula.Nonnegative)),
            _ => Formula.All(differences.Select(Formula.Positive)),
        };
    }

    private Value ValueOf(Expr expr, Scope scope)
    {
        if (!RuntimeHelpers.TryEnsureSufficientExecutionStack())
            throw model.Error(expr.Place, "The definitions that lead here are nested too deeply.");
        Budget.Spend(20);
        return expr switch
        {
            NumberExpr e => new ScalarValue(e.Value),
            NameExpr e => Named(e, scope),
            SumExpr e => Sum(e, scope),
            NegationExpr e => Scaled(ValueOf(e.Operand, scope), -1, e),
            ProductExpr e => Product(e, scope),
            QuotientExpr e => Quotient(e, scope),
            PowerExpr e => Power(e, scope),
            ApplicationExpr e => new ScalarValue(Application(e, scope)),
            BuiltinExpr e => Builtin(e, scope),
            TupleExpr e => new TupleValue([.. e.Items.Select(item => Scalar(item, scope))]),
            MultisetExpr e => Multiset(e, scope),
            MatrixExpr e => MatrixOf(e, scope),
            EntryExpr e => new ScalarValue(Entry(e, scope)),
            CoordinateExpr e => new ScalarValue(PointIn(e.Point, scope).Coordinates[StateIndex(e)]),
            AtExpr e => scope.Include(Within(scope.Moved(PointIn(e.Point, scope)), inner => ValueOf(e.Body, inner))),
            _ => throw new ArgumentException(
                $"{expr.GetType().Name} is not an expression of the language.",
                nameof(expr)
            ),
        };
    }

    private static Evaluated Within(Scope scope, Func<Scope, Value> evaluate) => scope.Holding(evaluate(scope));

    private RationalFunction Scalar(Expr e, Scope scope) => Scalar(ValueOf(e, scope), e);

    private RationalFunction Scalar(Value value, Expr source) =>
        value is ScalarValue or PointValue { Point.Coordinates.Length: 1 }
            ? value.Entries.First()
            : throw model.Error(
                source.Place,
                $"A scalar is needed here, but {ExprText.Write(source)} is {value.Kind}."
            );

    private int StateIndex(CoordinateExpr e) =>
        model.IndexOf(e.State) is >= 0 and var index ? index : throw model.Error(e.Place, $"{e.State} is not a state.");

    /// <summary>
    /// An argument that is named after a state is that state, also inside the <c>let</c> names of the function's body.
    /// </summary>
    private Symbol Formal(string name) => new(model.IndexOf(name) >= 0 ? name : "$" + name);

    private Value Named(NameExpr e, Scope scope)
    {
        if (scope.Formals.Contains(e.Name))
            return new ScalarValue(Formal(e.Name));
        var assignment = model.Substitutions.Last(
            e.Name,
            scope.Assigning?.Name == e.Name ? scope.Assigning.Value.Index : int.MaxValue
        );
        if (model.IndexOf(e.Name) is >= 0 and var state)
            return new ScalarValue(scope.At?.Coordinates[state] ?? model.States[state]);
        if (assignment is { } index)
            return Definition(e, index, model.Substitutions.Assignments[index].Value, scope);
        if (lets.TryGetValue(e.Name, out var body))
            return Definition(e, null, body, scope);
        if (model.Declares(e.Name))
            return new PointValue(PointIn(e, scope));
        var symbol = new Symbol(e.Name);
        return new ScalarValue(model.Chosen.Values.TryGetValue(symbol, out var chosen) ? chosen : symbol);
    }

    private Value Definition(NameExpr name, int? assignment, Expr body, Scope scope)
    {
        var key = (name.Name, assignment, scope.At, scope.At?.Source);
        if (!named.TryGetValue(key, out var evaluated))
        {
            var inner = new Scope(scope.At) { Assigning = assignment is { } index ? (name.Name, index) : null };
            named[key] = evaluated = Once(name.Name, assignment, body, () => inner.Holding(ValueOf(body, inner)));
        }
        return scope.Include(evaluated);
    }

    /// <summary>
    /// The reader rules out circular <c>let</c> names, but <c>with</c> can close a circle of its own.
    /// </summary>
    private Evaluated Once(string name, int? assignment, Expr body, Func<Evaluated> evaluate)
    {
        if (!open.Add((name, assignment)))
            throw model.Error(body.Place, $"{name} is defined in terms of itself.");
        try
        {
            return evaluate();
        }
        finally
        {
            open.Remove((name, assignment));
        }
    }

    private Point PointIn(Expr e, Scope scope)
    {
        var declared = e is NameExpr name ? model.Syntax.Points.FirstOrDefault(point => point.Name == name.Name) : null;
        var evaluated = Within(declared is null ? scope.Moved(scope.At) : new(null), inner =>
            ValueOf(declared?.Value ?? e, inner)
        );
        if (evaluated.Value is PointValue known)
            return scope.Mention(known.Point);
        if (
            evaluated.Value is not (TupleValue or ScalarValue)
            || evaluated.Value.Entries.Count() != model.States.Length
        )
            throw model.Error(
                e.Place,
                $"A point has {model.States.Length} coordinates, but {ExprText.Write(e)} is {evaluated.Value.Kind}."
            );
        var point = model.PointAt(
            declared?.Name ?? "",
            evaluated.Value.Entries,
            model.Signs.Simplify(evaluated.Guards)
        );
        var source =
            declared is not null || scope.At is null ? e
            : scope.At.Source is { } outer ? new AtExpr(e, outer)
            : null;
        var obligations = model.Signs.Simplify(evaluated.Obligations);
        return scope.Mention(point with { Obligations = obligations, Through = evaluated.Points, Source = source });
    }

    private RationalFunction Application(ApplicationExpr e, Scope scope)
    {
        var mark = scope.Mark;
        ImmutableArray<RationalFunction> actuals = [.. e.Arguments.Select(argument => Scalar(argument, scope))];
        var value = BodyOf(e.Function) is var (formals, body)
            ? Applied(body, formals.Zip(actuals), scope, scope.ObligedSince(mark))
            : RationalFunction.Function(e.Function, actuals);
        return scope.At is null ? value : model.Simplify(value, scope.At.Guards);
    }

    /// <summary>Null for a function that has been given no formula.</summary>
    private (IEnumerable<Symbol> Formals, Evaluated Body)? BodyOf(string function)
    {
        if (model.Substitutions.Function(function) is { } given)
        {
            var inner = new Scope(null) { Formals = given.Arguments };
            Evaluated Read() => inner.Holding(new ScalarValue(Scalar(given.Value, inner)));
            return (given.Arguments.Select(Formal), Once(function, null, given.Value, Read));
        }
        if (model.Chosen.Functions.FirstOrDefault(f => f.Name == function) is not { } chosen)
            return null;
        var body = chosen.Body.Substitute(model.Chosen.Values.RemoveRange(chosen.Formals));
        return (chosen.Formals, new(new ScalarValue(body), Domain.Of(body), Formula.True));
    }

    private RationalFunction Applied(
        Evaluated body,
        IEnumerable<(Symbol Formal, RationalFunction Actual)> arguments,
        Scope scope,
        Formula exact
    )
    {
        var values = scope.At is null ? [] : model.States.Zip(scope.At.Coordinates).ToDictionary();
        foreach (var (formal, actual) in arguments)
            values[formal] = actual;
        var (guards, obligations) = (body.Guards.Substitute(values), body.Obligations.Substitute(values));
        scope.Include(body with { Guards = guards, Obligations = obligations }, exact);
        return body.Scalar.Substitute(values);
    }
}
