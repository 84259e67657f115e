using System.Text.Json;
using System.Text.Json.Nodes;
using EpiSymbolic.Certificates;

namespace EpiSymbolic.Tests.Certificates;

/// <summary>One value of a JSON document, given by its path, and what replaces it.</summary>
internal sealed record Mutation(ImmutableArray<object> Path, string Replacement)
{
    /// <summary>The path with no positions in it, such as <c>nodes.witness.Side</c>.</summary>
    public string Field => string.Join('.', Path.OfType<string>());

    /// <summary>A few changes to every value at every depth.</summary>
    public static IEnumerable<Mutation> Of(JsonNode? node, ImmutableArray<object> path)
    {
        var inner = node switch
        {
            JsonObject fields => fields.SelectMany(field => Of(field.Value, path.Add(field.Key))),
            JsonArray items => items.SelectMany((item, k) => Of(item, path.Add(k))),
            _ => [],
        };
        var own = Replacements(node).Append("null").Except([Text(node)]).Where(_ => !path.IsEmpty);
        return own.Select(replacement => new Mutation(path, replacement)).Concat(inner);
    }

    public void Apply(JsonNode root)
    {
        var parent = Path[..^1].Aggregate(root, (node, step) => (step is int k ? node[k] : node[(string)step])!);
        var value = JsonNode.Parse(Replacement, null, new() { MaxDepth = 600 });
        _ = Path[^1] is int last ? parent[last] = value : parent[(string)Path[^1]] = value;
    }

    public override string ToString() => $"{string.Join('.', Path)} = {Replacement}";

    private static string Text(JsonNode? node) => node?.ToJsonString() ?? "null";

    private static IEnumerable<string> Replacements(JsonNode? node) =>
        node?.GetValueKind() switch
        {
            null => ["0", "1"],
            JsonValueKind.True or JsonValueKind.False => ["true", "false"],
            JsonValueKind.Number => new[] { (int)node - 1, (int)node + 1, 0, 7, int.MaxValue }.Select(k => Text(k)),
            JsonValueKind.String => Words((string)node!).Select(word => Text(word)),
            JsonValueKind.Array => Lists([.. node.AsArray().Select(Text)]).Select(all => $"[{string.Join(',', all)}]"),
            _ => ["{}"],
        };

    private static IEnumerable<IEnumerable<string>> Lists(string[] items) =>
        [[], items.Skip(1), items.SkipLast(1), Enumerable.Reverse(items), items.Append(items.LastOrDefault("0"))];

    /// <summary>For a rule or a proposition, each other with the same fields. Else the text is read as a sum.</summary>
    private static IEnumerable<string> Words(string text) =>
        DatumTypes.All.TryGetValue(text, out var type)
            ? DatumTypes.All.Values.Where(other => Fields(other).IsSubsetOf(Fields(type))).Select(other => other.Name)
            : ["", "7", text.StartsWith('-') ? text[1..] : $"-{text}", $"{text},1", $"{text} v0"];

    private static HashSet<string?> Fields(Type type) =>
        [.. type.GetConstructors().SelectMany(made => made.GetParameters()).Select(parameter => parameter.Name)];
}
