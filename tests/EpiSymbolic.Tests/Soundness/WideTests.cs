using EpiSymbolic.Import;
using EpiSymbolic.Syntax;
using Xunit.Abstractions;

namespace EpiSymbolic.Tests.Soundness;

/// <summary>A quick share of <c>scripts/soundness</c>, and evidence that it notices each kind of fault.</summary>
public class WideTests(ITestOutputHelper output)
{
    private const string Sis = "infected I\nnew I: b*S*I\nS' = A - b*S*I - m*S\nI' = b*S*I - (g + m)*I\n",
        Harvested = "infected I\nnew I: b*S*I\nS' = r*S*(1 - S) - h*S - b*S*I\nI' = b*S*I - g*I\n",
        Crowded = """
            infected E, I
            dfe S = 1
            S' = r*S*(1 - S - E - I) - b*S*I
            E' = b*S*I - (s + r*(S + E + I))*E
            I' = s*E - (g + r*(S + E + I))*I
            claim "threshold": R0 = b*s/((s + r)*(g + r))
            """;

    public static TheoryData<string> Variations => [.. Enum.GetNames<Variation>()];

    [Fact]
    public void NoSeedGivesAComplaint()
    {
        var run = new WideRun(_ => { });
        run.Examine(0, seeds => seeds < 200);
        output.WriteLine(run.Table());
        Assert.True(run.Complaints.Count == 0, string.Join('\n', run.Complaints.SelectMany(found => found.Files)));
        Assert.InRange(run.Count(Verdict.Proved, Opinion.Agrees), 40, int.MaxValue);
        Assert.InRange(run.Count(Verdict.Refuted, Opinion.Agrees), 80, int.MaxValue);
    }

    [Theory]
    [MemberData(nameof(Variations))]
    public void R0HasOneFormulaHoweverTheModelIsWritten(string variation) =>
        Assert.All(Enumerable.Range(0, 12), seed =>
        {
            var (plain, varied) = Variants.Of(Read(Crowded), Enum.Parse<Variation>(variation), new(seed));
            Assert.NotEqual(EpiWriter.Write(plain), EpiWriter.Write(varied));
            Assert.All([plain, varied], file => Assert.Equal(Verdict.Proved, Examination.Verify(file).Verdict));
        });

    [Theory]
    [InlineData(Sis + "assume endemic.I < 1", "exists(endemic)")]
    [InlineData(Sis, "elasticity(S, b) = 0 at endemic")]
    [InlineData(Harvested + "region S <= dfe.S", "(h - r)*I <= 0")]
    [InlineData(Harvested + "assume h > r", "diff(R0, h) = 0 with r = 2, h = 1")]
    [InlineData("S' = A - m*S - h*I/S\nI' = -g*I\ninfected I\nregion I/S > -1", "globally_stable(dfe)")]
    [InlineData("S' = g*I - h*S/(S + I)\nI' = -g*I - h*I/(S + I)", "invariant(S > 0, I > 0)")]
    [InlineData("S' = g*I - (e + m)*S\nI' = e*S - (g + m)*I\ninfected I\nregion I/(S + I) < 1", "persistent")]
    [InlineData("I' = 2*I*(1 - I) - I\nJ' = -4*I^2 - J\nstates J in [-4, 4]\ninfected I, J", "persistent")]
    [InlineData("x' = 1 - x - 3*x*y\ny' = max(x - 1, 0) + 3*x*y - y\nregion y = 0, x <= 1", "stable((1, 0))")]
    [InlineData("function f(u)\nassume f(-2) < 0, f(1) > 0\nI' = -I*f(I - 3)", "not exists(endemic)")]
    public void AFalseProofIsContradicted(string model, string claim)
    {
        var file = Read($"{model}\nclaim \"forged\": {claim}");
        Opinion Of(int seed) =>
            new Audit(file, file.Claims[0], new(seed)) { IsBrief = true }.Of(new(file.Claims[0], Verdict.Proved, ""));
        Assert.Contains(Opinion.Contradicts, Enumerable.Range(0, 10).Select(Of));
    }

    [Fact]
    public void AProductThatProvesEverythingContradictsItself() =>
        Assert.Superset(
            new HashSet<string> { "proved with its negation", "proved, and possibly false" },
            Complaints(_ => Verdict.Proved)
        );

    [Fact]
    public void AProductThatHeedsNamesIsNoticed() =>
        Assert.Contains(
            "reversed by renaming",
            Complaints(file => file.States[0].Name.Length == 1 ? Verdict.Proved : Verdict.Refuted)
        );

    private static ModelSyntax Read(string text) => ModelReader.Parse(text).Model;

    private static HashSet<string> Complaints(Func<ModelSyntax, Verdict> verdict) =>
        [
            .. Enumerable
                .Range(0, 25)
                .SelectMany(seed => Examination.Of(seed, file => new(file.Claims[0], verdict(file), "")).Complaints)
                .Select(complaint => complaint.Kind),
        ];
}
