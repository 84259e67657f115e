using EpiSymbolic.Algebra;
using EpiSymbolic.Import;
using EpiSymbolic.Syntax;

namespace EpiSymbolic.Tests.Language;

public class EpiReaderTests
{
    private const string Sir = "S' = A - beta*S*I - mu*S\nI' = beta*S*I - (gamma + mu)*I\n";

    [Fact]
    public void EverySpecReadsWithoutWarningsAndSurvivesConversion()
    {
        var specs = Directory.GetFiles(Reading.Repository("specs"), "*.epi", SearchOption.AllDirectories);
        Assert.NotEmpty(specs);
        Assert.All(specs, spec => Assert.Equal("", Reading.Warnings(File.ReadAllText(spec))));
    }

    [Theory]
    [InlineData("-2^2", -4, 1)]
    [InlineData("2^3^2", 512, 1)]
    [InlineData("2**-1", 1, 2)]
    [InlineData("8/4/2", 1, 1)]
    [InlineData("8/4*2", 4, 1)]
    [InlineData("1 - 2 - -3", 2, 1)]
    [InlineData("2*-3^2", -18, 1)]
    [InlineData("0.1 + 1e-1 + .5 + 2.5E+1", 257, 10)]
    [InlineData("[1 + 2]{3}(2)", 18, 1)]
    [InlineData("2⁻²·|1 − 4|", 3, 4)]
    public void ArithmeticIsExactAndGroupsAsInMathematics(string formula, int numerator, int denominator) =>
        Assert.Equal(
            new Rational(numerator, denominator),
            Reading.Read("x' = " + formula).Model.States[0].Rate.Constant()
        );

    [Theory]
    [InlineData("2.40", 1, 100)]
    [InlineData("16", 1, 1)]
    [InlineData("1.5e3", 100, 1)]
    [InlineData("2.50e-9", 1, 100_000_000_000)]
    public void ANumberKeepsItsLastDigitThroughConversion(string digits, long numerator, long denominator)
    {
        var model = ModelReader.Parse(EpiWriter.Write(Reading.Read($"{Sir}claim \"a\": R0 ~ {digits}").Model)).Model;
        var number = (NumberExpr)((Relation)model.Claims[0].Statement).Operands[1];
        Assert.Equal(new Rational(numerator, denominator), number.LastDigit);
    }

    [Fact]
    public void FlowsAddUpInOrderOfFirstMention() =>
        Assert.Equal(
            "S' = A - b*S*I; I' = b*S*I - (g + m)*I",
            Reading.Equations("flow -> S: A\nflow S -> I: b*S*I\nflow I ->: (g + m)*I")
        );

    [Fact]
    public void StatementsComeInAnyOrderAndGoOnOverLines() =>
        Assert.Equal(
            "k = a + b; S' = a - k*S; I' = a + b",
            Reading.Equations("S' = a -\n  k*S,\nI' = (a # why\n + b),\nparameters a,\n  b\nlet k = a\n + b")
        );

    [Fact]
    public void ARangeAppliesToTheNamesSinceTheLastRange()
    {
        var model = Reading
            .Read("parameters p, q in [0, 1), r in (-inf, 1/2], s\nstates T in (-inf, inf)\nT' = p*q*r*s")
            .Model;
        Assert.Equal(
            ["[0, 1)", "[0, 1)", "(-inf, 1/2]", "(0, inf)"],
            model.Parameters.Select(p => EpiWriter.Write(p.Range))
        );
        Assert.Equal("(-inf, inf)", EpiWriter.Write(model.States[0].Range));
    }

    [Fact]
    public void AClaimHasAllItsClauses()
    {
        var claim = Reading
            .Read(
                Sir
                    + "case c: A = 1, mu = 2\nCLAIM “a”: possibly not Stable(DFE) at endemic IF 0 ≤ mu < 1, "
                    + "not exists(endemic) in S + I = 1 with c, mu = 3 expect refuted"
            )
            .Model.Claims[0];
        Assert.Equal(
            "possibly not stable(dfe) at endemic if 0 <= mu < 1, not exists(endemic) in S + I = 1 with c, mu = 3",
            ExprText.Write(claim)
        );
        Assert.Equal("A = 1, mu = 2, mu = 3", Reading.List(claim.With.Assignments));
        Assert.Equal(Verdict.Refuted, claim.Expected);
    }

    [Fact]
    public void ADeclaredNameHidesABuiltInAndAKeyword()
    {
        var model = Reading
            .Read("parameters R0, rate, new\nIf' = R0 rate - new If\nclaim \"a\": R0 If > rate if new > 1")
            .Model;
        Assert.DoesNotContain(((Relation)model.Claims[0].Statement).Operands.SelectMany(ExprTree.Nodes), node =>
            node is BuiltinExpr
        );
        Assert.Equal("R0*If > rate if new > 1", ExprText.Write(model.Claims[0]));
    }

    [Fact]
    public void ThePolynomialsVariableIsNoParameter()
    {
        var model = Reading.Read(Sir + "claim \"a\": (x + mu)*x = charpoly(x) at dfe").Model;
        Assert.Equal(["A", "beta", "mu", "gamma"], model.Parameters.Select(parameter => parameter.Name));
    }

    [Fact]
    public void APointMayShareThePredicatesBrackets() =>
        Assert.Equal(
            "equilibrium((A/mu, 0))",
            ExprText.Write(Reading.Read(Sir + "claim \"a\": equilibrium(A/mu, 0)").Model.Claims[0])
        );

    [Fact]
    public void ALetWithArgumentsIsWrittenOut() =>
        Assert.Equal("I' = b*(I + 1)/(1 + (I + 1))", Reading.Equations("let f(x) = b*x/(1 + x)\nI' = f(I + 1)"));

    [Fact]
    public void TextsKeepTheirQuotesAndMarks() =>
        Assert.Equal("a \"b\" # “c” \\d", Reading.Read("model \"a \"\"b\"\" # “c” \\d\"\n" + Sir).Model.Title);

    [Fact]
    public void TextFromOutsideTheFileUsesItsNamesAndCases()
    {
        var model = Reading.Read(Sir + "case c: A = 2").Model;
        var query = Parser.ParseQuery(model, "hurwitz(2)/β at dfe with c, μ = 1/2");
        Assert.Equal("hurwitz(2)/beta", ExprText.Write(query.Quantity));
        Assert.Equal("A = 2, mu = 1/2", Reading.List(query.With.Assignments));
        Assert.Contains(
            "Did you mean 'gamma'",
            Assert.Throws<InputException>(() => Parser.ParseWith(model, "gama = 1")).Message
        );
    }

    [Fact]
    public void AnAlgebraicNumberOfACounterexampleCanBePastedBack()
    {
        var model = Reading.Read(Sir + "claim \"a\": mu^3 = 3*mu - 1 with mu = root(x^3 - 3*x + 1, 2)").Model;
        Assert.Equal(Verdict.Proved, EpiSymbolic.Claims.Verifier.Verify(model, model.Claims[0], new()).Verdict);
    }

    [Fact]
    public void TheUsersInfectedCompartmentsReplaceTheFiles() =>
        Assert.Equal<string>(
            ["S", "I"],
            Reading.Read(Sir + "infected I", options: new() { Infected = ["S", "I"] }).Model.Infected
        );
}
