using EpiSymbolic.Syntax;

namespace EpiSymbolic.Import;

/// <summary>
/// A formula of an imported file, before its names are resolved. Operators have their MathML names. A <c>piecewise</c>
/// has each value before its condition, and any last value alone; <c>root</c> and <c>log</c> have the degree or base
/// first.
/// </summary>
internal sealed record MathNode(string Operator, ImmutableArray<MathNode> Arguments, Place Place)
{
    /// <summary>The identifier of a <c>ci</c> or a <c>call</c>, or the digits of a <c>cn</c>.</summary>
    public string Text { get; init; } = "";

    public static MathNode Identifier(string id, Place place) => new("ci", [], place) { Text = id };

    public static MathNode Number(string digits, Place place) => new("cn", [], place) { Text = digits };

    public static MathNode Apply(string name, params ImmutableArray<MathNode> arguments) =>
        new(name, arguments, arguments[0].Place);

    /// <summary>Reads content MathML, as SBML and AMR use it.</summary>
    public static MathNode FromMathML(XmlNode node, DiagnosticLog log) =>
        node.Name switch
        {
            "math" or "semantics" or "degree" or "logbase" or "otherwise" => node.Children is [var only]
                ? FromMathML(only, log)
                : throw log.Failure(
                    node.Place,
                    $"'{node.Name}' must hold one formula, and holds {node.Children.Count}"
                ),
            "ci" => Identifier(
                node.Children is [{ Name: "msub" } sub]
                    ? string.Join('_', sub.Children.Select(part => part.Text))
                    : node.Text,
                node.Place
            ),
            "cn" => ReadNumber(node, log),
            "apply" when node.Children.Count > 0 => ReadApplication(node, log),
            "piecewise" => ReadPiecewise(node, log),
            _ => new MathNode(OperatorOf(node), [], node.Place),
        };

    private static string OperatorOf(XmlNode node) =>
        node.Name == "csymbol" ? (node["definitionURL"] ?? node.Text).Split('/')[^1] : node.Name;

    private static MathNode ReadNumber(XmlNode node, DiagnosticLog log) =>
        node["base"] is not (null or "10")
            ? throw log.Failure(node.Place, "only numbers in base 10 are read")
            : (node["type"], node.Text.Split('|', StringSplitOptions.TrimEntries)) switch
            {
                ("e-notation", [var mantissa, var exponent]) => Number($"{mantissa}e{exponent}", node.Place),
                ("rational", [var top, var bottom]) => Apply(
                    "divide",
                    Number(top, node.Place),
                    Number(bottom, node.Place)
                ),
                _ => Number(node.Text, node.Place),
            };

    private static MathNode ReadApplication(XmlNode node, DiagnosticLog log)
    {
        var head = node.Children[0];
        var arguments = node
            .Children.Skip(1)
            .OrderBy(child => child.Name is not ("degree" or "logbase"))
            .Select(child => FromMathML(child, log));
        if (head.Name is "root" or "log" && node.Children.Count == 2)
            arguments = arguments.Prepend(Number(head.Name == "root" ? "2" : "10", node.Place));
        return new MathNode(head.Name == "ci" ? "call" : OperatorOf(head), [.. arguments], node.Place)
        {
            Text = head.Text,
        };
    }

    private static MathNode ReadPiecewise(XmlNode node, DiagnosticLog log)
    {
        var parts = new List<XmlNode>();
        foreach (var piece in node.Children.OrderBy(child => child.Name == "otherwise"))
        {
            if (parts.Count % 2 == 1 || (piece.Name, piece.Children.Count) is not (("piece", 2) or ("otherwise", 1)))
                throw log.Failure(
                    piece.Place,
                    "a piecewise holds pieces, each a value and a condition, and at most one otherwise"
                );
            parts.AddRange(piece.Children);
        }
        return new MathNode("piecewise", [.. parts.Select(part => FromMathML(part, log))], node.Place);
    }
}
