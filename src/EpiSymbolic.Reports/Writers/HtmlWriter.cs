using System.Globalization;
using System.Net;
using EpiSymbolic.Reports.Documents;
using EpiSymbolic.Reports.Figures;
using EpiSymbolic.Reports.Maths;
using Markdig;

namespace EpiSymbolic.Reports.Writers;

/// <summary>
/// Writes a document as one web page that needs no network: its Markdown through Markdig, with MathML and SVG.
/// </summary>
internal sealed class HtmlWriter() : MarkdownWriter(figureStem: null)
{
    // Finished markup waits here while Markdig runs, and its number stands in for it between two of these marks.
    // No text can hold the mark, because escaping removes private-use characters.
    private const char Mark = '\ue000';

    private readonly List<string> held = [];

    public string WritePage(Document document)
    {
        var pipeline = new MarkdownPipelineBuilder().UsePipeTables().Build();
        var pieces = Markdown.ToHtml(Write(document.Blocks), pipeline).Split(Mark);
        for (var i = 1; i < pieces.Length; i += 2)
            (pieces[i], pieces[i + 1]) = Tied(held[int.Parse(pieces[i], CultureInfo.InvariantCulture)], pieces[i + 1]);
        var body = string.Concat(pieces);
        var subtitle = document.Subtitle is { } text ? $"<p>{Text(text)}</p>" : "";
        return Page(
            document.Title,
            $"<header><h1>{Text(document.Title)}</h1>{subtitle}</header>\n{Contents(document)}\n<main>\n{body}</main>"
        );
    }

    /// <summary>A page that shows messages in place of a report.</summary>
    public static string MessagePage(string title, string sentence, IEnumerable<string> errors)
    {
        var items = errors.Select(message =>
            $"<pre class=\"error\">{string.Join("\n", message.Split('\n').Select(Text))}</pre>"
        );
        var header = $"<header><h1>{Text(title)}</h1><p>{Text(sentence)}</p></header>";
        return Page(title, $"{header}\n<main>\n{string.Join("\n", items)}\n</main>");
    }

    protected override string Write(Block block) =>
        block switch
        {
            Heading heading => $"<h{heading.Level + 1} id=\"{heading.Anchor}\">{Text(heading.Text)} "
                + $"{(heading.Badge is { } badge ? Write(badge) : "")}</h{heading.Level + 1}>",
            Display display => $"<div class=\"display\">{Hold(Write(display))}</div>",
            Table => Wrapped("<div class=\"table\">", base.Write(block), "</div>"),
            TheoremBlock theorem => Wrapped("<div class=\"theorem\">", base.Write(theorem), "</div>"),
            ProofBlock proof => Wrapped(
                $"<details class=\"proof\"><summary>{Text(proof.Title)}</summary>",
                Write(proof.Body),
                "</details>"
            ),
            FigureBlock figure => Write(figure),
            _ => base.Write(block),
        };

    protected override string Write(Inline inline) =>
        inline switch
        {
            InlineMath math => Hold(MathMl.Inline(math.Box)),
            Badge badge => Hold($"<span class=\"badge {Wording.Of(badge.Verdict)}\">{Text(badge.Text)}</span>"),
            _ => base.Write(inline),
        };

    /// <summary>A browser would break a line between a formula and the punctuation after it.</summary>
    private static (string Markup, string After) Tied(string markup, string after) =>
        markup.StartsWith("<math>", StringComparison.Ordinal) && after is ['.' or ',' or ';' or ':' or ')', ..]
            ? ($"<span class=\"tied\">{markup}{after[0]}</span>", after[1..])
            : (markup, after);

    private static string Text(string text) => WebUtility.HtmlEncode(Escaping.Printable(text));

    private static string Wrapped(string open, string markdown, string close) => $"{open}\n\n{markdown}\n\n{close}";

    private string Hold(string markup)
    {
        held.Add(markup);
        return $"{Mark}{held.Count - 1}{Mark}";
    }

    private string Write(FigureBlock figure)
    {
        var picture = Hold(SvgFigure.Write(figure.Figure, figure.Link.Anchor));
        var caption = $"**{figure.Link.Text}.** {Write(figure.Caption)}";
        return Wrapped($"<figure id=\"{figure.Link.Anchor}\">{picture}<figcaption>", caption, "</figcaption></figure>");
    }

    private static string Write(Display display)
    {
        static string Line(MathLine line) =>
            $"<span>{MathMl.Displayed(line.Left)}</span>"
            + $"<span{(line.Continues ? " class=\"more\"" : "")}>{MathMl.Displayed(line.Right)}</span>";
        var lines = LineBreaker.Break(display.Rows, Widths.Page - 3).Select(Line);
        var tag = display.Number is { } number ? $"<span class=\"number\">({number})</span>" : "";
        return $"<div class=\"lines\">{string.Concat(lines)}</div>{tag}";
    }

    private static string Contents(Document document)
    {
        var items = document
            .Blocks.OfType<Heading>()
            .Where(heading => heading.Level == 1)
            .Select(heading => $"<li><a href=\"#{heading.Anchor}\">{Text(heading.Text)}</a></li>");
        return $"<nav aria-label=\"Contents\"><b>Contents</b><ol>{string.Concat(items)}</ol></nav>";
    }

    private static string Page(string title, string body) =>
        $"""
            <!DOCTYPE html>
            <html lang="en">
            <head>
            <meta charset="utf-8">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <title>{Text(title)}</title>
            <link rel="icon" href="data:,">
            <style>
            {Resources.Read("report.css")}</style>
            </head>
            <body>
            {body}
            </body>
            </html>

            """;
}
