using EpiSymbolic.Claims;
using EpiSymbolic.Import;
using EpiSymbolic.Tests.Models;
using static EpiSymbolic.Tests.Dynamics.Judge;
using static EpiSymbolic.Tests.Models.Examples;

namespace EpiSymbolic.Tests.Claims;

/// <summary>
/// What comes with a verdict: the counterexample, the right formula, the kind of mistake, the evidence.
/// </summary>
public class ClaimTests
{
    [Fact]
    public void AWrongFormulaGetsTheRightOneAndASmallCounterexample()
    {
        var result = Verify(Sir, "R0 = beta*A/(gamma + mu)");
        Assert.Equal((Verdict.Refuted, Fault.Formula), (result.Verdict, result.Fault));
        Build(Sir).AssertEqual("beta*A/(mu*(gamma + mu))", result.Correction!.Right.Entries);
        Assert.Equal(
            ["A = 1", "beta = 1", "mu = 2", "gamma = 1"],
            result.Counterexample!.Values.Select(pair => $"{pair.Name} = {pair.Value}")
        );
    }

    [Fact]
    public void AWrongMatrixGetsTheEntriesThatDiffer()
    {
        var result = Verify(Sir, "jacobian = [[-mu, beta*S, 0], [0, beta*S - gamma - mu, 0], [0, gamma, mu]] at dfe");
        Assert.Equal(["(1, 2)", "(3, 3)"], result.Correction!.Differences.Select(entry => entry.Position));
    }

    [Fact]
    public void AWrongCoordinateIsCorrectedInTheParameters() =>
        Build(Sir).AssertEqual("(gamma + mu)/beta", Verify(Sir, "S = gamma/beta at endemic").Correction!.Right.Entries);

    [Fact]
    public void ACoordinateWithNoFormulaIsNotOfferedAsItsOwnCorrection()
    {
        var result = Verify("S' = A - b*S*I/(1 + I^2) - m*S\nI' = b*S*I/(1 + I^2) - g*I - I^3", "I = A/g at endemic");
        Assert.Equal((Verdict.Refuted, null), (result.Verdict, result.Correction));
    }

    [Fact]
    public void ASlipIsMendedInTheFormThatTheEquilibriumEquationsGive()
    {
        const string Logistic = "S' = s + r*S*(1 - S/K) - b*S*I\nI' = b*S*I - g*I";
        var result = Verify(Logistic, "coefficient(1) = s/S - r*S/K at endemic");
        Build(Logistic).AssertEqual("s/S + r*S/K", result.Correction!.Right.Entries);
    }

    [Fact]
    public void ACorrectionDoesNotInheritAPoleOfTheClaim() =>
        Assert.Equal(
            Algebra.Polynomial.One,
            Verify(Sir, "mu*R = gamma*I + 1 + (beta*S - gamma - mu)/(A - mu) at endemic")
                .Correction!.Right.Entries.Single()
                .Denominator
        );

    [Theory]
    [InlineData("R0 ~ 0.3336 with A = 1, beta = 1, gamma = 2, mu = 1", "LastDigit")]
    [InlineData("R0 ~ 0.6667 with A = 1, beta = 1, gamma = 2, mu = 1", "Number")]
    [InlineData("R0 > 1", "Inequality")]
    [InlineData("stable(dfe)", "Theorem")]
    public void MistakesOfDifferentKindsAreToldApart(string claim, string fault) =>
        Assert.Equal(fault, Verify(Sir, claim).Fault.ToString());

    [Theory]
    [InlineData("R0 = (beta*A/mu - gamma)/mu", true)]
    [InlineData("R0 = beta*A/(mu*gamma)", false)]
    public void AnotherFormulaWithTheSameThresholdIsSaidToBeOne(string claim, bool isSame)
    {
        var result = Verify(Sir, claim);
        Assert.Equal(Verdict.Refuted, result.Verdict);
        Assert.Equal(isSame, result.Reason.ToString().Contains("same threshold", StringComparison.Ordinal));
    }

    [Theory]
    [InlineData("unstable(endemic) if R0 < 1", true)]
    [InlineData("stable(endemic) if R0 > 1", false)]
    public void ContradictoryConditionsAreFlagged(string claim, bool isVacuous)
    {
        var result = Verify(Sir, claim);
        Assert.Equal((Verdict.Proved, isVacuous), (result.Verdict, result.Vacuous));
    }

    [Fact]
    public void ACounterexampleGivesAFormulaForAnUnknownFunction()
    {
        const string Model = "function H(I)\nassume H(I) > 0\nS' = A - S*I*H(I) - mu*S\nI' = S*I*H(I) - g*I";
        var example = Verify(Model, "diff(I*H(I), I) > 0").Counterexample!;
        Assert.True(example.Values.Single(pair => pair.Name == "H(I)").Value.DependsOn(new Algebra.Symbol("I")));
    }

    [Fact]
    public void AProofOfStabilityRepeatsNoPartOfTheProofOfExistence()
    {
        const string Patches = """
            infected I, J
            S' = A - b*S*I - mu*S + g*I + m*(T - S)
            I' = b*S*I - (mu + g)*I + m*(J - I)
            T' = B - c*T*J - mu*T + g*J + m*(S - T)
            J' = c*T*J - (mu + g)*J + m*(I - J)
            """;
        var steps = Verify(Patches, "globally_stable(endemic) if R0 > 1").Argument!.Steps;
        Assert.All(
            ["ultimately bounded", "Suppose first", "M-matrix", "keep away"],
            words => Assert.Single(steps, step => step.Text.ToString().Contains(words, StringComparison.Ordinal))
        );
    }

    [Fact]
    public void AClaimAboutAMissingEquilibriumIsRefuted() =>
        Expect(Verdict.Refuted, "S' = A - b*S*I - m*S\nI' = p + b*S*I - g*I", "stable(dfe)");

    [Fact]
    public void NoVerdictRestsOnADoubtfulInference()
    {
        const string Strains = "S' = A - S*(b*I + c*J) - m*S\nI' = p + b*S*I - g*I\nJ' = c*S*J - g*J\n";
        Assert.Equal(Verdict.Undecided, Verify(Strains, "stable(dfe)").Verdict);
        Expect(Verdict.Refuted, Strains + "infected I, J", "stable(dfe)");
    }

    [Fact]
    public void AClaimThatRunsOutOfWorkIsUndecided()
    {
        var model = ModelReader.Parse(HostVector + "claim \"slow\": globally_stable(endemic) if R0 > 1").Model;
        var result = Verifier.Verify(model, model.Claims[0], new() { Timeout = TimeSpan.FromMilliseconds(1) });
        Assert.Equal(Verdict.Undecided, result.Verdict);
    }

    [Fact]
    public void TheUsualTheoremsAreFoundUnasked() =>
        Assert.Subset(
            Found(Sir),
            new HashSet<string>
            {
                "Proved: positive",
                "Proved: bounded",
                "Proved: stable(dfe) if R0 < 1",
                "Proved: unstable(dfe) if R0 > 1",
                "Proved: globally_stable(dfe) if R0 <= 1",
                "Proved: persistent if R0 > 1",
                "Proved: unique(endemic) iff R0 > 1",
                "Proved: stable(endemic)",
                "Proved: globally_stable(endemic) if R0 > 1",
            }
        );

    [Fact]
    public void StabilityIsFoundAtAFixedTotalWhereOneIsConserved() =>
        Assert.Contains(Found("S' = g*I - b*S*I\nI' = b*S*I - g*I\ndfe S = N"), finding =>
            finding.StartsWith("Proved: stable(dfe) if R0 < 1 in ", StringComparison.Ordinal)
        );

    private static HashSet<string> Found(string model) =>
        [
            .. EpiSymbolic
                .Claims.Findings.Of(ModelReader.Parse(model).Model, new() { Timeout = TimeSpan.FromMinutes(5) })
                .Select(finding => $"{finding.Result.Verdict}: {finding.Result.Claim.Text}"),
        ];
}
