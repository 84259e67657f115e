using EpiSymbolic.Claims;
using EpiSymbolic.Syntax;
using EpiSymbolic.Systems;

namespace EpiSymbolic.Dynamics;

/// <summary>
/// Reads the predicates of bifurcations, noise and space, and gives their claims the substitutions that they mean.
/// </summary>
internal static class DynamicClaims
{
    /// <summary>Null for any other predicate.</summary>
    public static Predicate? Read(Model model, PredicateCall call, Func<Expr, Point> pointOf) =>
        (call.Name, call.Arguments) switch
        {
            ("forward" or "backward", [NameExpr p]) => new BranchDirection(
                Varying(model, p),
                new(p.Name),
                backward: call.Name == "backward"
            ),
            ("mean_square_stable", [var p]) => new StochasticStability(model, pointOf(p), meanSquare: true),
            ("almost_surely_stable", [var p]) => new StochasticStability(model, pointOf(p), meanSquare: false),
            ("turing", [var p]) => new TuringInstability(model, pointOf(p)),
            ("chaotic", []) => new Chaos(model),
            _ => null,
        };

    /// <summary>
    /// A claim about one worked example takes from <c>values</c> what <c>with</c> leaves free.
    /// </summary>
    public static WithClause Substitutions(ModelSyntax syntax, ClaimSyntax claim, WithClause with)
    {
        Statement[] statements = [claim.Statement, .. claim.Conditions];
        PredicateCall[] calls = [.. statements.OfType<PredicateCall>()];
        return calls.Any(call => call.Name == "chaotic")
            ? WithValues(syntax, with)
            : Substitutions(syntax, statements.OfType<Relation>().SelectMany(relation => relation.Operands), with);
    }

    /// <summary>A claim about the threshold in a parameter sets it itself, whatever number a case gives it.</summary>
    public static Model Freed(Model model, ClaimSyntax claim) =>
        claim
            .Conditions.Prepend(claim.Statement)
            .OfType<PredicateCall>()
            .Where(call => call.Name is "forward" or "backward")
            .SelectMany(call => call.Arguments.OfType<NameExpr>())
            .Where(name => model.Syntax.Parameters.Any(p => p.Name == name.Name))
            .Aggregate(model, (freed, p) => freed.Freeing(p.Name));

    /// <summary>The same for quantities, which may mention a Hopf point through <c>let</c> names.</summary>
    public static WithClause Substitutions(ModelSyntax syntax, IEnumerable<Expr> quantities, WithClause with)
    {
        var (seen, pending) = (new HashSet<string>(), new Stack<Expr>(quantities));
        while (!syntax.Values.IsEmpty && pending.TryPop(out var quantity))
        {
            if (
                quantity
                    .Nodes()
                    .Any(node => node is BuiltinExpr { Name: "hopf_point" or "hopf_period" or "lyapunov_coefficient" })
            )
                return WithValues(syntax, with);
            var names = quantity.Nodes().OfType<NameExpr>().Select(name => name.Name).Where(seen.Add).ToHashSet();
            foreach (var definition in syntax.Lets.Where(definition => names.Contains(definition.Name)))
                pending.Push(definition.Value);
        }
        return with;
    }

    private static WithClause WithValues(ModelSyntax syntax, WithClause with) =>
        with with
        {
            Assignments = [.. syntax.Values, .. with.Assignments],
        };

    /// <summary>An example has a number for the parameter, at which no derivative by it could be taken.</summary>
    private static Model Varying(Model model, NameExpr parameter) =>
        model.Parameters.Contains(new(parameter.Name))
            ? model
            : throw new NoValueException($"The direction of a branch is found with {parameter} as a symbol.");
}
