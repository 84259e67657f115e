using EpiSymbolic.Algebra;
using EpiSymbolic.Claims;
using EpiSymbolic.Import;
using EpiSymbolic.Syntax;
using EpiSymbolic.Tests.Certificates;
using static EpiSymbolic.Tests.Language.Reading;

namespace EpiSymbolic.Tests.Stability;

/// <summary>
/// Every claim of these folders gets the verdict that it expects, with a certificate that is accepted.
/// The files under <c>Theorems</c> give each theorem a model that meets its hypotheses, and others that break one.
/// </summary>
public class VerdictTests
{
    private const string Here = "tests/EpiSymbolic.Tests/Stability";

    /// <summary>The work of three seconds, with no clock, so that a busy machine changes nothing.</summary>
    private const long Work = 3 * Budget.UnitsPerSecond;

    private static readonly VerifyOptions Untimed = new() { Timeout = Timeout.InfiniteTimeSpan };

    public static TheoryData<string> Files(string folder) => [.. Paths(folder)];

    internal static IEnumerable<string> Paths(string folder) =>
        Directory
            .GetFiles(Repository(folder), "*.epi", SearchOption.AllDirectories)
            .Select(path => Path.GetRelativePath(Repository(""), path))
            .Order(StringComparer.Ordinal);

    [Theory]
    [MemberData(nameof(Files), "specs")]
    [MemberData(nameof(Files), Here)]
    public void EachClaimGetsItsVerdict(string path)
    {
        var read = ModelReader.Read(Repository(path));
        var model = read.Model;
        Assert.NotEmpty(model.Claims);
        Assert.Empty(Workers.Map(model.Claims, claim => Complaint(model, read.EpiText, claim)).OfType<string>());
    }

    private static string? Complaint(ModelSyntax model, string text, ClaimSyntax claim)
    {
        Budget.Try(Work, () => Verifier.Verify(model, claim, Untimed), out var result);
        var verdict = result?.Verdict ?? Verdict.Undecided;
        if (result?.Defect is { } defect)
            return $"{claim.Label}: {defect}";
        if (verdict != claim.Expected)
            return $"{claim.Label} is {verdict}";
        return verdict != Verdict.Undecided && Stored.FlawIn(text, result!) is { } flaw
            ? $"the certificate of {claim.Label} is rejected: {flaw}"
            : null;
    }
}
