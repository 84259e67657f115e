using EpiSymbolic.Reports.Documents;
using EpiSymbolic.Reports.Figures;
using EpiSymbolic.Reports.Maths;
using EpiSymbolic.Typesetting;

namespace EpiSymbolic.Reports.Writers;

/// <summary>Writes a document in GitHub's Markdown.</summary>
/// <param name="figureStem">
/// What the names of the figures' SVG files start with. GitHub shows no embedded image, so without it figures are drawn
/// in characters.
/// </param>
internal class MarkdownWriter(string? figureStem)
{
    private static readonly TexMath Tex = new(text =>
        string.Concat(text.Select(c => c is '`' or '$' or '|' or '{' or '}' or '\\' ? ' ' : c))
    );

    private readonly List<Attachment> attachments = [];

    /// <summary>The files that the text written so far refers to.</summary>
    public ImmutableArray<Attachment> Attachments => [.. attachments];

    public string Write(Document document)
    {
        var subtitle = document.Subtitle is { } text ? $"{Escaping.Markdown(text)}\n\n" : "";
        return $"# {Escaping.Markdown(document.Title)}\n\n{subtitle}{Write(document.Blocks)}\n";
    }

    protected string Write(ImmutableArray<Block> blocks) => string.Join("\n\n", blocks.Select(Write));

    protected virtual string Write(Block block) =>
        block switch
        {
            Heading heading =>
                $"{new string('#', heading.Level + 1)} {Anchor(heading.Anchor)}{Escaping.Markdown(heading.Text)}"
                    + (heading.Badge is { } badge ? $" — {Write(badge)}" : ""),
            Paragraph paragraph => Write(paragraph.Content),
            Display display => $"```math\n{Write(display)}\n```",
            Bullets list => string.Join("\n", list.Items.Select(item => "- " + Indented(Write(item)))),
            Table table => string.Join(
                "\n",
                (string[])
                    [
                        Row(table.Columns.Select(column => column.Header)),
                        string.Concat(table.Columns.Select(_ => "|---")) + "|",
                        .. table.Rows.Select(row => Row(row)),
                    ]
            ),
            TheoremBlock theorem => Led($"{Anchor(theorem.Link.Anchor)}**{theorem.Link.Text}.**", theorem.Body),
            ProofBlock proof => Led($"*{Escaping.Markdown(proof.Title)}.*", proof.Body)
                + (proof.Body is [.., Paragraph] ? " ∎" : "\n\n∎"),
            FigureBlock figure => $"{Picture(figure)}\n\n**{figure.Link.Text}.** {Write(figure.Caption)}",
            _ => throw new ArgumentException("Unknown block.", nameof(block)),
        };

    protected string Write(ImmutableArray<Inline> line) => string.Concat(line.Select(Write)).Trim();

    protected virtual string Write(Inline inline) =>
        inline switch
        {
            Run { Style: Style.Strong } run => $"**{Escaping.Markdown(run.Text)}**",
            Run { Style: Style.Code } run => $"<code>{Escaping.Markdown(run.Text)}</code>",
            Run run => Escaping.Markdown(run.Text),
            InlineMath math => $"$`{Tex.Write(math.Box)}`$",
            EquationNumber equation => $"({equation.Number})",
            Link link => $"[{Escaping.Markdown(link.Text)}](#{link.Anchor})",
            Badge badge => badge.Verdict == Verdict.Proved
                ? Escaping.Markdown(badge.Text)
                : $"**{Escaping.Markdown(badge.Text)}**",
            _ => throw new ArgumentException("Unknown inline.", nameof(inline)),
        };

    private static string Anchor(string name) => $"<a id=\"{name}\"></a>";

    private static string Indented(string text) =>
        string.Join("\n", text.Split('\n').Select((line, i) => i == 0 || line == "" ? line : "  " + line));

    private static string Write(Display display)
    {
        var lines = LineBreaker.Break(display.Rows, Widths.Page);
        var tex = lines is [var line]
            ? Tex.Write(Box.Of(line.Left, line.Right))
            : $"\\begin{{aligned}}\n{string.Join(" \\\\\n", Tex.Write(lines))}\n\\end{{aligned}}";
        return display.Number is { } number ? $@"{tex} \qquad ({number})" : tex;
    }

    private string Led(string lead, ImmutableArray<Block> body) =>
        lead + (body is [Paragraph, ..] ? " " : "\n\n") + Write(body);

    private string Row(IEnumerable<ImmutableArray<Inline>> cells) => $"| {string.Join(" | ", cells.Select(Write))} |";

    private string Picture(FigureBlock figure)
    {
        if (figureStem is null)
            return $"```text\n{string.Join("\n", TextFigure.Write(figure.Figure))}\n```";
        attachments.Add(
            new($"{figureStem}-{figure.Link.Anchor}.svg", SvgFigure.Write(figure.Figure, figure.Link.Anchor))
        );
        return $"![{figure.Link.Text}]({Uri.EscapeDataString(attachments[^1].Name)})";
    }
}
