using EpiSymbolic.Claims;
using EpiSymbolic.Import;
using EpiSymbolic.Syntax;

namespace EpiSymbolic.Tests.Dynamics;

/// <summary>Verdicts on claims about a model given as text.</summary>
internal static class Judge
{
    public static ClaimResult Verify(string model, string claim)
    {
        var syntax = ModelReader.Parse(model).Model;
        return Verifier.Verify(
            syntax,
            Parser.ParseClaim(syntax, "test", claim),
            new() { Timeout = TimeSpan.FromMinutes(1) }
        );
    }

    public static void Expect(Verdict verdict, string model, string claim)
    {
        var result = Verify(model, claim);
        Assert.True(
            result.Verdict == verdict,
            $"{claim} is {result.Verdict}: {result.Reason} {string.Join(" ", result.Tried)}"
        );
        Assert.False(result.Vacuous, $"{claim} is vacuous");
    }

    public static string[] Findings(string model) =>
        [
            .. DynamicFindings.Of(
                    ModelReader.Parse(model).Model,
                    new() { Timeout = TimeSpan.FromMinutes(1) }
                )
                .Select(finding => $"{finding.Result.Verdict}: {finding.Result.Claim.Text}"),
        ];
}
