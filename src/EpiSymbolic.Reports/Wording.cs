using EpiSymbolic.Claims;
using EpiSymbolic.Reports.Documents;
using EpiSymbolic.Syntax;
using EpiSymbolic.Tactics;
using EpiSymbolic.Typesetting;

namespace EpiSymbolic.Reports;

/// <summary>The words that all reports use for verdicts and counts.</summary>
internal static class Wording
{
    public static string Of(Verdict verdict) =>
        verdict switch
        {
            Verdict.Proved => "proved",
            Verdict.Refuted => "refuted",
            _ => "undecided",
        };

    public static string Of(Evidence evidence) =>
        evidence switch
        {
            Evidence.Supports => "supports",
            Evidence.Contradicts => "contradicts",
            _ => "none",
        };

    /// <summary>The verdict, with the kind of mistake if there is one.</summary>
    public static Badge Badge(ClaimResult result) =>
        new(
            result.Verdict,
            (result.Verdict, result.Fault) switch
            {
                (Verdict.Proved, _) when result.Vacuous => "proved (vacuous)",
                (Verdict.Refuted, Fault.Formula) => "refuted (formula)",
                (Verdict.Refuted, Fault.Number) => "refuted (number)",
                (Verdict.Refuted, Fault.LastDigit) => "refuted (last digit)",
                _ => Of(result.Verdict),
            }
        );

    /// <summary>
    /// A sentence on the numerical evidence, with a space before it, unless the reason speaks of that itself.
    /// </summary>
    public static string EvidenceOf(ClaimResult result) =>
        result.Evidence == Evidence.None
        || result.Reason.ToString().Contains("numerical", StringComparison.OrdinalIgnoreCase)
            ? ""
            : $" Numerical evidence {Of(result.Evidence)} it.";

    /// <summary>Why a claim is undecided, and where the last few methods stopped.</summary>
    public static Prose Shortfall(ClaimResult result) =>
        Prose.Join(
            " ",
            [$"{result.Reason}{EvidenceOf(result)}", .. result.Tried.TakeLast(3).Select(ClaimWording.Capitalised)]
        );

    public static string Count(int count, string noun) => $"{count} {noun}{(count == 1 ? "" : "s")}";

    /// <summary>"5 claims: 4 proved, 1 refuted".</summary>
    public static string Tally(IReadOnlyCollection<ClaimResult> results)
    {
        var counts = ((Verdict[])[Verdict.Proved, Verdict.Refuted, Verdict.Undecided])
            .Select(verdict => (Count: results.Count(result => result.Verdict == verdict), Word: Of(verdict)))
            .Where(tally => tally.Count > 0)
            .Select(tally => $"{tally.Count} {tally.Word}");
        return results.Count == 0 ? "No claims" : $"{Count(results.Count, "claim")}: {string.Join(", ", counts)}";
    }

    public static string Title(ModelSyntax syntax) =>
        string.IsNullOrWhiteSpace(syntax.Title) ? Path.GetFileName(syntax.Path) : syntax.Title;
}
