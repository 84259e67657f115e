using EpiSymbolic.Algebra;
using EpiSymbolic.Facts;
using EpiSymbolic.Systems;
using static EpiSymbolic.Tests.Models.Examples;

namespace EpiSymbolic.Tests.Models;

public class HypothesisTests
{
    private const string Si = "S' = A - beta*S*I - mu*S\nI' = beta*S*I - (gamma + mu)*I\n";

    [Theory]
    [InlineData("assume endemic.I < 1")]
    [InlineData("assume (I at endemic) < 1")]
    [InlineData("let prevalence = endemic.I\nassume prevalence < 1")]
    [InlineData("point P = (0, endemic.I)\nassume P.I < 1")]
    [InlineData("assume endemic.I < 1 + S")]
    public void AnAssumptionOnEndemicIsAboutEachThatThereIs(string assumption)
    {
        var model = Build(Si + assumption);
        Assert.True(Admits(model, "A = 1, beta = 1, gamma = 1, mu = 1"));
        Assert.True(Admits(model, "A = 3, beta = 1, gamma = 1, mu = 1"));
        Assert.False(Admits(model, "A = 6, beta = 1, gamma = 1, mu = 1"));
    }

    [Fact]
    public void ItAppliesToThePointThatAClaimSpeaksOf()
    {
        var model = Build(Si + "assume endemic.I < 1");
        var bound = Formula.Negative(model.Scalar("endemic.I - 1"));
        Assert.NotNull(model.Prove(bound, model.Endemic.Guards));
        Assert.Null(model.Prove(Formula.Positive(model.Scalar("R0 - 1"))));
    }

    [Fact]
    public void WithWinsOverAnAssumptionOnEndemic()
    {
        var model = Build(Si + "assume endemic.I < 1", "A = 6, beta = 1, gamma = 1, mu = 1");
        Assert.Equal((Formula.True, Formula.True), (model.Admissible, model.Unsettled));
        Assert.Single(model.Warnings);
    }

    [Theory]
    [InlineData("r = 3, h = 2, K = 6, beta = 1, gamma = 1", true)]
    [InlineData("r = 3, h = 2, K = 3, beta = 1, gamma = 1", false)]
    [InlineData("r = 1, h = 3, K = 6, beta = 1, gamma = 1", false)]
    public void AnAssumptionOnR0IsReadAtWhicheverEquilibriumIsLeft(string values, bool admitted) =>
        Assert.Equal(admitted, Admits(Build(Harvested + "assume R0 > 1"), values));

    [Fact]
    public void AnExampleMustMeetTheObligationsOfAnAssumption()
    {
        // The slope is 0 at S = a, where the chain rule gives 0/0.
        var model = Build(Si + "assume diff(max(S - a, 0)^2, S) + (S - a)^2 > 0");
        Assert.False(Admits(model, "A = 1, beta = 1, gamma = 1, mu = 1, a = 1"));
    }

    [Theory]
    [InlineData("assume h > r", "r = 2, h = 1")]
    [InlineData("assume 0 < r < h < 9", "r = 2, h = 1")]
    [InlineData("assume R0 < 1/100", "r = 2, h = 1, K = 1, beta = 1, gamma = 1")]
    [InlineData("parameters r, K, h, beta, gamma\nparameters p in (0, 1)", "r = 2, h = 1, p = 2*h")]
    public void WhatWithSetsAsideStaysAsideWhenAParameterIsFreed(string lines, string with)
    {
        var freed = Build(Harvested + lines, with).Freeing("h");
        Assert.True(Admits(freed, "h = 1, K = 1, beta = 1, gamma = 1"));
        Assert.Contains(freed.Warnings, warning => warning.Message.Contains("set aside", StringComparison.Ordinal));
    }

    [Fact]
    public void WhatWithLeavesTrueBindsAFreedParameter()
    {
        var freed = Build(Harvested + "assume r < h < 9", "r = 2, h = 1").Freeing("h");
        Assert.False(Admits(freed, "h = 10, K = 1, beta = 1, gamma = 1"));
    }

    [Theory]
    [InlineData("r = 2, h = 1, K = 2, S = 1, I = 1", true)]
    [InlineData("r = 2, h = 1, K = 2, S = 2, I = 1", false)]
    [InlineData("r = 1, h = 2, K = 2, S = 0, I = 1", true)]
    [InlineData("r = 1, h = 2, K = 2, S = 1, I = 1", false)]
    public void ARegionThroughDfeIsReadAtWhicheverEquilibriumIsLeft(string values, bool inside)
    {
        var model = Build(Harvested + "region S <= dfe.S");
        Assert.Equal(Formula.True, model.RegionObligations);
        Assert.Equal(inside, model.Region.Substitute(Numbers(model, values)).Evaluate());
    }

    [Theory]
    [InlineData("region S > 0, S <= dfe.S")]
    [InlineData("region S <= endemic.S")]
    public void ARegionDoesNotSupposeThatItsPointsExist(string region)
    {
        var model = Build(Harvested + region);
        var survives = Formula.Positive(model.Scalar("r - h"));
        Assert.Null(model.Prove(survives, model.Region));
        Assert.NotNull(model.Prove(survives, model.RegionObligations));
    }

    [Fact]
    public void ARegionWhoseFormulaFailsAtSomeStatesCannotBeReliedOn()
    {
        var model = Build(Si + "region diff(max(S - 1, 0)^2, S) >= 0");
        Assert.Equal(true, model.Region.Substitute(Numbers(model, "S = 1, I = 0")).Evaluate());
        Assert.Equal(Formula.False, model.RegionObligations);
        Assert.Equal(Formula.False, model.Endemic.Obligations);
    }

    [Fact]
    public void ALineOfTheModelHasNoValueUnlessItsObligationsAreProved()
    {
        var rough = Build("function f(x)\nx' = f(x)", "f(x) = diff(max(x - 1, 0)^2, x)");
        Assert.Throws<NoValueException>(() => rough.Rates);
        Assert.Throws<NoValueException>(() => Build(Harvested + "noise W: S = S - dfe.S").Noises);
        Assert.Throws<NoValueException>(() => Build(Harvested + "diffusion S = dfe.S").Diffusion);
        var model = Build(Harvested + "assume r > h\nnoise W: S = S - dfe.S");
        model.AssertEqual("(S - K*(1 - h/r), 0)", model.Noises[0].Coefficients);
    }

    private static Dictionary<Symbol, RationalFunction> Numbers(Model model, string text) =>
        text.Split(", ")
            .Select(item => item.Split(" = "))
            .ToDictionary(item => new Symbol(item[0]), item => model.Scalar(item[1]));

    /// <summary>Whether a counterexample may have these values.</summary>
    private static bool Admits(Model model, string values) =>
        model.Prover.Find((model.Admissible & model.Unsettled).Substitute(Numbers(model, values))) is not null;
}
