using EpiSymbolic.Algebra;
using EpiSymbolic.Facts;
using EpiSymbolic.Syntax;

namespace EpiSymbolic.Systems;

// Derivatives. They are taken with the states as symbols; only then do those become the coordinates of a point.
internal sealed partial class Evaluator
{
    private Direction Flow => field ??= new(model.States.Zip(model.Rates));

    /// <summary>The Jacobian at the point, with the guards and obligations of both.</summary>
    public Evaluated JacobianAt(Point point) => Evaluate(new BuiltinExpr("jacobian", []), point);

    private Matrix Jacobian(Scope scope)
    {
        var here = new MatrixValue(scope.At is null ? model.Jacobian : model.JacobianAt(scope.At));
        var partials =
            from rate in model.Rates
            where !rate.Atoms.IsEmpty
            from x in rate.Symbols.Where(model.IsState)
            select new Slope(rate, Direction.Along(x));
        Evaluated general = new(new MatrixValue(model.Jacobian), model.RatesDefined, Formula.True);
        return ((MatrixValue)Differentiated(general, partials, scope, here)).Matrix;
    }

    private RationalFunction Rate(Expr v, Scope scope) => AlongTheFlow(v, scope, model.Rate, u => [new(u, Flow)]);

    private RationalFunction Dulac(Expr multiplier, Scope scope) =>
        AlongTheFlow(
            multiplier,
            scope,
            b => model.Rate(b) + b * RationalFunction.Sum(model.Rates.Zip(model.States, (f, x) => f.Derivative(x))),
            b =>
                from term in model.Rates.Zip(model.States)
                where !(b.Atoms.IsEmpty && term.First.Atoms.IsEmpty)
                select new Slope(b * term.First, Direction.Along(term.Second))
        );

    private RationalFunction Generator(Expr v, Scope scope)
    {
        var defined = Formula.All(model.Noises.Select(noise => noise.Guards));
        scope.Guard(scope.At?.At(defined) ?? defined, Formula.True);
        var directions = model.Noises.Select(noise => new Direction(model.States.Zip(noise.Coefficients))).Append(Flow);
        return AlongTheFlow(v, scope, u => Ito.Generator(model, u), u => directions.Select(d => new Slope(u, d)));
    }

    private RationalFunction AlongTheFlow(
        Expr operand,
        Scope scope,
        Func<RationalFunction, RationalFunction> operation,
        Func<RationalFunction, IEnumerable<Slope>> slopes
    )
    {
        var general = Within(scope.Moved(null), inner => new ScalarValue(Scalar(operand, inner)));
        var (value, guards) = (general.Value.Map(operation), model.RatesDefined & general.Guards);
        var result = general with { Value = value, Guards = guards };
        return Scalar(Differentiated(result, slopes(general.Scalar), scope), operand);
    }

    /// <summary>At a point, the point moves with a parameter.</summary>
    private RationalFunction Elasticity(Expr u, NameExpr p, Scope scope)
    {
        var moving = scope.At is { } point && IsParameter(p, scope) ? new AtExpr(u, point.RequireSource()) : u;
        return Scalar(p, scope) * Scalar(Derivative(moving, p, scope), u) * Reciprocal(u, scope);
    }

    private bool IsParameter(NameExpr x, Scope scope) =>
        !scope.Formals.Contains(x.Name) && model.Syntax.Parameters.Any(p => p.Name == x.Name);

    private Value Derivative(Expr operand, NameExpr x, Scope scope)
    {
        var (isParameter, general) = (IsParameter(x, scope), scope.Moved(null));
        if (isParameter && model.Freeing(x.Name) is var freed && freed != model)
        {
            var about = freed.Evaluator.Evaluate(new BuiltinExpr("diff", [operand, x]));
            return Differentiated(general.Holding(AtItsValue(about, x, general)), [], scope);
        }
        if (!isParameter && (lets.ContainsKey(x.Name) || model.Declares(x.Name)))
            throw model.Error(
                x.Place,
                $"{x.Name} is neither a state nor a parameter, so nothing can be differentiated by it."
            );
        var value = ValueOf(operand, general);
        if (value is MultisetValue)
            throw model.Error(operand.Place, "A multiset cannot be differentiated.");
        var symbol = scope.Formals.Contains(x.Name) ? Formal(x.Name) : new Symbol(x.Name);
        var direction = isParameter ? Varying(symbol, value, general) : Direction.Along(symbol);
        var slopes = value.Entries.Select(u => new Slope(u, direction));
        return Differentiated(general.Holding(value.Map(direction.Derivative)), slopes, scope);
    }

    /// <summary>
    /// Brings a derivative into the scope. It is left out only where its operand is undefined or certainly has a
    /// corner. Elsewhere the chain rule may give 0/0 although there is a derivative, so that must be ruled out.
    /// </summary>
    /// <param name="general">The derivative's formula, with the conditions of its operand.</param>
    /// <param name="slopes">The first derivatives that it is made of.</param>
    /// <param name="scope">Its point, if any, is put in.</param>
    /// <param name="value">The formula at that point, if it is known.</param>
    private Value Differentiated(Evaluated general, IEnumerable<Slope> slopes, Scope scope, Value? value = null)
    {
        Slope[] all = [.. slopes];
        Slope[] rough = [.. all.Where(slope => slope.Direction.IsRough(slope.Function))];
        var signs = model.Signs.Given(scope.At?.Guards ?? Formula.True);
        Formula Here(Formula formula) => signs.Simplify(scope.At?.At(formula) ?? formula);
        var exact = Here(all.Aggregate(Simplified(general).Obligations, (open, slope) => slope.Direction.Around(open)));
        value ??= scope.At is { } p ? general.Value.Map(p.At) : general.Value;
        var guards = scope.At?.At(general.Guards) ?? general.Guards;
        scope.Include(general with { Guards = guards, Obligations = exact }, Formula.True);
        if (rough.Length == 0)
        {
            scope.Guard(Domain.Of(value.Entries), exact);
            return value;
        }
        scope.Guard(!Here(Formula.Any(rough.Select(slope => slope.Direction.Corners(slope.Function)))), exact);
        var steps = rough.Select(slope => slope.Direction.Derivative(slope.Function)).Concat(general.Value.Entries);
        scope.Oblige(signs.Simplify(Domain.Of(value.Entries)));
        scope.Oblige(Here(Domain.Of(steps.Where(step => !PowersAtZero.Occur(step, scope.At)))));
        return value;
    }

    /// <summary>
    /// A derivative by a parameter that has a value is taken with the parameter free, and then read at that value.
    /// </summary>
    private Value AtItsValue(Evaluated derivative, NameExpr parameter, Scope scope)
    {
        var (symbol, value) = (new Symbol(parameter.Name), Scalar(parameter, scope));
        if (derivative.Points.Any(point => point.IsEndemic))
            scope.Mention(model.Endemic);
        if (
            derivative.Points.Any(point => point.IsDiseaseFree)
            && model.DiseaseFree is { Point: not null } or { Kind: DiseaseFreeKind.None }
        )
            scope.Mention(model.DiseaseFree.Required);
        scope.Guard(derivative.Guards.Substitute(symbol, value), Formula.True);
        scope.Oblige(derivative.Obligations.Substitute(symbol, value));
        return derivative.Value.Map(u => u.Substitute(symbol, value));
    }

    /// <summary>The parameter moves, and with it whatever in the value it determines through an equation.</summary>
    private Direction Varying(Symbol parameter, Value value, Scope scope)
    {
        var symbols = value.Entries.SelectMany(u => u.Symbols).ToHashSet();
        if (symbols.Contains(InvasionFront.Steepness))
            throw new NoValueException("A speed that has no closed form is differentiated only once.");
        return new([
            (parameter, RationalFunction.One),
            .. symbols.Any(Point.IsEndemicCoordinate) ? EndemicShift(parameter, scope) : [],
            .. symbols.Contains(InvasionFront.SpeedLetter) ? SpeedShift(parameter) : [],
        ]);
    }

    /// <summary>
    /// J dx/dp = -df/dp, by the implicit function theorem. Where J is singular the equilibrium may still move smoothly,
    /// unless that system has no solution, as at a fold.
    /// </summary>
    private IEnumerable<(Symbol, RationalFunction)> EndemicShift(Symbol parameter, Scope scope)
    {
        // The region's equations stand in for the rates that they make redundant.
        var (endemic, equations) = (model.Endemic, ConservedQuantities.IndependentEquations(model));
        var partials = Model.Derivatives(equations, model.States.Add(parameter)).Entries;
        var jacobian = endemic.At(Model.Derivatives(equations, model.States));
        var shift = jacobian.Solve(endemic.At(Model.Derivatives(equations, [parameter])))
            ?? throw new NoValueException(
                $"The endemic equilibria are not isolated, so they have no derivative by {parameter}."
            );
        var (determinant, signs) = (jacobian.Determinant(), model.Signs.Given(endemic.Guards));
        var smooth = signs.Simplify(endemic.At(Domain.Of(partials)));
        var regular = signs.Simplify(Formula.Nonzero(determinant));
        var solvable = signs.Simplify(Formula.All(shift.Entries.Select(x => Formula.Zero(x * determinant))));
        scope.Guard(regular | solvable, endemic.Obligations & smooth);
        scope.Oblige(smooth & regular);
        return endemic.Coordinates.Select((x, i) => (x.Symbols[0], -shift[i, 0]));
    }

    /// <summary>
    /// The dispersion relation is level in the steepness at the least speed, so how that moves does not matter to the
    /// first derivative (the envelope theorem).
    /// </summary>
    private IEnumerable<(Symbol, RationalFunction)> SpeedShift(Symbol parameter)
    {
        var (speed, dispersion) = (InvasionFront.SpeedLetter, InvasionFront.Of(model).Single().Dispersion);
        return Direction.Along(parameter).IsRough(dispersion)
            ? throw new NoValueException($"The speed has no closed form, and may have no derivative by {parameter}.")
            : [(speed, -dispersion.Derivative(parameter) / dispersion.Derivative(speed))];
    }

    private sealed record Slope(RationalFunction Function, Direction Direction);
}
