using EpiSymbolic.Facts;
using EpiSymbolic.Systems;
using static EpiSymbolic.Tests.Models.Examples;

namespace EpiSymbolic.Tests.Models;

public class DiseaseFreeTests
{
    private const string Immigration = """
        S' = (1 - p)*A - beta*S*I - mu*S
        I' = p*A + beta*S*I - (gamma + mu)*I
        parameters A, beta, gamma, mu

        """;

    [Fact]
    public void InfectedImmigrantsLeaveNone()
    {
        var model = Build(Immigration + "parameters p in (0, 1)");
        Assert.Equal(DiseaseFreeKind.None, model.DiseaseFree.Kind);
        Assert.True(Assert.Throws<NoValueException>(() => model.Ask("R0")).NoDiseaseFree);
        Build(Immigration + "parameters p in (0, 1)", "p = 0").AssertEqual("(A/mu, 0)", "dfe");
    }

    [Fact]
    public void OneThatExistsOnlyAtSpecialValuesDoesNotNarrowAClaimToThem()
    {
        var model = Build(Immigration + "parameters p in [0, 1]");
        var r0 = model.Ask("R0");
        Assert.Equal(Formula.True, r0.Guards);
        Assert.Null(model.Prove(r0.Obligations));
        Assert.NotNull(model.Prove(r0.Obligations, Formula.Zero(model.Scalar("p"))));
    }

    [Fact]
    public void NoCoordinateOfAContinuumIsInventedForAClaim()
    {
        var model = Build(ClosedSir + "initial S = 990, I = 10");
        Assert.Equal(DiseaseFreeKind.Continuum, model.DiseaseFree.Kind);
        Assert.False(Assert.Throws<NoValueException>(() => model.Ask("R0")).NoDiseaseFree);
    }

    [Theory]
    [InlineData("", "N*beta/gamma")]
    [InlineData("initial S = 980, I = 15, R = 5", "1000*beta/gamma")]
    [InlineData("C' = beta*S*I\ninitial S = 990, I = 10, C = 10", "1000*beta/gamma")]
    [InlineData("region S + I + R = K", "K*beta/gamma")]
    [InlineData("dfe S = K, R = 0", "K*beta/gamma")]
    public void AClosedPopulationStartsWhollySusceptible(string line, string expected) =>
        Assert.Equal(expected, Build(ClosedSir + line, conventions: true).Scalar("R0").ToString());

    [Fact]
    public void AConservedTotalIsSharedAmongTheSusceptibleClassesAsTheyExchange()
    {
        var model = Build(
            """
            flow S -> M: a*S
            flow M -> S: b*M
            flow S -> I: beta*S*I
            flow M -> I: e*beta*M*I
            flow I -> R: gamma*I
            initial S = 90, M = 0, I = 10, R = 0
            """,
            conventions: true
        );
        model.AssertEqual("(100*b/(a + b), 100*a/(a + b), 0, 0)", "dfe");
    }

    [Fact]
    public void TheRecoveredGoBackToTheSusceptibleClassEvenIfTheyCanBeReinfected()
    {
        var model = Build(
            """
            flow S -> I: beta*S*I
            flow I -> R: gamma*I
            flow R -> I: e*beta*R*I
            initial S = 80, I = 10, R = 10
            """,
            conventions: true
        );
        model.AssertEqual("(100, 0, 0)", "dfe");
    }

    [Fact]
    public void ACountOfDeathsDoesNotHideR0()
    {
        var model = Build(Sir + "D' = alpha*I");
        Assert.Equal(DiseaseFreeKind.Continuum, model.DiseaseFree.Kind);
        model.AssertEqual("beta*A/(mu*(gamma + mu))", "R0");
    }

    [Fact]
    public void TheRegionCanSingleOneOut()
    {
        var model = Build("S' = gamma*I - beta*S*I\nI' = beta*S*I - gamma*I\nregion S + I = N");
        Assert.Equal(DiseaseFreeKind.Unique, model.DiseaseFree.Kind);
        model.AssertEqual("(N, 0)", "dfe");
    }

    [Fact]
    public void LogisticGrowthHasSeveralAndTheChoiceIsAnnounced()
    {
        var model = Build("S' = r*S*(1 - (S + I)/K) - beta*S*I\nI' = beta*S*I - mu*I");
        Assert.Equal((DiseaseFreeKind.Several, 2), (model.DiseaseFree.Kind, model.DiseaseFree.Candidates.Length));
        model.AssertEqual("(K, 0)", "dfe");
        Assert.Single(model.Warnings);
    }

    [Fact]
    public void AnAlleeEffectLeavesTheChoiceToTheFile()
    {
        var model = Build("S' = r*S*(1 - S/K)*(S - a) - beta*S*I\nI' = beta*S*I - mu*I");
        Assert.Equal((DiseaseFreeKind.Several, 3), (model.DiseaseFree.Kind, model.DiseaseFree.Candidates.Length));
        Assert.Null(model.DiseaseFree.Point);
    }

    [Fact]
    public void TheEmptyPopulationIsNoEquilibriumOfStandardIncidence()
    {
        var model = Build("S' = r*S*(1 - S/K) - beta*S*I/(S + I)\nI' = beta*S*I/(S + I) - mu*I");
        Assert.Equal(DiseaseFreeKind.Unique, model.DiseaseFree.Kind);
    }

    [Fact]
    public void OfTwoRootsTheOneInRangeIsTaken()
    {
        var model = Build("T' = s - d*T + r*T*(1 - T/K) - k*T*V\nY' = k*T*V - b*Y\nV' = n*Y - c*V");
        Assert.Equal(DiseaseFreeKind.Unique, model.DiseaseFree.Kind);
        model.AssertEqual("(K*(r - d) + sqrt(K^2*(r - d)^2 + 4*r*s*K))/(2*r)", "dfe.T");
    }

    [Fact]
    public void ValuesAtWhichItIsNotIsolatedAreLeftOut()
    {
        var model = Build(
            "parameters beta, gamma\nparameters mu in [0, inf)\n" + Sir.Replace("A -", "mu -", StringComparison.Ordinal)
        );
        Assert.Equal(Formula.Nonzero(model.Scalar("mu")), model.Ask("dfe").Guards);
    }

    [Fact]
    public void ALineDfeThatIsNoEquilibriumIsNotBelieved() =>
        Assert.Equal(DiseaseFreeKind.None, Build(Sir + "dfe S = 2*A/mu").DiseaseFree.Kind);
}
