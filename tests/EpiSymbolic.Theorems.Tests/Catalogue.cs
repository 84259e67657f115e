using System.Text.RegularExpressions;

namespace EpiSymbolic.Theorems.Tests;

/// <summary>The rules, and the hypotheses that their source text names.</summary>
internal static partial class Catalogue
{
    public static ImmutableArray<Type> Rules { get; } =
    [.. typeof(Rule).Assembly.GetTypes().Where(t => t.IsSubclassOf(typeof(Rule)) && !t.IsAbstract)];

    /// <summary>The source files that name a hypothesis.</summary>
    public static IEnumerable<string> Files =>
        Resources(".cs").Where(file => file != "Sources.cs" && HypothesesIn(file).Any());

    public static IEnumerable<string> Resources(string ending) =>
        typeof(Catalogue)
            .Assembly.GetManifestResourceNames()
            .Where(name => name.EndsWith(ending, StringComparison.Ordinal))
            .Order(StringComparer.Ordinal);

    public static string Text(string resource)
    {
        using var reader = new StreamReader(typeof(Catalogue).Assembly.GetManifestResourceStream(resource)!);
        return reader.ReadToEnd();
    }

    /// <summary>Each string of several words in a rule's code is a hypothesis.</summary>
    public static IEnumerable<string> HypothesesIn(string file) =>
        Text(file)
            .Replace("Nagumo.Inwards", $"\"{Nagumo.Inwards}\"", StringComparison.Ordinal)
            .Split('\n')
            .Where(line => !line.TrimStart().StartsWith("//", StringComparison.Ordinal))
            .SelectMany(line => Literal().Matches(line))
            .Select(literal => literal.Value.Trim('"'))
            .Where(literal => literal.Contains(' '))
            .Distinct();

    /// <summary>The rule that a file declares; null for code that rules share.</summary>
    public static Type? RuleIn(string file) =>
        Declaration()
            .Matches(Text(file))
            .SelectMany(record => Rules.Where(rule => rule.Name == record.Groups[1].Value))
            .SingleOrDefault();

    [GeneratedRegex(@"sealed record (\w+)")]
    private static partial Regex Declaration();

    [GeneratedRegex("\"[^\"]*\"")]
    private static partial Regex Literal();
}
