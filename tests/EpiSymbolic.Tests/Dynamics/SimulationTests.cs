using EpiSymbolic.Claims;
using EpiSymbolic.Conventions;
using EpiSymbolic.Dynamics;
using EpiSymbolic.Numerics;
using EpiSymbolic.Systems;
using EpiSymbolic.Tactics;
using EpiSymbolic.Tests.Models;

namespace EpiSymbolic.Tests.Dynamics;

public class SimulationTests
{
    private static LongRun Follow(string text, string with = "")
    {
        var model = Examples.Build(text, with, conventions: true).AtValues;
        return Observer.Follow(model, StartingState.Of(model).Numbers(model));
    }

    [Fact]
    public void ACycleIsToldFromChaos()
    {
        var cycle = Follow(HopfTests.Vaccination, "sigma = 2.5");
        Assert.Equal((Fate.Cycle, 1), (cycle.Fate, cycle.Cycle?.Peaks));
        Assert.Equal(9.02438, cycle.Cycle!.Period, 1e-5);
        Assert.Equal(1748.193, cycle.Cycle.Range.Greatest[2], 2e-3);
        Assert.InRange(cycle.Exponent!.Value, -0.003, 0.003);
        var chaos = Follow(HopfTests.Lorenz);
        Assert.Equal(Fate.Chaotic, chaos.Fate);
        Assert.InRange(chaos.Exponent!.Error, 1e-3, 0.015);
        Assert.Equal(0.9056, chaos.Exponent.Value, 1.5 * chaos.Exponent.Error);
    }

    [Fact]
    public void ChaosIsNeverDecided()
    {
        var result = Judge.Verify(HopfTests.Vaccination, "chaotic with sigma = 2.5");
        Assert.Equal((Verdict.Undecided, Evidence.Contradicts), (result.Verdict, result.Evidence));
        Assert.Contains("plain cycle of period 9.024", result.Reason.ToString(), StringComparison.Ordinal);
    }

    [Fact]
    public void ADoubledPeriodIsCounted()
    {
        var run = Follow("states x, y, z in (-inf, inf)\nx' = -y - z\ny' = x + y/5\nz' = 1/5 + z*(x - 3.5)");
        Assert.Equal((Fate.Cycle, 2), (run.Fate, run.Cycle?.Peaks));
    }

    [Theory]
    [InlineData(Examples.Sir, "A = 0.02, mu = 0.02, beta = 1200, gamma = 73", 1, 0.02 / 73.02 - 0.02 / 1200)] // Troughs of 1e-16 and less.
    [InlineData(Examples.Sir, "A = 1e-5, mu = 1e-5, beta = 0.5, gamma = 1e3", 0, 1)]
    [InlineData(Examples.Sir + "C' = beta*S*I", "A = 1, mu = 1, beta = 4, gamma = 1", 1, 0.25)]
    [InlineData(Examples.ClosedSir + "initial S = 1, I = 1e-9", "beta = 2, gamma = 1", 0, 0.20318787)] // The final size.
    public void RestIsRecognisedAndNoSooner(string text, string with, int state, double limit)
    {
        var run = Follow(text, with);
        Assert.Equal(Fate.Equilibrium, run.Fate);
        Assert.Equal(limit, run.State[state], 1e-6 * limit);
    }

    /// <summary>
    /// After the outbreak S is near 0.2 and recovers so slowly that I falls below 1e-100, or 1e-1000.
    /// </summary>
    [Theory]
    [InlineData("0.0005", true)]
    [InlineData("0.00002", false)]
    public void ADeepTroughIsFollowedOrReported(string births, bool isWithinRange)
    {
        var run = Follow(Examples.Sir + "initial S = 1, I = 1e-3", $"A = {births}, mu = {births}, beta = 2, gamma = 1");
        Assert.Equal(isWithinRange ? null : OdeTrouble.Underflow, run.Failure?.Trouble);
        if (isWithinRange)
            Assert.Equal(1.0005 / 2, run.State[0], 1e-4);
    }

    [Fact]
    public void ASlowSpiralIsNoCycle() => Assert.Equal(Fate.Unsettled, Follow(HopfTests.Vaccination).Fate);

    [Fact]
    public void BlowUpIsReportedWithItsTime() =>
        Assert.Equal(0.5, Follow("x' = x^2\ninitial x = 2").Failure!.Time, 1e-6);
}
