using EpiSymbolic.Algebra;
using EpiSymbolic.Claims.Predicates;
using EpiSymbolic.Dynamics;
using EpiSymbolic.Facts;
using EpiSymbolic.Stability.Equilibria;
using EpiSymbolic.Syntax;
using EpiSymbolic.Systems;

namespace EpiSymbolic.Claims;

/// <summary>Gives a claim its meaning in a model: the implications that it asserts.</summary>
/// <param name="model">The model, after the claim's substitutions.</param>
/// <param name="claim">The claim.</param>
/// <param name="structural">Whether conditions that compare R0 with 1 are to be kept as that alone.</param>
internal sealed class ClaimReader(Model model, ClaimSyntax claim, bool structural = false)
{
    private readonly Point? at = claim.At is null ? null : model.Evaluator.PointOf(claim.At);

    /// <summary>
    /// The claim from left to right and then, for <c>iff</c>, one converse for each condition. For <c>possibly</c>, its
    /// denial.
    /// </summary>
    public ImmutableArray<Implication> Implications()
    {
        var statement = Read(claim.Statement, isCondition: false);
        ImmutableArray<Assertion> conditions =
        [
            .. claim.Conditions.Select(condition => Read(condition, isCondition: true)),
        ];
        RequireThresholdsApart(statement, conditions);
        var scope = Scope([statement, .. conditions]);
        if (claim.Possibly)
            return [new(scope, conditions, statement.Opposite)];
        var converses = claim.Iff
            ? conditions.Select(condition => new Implication(scope, [condition.Opposite], statement.Opposite))
            : [];
        return [new(scope, conditions, statement), .. converses];
    }

    /// <summary>
    /// The direction of a branch is about the one value of its parameter at which R0 = 1. As a condition, it must not
    /// confine to that value a statement that the parameter bears on.
    /// </summary>
    private static void RequireThresholdsApart(Assertion statement, ImmutableArray<Assertion> conditions)
    {
        Predicate[] all = [.. conditions.Append(statement).Select(assertion => assertion.Predicate)];
        bool IsApart(Predicate other, Symbol p) =>
            other is BranchDirection
            || (other is Comparisons && !(other.Scope & other.Necessary(true)).Symbols.Contains(p));
        if (
            statement.Predicate is not BranchDirection
            && all.OfType<BranchDirection>().FirstOrDefault(b => !all.All(p => IsApart(p, b.Parameter))) is { } mixed
        )
            throw new NoValueException(
                $"The direction of the branch is about one value of {mixed.Parameter}, and the rest of the claim "
                    + $"about all of them. Write the condition on the other parameters instead."
            );
    }

    private Formula Scope(Assertion[] assertions)
    {
        var scope = Formula.All([
            at?.Guards ?? Formula.True,
            .. assertions.Select(assertion => assertion.Predicate.Scope),
        ]);
        if (structural && model.NextGeneration is { } next)
            scope &= next.Point.Guards;
        var isAboutStates = assertions.Any(a => a.Predicate is Comparisons relation && IsAboutStates(relation));
        return isAboutStates ? scope & model.Region : scope;
    }

    private bool IsAboutStates(Comparisons relation) =>
        model.HasStates(relation.Scope)
        || relation.Links.SelectMany(link => link.Left.Entries.Concat(link.Right.Entries)).Any(model.HasStates);

    private Assertion Read(Statement statement, bool isCondition) =>
        statement switch
        {
            PredicateCall call => new(Read(call), !call.Negated),
            Relation relation => new(Read(relation, isCondition), true),
            _ => throw new ArgumentException(
                $"{statement.GetType().Name} is not a statement of the language.",
                nameof(statement)
            ),
        };

    private Predicate Read(Relation relation, bool isCondition)
    {
        if (structural && isCondition && new BareThreshold(relation) is var bare && bare.Threshold(true) != Signs.Any)
            return bare;
        if (UnstableCount.Of(model, relation, at) is { } count)
        {
            return isCondition && claim.Statement is PredicateCall && model.HasStates(count.Scope)
                ? throw new NoValueException("A condition on unstable_dimension needs a point: give it one with 'at'.")
                : count;
        }
        var comparisons = new Comparisons(model, relation, at);
        return isCondition && claim.Statement is PredicateCall && IsAboutStates(comparisons)
            ? new Throughout(model, comparisons)
            : comparisons;
    }

    private Predicate Read(PredicateCall call) =>
        (call.Name, call.Arguments.Select(Unaliased).ToArray()) switch
        {
            ("equilibrium", [var p]) => new Equilibrium(model, PointOf(p), inRegion: false),
            ("exists", [var p]) => FamilyOf(p) is { } family
                ? new Exists(family)
                : new Equilibrium(model, PointOf(p), inRegion: true),
            ("unique", [var p]) => FamilyOf(p) is { } family
                ? new Unique(family)
                : new Equilibrium(model, PointOf(p), inRegion: true),
            ("stable", [var p]) => new Stable(model, PointOf(p)),
            ("unstable", [var p]) => new Unstable(model, PointOf(p)),
            ("hopf", [var p]) => new Hopf(model, PointOf(p)),
            ("globally_stable", [var p]) when IsEndemic(p) => new GloballyStableEndemic(model),
            ("globally_stable", [var p]) => new GloballyStable(model, PointOf(p)),
            ("lyapunov", [var v, var p]) => new LyapunovFunction(model, model.Evaluator.EvaluateScalar(v), PointOf(p)),
            ("positive" or "invariant", _) => new Invariant(
                model,
                [.. call.Set.Select(relation => new Comparisons(model, relation, null))]
            ),
            ("bounded", _) => new Bounded(model),
            ("persistent", _) => new Persistent(model),
            ("no_cycles", _) => new NoCycles(model),
            _ => DynamicClaims.Read(model, call, PointOf)
                ?? throw new NoValueException($"There is no method for the predicate {call.Name}."),
        };

    /// <summary>
    /// A tuple may be written through the states, which then stand for the coordinates of the claim's point.
    /// </summary>
    private Point PointOf(Expr expr)
    {
        var point = model.Evaluator.PointOf(at is null || expr is not TupleExpr ? expr : new AtExpr(expr, claim.At!));
        return point.Coordinates.Any(model.HasStates)
            ? throw model.Error(expr.Place, "The coordinates of a point cannot depend on the states.")
            : point;
    }

    private Family? FamilyOf(Expr point) =>
        point is BuiltinExpr { Name: Point.DiseaseFreeName } ? Family.DiseaseFree(model)
        : IsEndemic(point) ? Family.Endemic(model)
        : null;

    /// <summary>
    /// For a predicate that says that its point exists. Another point written through it would suppose so.
    /// </summary>
    private bool IsEndemic(Expr expr) =>
        PointOf(expr) is var point
        && point.Through.Append(point).Any(source => source.IsEndemic)
        && (
            point.Coordinates.SequenceEqual(model.Endemic.Coordinates)
                ? true
                : throw new NoValueException(
                    $"The point {point} is written through an endemic equilibrium, which may not exist."
                )
        );

    /// <summary>The built-in point that a name stands for, as after <c>let E0 = dfe</c>; else the expression.</summary>
    private Expr Unaliased(Expr expr) =>
        expr is NameExpr { Name: var name }
        && model.Substitutions.Last(name) is null
        && model.Syntax.Lets.Concat(model.Syntax.Points).FirstOrDefault(a => a.Name == name) is { } definition
        && Unaliased(definition.Value) is BuiltinExpr { Name: Point.DiseaseFreeName or Point.EndemicName } builtin
            ? builtin
            : expr;
}
