using EpiSymbolic.Syntax;

namespace EpiSymbolic.Systems;

/// <summary>What an expression mentions, directly or through <c>let</c> names and named points.</summary>
internal sealed class Mentions(ModelSyntax syntax)
{
    private static readonly string[] Elementary =
    [
        "sqrt",
        "exp",
        "log",
        "ln",
        "abs",
        "min",
        "max",
        "diff",
        "det",
        "trace",
    ];

    private readonly Dictionary<string, Expr> definitions = syntax
        .Lets.Concat(syntax.Points)
        .ToDictionary(a => a.Name, a => a.Value);

    /// <summary>Every node of the expressions and of the definitions that they use.</summary>
    public IEnumerable<Expr> In(params IEnumerable<Expr> exprs)
    {
        var (pending, opened) = (new Stack<Expr>(exprs), new HashSet<string>());
        while (pending.TryPop(out var expr))
        {
            yield return expr;
            if (expr is NameExpr { Name: var name } && definitions.TryGetValue(name, out var body) && opened.Add(name))
                pending.Push(body);
            foreach (var child in expr.Children())
                pending.Push(child);
        }
    }

    /// <summary>Whether the relation can be read before any point or quantity of the model has been derived.</summary>
    public bool IsElementary(Relation relation) =>
        !In(relation.Operands)
            .Any(node => node is AtExpr or CoordinateExpr || (node is BuiltinExpr b && !Elementary.Contains(b.Name)));

    public bool HasBuiltin(Relation relation, params string[] names) =>
        In(relation.Operands).Any(node => node is BuiltinExpr builtin && names.Contains(builtin.Name));
}
