using CsCheck;
using EpiSymbolic.Algebra;
using EpiSymbolic.Conventions;
using EpiSymbolic.Import;
using EpiSymbolic.Reports.Maths;
using EpiSymbolic.Reports.Writers;
using EpiSymbolic.Search;
using EpiSymbolic.Syntax;
using EpiSymbolic.Systems;
using EpiSymbolic.Typesetting;

namespace EpiSymbolic.Reports.Tests;

public class PrinterTests
{
    private const string Named = """
        parameters Lambda, beta, gamma, mu, a
        parameters p in (0, 1)
        function H(I, S)
        infected I
        let k = gamma + mu
        let S0 = (1 - p)*Lambda/mu
        let N = S + I
        S' = (1 - p)*Lambda - beta*S*I/(1 + a*I) - mu*S
        I' = beta*S*I/(1 + a*I) - k*I
        """;

    private static readonly string[] Leaves =
    [
        "Lambda",
        "beta",
        "gamma",
        "mu",
        "S",
        "I",
        "2",
        "3/2",
        "(1 - p)",
        "k",
        "S0",
        "N",
        "R0",
        "(R0 - 1)",
        "(1 + a*I)",
        "(S - 1)",
        "endemic.S",
        "sqrt(k)",
        "exp(-a*I)",
        "I^p",
        "max(a, mu)",
        "min(a, mu)",
        "H(I, S)",
        "(diff(H(I, S), S) at dfe)",
        "diff(H(I, S), I)",
    ];

    private static Gen<string> Pick(params string[] items) => Gen.Int[0, items.Length - 1].Select(i => items[i]);

    private static Gen<string> Formula(int depth) =>
        depth == 0
            ? Pick(Leaves)
            : Gen.Select(Formula(depth - 1), Pick("+", "-", "*", "*", "/"), Formula(depth - 1), (left, sign, right) =>
                sign == "/" ? $"({left})/(7 + ({right})^2)" : $"({left} {sign} {right})"
            );

    private static RationalFunction Value(Subject subject, string text) =>
        Model
            .Build(subject.Syntax, WithClause.None, new Prover())
            .Evaluator.TryScalar(Parser.ParseQuery(subject.Syntax, text).Quantity)!;

    [Fact]
    public void APrintedFormulaReadsBackAsTheSameValue()
    {
        var subject = Samples.Subject(Named);
        var voices = new Voices(subject);
        var named = new Printing.Printer(() => voices.For(WithClause.None).Printer.Vocabulary, exact: true);
        var random = new PCG(stream: 1, seed: 1);
        var texts = Enumerable
            .Range(0, 90)
            .Select(k => Formula(k % 10 == 0 ? 3 : 1 + k % 2).Generate(random, null, out _));
        foreach (var text in texts)
        {
            var value = Value(subject, text);
            foreach (var printer in new[] { voices.Exact(WithClause.None), named })
            {
                var printed = printer.Write(value).Replace("endemic.N", "(N at endemic)", StringComparison.Ordinal);
                Assert.True((value - Value(subject, printed)).IsZero, $"{text} was printed as {printed}");
            }
        }
    }

    [Theory]
    [InlineData("I*S*beta - S*mu", "S (beta I - mu)")]
    [InlineData("coefficient(3) at dfe", "mu (sigma + mu) (gamma + mu) (1 - R0)")]
    [InlineData("R0", "Lambda beta sigma/(mu (sigma + mu) (gamma + mu))")]
    [InlineData("(S + E - 1)^2", "(1 - S - E)^2")]
    public void FormulasReadAsInAPaper(string quantity, string expected)
    {
        var subject = Samples.Subject(Samples.Seir);
        Assert.Equal(expected, new Voices(subject).For(WithClause.None).Plain($"{Value(subject, $"({quantity})")}"));
    }

    [Fact]
    public void AnArgumentIsNotWrittenThroughAThresholdThatHoldsItsFunction()
    {
        var subject = Samples.Subject(
            "function C(N)\ninfected I\nS' = A - b*C(S + I)*S*I - mu*S\nI' = b*C(S + I)*S*I - k*I"
        );
        Assert.Equal("C(A/mu)", new Voices(subject).For(WithClause.None).Plain($"{Value(subject, "C(A/mu)")}"));
    }

    [Fact]
    public void TheFilesNamesAreKept()
    {
        var subject = Samples.Subject(
            ModelReader.Read(Path.Combine(Samples.Specs, "papers", "hikal-seiv", "reduced.epi"))
        );
        Assert.Equal(
            "a b c (1 - Rp)",
            new Voices(subject).For(WithClause.None).Plain($"{Value(subject, "(coefficient(3) at dfe)")}")
        );
    }

    [Theory]
    [InlineData("beta1", @"\beta_1")]
    [InlineData("μ₁", @"\mu_1")]
    [InlineData("S_h", "S_h")]
    [InlineData("endemic.Iv", "I_v^*")]
    [InlineData("births", @"\mathit{births}")]
    public void NamesAreTypeset(string name, string tex) =>
        Assert.Equal(tex, LatexWriter.Math.Write(Lettering.Set(name)));

    [Fact]
    public void AProofsLetterGivesWayToTheModels()
    {
        var typesetter = new Typesetter(Samples.Subject(Samples.Seir).Syntax);
        Assert.Equal(
            ["Omega", "Gamma", "Omega"],
            ((string[])["$Lambda", "$Omega", "$Lambda"]).Select(name => PlainMath.Write(typesetter.Name(name)))
        );
    }

    [Fact]
    public void ALongFormulaIsBrokenAndLosesNoSymbol()
    {
        var subject = Samples.Subject(Samples.Seir);
        var sum = string.Join(" + ", Enumerable.Range(2, 40).Select(k => $"{k}*beta*S^{k}"));
        var formula = new Typesetter(subject.Syntax).Set(
            Parser.ParseQuery(subject.Syntax, $"({sum})/(mu + sqrt({sum}))").Quantity
        );
        var lines = LineBreaker.Break([formula], Widths.Page);
        Assert.All(lines, line => Assert.InRange(Widths.Of(line.Right), 1, Widths.Page));
        Assert.Equal(80, lines.Sum(line => PlainMath.Write(line.Right).Split("beta").Length - 1));
    }
}
