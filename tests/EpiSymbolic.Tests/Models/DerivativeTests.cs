using EpiSymbolic.Algebra;
using EpiSymbolic.Facts;
using EpiSymbolic.Systems;
using static EpiSymbolic.Tests.Models.Examples;

namespace EpiSymbolic.Tests.Models;

public class DerivativeTests
{
    private const string Plane = """
        parameters a, p
        states x, y in (-inf, inf)
        x' = y
        y' = -x
        noise W: x = y

        """;

    private const string LeftOut = "left out",
        Open = "open";

    [Theory]
    [InlineData("diff(abs(x), x)", "x = 0", LeftOut)]
    [InlineData("diff(abs(x), x)", "x = -2", "-1")]
    [InlineData("diff(sqrt(x), x)", "x = 0", LeftOut)]
    [InlineData("diff(sqrt(x), x)", "x = -1", LeftOut)]
    [InlineData("diff(x^(2/3)/(1 + x^(2/3)), x)", "x = 0", LeftOut)]
    [InlineData("diff(exp(-abs(x)), x)", "x = 0", LeftOut)]
    [InlineData("diff(x*abs(x), x)", "x = 0", "0")]
    [InlineData("diff(x^(3/2), x)", "x = 0", "0")]
    [InlineData("diff(y*abs(x), x)", "x = 0, y = 1", LeftOut)]
    [InlineData("diff(y*abs(x), x)", "x = 0, y = 0", Open)]
    [InlineData("diff(abs(x^3), x)", "x = 0", Open)]
    [InlineData("diff(abs(x*y), x)", "x = 0, y = 0", Open)]
    [InlineData("diff(abs(x*y), x)", "x = 1, y = 0", "0")]
    [InlineData("diff(sqrt(x^4 + y^4), x)", "x = 0, y = 0", Open)]
    [InlineData("diff(max(x, y), x)", "x = 1, y = 1", LeftOut)]
    [InlineData("diff(max(x, y, 2), x)", "x = 1, y = 1", "0")]
    [InlineData("diff(max(x - 1, 0)^2, x)", "x = 1", Open)]
    [InlineData("diff(max(x - 1, 0)^2, x)", "x = 3", "4")]
    [InlineData("diff(2*max(x, 0) - abs(x), x)", "x = 0", Open)]
    [InlineData("diff(x^p, x)", "x = 0, p = 1/2", LeftOut)]
    [InlineData("diff(x^p, x)", "x = 0, p = 2", "0")]
    [InlineData("diff(x^p, p)", "x = 0, p = 2", Open)]
    [InlineData("diff(diff(x*abs(x), x), x)", "x = 0", LeftOut)]
    [InlineData("diff(diff(max(x, 0)^3, x), x)", "x = 0", Open)]
    [InlineData("1/(1 + diff(max(x, 0)^2, x))", "x = 0", Open)]
    [InlineData("rate(abs(x))", "x = 0, y = 1", LeftOut)]
    [InlineData("rate(abs(x))", "x = 0, y = 0", Open)]
    [InlineData("dulac(abs(x))", "x = 0, y = 1", LeftOut)]
    [InlineData("dulac(abs(x))", "x = 0, y = 0", Open)]
    [InlineData("ito(abs(x))", "x = 0, y = 1", LeftOut)]
    [InlineData("ito(max(x, 0)^3)", "x = 0, y = 1", Open)]
    [InlineData("elasticity(1 + abs(a - 1), a)", "a = 1", LeftOut)]
    [InlineData("elasticity(1 + max(a - 1, 0)^2, a)", "a = 1", Open)]
    [InlineData("diff(sqrt(x^2 + y^2), x) at ((a - 1)^2, 0)", "a = 1", Open)]
    public void AStateIsLeftOutOnlyWhereThereIsCertainlyNoDerivative(string query, string values, string expected) =>
        Assert.Equal(expected, Outcome(Build(Plane), Build(Plane).Ask(query), values));

    [Theory]
    [InlineData("abs(x)", "a = 1", LeftOut)]
    [InlineData("max(x, 0)^2", "a = 1", Open)]
    [InlineData("max(x, 0)^2", "a = 3", "4")]
    [InlineData("1/x", "a = 1", LeftOut)]
    public void TheJacobianAtAPointHasTheSameConditions(string rate, string values, string expected)
    {
        var model = Build($"parameters a\nstates x in (-inf, inf)\nx' = {rate}");
        var point = model.PointAt("", [model.Scalar("a - 1")]);
        Assert.Equal(expected, Outcome(model, model.Evaluator.JacobianAt(point), values));
    }

    [Fact]
    public void ASmoothOperandBringsNoObligation() =>
        Assert.Equal(Formula.True, Build(Sir).Ask("rate(S - log(S) + exp(-I)/(S^2 - R^2))").Obligations);

    [Theory]
    [InlineData("elasticity(S, A) at dfe", "", "1")]
    [InlineData("elasticity(S, mu) at dfe", "mu = 3", "-1")]
    [InlineData("elasticity(total, A) at dfe", "", "1")]
    [InlineData("elasticity(mu*S, mu) at P", "", "3")]
    [InlineData("elasticity(S, beta) at (beta^3, 1, 1)", "beta = 2", "3")]
    [InlineData("(moving at (beta, 1, 1)) - (moving at (2, 1, 1))", "beta = 2", "1")]
    [InlineData("(elasticity(S, A) at (S^2, 0, 0)) at dfe", "", "2")]
    [InlineData("elasticity(S^2, S) at dfe", "", "2")]
    [InlineData("diff(A*S, A) at dfe", "", "A/mu")]
    public void InAnElasticityThePointMovesWithTheParameter(string query, string with, string expected) =>
        Build(Sir + "let total = S + I + R\nlet moving = elasticity(S, beta)\npoint P = (mu^2, 0, 0)", with)
            .AssertEqual(expected, query);

    [Theory]
    [InlineData("")]
    [InlineData("beta = 2")]
    public void TheEndemicSusceptiblesFallInProportionToTheContactRate(string with)
    {
        var model = Build(Sir, with);
        var elasticity = model.Ask("elasticity(S, beta) at endemic");
        Assert.NotNull(model.Prove(elasticity.Obligations & Formula.Zero(elasticity.Scalar + 1), elasticity.Guards));
    }

    [Theory]
    [InlineData("(x - 1)^3 - (a - 1)^3", Open)]
    [InlineData("(x - 1)^2 - (a - 1)", LeftOut)]
    public void ASingularEquilibriumIsLeftOutOnlyIfItCannotMoveSmoothly(string rate, string expected)
    {
        var model = Build($"x' = {rate}");
        Assert.Equal(expected, Outcome(model, model.Ask("diff(endemic.x, a)"), "a = 1, endemic.x = 1"));
    }

    [Theory]
    [InlineData("r = 2, h = 1, K = 2", "-1")]
    [InlineData("r = 1, h = 1, K = 2", Open)]
    public void AFormulaIsDifferentiatedOnlyWhereItIsRightOnBothSides(string values, string expected)
    {
        var model = Build(Harvested);
        Assert.Equal(expected, Outcome(model, model.Ask("diff(dfe.S, h)"), values));
    }

    [Theory]
    [InlineData("sqrt(dfe.S)")]
    [InlineData("log(dfe.S + K/10)")]
    [InlineData("1/(dfe.S + K)")]
    [InlineData("(dfe.S + K/10)^beta")]
    [InlineData("sqrt(S) at dfe")]
    [InlineData("rate(log(S + K/10)) at dfe")]
    public void AGuardOnAFormulaLeavesNothingOutWhereThatFormulaIsWrong(string query)
    {
        var model = Build(Harvested);
        Assert.Equal(Open, Outcome(model, model.Ask(query), "r = 1, h = 2, K = 1"));
    }

    private static string Outcome(Model model, Evaluated evaluated, string text)
    {
        var values = text.Split(", ")
            .Select(item => item.Split(" = "))
            .ToDictionary(item => new Symbol(item[0]), item => model.Scalar(item[1]));
        bool Holds(Formula formula) => Assert.NotNull(formula.Substitute(values).Evaluate());
        return !Holds(evaluated.Guards) ? LeftOut
            : !Holds(evaluated.Obligations) ? Open
            : evaluated.Scalar.Substitute(values).ToString();
    }
}
