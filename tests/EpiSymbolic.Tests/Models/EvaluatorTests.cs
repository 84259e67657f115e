using EpiSymbolic.Algebra;
using EpiSymbolic.Facts;
using EpiSymbolic.Syntax;
using EpiSymbolic.Systems;
using static EpiSymbolic.Tests.Models.Examples;

namespace EpiSymbolic.Tests.Models;

public class EvaluatorTests
{
    private const string General = """
        parameters A, mu, gamma, beta, a
        function f(S, I)
        assume f(S, 0) = 0, f(0, I) = 0, diff(f(S, I), I) >= 0
        S' = A - f(S, I) - mu*S
        I' = f(S, I) - (gamma + mu)*I
        """;

    private const string PowerLaw = """
        parameters A, mu, gamma, beta, q
        parameters p in [1, inf)
        S' = A - beta*I*I^(p - 1)*S^q - mu*S
        I' = beta*I*I^(p - 1)*S^q - (gamma + mu)*I
        """;

    [Theory]
    [InlineData("jacobian at dfe", "[[-mu, -beta*A/mu, 0], [0, beta*A/mu - gamma - mu, 0], [0, gamma, -mu]]")]
    [InlineData("compound[1, 1]", "-beta*I - mu + beta*S - gamma - mu")]
    [InlineData("eigenvalues at dfe", "{-mu, beta*A/mu - gamma - mu, -mu}")]
    [InlineData("coefficient(1)", "-trace(jacobian)")]
    [InlineData("charpoly(0)", "-det(jacobian)")]
    [InlineData("hurwitz(2)", "coefficient(1)*coefficient(2) - coefficient(3)")]
    [InlineData("rate(S + I + R)", "A - mu*(S + I + R)")]
    [InlineData("rate(S*I) at (1, 2, 3)", "2*(A - 2*beta - mu) + 2*beta - 2*(gamma + mu)")]
    [InlineData("dulac(1/I)", "-beta - 2*mu/I")]
    [InlineData("elasticity(R0, gamma)", "-gamma/(gamma + mu)")]
    [InlineData("diff(S^2, S) + (S at (5, 0, 0)) at dfe", "2*A/mu + 5")]
    [InlineData("[[1, 2], [3, 4]]^(-1)*(1, 1)", "(-1, 1)")]
    [InlineData("unstable_dimension at (1, 0, 0) with A = 1, mu = 1, beta = 3, gamma = 1", "1")]
    [InlineData("elasticity(R0, gamma) with gamma = 3, mu = 1", "-3/4")]
    [InlineData("diff(R0, mu) with gamma = mu", "-beta*A/mu^3")]
    public void QuantitiesHaveTheirValues(string query, string expected)
    {
        var parts = query.Split(" with ");
        Build(Sir, parts.ElementAtOrDefault(1) ?? "").AssertEqual(expected, parts[0]);
    }

    [Theory]
    [InlineData("(S^2 - I^2)/(S - I)", 2, 2)]
    [InlineData("exp(log(S - I))", 1, 2)]
    [InlineData("sqrt(S - I)^2", 1, 2)]
    [InlineData("0*(1/(S - I))", 2, 2)]
    [InlineData("(S - I)^(-1)*(S - I)", 2, 2)]
    [InlineData("diff(log(S - I), S)", 1, 2)]
    [InlineData("rate(sqrt(S))", 0, 1)]
    [InlineData("elasticity(S - I, S)*(S - I)", 2, 2)]
    public void AGuardOutlivesTheCancellingOfItsCause(string query, int s, int i)
    {
        var model = Build(Sir);
        var guards = model.Ask(query).Guards;
        var there = guards.Substitute(new Symbol("S"), s).Substitute(new Symbol("I"), i);
        Assert.Equal(Formula.False, model.Signs.Simplify(there));
        Assert.Equal(Formula.True, guards.Substitute(new Symbol("S"), 4).Substitute(new Symbol("I"), 1));
    }

    [Theory]
    [InlineData("1/I at dfe")]
    [InlineData("log(I) at dfe")]
    [InlineData("rate(log(I)) at dfe")]
    [InlineData("sqrt(I - 1) at dfe")]
    public void WhatIsUndefinedEverywhereHasNoValue(string query) =>
        Assert.Throws<NoValueException>(() => Build(Sir).Ask(query));

    [Fact]
    public void ComplexEigenvaluesMayBeWrittenWithRootsOfNegativeNumbers()
    {
        var model = Build("states x, y in (-inf, inf)\nx' = y\ny' = -x - y");
        model.AssertEqual("{(-1 + sqrt(-3))/2, (-1 - sqrt(-3))/2}", "eigenvalues");
    }

    [Fact]
    public void TheEndemicEquilibriumMovesWithAParameter()
    {
        var model = Build(Sir);
        var slope = model.Ask("diff(endemic.S, beta)");
        var claimed = Formula.Zero(((ScalarValue)slope.Value).Value - model.Scalar("-(gamma + mu)/beta^2"));
        Assert.NotNull(model.Prove(claimed, slope.Guards));
    }

    [Fact]
    public void AssumedIdentitiesSimplifyAtTheDiseaseFreeEquilibrium()
    {
        var model = Build(General);
        model.AssertEqual("(A/mu, 0)", "dfe");
        model.AssertEqual("(-mu, 0)", "(jacobian[1, 1], jacobian[2, 1]) at dfe");
        model.AssertEqual("(diff(f(S, I), I) at dfe)/(gamma + mu)", "R0");
    }

    [Fact]
    public void AnIdentityIsNotUsedOutsideTheStatesRanges() =>
        Assert.False(Build(General).Scalar("f(S, I) at (-1, 0)").IsZero);

    [Fact]
    public void AnEigenvalueOfUnknownSignCountsByItsModulus()
    {
        var model = Build("function H(I, S)\nS' = A - I*H(I, S) - d*S\nI' = I*H(I, S) - k*I");
        model.AssertEqual("abs(H(0, A/d)/k)", "R0");
        Assert.NotEqual(Formula.True, model.NextGeneration!.Obligations);
    }

    [Theory]
    [InlineData("p = 1, q = 1", "beta*A/mu - gamma - mu")]
    [InlineData("p = 1.5", "-gamma - mu")]
    [InlineData("p = 1.001", "-gamma - mu")]
    [InlineData("p = 1 + q", "-gamma - mu")]
    [InlineData("", "beta*p*0^(p - 1)*(A/mu)^q - gamma - mu")]
    public void APowerLawHasItsDerivativeAtTheDiseaseFreeEquilibrium(string with, string expected) =>
        Build(PowerLaw, with).AssertEqual(expected, "jacobian[2, 2] at dfe");

    [Fact]
    public void ASquareRootIncidenceHasNoReproductionNumber() =>
        Assert.Throws<NoValueException>(() =>
            Build(Sir.Replace("S*I", "S*sqrt(I)", StringComparison.Ordinal)).Ask("R0")
        );

    [Theory]
    [InlineData("beta = 2*gamma, gamma = 3", "6")]
    [InlineData("beta = 1, beta = 5", "5")]
    [InlineData("beta = 4, beta = 2*beta", "8")]
    public void LaterItemsOfWithWin(string with, string expected) => Build(Sir, with).AssertEqual(expected, "beta");

    [Fact]
    public void ACircleInWithIsRefused() =>
        Assert.Throws<InputException>(() => Build(Sir, "beta = gamma, gamma = beta").Rates);

    [Theory]
    [InlineData("gamma = 0")]
    [InlineData("gamma = -beta")]
    [InlineData("f(S, I) = beta*S*I/(1 + a*I^2)")]
    [InlineData("f(S, I) = beta*S*I + a")]
    public void WithWinsOverWhatItMakesFalse(string with)
    {
        var model = Build(General, with);
        Assert.NotNull(model.Prover.Find(model.Admissible));
        Assert.True(
            model.Warnings.Any(warning => warning.Message.Contains("set aside", StringComparison.Ordinal))
                || model.Unsettled != Formula.True
        );
    }

    [Fact]
    public void ARangeThatCanStillBeMetNarrowsTheParametersPutIn()
    {
        var model = Build(General, "gamma = beta - a");
        Assert.NotNull(model.Prove(Formula.Positive(model.Scalar("beta - a"))));
        Assert.Empty(model.Warnings);
    }

    [Fact]
    public void AnAssumptionMayBeAboutADerivedQuantity()
    {
        var model = Build(Sir + "assume R0 > 2\nregion S <= dfe.S");
        Assert.NotNull(model.Prove(Formula.Positive(model.Scalar("beta*A - mu*gamma"))));
        Assert.Contains(Formula.Nonnegative(model.Scalar("A/mu - S")), model.Region.Conjuncts);
    }

    [Theory]
    [InlineData("{1, 2, -3}", 2)]
    [InlineData("{0, 0, 1, -1}", 1)]
    [InlineData("{sqrt(-1), -sqrt(-1), sqrt(-1), -sqrt(-1), 2}", 1)]
    [InlineData("{1 + sqrt(-1), 1 - sqrt(-1), -1 + sqrt(-1), -1 - sqrt(-1)}", 2)]
    [InlineData("{1 + sqrt(-4), 1 - sqrt(-4), -2, 0, sqrt(2)}", 3)]
    [InlineData("{-1, -1, -1}", 0)]
    public void UnstableRootsAreCountedInRouthsSingularCasesToo(string roots, int expected) =>
        Assert.Equal(expected, UnstableDimension.Of(((MultisetValue)Build(Sir).Ask(roots).Value).Polynomial));
}
