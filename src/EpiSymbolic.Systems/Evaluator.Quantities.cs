using EpiSymbolic.Algebra;
using EpiSymbolic.Facts;
using EpiSymbolic.Syntax;

namespace EpiSymbolic.Systems;

// The points and quantities that the language derives from the equations.
internal sealed partial class Evaluator
{
    private Value Builtin(BuiltinExpr e, Scope scope) =>
        (e.Name, e.Arguments) switch
        {
            (Point.DiseaseFreeName, []) => new PointValue(scope.Mention(model.DiseaseFree.Required)),
            (Point.EndemicName, []) => new PointValue(scope.Mention(model.Endemic)),
            ("ngm", []) => new MatrixValue(NextGenerationIn(scope).K),
            ("jacobian", []) => new MatrixValue(Jacobian(scope)),
            ("compound", []) when model.States.Length < 2 => throw model.Error(
                e.Place,
                "A second compound needs two states or more."
            ),
            ("compound", []) => new MatrixValue(Jacobian(scope).SecondCompound()),
            ("eigenvalues", []) => new MultisetValue(MonicPolynomial.OfBlocks(Jacobian(scope))),
            ("diff", [var u, NameExpr x]) => Derivative(u, x, scope),
            _ => new ScalarValue(
                Elementary(e, scope)
                    ?? Quantity(e, scope)
                    ?? DynamicQuantity(e, scope)
                    ?? throw model.Error(e.Place, $"{ExprText.Write(e)} is not a quantity that has a value.")
            ),
        };

    private RationalFunction? Quantity(BuiltinExpr e, Scope scope) =>
        (e.Name, e.Arguments) switch
        {
            ("R0", []) => ReproductionNumber(scope),
            ("charpoly", [var x]) when Scalar(x, scope) is var at => RationalFunction.Product(
                MonicPolynomial.OfBlocks(Jacobian(scope)).Select(factor => factor.At(at))
            ),
            ("coefficient", [var k]) => Jacobian(scope)
                .CharacteristicCoefficient(Whole(k, scope, 0, model.States.Length)),
            ("hurwitz", [var k]) when Whole(k, scope, 1, model.States.Length) is var order => Hurwitz.Determinant(
                Jacobian(scope).CharacteristicCoefficients(),
                order
            ),
            ("root", [var p, var k])
                when RealRoots.Of(Scalar(p, new Scope(null) { Formals = ["x"] }).Numerator, Formal("x")) is var roots =>
                roots[Whole(k, scope, 1, roots.Length) - 1],
            ("unstable_dimension", []) => UnstableDimension.Of(Jacobian(scope)),
            ("det", [var m]) => Square(ValueOf(m, scope), m).Determinant(),
            ("trace", [var m]) => Square(ValueOf(m, scope), m).Trace(),
            ("rate", [var v]) => AlongTheFlow(v, scope, model.Rate),
            ("dulac", [var b]) => AlongTheFlow(b, scope, Divergence),
            ("elasticity", [var u, NameExpr p]) => Scalar(p, scope)
                * Scalar(Derivative(u, p, scope), u)
                * Reciprocal(u, scope),
            _ => null,
        };

    private NextGeneration NextGenerationIn(Scope scope)
    {
        var next = model.NextGeneration ?? throw NextGeneration.Missing(model);
        scope.Mention(next.Point);
        scope.Guard(next.Guards);
        return next;
    }

    private RationalFunction ReproductionNumber(Scope scope)
    {
        var (value, obligations) = NextGenerationIn(scope).SpectralRadius;
        scope.Oblige(obligations);
        return value;
    }

    private Matrix Jacobian(Scope scope)
    {
        var jacobian = scope.At is null ? model.Jacobian : model.JacobianAt(scope.At);
        scope.Guard(scope.At?.At(model.RatesDefined) ?? model.RatesDefined);
        scope.Guard(Domain.Of(jacobian.Entries));
        if (jacobian.Entries.SelectMany(entry => entry.Atoms).Any(atom => atom is AbsAtom or MaxAtom))
            model.Rates.ToList().ForEach(RequireCorners);
        return jacobian;
    }

    private RationalFunction Divergence(RationalFunction multiplier) =>
        model.Rate(multiplier)
        + multiplier * RationalFunction.Sum(model.Rates.Zip(model.States, (rate, x) => rate.Derivative(x)));

    private RationalFunction AlongTheFlow(
        Expr operand,
        Scope scope,
        Func<RationalFunction, RationalFunction> operation
    )
    {
        var result = Differentiated(scope, general =>
        {
            general.Guard(model.RatesDefined);
            var value = Scalar(operand, general);
            RequireCorners(value);
            return new ScalarValue(operation(value));
        });
        return Scalar(result, operand);
    }

    /// <summary>
    /// A derivative is left undefined where abs or max changes its branch. That is wrong where the branches join
    /// smoothly, as they do in max(x, 0)^2, so such a value is not differentiated.
    /// </summary>
    private void RequireCorners(RationalFunction value)
    {
        foreach (var atom in value.Variables.OfType<Atom>().Where(atom => atom is AbsAtom or MaxAtom))
        {
            var branches = atom is AbsAtom ? atom.Arguments.Add(0) : atom.Arguments;
            var join = Formula.Any(
                branches.SelectMany((a, i) => branches.Skip(i + 1).Select(b => Formula.Zero(a - b)))
            );
            var (above, below) = (value.Numerator, value.Denominator);
            var slope = above.Derivative(atom) * below - above * below.Derivative(atom);
            if (model.Holds(Formula.Zero(slope), join) && !model.Holds(!join))
                throw new NoValueException(
                    $"There is no formula for the derivative of {value} where its branches join."
                );
        }
    }

    /// <summary>
    /// Differentiation has to be done with the states as symbols; only then do they become the point's coordinates.
    /// </summary>
    private static Value Differentiated(Scope scope, Func<Scope, Value> differentiate)
    {
        var result = Within(scope.Moved(null), differentiate);
        if (scope.At is { } p)
            result = result with
            {
                Value = result.Value.Map(p.At),
                Guards = p.At(result.Guards),
                Obligations = p.At(result.Obligations),
            };
        scope.Guard(Domain.Of(result.Value.Entries));
        return scope.Include(result);
    }

    private Value Derivative(Expr operand, NameExpr x, Scope scope) =>
        Differentiated(scope, general =>
        {
            var isParameter = !scope.Formals.Contains(x.Name) && model.Syntax.Parameters.Any(p => p.Name == x.Name);
            if (isParameter && model.Freeing(x.Name) is var freed && freed != model)
                return AboutItsValue(freed.Evaluator.Evaluate(new BuiltinExpr("diff", [operand, x])), x, general);
            if (!isParameter && (lets.ContainsKey(x.Name) || model.Declares(x.Name)))
                throw model.Error(
                    x.Place,
                    $"{x.Name} is neither a state nor a parameter, so nothing can be differentiated by it."
                );
            var symbol = scope.Formals.Contains(x.Name) ? Formal(x.Name) : new Symbol(x.Name);
            var value = ValueOf(operand, general);
            if (value is MultisetValue)
                throw model.Error(operand.Place, "A multiset cannot be differentiated.");
            value.Entries.ToList().ForEach(RequireCorners);
            return value.Map(u =>
                u.Derivative(symbol)
                + (isParameter ? ThroughEndemic(u, symbol, general) + ThroughWaveSpeed(u, symbol) : 0)
            );
        });

    /// <summary>
    /// A derivative by a parameter that has a value is taken with the parameter free, and then read at that value.
    /// </summary>
    private Value AboutItsValue(Evaluated derivative, NameExpr parameter, Scope scope)
    {
        var (symbol, value) = (new Symbol(parameter.Name), Scalar(parameter, scope));
        if (derivative.Points.Any(point => point.IsEndemic))
            scope.Mention(model.Endemic);
        if (
            derivative.Points.Any(point => point.IsDiseaseFree)
            && model.DiseaseFree is { Point: not null } or { Kind: DiseaseFreeKind.None }
        )
            scope.Mention(model.DiseaseFree.Required);
        scope.Guard(derivative.Guards.Substitute(symbol, value));
        scope.Oblige(derivative.Obligations.Substitute(symbol, value));
        return derivative.Value.Map(u => u.Substitute(symbol, value));
    }

    /// <summary>
    /// The endemic equilibrium moves with a parameter: J dx/dp = -df/dp, by the implicit function theorem.
    /// </summary>
    private RationalFunction ThroughEndemic(RationalFunction u, Symbol parameter, Scope scope)
    {
        if (!u.Symbols.Any(symbol => symbol.Name.StartsWith(Point.EndemicName + ".", StringComparison.Ordinal)))
            return RationalFunction.Zero;
        // The region's equations stand in for the rates that they make redundant.
        var (endemic, equations) = (model.Endemic, ConservedQuantities.IndependentEquations(model));
        var jacobian = endemic.At(Model.Derivatives(equations, model.States));
        var shift = jacobian.Solve(endemic.At(Model.Derivatives(equations, [parameter])))
            ?? throw new NoValueException(
                $"The endemic equilibria are not isolated, so they have no derivative by {parameter}."
            );
        scope.Guard(Formula.Nonzero(jacobian.Determinant()));
        return -RationalFunction.Sum(endemic.Coordinates.Select((x, i) => u.Derivative(x.Symbols[0]) * shift[i, 0]));
    }
}
