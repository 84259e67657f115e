using EpiSymbolic.Algebra;
using EpiSymbolic.Conventions;
using EpiSymbolic.Facts;
using EpiSymbolic.Search;
using EpiSymbolic.Syntax;
using EpiSymbolic.Systems;

namespace EpiSymbolic.Derivation;

/// <summary>The value of a query.</summary>
/// <param name="Model">The model after the query's <c>with</c>; its warnings are for the user.</param>
/// <param name="Value">Coordinates such as <c>endemic.S</c> remain in it only where they have no closed form.</param>
/// <param name="Provided">What the value supposes and could not be proved; true as a rule.</param>
internal sealed record Answer(Model Model, Value Value, Formula Provided)
{
    /// <summary>
    /// Whether the value is a tuple of terms that are left to be added, since their sum is far longer.
    /// </summary>
    public bool IsASum { get; init; }
}

/// <summary>Gives one quantity its value, deriving nothing that it does not need.</summary>
internal static class Queries
{
    private const int MostRoutesAdded = 7;
    private const int MostTermsOfAMatrix = 200_000;

    /// <summary>Throws <see cref="NoValueException"/> where there is no value. The caller sets the budget.</summary>
    public static Answer Evaluate(ModelSyntax syntax, Query query, bool mayBeASum = false)
    {
        var with = ImpliedValues.Added(syntax, [query.Quantity], query.With);
        var model = Model.Build(syntax, with, new Prover(), conventions: true);
        if (query.Quantity is BuiltinExpr { Name: "R0" } && model.NextGeneration is { } next)
            return Threshold(model, next, mayBeASum);
        var at = query.At is null ? null : model.Evaluator.PointOf(query.At);
        var endemic = new Lazy<Point?>(() => ExplicitEndemic(model));
        var evaluated = model.Evaluator.Evaluate(query.Quantity, at is { IsEndemic: true } ? endemic.Value ?? at : at);
        var unsolved = model.PointAt(Point.EndemicName, Symbols(model).Select(x => (RationalFunction)x));
        if (!evaluated.Points.Contains(unsolved) || endemic.Value is not { } solved)
            return Checked(model, evaluated);
        var values = Symbols(model).Zip(solved.Coordinates).ToDictionary();
        try
        {
            var value = evaluated.Value.Map(u => u.Substitute(values));
            return Checked(
                model,
                new(value, evaluated.Guards.Substitute(values), evaluated.Obligations.Substitute(values))
            );
        }
        catch (ArithmeticException)
        {
            throw new NoValueException($"{query.Quantity} is undefined at the endemic equilibrium.");
        }
    }

    private static Answer Threshold(Model model, NextGeneration next, bool mayBeASum)
    {
        var guards = next.Point.Guards & next.Guards;
        ImmutableArray<RationalFunction> routes = [.. mayBeASum ? next.Routes.Select(route => route.Value) : []];
        if (routes.Length <= MostRoutesAdded || routes.All(route => route.Symbols.IsEmpty))
            return Checked(model, new(new ScalarValue(next.R0), guards, next.Point.Obligations & next.Obligations));
        var obligations =
            next.Point.Obligations & model.Signs.Simplify(Formula.All(routes.Select(Formula.Nonnegative)));
        return Checked(model, new(new TupleValue(routes), guards, obligations)) with { IsASum = true };
    }

    private static IEnumerable<Symbol> Symbols(Model model) =>
        model.States.Select(x => new Symbol($"{Point.EndemicName}.{x.Name}"));

    private static Answer Checked(Model model, Evaluated evaluated)
    {
        if (
            evaluated.Value is MatrixValue
            && evaluated.Value.Entries.Sum(u => u.Numerator.TermCount) > MostTermsOfAMatrix
        )
            throw new NoValueException("The matrix is too long to write out; its entries can be had one at a time.");
        if (model.Signs.Simplify(evaluated.Guards) == Formula.False)
            throw new NoValueException(
                "The quantity is undefined at these values, or a point that it mentions does not exist there."
            );
        if (model.Signs.Simplify(evaluated.Obligations) == Formula.False)
            throw new NoValueException(
                "At these values the disease-free equilibrium does not exist, "
                    + "or the next-generation matrix has negative entries."
            );
        return new(
            model,
            evaluated.Value,
            model.Holds(evaluated.Obligations, evaluated.Guards) ? Formula.True : evaluated.Obligations
        );
    }

    /// <summary>The endemic equilibrium in numbers or in the parameters; null where it has no such form.</summary>
    private static Point? ExplicitEndemic(Model model)
    {
        var isNumerical =
            model.Endemic.Guards.Symbols.All(Symbols(model).Contains)
            && model.Rates.All(rate => rate.Variables.All(v => v is not FunctionAtom));
        if (((isNumerical ? AllSolutions(model) : null) ?? InClosedForm(model)) is not { } solutions)
            return null;
        var points = solutions
            .Select(x => model.PointAt(Point.EndemicName, x))
            .Select(p => p with { Guards = Existence(model, p) })
            .Where(p => p.Guards != Formula.False)
            .ToArray();
        return points switch
        {
            [] => throw new NoValueException("There is no endemic equilibrium."),
            [var only] => only,
            _ => throw new NoValueException(
                $"There are {points.Length} endemic equilibria; name the one that is meant with a line 'point'."
            ),
        };
    }

    private static Formula Existence(Model model, Point p) =>
        model.Signs.Simplify(
            Formula.All(p.Coordinates.Select(Formula.Positive))
                & p.At(model.RegionApartFrom(Point.EndemicName) & model.RatesDefined)
        );

    private static ImmutableArray<ImmutableArray<RationalFunction>>? AllSolutions(Model model)
    {
        Polynomial[] equations =
        [
            .. model
                .Rates.Concat(ConservedQuantities.Constraints(model.Region))
                .Select(f => f.Numerator)
                .Where(p => !p.IsZero),
        ];
        if (equations.Any(p => p.Variables.Any(v => v is not Symbol)))
            return null;
        Polynomial[] nonzero =
        [
            .. model.States.Select(x => (Polynomial)x),
            .. model.Rates.SelectMany(f => f.DenominatorFactors.Factors).Select(f => f.Factor).Distinct(),
        ];
        return Budget.Try(
            Budget.Remaining / 2,
            () => PolynomialSystem.RealSolutions(equations, model.States, nonzero),
            out var all
        )
            ? all
            : null;
    }

    private static ImmutableArray<ImmutableArray<RationalFunction>>? InClosedForm(Model model)
    {
        try
        {
            var found = EndemicEquilibria.Of(model);
            return found.Kind == EndemicKind.None && found.Exceptions == Formula.False ? []
                : found.Explicit is { } coordinates ? [coordinates]
                : found is { Equation: { Variables: [Symbol x] } equation }
                    ?
                    [
                        .. RealRoots
                            .Of(equation, x)
                            .Select(root => found.Coordinates.Select(c => c.Substitute(x, root)).ToImmutableArray()),
                    ]
                : null;
        }
        catch (NoValueException)
        {
            return null;
        }
    }
}
