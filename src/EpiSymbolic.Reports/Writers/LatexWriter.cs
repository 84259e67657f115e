using System.Globalization;
using EpiSymbolic.Algebra;
using EpiSymbolic.Reports.Documents;
using EpiSymbolic.Reports.Figures;
using EpiSymbolic.Reports.Maths;
using EpiSymbolic.Syntax;

namespace EpiSymbolic.Reports.Writers;

/// <summary>Writes a document for pdflatex: whole, or as a fragment for <c>\input</c>.</summary>
internal sealed class LatexWriter(bool fragment)
{
    private const int LongestUnbrokenDisplay = 9,
        LongestUnbrokenTable = 16;
    private const string Packages = @"\usepackage{amsmath,amsthm,array,booktabs,longtable,graphicx,xcolor,pgfplots}";

    // The standard classes set narrower pages than ours.
    private readonly double width = fragment ? Widths.Page - 5 : Widths.Page;

    public static TexMath Math { get; } = new(Escaping.Tex);

    public string Write(Document document)
    {
        var body = $$"""
            \ifcsname theorem\endcsname\else\newtheorem{theorem}{Theorem}\fi
            {{Palette.Tex}}
            \begingroup
            \allowdisplaybreaks\sloppy\pgfplotsset{compat=1.16}
            {{Write(document.Blocks)}}
            \par\endgroup
            """;
        return fragment
            ? $"% For \\input. The preamble needs:\n% {Packages}\n{body}\n"
            : $$"""
                \documentclass[11pt,a4paper]{article}
                \usepackage[T1]{fontenc}
                \usepackage{lmodern}
                \usepackage[textwidth=16cm,vmargin=2.5cm]{geometry}
                {{Packages}}
                \usepackage[hidelinks]{hyperref}
                \setlength{\parindent}{0pt}
                \setlength{\parskip}{5pt plus 2pt}
                \renewcommand{\topfraction}{0.9}\renewcommand{\textfraction}{0.07}\renewcommand{\floatpagefraction}{0.85}
                \begin{document}
                \begin{center}
                {\LARGE {{Escaping.Tex(document.Title)}}\par}
                \medskip
                {{Escaping.Tex(document.Subtitle ?? "")}}
                \end{center}
                {{body}}
                \end{document}

                """;
    }

    // A blank line before a display, or after one in mid-sentence, would start a paragraph.
    private string Write(ImmutableArray<Block> blocks) =>
        string.Concat(
            blocks.Select(
                (block, i) =>
                    (
                        i == 0 ? ""
                        : block is Display or Paragraph { Continues: true } ? "\n"
                        : "\n\n"
                    ) + Write(block)
            )
        );

    private string Write(Block block) =>
        block switch
        {
            Heading { Level: 3 } heading =>
                $@"\subsubsection*{{{Escaping.Tex(heading.Text)}{Badge(heading)}}}{Anchor(heading)}",
            Heading heading =>
                $@"\{(heading.Level == 1 ? "" : "sub")}section{{{Escaping.Tex(heading.Text)}}}{Anchor(heading)}",
            Paragraph paragraph => Write(paragraph.Content),
            Display display => Write(display),
            Bullets list => Environment(
                "itemize",
                @"\setlength{\itemsep}{0pt}",
                string.Join("\n", list.Items.Select(item => @"\item " + Write(item)))
            ),
            Table table => Write(table),
            TheoremBlock theorem => Environment("theorem", $@"\label{{{theorem.Link.Anchor}}}", Write(theorem.Body)),
            ProofBlock proof => Environment("proof", $"[{Escaping.Tex(proof.Title)}]", Write(proof.Body)),
            FigureBlock figure => Environment(
                "figure",
                @"[!htbp]\centering",
                $"{TikzFigure.Write(figure.Figure)}\n"
                    + $@"\caption{{{Write(figure.Caption)}}}\label{{{figure.Link.Anchor}}}"
            ),
            _ => throw new ArgumentException("Unknown block.", nameof(block)),
        };

    private string Badge(Heading heading) => heading.Badge is { } badge ? @"\quad\normalfont" + Write(badge) : "";

    private string Anchor(Heading heading) => fragment ? "" : $@"\label{{{heading.Anchor}}}";

    private static string Environment(string name, string options, string body) =>
        $"\\begin{{{name}}}{options}\n{body}\n\\end{{{name}}}";

    private string Write(Display display)
    {
        var lines = LineBreaker.Break(display.Rows, width);
        var (star, label) = display.Number is { } number ? ("", $@"\label{{equation-{number}}}") : ("*", "");
        if (lines is [var line])
            return Environment("equation" + star, label, Math.Write(Typesetting.Box.Of(line.Left, line.Right)));
        // A number is centred beside a short display. A long one must be able to break across pages.
        return display.Number is not null && lines.Length <= LongestUnbrokenDisplay
            ? Environment("equation", label, Environment("aligned", "", string.Join(" \\\\\n", Math.Write(lines))))
            : Environment(
                "align" + star,
                "",
                string.Join(star == "" ? " \\notag \\\\\n" : " \\\\\n", Math.Write(lines)) + label
            );
    }

    private string Write(Table table)
    {
        string Row(IEnumerable<ImmutableArray<Inline>> cells) => string.Join(" & ", cells.Select(Write)) + @" \\";
        var isNarrow =
            table
                .Columns.Select((column, j) => table.Rows.Select(row => row[j]).Append(column.Header).Max(Width) + 1.2)
                .Sum() < width;
        var columns = table.Columns.Select(column =>
            isNarrow
                ? "l"
                : string.Create(
                    CultureInfo.InvariantCulture,
                    $@">{{\raggedright\arraybackslash}}p{{\dimexpr{column.Share:0.###}\linewidth-2\tabcolsep}}"
                )
        );
        // A short table stays on one page. A longtable would also overflow a page that has a figure.
        var isShort = table.Rows.Length <= LongestUnbrokenTable;
        string[] lines =
        [
            @"\toprule",
            Row(table.Columns.Select(c => c.Header)),
            isShort ? @"\midrule" : @"\midrule\endhead",
            .. table.Rows.Select(row => Row(row)),
            @"\bottomrule",
        ];
        var body = Environment(
            isShort ? "tabular" : "longtable",
            $"{{{string.Concat(columns)}}}",
            string.Join("\n", lines)
        );
        return $"{{\\small\\renewcommand{{\\arraystretch}}{{1.15}}\n{(isShort ? Environment("center", "", body) : body)}}}";
    }

    /// <summary>In ems, erring on the wide side.</summary>
    private double Width(ImmutableArray<Inline> cell) =>
        cell.Sum(inline => inline is InlineMath math ? Widths.Of(math.Box) : 0.55 * Write(inline).Length);

    private string Write(ImmutableArray<Inline> line) => string.Concat(line.Select(Write)).Trim();

    private string Write(Inline inline) =>
        inline switch
        {
            Run { Style: Style.Strong } run => $@"\textbf{{{Escaping.Tex(run.Text)}}}",
            Run { Style: Style.Code } run => $@"\texttt{{{Escaping.Tex(run.Text)}}}",
            Run run => Escaping.Tex(run.Text),
            InlineMath math => $"${Math.Write(math.Box)}$",
            EquationNumber equation => $@"\eqref{{equation-{equation.Number}}}",
            Link { Counted: true } link => $@"{link.Text.Split(' ')[0]}~\ref{{{link.Anchor}}}",
            Link link => fragment ? Escaping.Tex(link.Text) : $@"\hyperref[{link.Anchor}]{{{Escaping.Tex(link.Text)}}}",
            Badge badge => $@"\textcolor{{{Palette.TexName(Palette.Of(badge.Verdict))}}}{{{Escaping.Tex(badge.Text)}}}",
            _ => throw new ArgumentException("Unknown inline.", nameof(inline)),
        };
}
