using EpiSymbolic.Algebra;
using EpiSymbolic.Facts;
using EpiSymbolic.Syntax;

namespace EpiSymbolic.Systems;

/// <summary>Gives each predicate its proposition, the values that it is about, and its obligations.</summary>
/// <param name="model">The model, after the claim's substitutions.</param>
/// <param name="at">The point of the claim's <c>at</c>, if any.</param>
internal sealed class PredicateReader(Model model, Expr? at)
{
    public Assertion Read(PredicateCall call) =>
        (call.Name, call.Arguments.Select(Unaliased).ToArray()) switch
        {
            ("equilibrium", [var p]) => At(PointOf(p), point => new Equilibrium(point, InRegion: false)),
            ("hopf", [var p]) => OfTheJacobian(PointOf(p), jacobian => new ImaginaryPair(jacobian)),
            ("positive" or "invariant", _) => Invariance(call.Set),
            ("bounded", _) => Plain(new Bounded()),
            ("chaotic", _) => Plain(new Chaotic()),
            var (name, arguments) => InTheRegion(name, arguments).Requiring(model.RegionObligations),
        };

    /// <summary>A statement about the eigenvalues of the whole Jacobian at a point, where that exists.</summary>
    public Assertion OfTheJacobian(Point point, Func<Matrix, Proposition> statement)
    {
        var jacobian = model.Evaluator.JacobianAt(point);
        var meaning = At(point, _ => statement(((MatrixValue)jacobian.Value).Matrix));
        return new(meaning.Says, meaning.Scope & jacobian.Guards, meaning.Obligations & jacobian.Obligations);
    }

    private static Assertion Plain(Proposition proposition) => new(proposition, Formula.True, Formula.True);

    private Assertion InTheRegion(string name, Expr[] arguments) =>
        (name, arguments) switch
        {
            ("exists", [var p]) when FamilyOf(p) is { } set => Plain(new Exists(set)),
            ("unique", [var p]) when FamilyOf(p) is { } set => Plain(new Unique(set)),
            ("exists" or "unique", [var p]) => At(PointOf(p), point => new Equilibrium(point, InRegion: true)),
            ("stable", [var p]) => At(PointOf(p), point => new Stable(point)),
            ("unstable", [var p]) => At(PointOf(p), point => new Unstable(point)),
            ("globally_stable", [var p]) => IsEndemic(p) ? Plain(new GloballyStableEndemic()) : Global(PointOf(p)),
            ("lyapunov", [var v, var p]) => Lyapunov(v, PointOf(p)),
            ("persistent", _) => model.Infected.IsEmpty ? throw model.DiseaseFree.Missing : Plain(new Persistent()),
            ("no_cycles", _) => Plain(new NoCycles()),
            ("forward" or "backward", [NameExpr p]) => Direction(new(p.Name), backward: name == "backward"),
            ("mean_square_stable" or "almost_surely_stable", [var p]) => Stochastic(
                PointOf(p),
                meanSquare: name == "mean_square_stable"
            ),
            ("turing", [var p]) when PointOf(p) is var point => new(
                new TuringUnstable(point),
                point.Guards & point.At(model.RatesDefined) & model.DiffusionDefined,
                point.Obligations
            ),
            _ => throw new NoValueException($"There is no method for the predicate {name}."),
        };

    /// <summary>Values at which the point does not exist, or the equations are undefined there, are left out.</summary>
    private Assertion At(Point point, Func<Point, Proposition> statement)
    {
        var defined = point.IsEndemic || point.IsDiseaseFree ? Formula.True : point.At(model.RatesDefined);
        return defined == Formula.False
            ? throw new NoValueException($"The equations are undefined at {point}.")
            : new(statement(point), point.Guards & model.Signs.Simplify(defined), point.Obligations);
    }

    /// <summary>
    /// The statement says that the point exists, so only values at which it is undefined are left out.
    /// </summary>
    private Assertion Global(Point point)
    {
        var meaning = At(point, p => new GloballyStable(p));
        var regular = point.Guards.Conjuncts.Where(guard => guard is SignCondition { Signs: Signs.Nonzero });
        return point.IsDiseaseFree
            ? meaning with
            {
                Scope = Domain.Of(point.Coordinates) & point.At(model.RatesDefined) & Formula.All(regular),
            }
            : meaning;
    }

    private Assertion Lyapunov(Expr function, Point point)
    {
        var v = model.Evaluator.EvaluateScalar(function);
        var rate = model.Evaluator.EvaluateScalar(new BuiltinExpr("rate", [function]));
        var positive = Formula.All(model.States.Where(_ => point.IsEndemic).Select(x => Formula.Positive(x)));
        var defined = model.OnStates(v.Guards);
        var domain = model.Region & defined & positive;
        var (mayHave, has) = (model.OnStates(rate.Guards), model.OnStates(rate.Obligations));
        var meaning = At(point, p => new LyapunovFunction(p, v.Value.Entries.Single(), defined, domain, mayHave, has));
        return new(
            meaning.Says,
            meaning.Scope & model.OnParameters(v.Guards),
            meaning.Obligations & Universally(v.Obligations, domain)
        );
    }

    private Assertion Invariance(ImmutableArray<Relation> relations)
    {
        Comparisons[] conditions = [.. relations.Select(relation => new Comparisons(model, relation, null))];
        var guards = Formula.All(conditions.Select(condition => condition.Scope));
        var set = Formula.All([model.StateRanges, .. conditions.Select(c => c.Holds), model.OnStates(guards)]);
        var obligations = Formula.All(conditions.Select(condition => condition.Obligations));
        var domain = model.StateRanges & model.OnStates(guards);
        return new(new Invariant(set), model.OnParameters(guards), Universally(obligations, domain));
    }

    private Formula Universally(Formula obligations, Formula domain) =>
        model.OnParameters(obligations) & Formula.ForAll(model.States, domain, model.OnStates(obligations));

    /// <summary>The claim is about the values at which the parameter makes R0 = 1, through one branch alone.</summary>
    private Assertion Direction(Symbol parameter, bool backward)
    {
        var branches = CriticalBranch.Of(model, parameter);
        var next = model.NextGeneration!;
        var critical = Formula.Any(branches.Select(branch => branch.IsCritical(parameter)));
        var nonnegative = Formula.All(next.SmallDomain.Entries.Select(Formula.Nonnegative));
        return new(
            new BranchDirection(parameter, backward),
            model.Signs.Simplify(next.Point.Guards & next.Guards & critical),
            model.Signs.Simplify(next.Point.Obligations & nonnegative)
        );
    }

    private Assertion Stochastic(Point point, bool meanSquare) =>
        new(
            new StochasticallyStable(point, meanSquare),
            point.Guards & point.At(model.RatesDefined & Formula.All(model.Noises.Select(noise => noise.Guards))),
            point.Obligations
        );

    /// <summary>
    /// A tuple may be written through the states, which then stand for the coordinates of the claim's point.
    /// </summary>
    private Point PointOf(Expr expr)
    {
        var point = model.Evaluator.PointOf(at is null || expr is not TupleExpr ? expr : new AtExpr(expr, at));
        return point.Coordinates.Any(model.HasStates)
            ? throw model.Error(expr.Place, "The coordinates of a point cannot depend on the states.")
            : point;
    }

    private Formula? FamilyOf(Expr point) =>
        point is BuiltinExpr { Name: Point.DiseaseFreeName } ? EquilibriumSets.DiseaseFree(model)
        : IsEndemic(point) ? EquilibriumSets.Endemic(model)
        : null;

    /// <summary>
    /// For a predicate that says that its point exists. Another point written through it would suppose so.
    /// </summary>
    private bool IsEndemic(Expr expr)
    {
        var point = PointOf(expr);
        var isThroughEndemic = point.Through.Append(point).Any(source => source.IsEndemic);
        return isThroughEndemic && !point.Coordinates.SequenceEqual(model.Endemic.Coordinates)
            ? throw new NoValueException(
                $"The point {point} is written through an endemic equilibrium, which may not exist."
            )
            : isThroughEndemic;
    }

    /// <summary>The built-in point that a name stands for, as after <c>let E0 = dfe</c>; else the expression.</summary>
    private Expr Unaliased(Expr expr) =>
        expr is NameExpr { Name: var name }
        && model.Substitutions.Last(name) is null
        && model.Syntax.Lets.Concat(model.Syntax.Points).FirstOrDefault(a => a.Name == name) is { } definition
        && Unaliased(definition.Value) is BuiltinExpr { Name: Point.DiseaseFreeName or Point.EndemicName } builtin
            ? builtin
            : expr;
}
