using System.Text.Json.Nodes;

namespace EpiSymbolic.Cli.Tests;

public sealed class CommandTests : IDisposable
{
    public const string Sir = """
        parameters A, beta, gamma, mu
        let k = gamma + mu
        S' = A - beta*S*I - mu*S
        I' = beta*S*I - k*I
        values A = 1, beta = 2, gamma = 2, mu = 1/2

        """;

    private readonly Sandbox sandbox = new();

    public void Dispose() => sandbox.Dispose();

    private string Model(string more = "") => sandbox.Write("sir.epi", Sir + more);

    [Theory]
    [InlineData("R0 = beta*A/(mu*k)", 0)]
    [InlineData("R0 = beta*A/k", 1)]
    [InlineData("R0 = beta*A/k expect refuted", 0)]
    [InlineData("R0 = beta*A/(mu*k) expect refuted", 1)]
    [InlineData("R0 = betta", 2)]
    public void TheExitStatusSaysWhetherAllWentAsExpected(string claim, int status) =>
        Assert.Equal(status, Sandbox.Run("verify", Model($"claim \"c\": {claim}")).Status);

    [Fact]
    public void JsonGivesACounterexampleAndACorrectionThatVerifyAccepts()
    {
        var report = JsonNode.Parse(
            Sandbox.Run("verify", Model("claim \"c\": R0 = beta*A/k"), "--format", "json").Out
        )!;
        var claim = report["files"]![0]!["claims"]![0]!;
        Assert.Equal((1, "c", "refuted"), ((int)report["schema"]!, (string)claim["label"]!, (string)claim["verdict"]!));
        Assert.Equal(["A", "beta", "gamma", "mu"], claim["counterexample"]!.AsObject().Select(pair => pair.Key));
        var values = string.Join(
            ", ",
            claim["counterexample"]!.AsObject().Select(pair => $"{pair.Key} = {pair.Value}")
        );
        Assert.Equal(
            0,
            Sandbox
                .Run(
                    "verify",
                    Model($"claim \"a\": R0 = {claim["correction"]}\nclaim \"b\": R0 != beta*A/k with {values}")
                )
                .Status
        );
    }

    [Fact]
    public void TheFindingsOfAnalyzeAreClaimsThatVerifyAccepts()
    {
        var report = JsonNode.Parse(Sandbox.Run("analyze", Model(), "--format", "json", "--timeout", "100").Out)!;
        Assert.Equal(
            ("A/mu", "1/2", "A - beta*S*I - mu*S"),
            ((string)report["dfe"]!["S"]!, (string)report["values"]!["mu"]!, (string)report["equations"]!["S"]!)
        );
        Assert.Equal(1.6, (double)report["r0"]!["value"]!, 9);
        var claims = report["findings"]!
            .AsArray()
            .Select((finding, i) => $"claim \"{i}\": {finding!["statement"]} expect {finding["verdict"]}\n")
            .ToList();
        Assert.Contains(claims, claim => claim.Contains("globally_stable(dfe) if R0 <= 1 expect proved"));
        Assert.Equal(
            0,
            Sandbox.Run("verify", Model(string.Concat(claims).Replace(" expect proved", "")), "--timeout", "100").Status
        );
    }

    [Theory]
    [InlineData("R0", "", "A*beta/(mu*(gamma + mu))")]
    [InlineData("k^2", "--expand", "gamma^2 + 2*gamma*mu + mu^2")]
    [InlineData("R0/3", "--decimal", "0.533333333333333")]
    [InlineData("endemic.S", "", "(gamma + mu)/beta")]
    [InlineData("dfe with A = 3, mu = 2", "", "(3/2, 0)")]
    [InlineData(
        "eigenvalues at endemic",
        "--decimal",
        "{-0.4 + 0.768114574786861*sqrt(-1), -0.4 - 0.768114574786861*sqrt(-1)}"
    )]
    public void EvalPrintsOneLine(string quantity, string option, string expected) =>
        Assert.Equal(
            new(0, expected + "\n", ""),
            Sandbox.Run(["eval", Model(), quantity, .. option == "" ? [] : (string[])[option]])
        );

    [Fact]
    public void EvalExitsWithThreeWhereThereIsNoValue()
    {
        var outcome = Sandbox.Run(
            "eval",
            sandbox.Write("m.epi", "infected I\nS' = A - b*S*I - S\nI' = c + b*S*I - I"),
            "R0"
        );
        Assert.Equal((3, ""), (outcome.Status, outcome.Out));
        Assert.Contains("disease-free", outcome.Error);
    }

    [Fact]
    public void TheErrorsOfEveryFileComeAtOnceAndTheOldOutputStays()
    {
        var output = sandbox.Write("out.html", "old");
        var first = sandbox.Write("a.epi", "S' = (1 - S");
        var second = sandbox.Write("deep/b.epi", "parameters a\nS' = a - b");
        var outcome = Sandbox.Run("verify", sandbox.Folder, "-o", output);
        Assert.Equal((2, "old"), (outcome.Status, File.ReadAllText(output)));
        Assert.Contains($"{first}:1:", outcome.Error);
        Assert.Contains($"{second}:2:10: ", outcome.Error);
    }

    [Fact]
    public void AnInterruptedRunLeavesTheOldOutput()
    {
        var output = sandbox.Write("out.tex", "old");
        var outcome = Sandbox.Run(["analyze", Model(), "-o", output], new CancellationToken(canceled: true));
        Assert.Equal((130, "old"), (outcome.Status, File.ReadAllText(output)));
    }

    [Fact]
    public void AShortTimeoutSaysWhatRanOut()
    {
        var outcome = Sandbox.Run("verify", Model("claim \"c\": globally_stable(dfe) if R0 < 1"), "--timeout", "1e-6");
        Assert.Equal(1, outcome.Status);
        Assert.Matches(@"allowance\s+of\s+work\s+ran\s+out|time\s+limit\s+was\s+reached", outcome.Out);
    }

    [Fact]
    public void AnInputIsNeverOverwritten()
    {
        Assert.Equal(2, Sandbox.Run("analyze", Model(), "-o", Model()).Status);
        Assert.Equal(2, Sandbox.Run("verify", sandbox.Folder, "--certificate", Model()).Status);
        Assert.Equal(Sir, File.ReadAllText(sandbox.PathOf("sir.epi")));
    }

    [Theory]
    [InlineData("a.tex", @"\documentclass")]
    [InlineData("a.md", "# Audit")]
    [InlineData("a.html", "<!DOCTYPE html>")]
    [InlineData("a.json", "{")]
    [InlineData("a.py", "#!/usr/bin/env python3")]
    public void TheFormatFollowsTheEndingOfTheOutput(string name, string start)
    {
        Assert.Equal(new(0, "", ""), Sandbox.Run("verify", Model("claim \"c\": R0 > 0"), "-o", sandbox.PathOf(name)));
        Assert.StartsWith(start, File.ReadAllText(sandbox.PathOf(name)));
    }

    [Fact]
    public void ClaimsAreReportedInTheFilesOrderEveryTime()
    {
        var path = Model(
            "claim \"slow\": stable(endemic)\n"
                + string.Concat(Enumerable.Range(1, 6).Select(k => $"claim \"{k}\": R0 < {k}\n"))
        );
        var first = Sandbox.Run("verify", path, "--format", "json").Out;
        Assert.Equal(
            ["slow", "1", "2", "3", "4", "5", "6"],
            JsonNode.Parse(first)!["files"]![0]!["claims"]!.AsArray().Select(claim => (string)claim!["label"]!)
        );
        Assert.Equal(first, Sandbox.Run("verify", path, "--format", "json").Out);
    }

    [Fact]
    public void AnUndecidedClaimIsNotCountedAsConfirmed()
    {
        var certificate = sandbox.PathOf("proofs.json");
        Sandbox.Run("verify", Model("claim \"c\": chaotic"), "--certificate", certificate);
        Assert.EndsWith(
            "0 confirmed, 0 rejected, 1 undecided with nothing to check.\n",
            Sandbox.Run("check", certificate).Out
        );
    }

    [Fact]
    public void ACertificateIsCheckedAndAnAlteredOneRefused()
    {
        var certificate = sandbox.PathOf("proofs.json");
        Assert.Equal(
            0,
            Sandbox
                .Run(
                    "verify",
                    Model("claim \"c\": stable(dfe) if beta*A < k"),
                    "--with",
                    "mu = 1",
                    "--certificate",
                    certificate
                )
                .Status
        );
        Assert.EndsWith("1 confirmed, 0 rejected.\n", Sandbox.Run("check", certificate).Out);
        File.WriteAllText(certificate, File.ReadAllText(certificate).Replace("stable(dfe)", "unstable(dfe)"));
        Assert.NotEqual(0, Sandbox.Run("check", certificate).Status);
    }

    [Fact]
    public void ASnapshotIgnoresSpellingAndShowsAChangeOfMeaning()
    {
        var path = Model("claim \"c\": R0 = beta*A/(mu*(gamma + mu))");
        var text = File.ReadAllText(path);
        Assert.Equal(1, Sandbox.Run("snapshot", path).Status);
        Assert.Equal(0, Sandbox.Run("snapshot", path, "--accept").Status);

        File.WriteAllText(
            path,
            text.Replace("let k = gamma + mu", "let q = mu + gamma")
                .Replace("beta*S*I - k*I", "(S*beta - q)*I")
                .Replace("A, beta", "beta, A")
        );
        Assert.Equal(new(0, "1 model: no change.\n", ""), Sandbox.Run("snapshot", sandbox.Folder));

        File.WriteAllText(path, text.Replace("let k = gamma + mu", "let k = gamma"));
        var outcome = Sandbox.Run("snapshot", path);
        Assert.Equal(1, outcome.Status);
        Assert.Contains("  R0\n    old: A*beta/(mu*(gamma + mu))\n    new: A*beta/(gamma*mu)\n", outcome.Out);
        Assert.Contains("  claim \"c\"\n    old: proved\n    new: refuted\n", outcome.Out);
    }

    [Fact]
    public void ASnapshotOfFormatOneIsStillRead()
    {
        var path = Model("claim \"c\": R0 = beta*A/(mu*(gamma + mu))");
        File.Copy(
            Path.Combine(Sandbox.Root, "tests", "EpiSymbolic.Cli.Tests", "format-1.snapshot"),
            path + ".snapshot"
        );
        Assert.Equal(new(0, "1 model: no change.\n", ""), Sandbox.Run("snapshot", path));
        Assert.Contains(
            "new: A*beta/(mu*(2*gamma + mu))",
            Sandbox.Run("snapshot", path, "--with", "gamma = 2*gamma").Out
        );
    }

    [Theory]
    [InlineData("{\"snapshot\": 99}", "has format 99")]
    [InlineData("{\"snapshot\": 1, \"formulas\": [", "damaged")]
    public void ASnapshotThatCannotBeReadIsRefused(string text, string message)
    {
        sandbox.Write("sir.epi.snapshot", text);
        var outcome = Sandbox.Run("snapshot", Model());
        Assert.Equal(2, outcome.Status);
        Assert.Contains(message, outcome.Error);
    }

    [Fact]
    public void EveryTemplateVerifiesAsExpected()
    {
        foreach (var name in Commands.NewCommand.Templates)
            Sandbox.Run("new", name, "-o", sandbox.PathOf(name + ".epi"));
        var outcome = Sandbox.Run("verify", sandbox.Folder, "--timeout", "100");
        Assert.True(outcome is { Status: 0, Error: "" }, outcome.Out + outcome.Error);
    }
}
