using EpiSymbolic.Reports.Writers;

namespace EpiSymbolic.Reports.SymPy;

/// <summary>Python literals.</summary>
internal static class ScriptText
{
    public static string Quoted(string text) => Escaping.Python(text);

    public static string List(params IEnumerable<string> items) => $"[{string.Join(", ", items)}]";

    public static string Strings(IEnumerable<string> items) => List(items.Select(Quoted));

    public static string Dictionary(params IEnumerable<(string Key, string Literal)> pairs) =>
        $"{{{string.Join(", ", pairs.Select(pair => $"{Quoted(pair.Key)}: {pair.Literal}"))}}}";

    /// <summary>The arguments of a call, less those that are null.</summary>
    public static IEnumerable<string> Keywords(params IEnumerable<(string Name, string? Literal)> arguments) =>
        arguments
            .Where(argument => argument.Literal is not null)
            .Select(argument => $"{argument.Name}={argument.Literal}");
}
