using EpiSymbolic.Algebra;
using EpiSymbolic.Import;
using EpiSymbolic.Narration;
using EpiSymbolic.Reports.Derivations;
using EpiSymbolic.Reports.Documents;
using EpiSymbolic.Reports.Figures;
using EpiSymbolic.Syntax;
using EpiSymbolic.Typesetting;

namespace EpiSymbolic.Reports.Tests;

/// <summary>What makes a report read like a paper.</summary>
public class ReadingTests
{
    private const string HostAndVector = """
        parameters A, B, b, c, s, r, w, m, n
        S' = A - b*S*Y - m*S + w*R
        E' = b*S*Y - (s + m)*E
        I' = s*E - (r + m)*I
        R' = r*I - (w + m)*R
        X' = B - c*X*I - n*X
        Y' = c*X*I - n*Y
        """;

    private static readonly Lazy<string> Seir = new(() => Derivation(Samples.Seir));

    [Theory]
    [InlineData("Theorem 1. Solutions that start nonnegative stay so.")]
    [InlineData("(dS/dt at S = 0) = Lambda >= 0, (dE/dt at E = 0) = beta S I >= 0,")]
    [InlineData(
        "The set where S + E + I <= Lambda/mu is forward invariant. Proof. We begin as in the proof of Theorem 1."
    )]
    [InlineData("that solutions are ultimately bounded (Theorem 3).")]
    [InlineData("the coefficients of Castillo-Chavez and Song (2004) are")]
    public void ADerivationSays(string words) => Assert.Contains(words, Seir.Value);

    [Fact]
    public void TheUnknownOfTheEndemicEquationIsNotCalledAsTimeIs()
    {
        var text = Derivation(
            """
            parameters A, b, m, r, k
            S' = A - b*S*I/(1 + k*I^2) - m*S
            I' = b*S*I/(1 + k*I^2) - (m + r)*I
            """
        );
        Assert.Contains("Put s = I.", text);
    }

    [Fact]
    public void AJacobianOfInfectedStatesAloneIsNotCalledBlockTriangular()
    {
        var text = Derivation(
            """
            parameters a, b, r, g
            infected x, y
            x' = a*y*(1 - x) - r*x
            y' = b*x*(1 - y) - g*y
            """
        );
        Assert.Contains("There is no block of uninfected states.", text);
        Assert.DoesNotContain("block triangular", text);
    }

    [Fact]
    public void NoProofRepeatsALemma() =>
        Assert.Equal(2, Seir.Value.Split("Suppose first that Omega lies in the face").Length);

    [Fact]
    public void AProofThatSupposesSomethingIsRecalledOnlyForTheSameWords()
    {
        var composer = ComposerFor(Samples.Seir);
        var lemmas = new Lemmas(composer);
        string Told(string step, int theorem)
        {
            var proof = new Argument("", [new(step) { Lemma = new("it holds") }]);
            return composer.Setter.Plain(
                lemmas.Shortened(proof, new($"{theorem}", ""), isUnconditional: false).Steps[0].Text
            );
        }
        Assert.Equal(("One way.", "Another way."), (Told("One way.", 1), Told("Another way.", 2)));
        Assert.StartsWith("We know that it holds", Told("One way.", 3));
    }

    [Fact]
    public void EachLinkOfAChainOfCoordinatesHoldsAtTheEquilibrium()
    {
        var analysis = Samples.Subject(HostAndVector).Analyse();
        var (model, point) = (analysis.Model, analysis.Endemic.Value!.Coordinates);
        var chain = BackSubstitution.Of(model, point, model.Infected, value => value.Numerator.TermCount)!;
        var known = new Dictionary<Symbol, RationalFunction>();
        foreach (var (name, value) in chain)
            known[name] = value.Substitute(known);
        Assert.Equal(point, model.States.Select(x => known[new($"endemic.{x.Name}")]));
        Assert.All(chain.Skip(1), link => Assert.True(link.Value.Numerator.TermCount <= 3));
    }

    [Fact]
    public void ALongSumThatRecursGetsAName()
    {
        const string Sum = "beta*sigma + gamma*mu + Lambda*mu + S*I + E";
        var composer = ComposerFor(Samples.Seir);
        var syntax = ModelReader.Parse(Samples.Seir).Model;
        composer.Show(
            "SEISE".Select(
                (x, k) => composer.Equation(composer.Name($"y{k}"), Parser.ParseQuery(syntax, $"{x}/({Sum})").Quantity)
            )
        );
        Assert.Equal(
            "y0 = S/D1, y1 = E/D1, y2 = I/D1, y3 = S/D1, y4 = E/D1, "
                + "(1) where D1 = beta sigma + gamma mu + Lambda mu + S I + E.",
            OnOneLine(Report.Of(new Document("", null, composer.Blocks), new(ReportFormat.Text)).Text)
        );
    }

    [Fact]
    public void NestedBracketsAlternate()
    {
        var formula = Parser.ParseQuery(ModelReader.Parse(Samples.Seir).Model, "mu*(S + beta*(E + I))").Quantity;
        Assert.Equal(
            @"\mu [S + \beta (E + I)]",
            Writers.LatexWriter.Math.Write(ComposerFor(Samples.Seir).Math(formula))
        );
    }

    [Fact]
    public void NoLabelOfAFlowDiagramLiesOnAnArrow()
    {
        Compartment[] boxes = [.. "SVLI".Select(x => new Compartment(Lettering.Set($"{x}"), x is 'L' or 'I'))];
        (int?, int?)[] ends =
        [
            (0, 1),
            (0, 2),
            (0, 3),
            (1, 2),
            (1, 3),
            (2, 3),
            (3, 0),
            (null, 0),
            (0, null),
            (2, null),
            (3, null),
        ];
        var arrows = new FlowLayout(
            new([.. boxes], [.. ends.Select(e => new Transfer(e.Item1, e.Item2, Lettering.Set("phi1")))])
        ).Arrows;
        var ink = arrows.SelectMany(arrow => Enumerable.Range(0, 101).Select(k => arrow.At(k / 100.0))).ToList();
        Assert.All(arrows, arrow => Assert.True(ink.Min(spot => (spot - arrow.LabelCentre).Length) > 0.6));
    }

    private static string Derivation(string model) =>
        OnOneLine(DerivationReport.Write(Study.Of(Samples.Subject(model)), new(ReportFormat.Text)).Text);

    private static Composer ComposerFor(string model) => new(new Voices(Samples.Subject(model)).For(WithClause.None));

    private static string OnOneLine(string text) =>
        string.Join(' ', text.Split([' ', '\n'], StringSplitOptions.RemoveEmptyEntries));
}
