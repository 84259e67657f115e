using EpiSymbolic.Algebra;
using EpiSymbolic.Reports.Documents;
using EpiSymbolic.Reports.Figures;
using EpiSymbolic.Typesetting;

namespace EpiSymbolic.Reports.Writers;

/// <summary>Writes a document as text for a terminal or a pipe.</summary>
/// <param name="colour">Whether to use ANSI colours.</param>
internal sealed class PlainWriter(bool colour)
{
    public const int PageWidth = 100;

    // Joins the words of a formula's term, so that a line breaks elsewhere if it can.
    private const char Tie = '\u00a0';

    public string Write(Document document)
    {
        IEnumerable<string> lines =
        [
            .. Wrap(Escaping.Printable(document.Title), PageWidth).Select(line => Paint(line, "1")),
            .. Wrap(Escaping.Printable(document.Subtitle ?? ""), PageWidth),
            "",
            .. Write(document.Blocks, PageWidth),
        ];
        return Finish(lines);
    }

    public static string Finish(IEnumerable<string> lines) =>
        string.Concat(lines.Select(line => line.Replace(Tie, ' ').TrimEnd() + "\n"));

    public static string Unbroken(string text) => text.Replace(' ', Tie);

    public string Paint(string text, Verdict verdict) =>
        Paint(
            text,
            verdict == Verdict.Proved ? "34"
                : verdict == Verdict.Refuted ? "1;31"
                : "33"
        );

    public string Paint(string text, string code) => colour ? $"\e[{code}m{text}\e[0m" : text;

    /// <summary>Fills lines with words. A word longer than a line gets a line of its own.</summary>
    public static List<string> Wrap(string text, int width)
    {
        var (lines, used) = (new List<string>(), 0);
        var words = text.Split(' ', StringSplitOptions.RemoveEmptyEntries)
            .SelectMany(word => Length(word) > width ? word.Split(Tie) : [word]);
        foreach (var word in words)
        {
            if (lines.Count > 0 && used + 1 + Length(word) <= width)
            {
                (lines[^1], used) = ($"{lines[^1]} {word}", used + 1 + Length(word));
                continue;
            }
            lines.Add(word);
            used = Length(word);
        }
        return lines;
    }

    public static IEnumerable<string> Indent(IEnumerable<string> lines, string first, string? rest = null) =>
        lines.Select((line, i) => (i == 0 ? first : rest ?? new string(' ', Length(first))) + line);

    /// <summary>The number of columns that text takes, not counting its colours.</summary>
    private static int Length(string text)
    {
        var (length, inCode) = (0, false);
        foreach (var c in text)
            (length, inCode) = (length + (inCode || c == '\e' ? 0 : 1), c == '\e' || (inCode && c != 'm'));
        return length;
    }

    private IEnumerable<string> Write(ImmutableArray<Block> blocks, int width) =>
        blocks.SelectMany(
            (block, i) =>
                i == 0 || block is Display or Paragraph { Continues: true } || blocks[i - 1] is Heading
                    ? Write(block, width)
                    : Write(block, width).Prepend("")
        );

    private IEnumerable<string> Write(Block block, int width) =>
        block switch
        {
            Heading { Level: 3 } heading =>
            [
                Paint(Escaping.Printable(heading.Text), "1") + (heading.Badge is { } badge ? $": {Write(badge)}" : ""),
            ],
            Heading heading when Escaping.Printable(heading.Text) is var text =>
            [
                Paint(text, "1"),
                new string(heading.Level == 1 ? '=' : '-', Math.Min(text.Length, width)),
            ],
            Paragraph paragraph => Wrap(Write(paragraph.Content), width),
            Display display => Write(display, width),
            Bullets list => list.Items.SelectMany(item => Indent(Write(item, width - 2), "- ")),
            Table table => Write(table, width),
            TheoremBlock theorem => Write(Led(theorem.Link.Text, theorem.Body), width),
            ProofBlock proof => Indent(Write(Led(proof.Title, proof.Body), width - 2), "  "),
            FigureBlock figure =>
            [
                .. TextFigure.Write(figure.Figure),
                .. Wrap($"{figure.Link.Text}. {Write(figure.Caption)}", width),
            ],
            _ => throw new ArgumentException("Unknown block.", nameof(block)),
        };

    private static ImmutableArray<Block> Led(string lead, ImmutableArray<Block> body) =>
        body is [Paragraph first, ..]
            ? body.SetItem(
                0,
                first with
                {
                    Content = [new Run(lead + ".", Style.Strong), new Run(" "), .. first.Content],
                }
            )
            : [new Paragraph([new Run(lead + ".", Style.Strong)]), .. body];

    private static List<string> Write(Display display, int width)
    {
        List<string> lines = [.. Indent(display.Rows.SelectMany(row => Write(row, width - 4)), "    ")];
        if (display.Number is { } number)
            lines[^1] = $"{lines[^1].PadRight(width - 6)}  ({number})";
        return lines;
    }

    private static IEnumerable<string> Write(Box formula, int width)
    {
        var items = formula is Row row ? row.Items : [formula];
        if (items.Contains(Glyph.Gap))
        {
            var each = items.Where(item => !Glyph.Gap.Equals(item)).Chunk(2).Select(pair => Box.Of(pair)).ToList();
            return items.Any(Maths.Fitting.HasGrid)
                ? each.SelectMany(item => Write(item.Items[0], width))
                : Wrap(
                    string.Join(
                        " ",
                        each.Select(item => Unbroken(Escaping.Printable(PlainMath.Write(item)).TrimEnd()))
                    ),
                    width
                );
        }
        if (items.LastOrDefault(item => item is Grid) is not Grid grid)
            return Indent(Wrap(Tied(formula), width - 4), "", "    ");
        var cells = grid.Rows.Select(entries => entries.Select(PlainMath.Write).ToList()).ToList();
        var lines = cells.Select(entries =>
            $"[ {string.Join("   ", entries.Select((text, j) => text.PadRight(cells.Max(r => r[j].Length))))} ]"
        );
        var before = items[..items.IndexOf(grid)];
        var after = items[(items.IndexOf(grid) + 1)..].Where(item => item is not Glyph { Kind: GlyphKind.Symbol });
        return [.. Indent(lines, PlainMath.Write(Box.Of(before))), .. Wrap(Tied(Box.Of(after)), width)];
    }

    /// <summary>The formula with the spaces tied, except those before the signs of its outermost sum.</summary>
    private static string Tied(Box formula, int deepestBreak = 0)
    {
        var (text, depth) = (Escaping.Printable(PlainMath.Write(formula)).ToCharArray(), 0);
        for (var i = 0; i < text.Length; i++)
        {
            depth +=
                text[i] is '(' or '{' or '[' ? 1
                : text[i] is ')' or '}' or ']' ? -1
                : 0;
            if (
                text[i] == ' '
                && !(
                    depth <= deepestBreak
                    && (text.AsSpan(i + 1) is ['+' or '-' or '=', ' ', ..] || (i > 0 && text[i - 1] == ','))
                )
            )
                text[i] = Tie;
        }
        return
            text.Length > PageWidth - 12
            && deepestBreak < 3
            && new string(text).Split(' ').Any(word => word.Length > PageWidth - 12)
            ? Tied(formula, deepestBreak + 1)
            : new(text);
    }

    private IEnumerable<string> Write(Table table, int width)
    {
        List<List<string>> rows =
        [
            [.. table.Columns.Select(column => Write(column.Header))],
            .. table.Rows.Select(row => row.Select(Write).ToList()),
        ];
        var widths = table.Columns.Select((_, j) => Math.Max(1, rows.Max(row => Length(row[j])))).ToArray();
        while (widths.Sum() + 2 * widths.Length > width && widths.Max() > 12)
            widths[Array.IndexOf(widths, widths.Max())]--;
        rows.Insert(1, [.. widths.Select(w => new string('-', w))]);
        foreach (var cells in rows.Select(row => row.Select((cell, j) => Wrap(cell, widths[j])).ToList()))
        {
            for (var i = 0; i < cells.Max(cell => cell.Count); i++)
            {
                var texts = cells.Select(cell => cell.ElementAtOrDefault(i) ?? "");
                yield return string.Join(
                    "  ",
                    texts.Select((text, j) => text + new string(' ', Math.Max(0, widths[j] - Length(text))))
                );
            }
        }
    }

    private string Write(ImmutableArray<Inline> line) => string.Concat(line.Select(Write));

    private string Write(Inline inline) =>
        inline switch
        {
            Run { Style: Style.Strong } run => Paint(Escaping.Printable(run.Text), "1"),
            Run { Style: Style.Code } run => $"'{Escaping.Printable(run.Text)}'",
            Run run => Escaping.Printable(run.Text),
            InlineMath math => Tied(math.Box),
            EquationNumber equation => $"({equation.Number})",
            Link link => Escaping.Printable(link.Text),
            Badge badge => Paint(badge.Text.Replace(' ', Tie), badge.Verdict),
            _ => throw new ArgumentException("Unknown inline.", nameof(inline)),
        };
}
