namespace EpiSymbolic.Syntax;

/// <summary>
/// Checks what only a whole model shows: circular definitions, sizes, kinds, and states where there may be none.
/// </summary>
internal sealed class ModelChecker
{
    private readonly ModelSyntax model;
    private readonly DiagnosticLog log;
    private readonly FormulaSizes sizes;
    private readonly ShapeChecker shapes;

    // For each state, and each let that varies with one, that state.
    private readonly Dictionary<string, string> stateIn;

    public ModelChecker(ModelSyntax model, DiagnosticLog log)
    {
        (this.model, this.log, sizes, shapes) = (model, log, new FormulaSizes(log), new ShapeChecker(model, log));
        stateIn = model.States.ToDictionary(state => state.Name, state => state.Name);
        foreach (var definition in DefinitionOrder.Sort([.. model.Lets, .. model.Points], log))
            log.Attempt(() => Define(definition));
    }

    public static void Check(ModelSyntax model, DiagnosticLog log) => new ModelChecker(model, log).CheckAll();

    public void Check(ClaimSyntax claim)
    {
        foreach (var statement in claim.Conditions.Prepend(claim.Statement).Concat(claim.Region))
            log.Attempt(() => Check(statement));
        if (
            claim.Conditions.OfType<Relation>().FirstOrDefault(c => c.Comparisons.Contains(Comparison.Approximately)) is
            { } loose
        )
            log.Error(loose.Place, "'~' cannot be a condition", "Give bounds, such as 7.41 < R0 < 7.43.");
        CheckPoint(claim.At);
        Check(claim.With);
    }

    public void Check(Query query)
    {
        log.Attempt(() => shapes.Of(Measured(query.Quantity)));
        CheckPoint(query.At);
        Check(query.With);
    }

    public void Check(WithClause with)
    {
        foreach (var assignment in with.Assignments)
            CheckConstant(
                assignment,
                assignment.Arguments.IsEmpty ? "the value of a parameter" : "a function, beyond its arguments,"
            );
    }

    private void CheckAll()
    {
        var coefficients = model
            .NewInfections.Concat(model.Diffusion)
            .Concat(model.Noises.SelectMany(noise => noise.Assignments));
        var formulas = model.States.Select(state => state.Rate).Concat(coefficients.Select(item => item.Value));
        foreach (var formula in formulas)
            log.Attempt(() => shapes.RequireScalar(Measured(formula)));
        foreach (var relation in model.Assumptions.Concat(model.Region))
            log.Attempt(() => Check(relation));
        foreach (var point in model.Points)
            CheckPoint(point.Value);
        foreach (var assignment in model.Initial.Concat(model.DiseaseFree))
            log.Attempt(() => shapes.RequireScalar(Measured(assignment.Value)));
        Check(new WithClause("", [.. model.Values, .. model.Cases.SelectMany(group => group.Assignments)]));
        DefinitionOrder.Sort(
            [.. model.Lets, .. model.Values.Where(value => value.Arguments.IsEmpty), .. model.Initial],
            log
        );
        var gains = model.NewInfections.Where(gain =>
            !model.Infected.IsEmpty && !model.Infected.Contains(gain.Name)
        );
        foreach (var gain in gains)
            log.Error(
                gain.Place,
                $"new infections enter '{gain.Name}', which is not infected",
                "Add it to the infected line."
            );
        foreach (var claim in model.Claims)
            Check(claim);
    }

    private void Define(Assignment definition)
    {
        sizes.Define(definition);
        shapes.Define(definition);
        if (StateIn(definition.Value, []) is { } state)
            stateIn[definition.Name] = state;
    }

    private void Check(Statement statement)
    {
        var relations = statement is PredicateCall call ? call.Set : [(Relation)statement];
        var written = relations
            .SelectMany(relation => relation.Operands)
            .Concat((statement as PredicateCall)?.Arguments ?? []);
        foreach (var formula in written)
            sizes.Check(formula);
        shapes.Check(statement);
    }

    private void CheckPoint(Expr? point)
    {
        if (point is not null)
            log.Attempt(() => shapes.RequirePoint(Measured(point)));
    }

    private void CheckConstant(Assignment assignment, string what) =>
        log.Attempt(() =>
        {
            shapes.RequireScalar(Measured(assignment.Value));
            if (StateIn(assignment.Value, assignment.Arguments) is { } state)
            {
                throw log.Failure(
                    assignment.Value.Place,
                    $"{what} cannot depend on the state '{state}'",
                    "For a rate that varies with the states, declare a function or use a let."
                );
            }
        });

    private string? StateIn(Expr expr, ImmutableArray<string> bound) =>
        expr switch
        {
            NameExpr name => bound.Contains(name.Name)
            || !stateIn.TryGetValue(name.Name, out var state)
            || bound.Contains(state)
                ? null
                : state,
            AtExpr or CoordinateExpr or BuiltinExpr { Name: "diff" or "root" } => null,
            _ => expr.Children().Select(child => StateIn(child, bound)).FirstOrDefault(state => state is not null),
        };

    private Expr Measured(Expr formula)
    {
        sizes.Check(formula);
        return formula;
    }
}
