using System.Text.Json.Nodes;
using EpiSymbolic.Certificates;
using EpiSymbolic.Claims;
using EpiSymbolic.Import;
using EpiSymbolic.Syntax;
using EpiSymbolic.Tests.Language;
using EpiSymbolic.Tests.Models;
using JsonNode = System.Text.Json.Nodes.JsonNode;

namespace EpiSymbolic.Tests.Certificates;

public class CertificateFileTests
{
    private static readonly VerifyOptions Options = new() { Timeout = TimeSpan.FromMinutes(1) };

    /// <summary>
    /// Users keep these files, so this one is never written again: later releases must confirm it as it is.
    /// </summary>
    [Fact]
    public void AStoredFileOfVersion1IsConfirmed()
    {
        var claims = Check(File.ReadAllText(Reading.Repository("tests/EpiSymbolic.Tests/Certificates/version-1.json")));
        Assert.Equal(12, claims.Length);
        Assert.All(claims, claim => Assert.True(claim.Holds && claim.Verdict != Verdict.Undecided, claim.Label));
    }

    [Fact]
    public void OtherLineEndsAndIndentsChangeNothing()
    {
        var indented = JsonNode.Parse(Written())!.ToJsonString(new() { WriteIndented = true, NewLine = "\r\n" });
        Assert.Equal([true, true], Check(indented).Select(claim => claim.Holds));
    }

    [Theory]
    [InlineData("\"version\": 2", "\"version\": 3", "format version 3")]
    [InlineData("refuted", "proved", "altered")]
    [InlineData("episym-certificate", "other", "not a certificate")]
    [InlineData("\"files\":", "\"files\"", "damaged")]
    public void AChangedFileIsRefused(string from, string to, string cause)
    {
        var refusal = Assert.Throws<InputException>(() => Check(Written().Replace(from, to, StringComparison.Ordinal)));
        Assert.Contains(cause, refusal.Diagnostics[0].Message, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(0, "claim", "globally_stable(endemic) if R0 > 1/2")]
    [InlineData(0, "verdict", "refuted")]
    [InlineData(1, "verdict", "proved")]
    [InlineData(1, "claim", "stable(dfe) if R0 < 1")]
    public void AForgedClaimWithANewDigestIsRejected(int index, string field, string value) =>
        Assert.False(Forged(file => file["claims"]![index]![field] = value)[index].Holds);

    [Fact]
    public void TheProofsOfOneModelDoNotServeAnother()
    {
        var model = Examples.Sir.Replace("beta*S*I", "beta*S*I*(1 + I)", StringComparison.Ordinal);
        Assert.False(Forged(file => file["model"] = model)[0].Holds);
    }

    [Fact]
    public void CheckingDoesNotSearch() =>
        Assert.False(Forged(file => file["claims"]![0]!["proof"]!["facts"]!.AsArray().Clear())[0].Holds);

    private static ImmutableArray<CheckedClaim> Check(string text) =>
        CertificateFile.Check(text, "proofs.json", Options);

    private static string Written()
    {
        var read = ModelReader.Parse(
            Examples.Sir + "claim \"true\": globally_stable(endemic) if R0 > 1\nclaim \"false\": stable(dfe) if R0 < 2"
        );
        ImmutableArray<ClaimResult> results =
        [
            .. read.Model.Claims.Select(claim => Verifier.Verify(read.Model, claim, Options)),
        ];
        return CertificateFile.Write([("sir.epi", read.EpiText, results)], Options);
    }

    private static ImmutableArray<CheckedClaim> Forged(Action<JsonNode> change)
    {
        var root = JsonNode.Parse(Written())!;
        change(root["files"]![0]!);
        return Check(CertificateFile.Sealed(root["files"]!));
    }
}
