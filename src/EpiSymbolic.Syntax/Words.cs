namespace EpiSymbolic.Syntax;

/// <summary>Lists of words, written as one text.</summary>
internal static class Words
{
    private static readonly HashSet<string> TimeUnits = Of("day week wk month year yr hour hr");
    private static readonly HashSet<string> OtherUnits = Of(
        "people person individual human inhabitant capita host mosquito mosquitoe vector bite cell virion ml mL"
    );

    public static HashSet<string> Of(string list) => [.. list.Split(' ')];

    /// <summary>Whether this is a unit in which a rate or a population is given, singular or plural.</summary>
    public static bool IsUnit(string word) => IsTimeUnit(word) || OtherUnits.Contains(Singular(word));

    public static bool IsTimeUnit(string word) => TimeUnits.Contains(Singular(word));

    private static string Singular(string word) => word.EndsWith('s') ? word[..^1] : word;
}
