using EpiSymbolic.Derivation;
using EpiSymbolic.Import;
using EpiSymbolic.Search;
using EpiSymbolic.Syntax;
using EpiSymbolic.Systems;
using EpiSymbolic.Tests.Models;
using static EpiSymbolic.Tests.Models.Examples;

namespace EpiSymbolic.Tests.Derivation;

public class AnalysisTests
{
    private const string ImperfectVaccine = """
        S' = mu - beta*S*I - (mu + phi)*S + c*I
        I' = beta*(S + sigma*V)*I - (mu + c)*I
        V' = phi*S - sigma*beta*V*I - mu*V

        """;

    [Fact]
    public void HostsAndVectorsAreTwoPopulations()
    {
        var analysis = Analyse(HostVector);
        var totals = analysis.Population.Value!.Totals;
        analysis.Model.AssertEqual(
            "(Sh + Ih + Rh, mh, Ah, Sv + Iv, mv, Av)",
            totals.SelectMany(t => new[] { t.Total, t.Decay, t.Remainder })
        );
        Assert.Empty(analysis.Population.Value.Conserved);
    }

    [Fact]
    public void AWeightedTotalIsFoundToBeConserved()
    {
        var analysis = Analyse("x' = -b*x*y\ny' = k*b*x*y - g*y\nz' = g*y");
        var conserved = Assert.Single(analysis.Population.Value!.Conserved);
        Assert.Empty((conserved / analysis.Model.Scalar("k*x + y + z")).Symbols.Where(analysis.Model.IsState));
    }

    [Theory]
    [InlineData(Sir, "(A/(mu*R0), mu*(R0 - 1)/beta, gamma*(R0 - 1)/beta)")]
    [InlineData("S' = A - b*S*I/(S + I) - mu*S\nI' = b*S*I/(S + I) - (mu + d)*I", "(A/(b - d), A*(R0 - 1)/(b - d))")]
    [InlineData("S' = g*I - b*S*I\nI' = b*S*I - g*I\nregion S + I = N", "(g/b, N - g/b)")]
    [InlineData("x' = a*y*(1 - x) - r*x\ny' = c*x*(1 - y) - g*y", "((R0^2 - 1)/(R0^2 + c/g), (R0^2 - 1)/(R0^2 + a/r))")]
    public void TheEndemicEquilibriumHasItsClosedForm(string text, string expected)
    {
        var analysis = Analyse(text);
        Assert.Equal(EndemicKind.ClosedForm, analysis.Endemic.Value!.Kind);
        analysis.Model.AssertEqual(expected, analysis.Endemic.Value.Coordinates);
    }

    [Fact]
    public void ABackwardBifurcationLeavesAQuadraticWithNoRootPicked()
    {
        var endemic = Analyse(ImperfectVaccine).Endemic.Value!;
        Assert.Equal((EndemicKind.Reduced, 2), (endemic.Kind, endemic.Equation!.Degree(endemic.Unknown!)));
        Assert.Null(endemic.Explicit);
    }

    [Fact]
    public void AnUnknownIncidenceLeavesOneEquation()
    {
        var analysis = Analyse("function H(I, S)\nS' = A - I*H(I, S) - d*S\nI' = I*H(I, S) - k*I");
        var ratio = analysis.Endemic.Value!.Equation! / analysis.Model.Scalar("H(I, (A - k*I)/d) - k at endemic");
        Assert.NotNull(ratio.AsRational);
    }

    [Theory]
    [InlineData(ClosedSir, false)]
    [InlineData("S' = A - S*(b1*I1 + b2*I2) - mu*S\nI1' = b1*S*I1 - g1*I1\nI2' = b2*S*I2 - g2*I2", true)]
    public void ThatThereIsNoEndemicEquilibriumIsSaidWithItsExceptions(string text, bool hasExceptions)
    {
        var endemic = Analyse(text).Endemic.Value!;
        Assert.Equal((EndemicKind.None, hasExceptions), (endemic.Kind, !endemic.Exceptions.Symbols.IsEmpty));
    }

    [Fact]
    public void TheSpectrumIsFactoredAndCounted()
    {
        var analysis = Analyse(Sir);
        Assert.Equal(
            [1, 2],
            analysis.AtDiseaseFree.Value!.Spectrum.Value!.Factors.Select(factor => factor.Multiplicity).Order()
        );
        analysis.Model.AssertEqual(
            "(1, mu*R0, mu*(gamma + mu)*(R0 - 1))",
            analysis.AtEndemic.Value!.Spectrum.Value!.Factors[1].Polynomial.Coefficients
        );
        Assert.True(analysis.AtAnyEndemic.Value!.Jacobian[1, 1].IsZero);
    }

    [Fact]
    public void R0HasANumberWhereItsFormulaIsOutOfReach()
    {
        var groups = Enumerable.Range(1, 12).ToArray();
        var equations = groups.Select(i =>
            $"x{i}' = (1 - x{i})*({string.Join(" + ", groups.Select(j => $"b{i}_{j}*x{j}"))}) - g*x{i}\n"
        );
        var values =
            $"values g = 4, {string.Join(", ", groups.SelectMany(i => groups.Select(j => $"b{i}_{j} = {j}")))}";
        var analysis = Analysis.Of(
            ModelReader.Parse(string.Concat(equations) + values).Model,
            WithClause.None,
            new(Algebra.WorkLimit.DefaultWork / 2)
        );
        Assert.True(analysis.R0.IsOutOfBudget);
        Assert.Equal(78 / 4.0, analysis.R0Value!.Value, 9);
    }

    [Theory]
    [InlineData("S' = 1 - exp(S - 2) - b*S*I", 6)]
    [InlineData("S' = S*(S - 1)*(3 - S) - b*S*I", 9)]
    [InlineData("S' = 4 - S - b*S*I\nD' = S", 12)]
    public void R0HasANumberWhereOnlySimulationFindsTheEquilibrium(string equations, double expected) =>
        Assert.Equal(
            expected,
            Analyse(equations + "\nI' = b*S*I - I\nvalues b = 3\ninitial S = 1.5, I = 0.1").R0Value!.Value,
            6
        );

    [Fact]
    public void OnlyTheDerivativesOfAnUnknownIncidenceRemainAtEndemic()
    {
        var analysis = Analyse("function H(I, S)\nS' = A - I*H(I, S) - d*S\nE' = I*H(I, S) - e*E\nI' = s*E - k*I");
        analysis.Model.AssertEqual(
            "e*k/s + I*diff(H(I, S), I) at endemic",
            [analysis.AtAnyEndemic.Value!.Jacobian[1, 2]]
        );
    }

    [Fact]
    public void ElasticitiesComeAsFormulasAndNumbers()
    {
        var analysis = Analyse(HostVector + "values Ah = 1, Av = 5, a = 2, b = 1, c = 1, g = 3, mh = 1, mv = 2");
        var recovery = analysis.Elasticities.Value!.Single(elasticity => elasticity.Parameter.Name == "g");
        analysis.Model.AssertEqual("-g/(2*(g + mh))", [recovery.Formula!]);
        Assert.Equal(-0.375, recovery.Value!.Value, 7);
    }

    [Theory]
    [InlineData(Sir, "endemic.S", "(gamma + mu)/beta")]
    [InlineData(Sir, "coefficient(3) at endemic", "mu^2*(gamma + mu)*(R0 - 1)")]
    [InlineData(Sir, "endemic with A = 4, beta = 1, gamma = 1, mu = 1", "(2, 1, 1)")]
    [InlineData(Sir, "unstable_dimension at endemic with A = 4, beta = 1, gamma = 1, mu = 1", "0")]
    [InlineData(Sir, "elasticity(endemic.S, beta) with A = 4, beta = 1, gamma = 1, mu = 1", "-1")]
    [InlineData(ImperfectVaccine, "endemic.I", "endemic.I")]
    public void AQueryWritesOutTheEndemicEquilibriumWhereItCan(string text, string query, string expected)
    {
        var model = Build(text);
        model.AssertEqual(
            expected,
            Queries.Evaluate(model.Syntax, Parser.ParseQuery(model.Syntax, query)).Value.Entries
        );
    }

    [Theory]
    [InlineData(Sir, "endemic with A = 1, beta = 1, gamma = 1, mu = 1", "no endemic")]
    [InlineData(ImperfectVaccine, "endemic with beta = 5, c = 1, phi = 0.5, mu = 0.01, sigma = 0.1", "2 endemic")]
    public void AQueryNeedsExactlyOneEndemicEquilibrium(string text, string query, string expected)
    {
        var syntax = ModelReader.Parse(text).Model;
        Assert.Contains(
            expected,
            Assert.Throws<NoValueException>(() => Queries.Evaluate(syntax, Parser.ParseQuery(syntax, query))).Message
        );
    }
}
