using System.Xml.Linq;
using EpiSymbolic.Import;
using EpiSymbolic.Reports.Audits;
using EpiSymbolic.Reports.Derivations;
using EpiSymbolic.Reports.Documents;
using EpiSymbolic.Reports.Writers;
using EpiSymbolic.Syntax;
using Markdig;
using Markdig.Syntax;
using Markdig.Syntax.Inlines;

namespace EpiSymbolic.Reports.Tests;

public class FormatTests
{
    private const string Hostile =
        "<script>alert(1)</script> \\input{x} 100% a_b | $x$ [l](http://e) `c` **b** '''\"\"\" \e[31m";

    private static readonly Lazy<ImmutableArray<VerifiedModel>> WithHostileText = new(() =>
    {
        var file = ModelReader.Parse(Samples.Seir + "claim \"c\": R0 = beta");
        var syntax = file.Model with
        {
            Title = Hostile,
            Source = Hostile,
            Claims = [file.Model.Claims[0] with { Label = Hostile }],
        };
        return VerifiedModel.Of([Samples.Subject(file with { Model = syntax })]);
    });

    private static readonly Lazy<Study> Sir = new(() =>
        Study.Of(
            Samples.Subject(
                """
                parameters A, beta, gamma, mu
                S' = A - beta*S*I - mu*S
                I' = beta*S*I - (gamma + mu)*I
                values A = 0.02, beta = 0.5, gamma = 0.1, mu = 0.02
                initial S = 0.9, I = 0.1
                """
            )
        )
    );

    private static string HostileAudit(ReportFormat format) => Audit.Write(WithHostileText.Value, new(format)).Text;

    private static string AuditOf(string claims) =>
        string.Join(
            ' ',
            Audit
                .Write(VerifiedModel.Of([Samples.Subject(Samples.Seir + claims)]), new(ReportFormat.Text))
                .Text.Split([' ', '\n'], StringSplitOptions.RemoveEmptyEntries)
        );

    [Fact]
    public void UsersTextStaysTextInHtml()
    {
        var html = HostileAudit(ReportFormat.Html);
        Assert.All((string[])["<script", "href=\"http", "<code>c", "<strong>b<", "\e"], markup =>
            Assert.DoesNotContain(markup, html, StringComparison.Ordinal)
        );
        Assert.Contains("&lt;script&gt;alert(1)&lt;/script&gt; \\input{x} 100% a_b |", html);
    }

    [Fact]
    public void UsersTextStaysTextInLatex()
    {
        var tex = HostileAudit(ReportFormat.Latex);
        Assert.DoesNotContain(@"\input{x}", tex);
        Assert.Contains(@"\textbackslash{}input\{x\} 100\% a\_b \textbar{} \$x\$", tex);
    }

    [Fact]
    public void UsersTextStaysTextInMarkdown()
    {
        var document = Markdown.Parse(
            HostileAudit(ReportFormat.Markdown),
            new MarkdownPipelineBuilder().UsePipeTables().Build()
        );
        Assert.All(document.Descendants<LinkInline>(), link => Assert.StartsWith("#part-", link.Url));
        Assert.All(document.Descendants<HtmlInline>(), html => Assert.Matches("^</?(a|span|code)[ >]", html.Tag));
        Assert.Equal([3, 3], document.Descendants<Markdig.Extensions.Tables.TableRow>().Select(row => row.Count));
    }

    [Fact]
    public void UsersTextStaysTextInTheScriptAndTheTerminal()
    {
        Assert.Contains(
            """\\input{x} 100% a_b | $x$ [l](http://e) `c` **b** '''\"\"\" """,
            HostileAudit(ReportFormat.SymPy)
        );
        Assert.DoesNotContain('\e', HostileAudit(ReportFormat.Text));
        Assert.Equal("'=1+1", Escaping.Csv("=1+1"));
    }

    [Theory]
    [InlineData(
        "coefficient(1) = sigma + gamma + 3*mu at endemic",
        "The formula is wrong. The right-hand side lacks the term mu (R0 - 1)."
    )]
    [InlineData("R0 = beta*Lambda/(mu*(gamma + mu))", "lacks the factor sigma/(sigma + mu).")]
    [InlineData("R0 = sigma + gamma", "should be Lambda beta sigma/")]
    [InlineData("ngm = [[R0, beta*Lambda/(mu*(gamma + mu))], [1, 0]]", "Entry (2, 1) should be 0.")]
    [InlineData(
        "R0 ~ 0.253 with Lambda = 1, beta = 1, sigma = 1, gamma = 1, mu = 1",
        "Only the last digits differ. The value is 0.25, not 0.253."
    )]
    [InlineData("R0 ~ 0.81 with Lambda = 1, beta = 1, sigma = 1, gamma = 1, mu = 1", "The number is wrong.")]
    [InlineData("trace(jacobian) = beta*I - sigma - gamma - 3*mu", "has beta I where -beta I belongs.")]
    [InlineData("trace(jacobian) = -beta*I - sigma - gamma - 3*mu + Lambda", "should not have the term Lambda.")]
    [InlineData("stable(dfe) if R0 > 1", "refuted In a counterexample, the Jacobian has")]
    [InlineData("stable(dfe) if R0 > 1", "Then R0 = ")]
    [InlineData("stable(dfe)", "The statement is false.")]
    [InlineData("R0 < 1", "The inequality fails. For a counterexample, take")]
    public void EachKindOfMistakeReadsDifferently(string claim, string words) =>
        Assert.Contains(words, AuditOf($"claim \"c\": {claim}"));

    [Fact]
    public void ADerivationStatesItsResultsFirstAndProvesEach()
    {
        var text = DerivationReport.Write(Sir.Value, new(ReportFormat.Text)).Text;
        string[] order =
        [
            "Summary\n===",
            "R0 = A beta/(mu (gamma + mu))",
            "(Theorem 1)",
            "The model\n===",
            "Theorem 1. ",
            "Proof. ",
            "cross-checks\n===",
            "References\n===",
        ];
        var places = order.Select(words => text.IndexOf(words, StringComparison.Ordinal)).ToList();
        Assert.DoesNotContain(-1, places);
        Assert.Equal(places.Order(), places);
    }

    [Fact]
    public void AWebPageStandsAlone()
    {
        var html = DerivationReport.Write(Sir.Value, new(ReportFormat.Html)).Text;
        Assert.DoesNotMatch("<script|src=|url\\((?!#)|href=\"(?!#|data:)", html);
        Assert.All((string[])["<math", "<svg", "<details", "<nav"], tag => Assert.Contains(tag, html));
    }

    [Fact]
    public void MarkdownsFiguresAreFilesBesideIt()
    {
        var report = DerivationReport.Write(Sir.Value, new(ReportFormat.Markdown) { FigureStem = "sir" });
        Assert.Equal(
            Markdown.Parse(report.Text).Descendants<LinkInline>().Where(link => link.IsImage).Select(link => link.Url),
            report.Attachments.Select(a => a.Name)
        );
        Assert.NotEmpty(report.Attachments);
        Assert.All(report.Attachments, figure =>
            Assert.Equal("svg", XDocument.Parse(figure.Text).Root!.Name.LocalName)
        );
    }

    [Fact]
    public void AFragmentHasNoPreamble()
    {
        var tex = DerivationReport.Write(Sir.Value, new(ReportFormat.LatexFragment)).Text;
        Assert.DoesNotContain(@"\begin{document}", tex);
        Assert.Contains(@"\begin{theorem}", tex);
    }

    [Fact]
    public void AWideMatrixGetsNamedEntries()
    {
        var subject = Samples.Subject(Samples.Seir);
        var composer = new Composer(new Voices(subject).For(WithClause.None));
        var entry = string.Join(" + ", Enumerable.Range(2, 8).Select(k => $"beta*S^{k}"));
        composer.Show([composer.Math(Parser.ParseQuery(subject.Syntax, $"[[{entry}, 0], [mu, {entry}]]").Quantity)]);
        var text = Report.Of(new Document("", null, composer.Blocks), new(ReportFormat.Text)).Text;
        Assert.Matches(@"\[ m_11 +0 +\]\n +\[ mu +m_22 \] +\(1\)\nwhere\n +m_11 = beta S\^2", text);
    }

    [Fact]
    public void TheFlowsOfADiagramAddUpToTheEquations()
    {
        foreach (var path in Directory.EnumerateFiles(Samples.Specs, "*.epi", SearchOption.AllDirectories))
        {
            var model = Samples.Subject(ModelReader.Read(path)).Analyse().Model;
            var flows = Flows.Of(model);
            Assert.Equal(
                model.Rates,
                model.States.Select(
                    (_, i) =>
                        Algebra.RationalFunction.Sum(
                            flows.Select(flow =>
                                flow.To == i ? flow.Rate
                                : flow.From == i ? -flow.Rate
                                : 0
                            )
                        )
                )
            );
        }
    }
}
