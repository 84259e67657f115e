using System.Globalization;
using EpiSymbolic.Claims;
using EpiSymbolic.Import;
using Xunit.Abstractions;

namespace EpiSymbolic.Tests.Soundness;

/// <summary>
/// Verifies seeded random claims, and holds each verdict against the separate numerical route of <see cref="Audit"/>.
/// <c>EPISYM_SOUNDNESS_CLAIMS</c> sets how many, <c>EPISYM_SOUNDNESS_SEED</c> the first seed, and
/// <c>EPISYM_SOUNDNESS_LOG</c> a file that gets each outcome as it comes.
/// </summary>
public class SoundnessTests(ITestOutputHelper output)
{
    [Fact]
    public void NoVerdictIsContradictedByTheNumericalRoute()
    {
        var first = Setting("SEED", 0);
        var count = Setting("CLAIMS", 120);
        var log = Environment.GetEnvironmentVariable("EPISYM_SOUNDNESS_LOG");
        var (tally, faults) = (new SortedDictionary<string, int>(StringComparer.Ordinal), new List<string>());
        foreach (var seed in Enumerable.Range(first, count))
        {
            var (outcome, fault) = Trials.Run(seed);
            tally[outcome] = tally.GetValueOrDefault(outcome) + 1;
            if (fault is not null)
                faults.Add(fault);
            if (log is not null)
                File.AppendAllText(log, $"{seed} {outcome}\n{fault}");
        }
        foreach (var (outcome, times) in tally)
            output.WriteLine($"{outcome}: {times}");
        Assert.True(faults.Count == 0, string.Join('\n', faults));
        Assert.True(
            tally.GetValueOrDefault("Proved, Agrees") >= count / 10
                && tally.GetValueOrDefault("Refuted, Agrees") >= count / 10
        );
    }

    /// <summary>
    /// The audit is worth something only if it objects to wrong verdicts, by samples and by simulation.
    /// </summary>
    [Theory]
    [InlineData("R0 = b*A/(m*g)")]
    [InlineData("endemic.S > dfe.S/2")]
    [InlineData("stable(dfe) if R0 < 2")]
    [InlineData("exists(endemic) if R0 > 1/10")]
    [InlineData("globally_stable(dfe)")]
    [InlineData("invariant(S + I <= 1)")]
    [InlineData("lyapunov(I, dfe)")]
    [InlineData("persistent")]
    [InlineData("bounded with m = -0.5")]
    [InlineData("no_cycles with A = 0, m = -1, g = 2")]
    public void AFalseProofIsContradicted(string claim) =>
        Assert.Equal(Opinion.Contradicts, Forged(claim, Verdict.Proved));

    [Theory]
    [InlineData("R0 > 0")]
    [InlineData("stable(endemic)")]
    [InlineData("R0 > 5 if b > 100")]
    public void AFalseCounterexampleIsContradicted(string claim) =>
        Assert.Equal(Opinion.Contradicts, Forged(claim, Verdict.Refuted));

    private static Opinion Forged(string text, Verdict verdict)
    {
        var model = ModelReader.Parse($"S' = A - b*S*I - m*S\nI' = b*S*I - (g + m)*I\nclaim \"forged\": {text}").Model;
        var values = model.Parameters.ToImmutableSortedDictionary(
            p => new Algebra.Symbol(p.Name),
            p => (Algebra.RationalFunction)(p.Name == "A" ? 4 : 1)
        );
        var result = new ClaimResult(model.Claims[0], verdict, "")
        {
            Counterexample = new([], new(values, [])),
        };
        return new Audit(model, model.Claims[0], new Random(1)).Of(result);
    }

    private static int Setting(string name, int usual) =>
        Environment.GetEnvironmentVariable($"EPISYM_SOUNDNESS_{name}") is { } text
            ? int.Parse(text, CultureInfo.InvariantCulture)
            : usual;
}
