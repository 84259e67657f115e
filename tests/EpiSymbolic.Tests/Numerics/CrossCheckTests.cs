using EpiSymbolic.Algebra;
using EpiSymbolic.Derivation;
using EpiSymbolic.Facts;
using EpiSymbolic.Numerics;
using EpiSymbolic.Syntax;
using EpiSymbolic.Tests.Models;
using static EpiSymbolic.Tests.Models.Examples;

namespace EpiSymbolic.Tests.Numerics;

public class CrossCheckTests
{
    public static TheoryData<string> Published => [.. NextGenerationTests.Published.Select(row => (string)row[0])];

    [Theory]
    [MemberData(nameof(Published))]
    public void DerivedObjectsAgreeWithTheNumericalRoute(string text)
    {
        var checks = Analyse(text).CrossChecks;
        Assert.All(checks, check => Assert.True(check.Agrees, check.ToString()));
        Assert.Superset(
            new HashSet<string> { "Jacobian", "Disease-free equilibrium", "R0" },
            checks.Select(check => check.Subject).ToHashSet()
        );
    }

    [Fact]
    public void AnUnknownFunctionGetsAStandInThatMeetsItsIdentities()
    {
        var checks = Analyse(
            "function f(S, I)\nassume f(S, 0) = 0\nS' = A - f(S, I) - mu*S\nI' = f(S, I) - g*I"
        ).CrossChecks;
        Assert.All(checks, check => Assert.True(check.Agrees, check.ToString()));
        Assert.Contains(checks, check => check.Subject == "Endemic equilibrium");
    }

    [Fact]
    public void EachDamagedFormulaIsCaught()
    {
        var analysis = Analyse(Sir);
        var model = analysis.Model;
        var next = analysis.NextGeneration.Value!;
        var spectrum = analysis.AtDiseaseFree.Value!.Spectrum.Value!;
        var mu = model.Scalar("mu");
        RationalFunction Damaged(RationalFunction formula) =>
            formula.Substitute(new Symbol("gamma"), model.Scalar("1.01*gamma"));
        var reversed = new Spectrum([
            .. spectrum.Factors.Select(f =>
                f with
                {
                    Conditions = [.. f.Conditions.Select(c => c with { Value = -c.Value! })],
                }
            ),
        ]);
        Func<FormulaChecks, double>[] damaged =
        [
            c => c.Rates([.. model.Rates.Select(Damaged)]),
            c => c.Jacobian(model.Jacobian.Map(Damaged)),
            c => c.Compound(model.Jacobian.SecondCompound().Map(Damaged)),
            c => c.Rate(new NameExpr("I"), Damaged(model.Rates[1])),
            c => c.Equilibrium(model.PointAt("", analysis.Endemic.Value!.Coordinates.Select(Damaged))),
            c => c.NextGenerationMatrix(next, next.K.Map(Damaged)),
            c => c.ReproductionNumber(next, [Damaged(next.R0)]),
            c => c.Elasticity(next, new("mu"), Damaged(model.Scalar("elasticity(R0, mu)"))),
            c => c.CharacteristicPolynomial(Spectrum.Of(model.JacobianAt(next.Point).Map(Damaged)), next.Point),
            c => c.HurwitzSigns(reversed, next.Point),
        ];
        var checker = new CrossChecker(model, new(new(6 * Algebra.WorkLimit.DefaultWork)));
        Assert.All(damaged, error => Assert.False(checker.Check("", "", error, Formula.Positive(mu))!.Agrees));
    }

    [Fact]
    public void AKinkHasNoDerivative()
    {
        Assert.True(double.IsNaN(Differences.Derivative(h => [Math.Max(0, h)], 0.1)[0]));
        Assert.Equal(2, Differences.Derivative(h => [Math.Exp(2 * h)], 0.1)[0], 8);
    }
}
