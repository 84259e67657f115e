using EpiSymbolic.Algebra;
using EpiSymbolic.Conventions;
using EpiSymbolic.Dynamics;
using EpiSymbolic.Systems;
using EpiSymbolic.Tests.Models;
using static EpiSymbolic.Dynamics.BifurcationKind;

namespace EpiSymbolic.Tests.Dynamics;

public class BranchTracerTests
{
    private static BifurcationDiagram Trace(string text, string with, string parameter, Rational from, Rational to) =>
        BranchTracer.Trace(
            Examples.Build(text, with, conventions: true).AtValues.Freeing(parameter),
            new(parameter),
            from,
            to
        );

    private static void AssertBifurcations(
        BifurcationDiagram diagram,
        params (BifurcationKind Kind, double At)[] expected
    )
    {
        Assert.Equal(expected.Select(e => e.Kind), diagram.Bifurcations.Select(point => point.Bifurcation!.Value));
        Assert.All(expected.Zip(diagram.Bifurcations), pair =>
            Assert.Equal(pair.First.At, pair.Second.Parameter, 1e-7 * (1 + pair.First.At))
        );
    }

    [Fact]
    public void ABackwardBranchHasAFoldAndTwoStabilities()
    {
        var diagram = Trace(BranchDirectionTests.Cooperative, "example", "beta", 0, 2);
        AssertBifurcations(diagram, (Fold, 0.75), (Transcritical, 1));
        Assert.Equal((2, true), (diagram.Branches.Length, diagram.IsSeededExactly));
        var points = diagram
            .Branches.SelectMany(branch => branch)
            .Where(p => p.State[0] > 0 && p.Bifurcation is null);
        foreach (var point in points)
        {
            Assert.Equal(1, point.Parameter * (1 - point.State[0]) * (1 + 3 * point.State[0]), 1e-9);
            Assert.Equal(point.State[0] > 1.0 / 3, point.Stability == NumericalStability.Stable);
        }
    }

    [Fact]
    public void AnIsolaIsFoundAndClosed()
    {
        var diagram = Trace("x' = 1 - (x - 5)^2 - (p - 3)^2", "", "p", 0, 10);
        AssertBifurcations(diagram, (Fold, 2), (Fold, 4));
        Assert.Single(diagram.Branches);
    }

    [Fact]
    public void ABranchBetweenTwoGridValuesIsFoundFromItsCrossing()
    {
        var diagram = Trace("x' = x*((p - 5)*(5.2 - p) - x)\ny' = 1 - y", "", "p", 0, 10);
        AssertBifurcations(diagram, (Transcritical, 5), (Transcritical, 5.2));
        Assert.Equal(0.01, diagram.Branches.SelectMany(branch => branch).Max(point => point.State[0]), 1e-4);
    }

    [Fact]
    public void EquationsThatAreNotAlgebraicAreSearchedNumerically()
    {
        var diagram = Trace("x' = x*(p*x*exp(-x) - 1)", "", "p", 1, 5);
        AssertBifurcations(diagram, (Fold, Math.E));
        Assert.Equal((2, false), (diagram.Branches.Length, diagram.IsSeededExactly));
    }

    [Fact]
    public void AConservedTotalKeepsItsStartingValue() =>
        AssertBifurcations(
            Trace("S' = -b*S*I + I\nI' = b*S*I - I\nC' = b*S*I\ninitial S = 3, I = 1", "", "b", 0, 1),
            (Transcritical, 0.25)
        );

    [Fact]
    public void CyclesBeyondAHopfPointHaveTheirAmplitudeAndPeriod()
    {
        var diagram = Trace(HopfTests.Vaccination, "", "sigma", 2, new(5, 2));
        AssertBifurcations(diagram, (Hopf, 2.07070553));
        Assert.True(diagram.Bifurcations.Single().LyapunovCoefficient < 0);
        var last = diagram.Cycles.Single()[^1];
        Assert.Equal(2.5, last.Parameter, 1e-9);
        Assert.Equal(9.02438, last.Period, 1e-4);
        Assert.Equal(1748.19, last.Range.Greatest[2], 0.05);
        Assert.All(diagram.Cycles[0], cycle => Assert.True(cycle.IsStable));
    }

    [Fact]
    public void LorenzHasAPitchforkAndUnstableCycles()
    {
        var diagram = Trace(HopfTests.Lorenz, "", "r", 0, 30);
        AssertBifurcations(diagram, (Pitchfork, 1), (Hopf, 470.0 / 19), (Hopf, 470.0 / 19));
        Assert.Equal(2, diagram.Cycles.Length);
        Assert.All(diagram.Cycles.SelectMany(family => family), cycle =>
            Assert.True(!cycle.IsStable && cycle.Parameter is > 13.9 and < 24.74)
        );
    }
}
