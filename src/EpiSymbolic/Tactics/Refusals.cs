using EpiSymbolic.Syntax;
using EpiSymbolic.Theorems;

namespace EpiSymbolic.Tactics;

/// <summary>Says where a rule stopped.</summary>
internal static class Refusals
{
    public static Prose Of(Rule rule, string hypothesis) =>
        rule.Source is { } source
            ? $"For the theorem in {source.Key}, it was not shown that {hypothesis}."
            : (Prose)$"It was not shown that {hypothesis}.";
}
