using EpiSymbolic.Reports.Writers;
using EpiSymbolic.Syntax;
using EpiSymbolic.Typesetting;
using static System.FormattableString;

namespace EpiSymbolic.Reports.Figures;

/// <summary>Draws figures with TikZ and pgfplots.</summary>
internal static class TikzFigure
{
    private const double WidestDiagram = 33;
    private const string Axis =
        @"tick label style={font=\footnotesize, /pgf/number format/1000 sep={}, /pgf/number format/precision=4}, "
        + @"label style={font=\small}, max space between ticks=45pt, width=0.72\linewidth";

    private const string Legend =
        @"legend pos=outer north east, legend cell align=left, legend style={draw=none, font=\footnotesize}";

    public static string Write(Figure figure) =>
        figure switch
        {
            Plot plot => Picture("", Write(plot)),
            BarChart chart => Picture("", Write(chart)),
            _ => Write((FlowDiagram)figure),
        };

    private static string Picture(string options, IEnumerable<string> lines) =>
        $"\\begin{{tikzpicture}}{options}\n{string.Join("\n", lines)}\n\\end{{tikzpicture}}";

    private static string Label(Box box) => $"{{${LatexWriter.Math.Write(PlainMath.Slashed(box))}$}}";

    private static IEnumerable<string> Write(Plot plot)
    {
        yield return $@"\begin{{axis}}[{Axis}, height=6cm,{(plot.IsToScale ? " axis equal," : "")}";
        yield return $"  xlabel={Label(plot.XLabel)}, ylabel={Label(plot.YLabel)},";
        yield return Invariant(
            $"  xmin={plot.Low.X:G6}, xmax={plot.High.X:G6}, ymin={plot.Low.Y:G6}, ymax={plot.High.Y:G6},"
        );
        yield return $"  {Legend}]";
        foreach (var series in plot.Series)
        {
            // TeX cannot scale a number that is tiny beside its axis.
            static double Snapped(double value, double span) => Math.Abs(value) < 1e-7 * span ? 0 : value;
            var span = plot.High - plot.Low;
            var spots = series.Spots.Select(spot =>
                Invariant($"({Snapped(spot.X, span.X):G6},{Snapped(spot.Y, span.Y):G6})")
            );
            var options = Options(series.Stroke) + (series.Label is null ? ", forget plot" : "");
            yield return $@"\addplot[{Palette.TexName(series.Colour)}, {options}] coordinates {{";
            foreach (var line in spots.Chunk(6))
                yield return "  " + string.Join(" ", line);
            yield return series.Label is null ? "};" : $@"}}; \addlegendentry{Label(series.Label)}";
        }
        yield return @"\end{axis}";
    }

    private static string Options(Stroke stroke) =>
        stroke switch
        {
            Stroke.Solid => "thick",
            Stroke.Dashed => "thick, dashed",
            Stroke.Dotted => "thick, densely dotted",
            Stroke.Dot => "only marks, mark=*",
            Stroke.Ring => "only marks, mark=*, mark options={fill=white}",
            Stroke.Square => "only marks, mark=square*",
            _ => "only marks, mark=triangle*, mark size=3pt",
        };

    private static IEnumerable<string> Write(BarChart chart)
    {
        var count = chart.Bars.Length;
        yield return $@"\begin{{axis}}[{Axis}, xbar, bar width=8pt, bar shift=0pt, y=-0.5cm, xmajorgrids,";
        yield return $"  xlabel={Label(chart.Label)}, ymin=0.3, ymax={count}.7,";
        yield return $"  ytick={{{string.Join(",", Enumerable.Range(1, count))}}}, ytick style={{draw=none}},";
        var values = chart.Bars.Select(bar => bar.Value).Append(0).ToArray();
        yield return Invariant($"  xmin={values.Min() * 1.1 - 0.05:F4}, xmax={values.Max() * 1.1 + 0.05:F4},");
        yield return $"  yticklabels={{{string.Join(",", chart.Bars.Select(bar => Label(bar.Name)))}}}]";
        foreach (var bars in chart.Bars.Index().GroupBy(bar => bar.Item.Value < 0 ? Palette.Blue : Palette.Vermilion))
        {
            var spots = bars.Select(bar => Invariant($"({bar.Item.Value:F4},{bar.Index + 1})"));
            yield return $@"\addplot[draw=none, fill={Palette.TexName(bars.Key)}] coordinates";
            yield return $"  {{{string.Join(" ", spots)}}};";
        }
        yield return @"\end{axis}";
    }

    private static string Write(FlowDiagram diagram)
    {
        static string At(Spot spot) => Invariant($"({spot.X:F2},{spot.Y:F2})");
        var layout = new FlowLayout(diagram);
        string Draw(Compartment compartment, Spot centre)
        {
            var colour = Palette.TexName(Palette.Of(compartment));
            return $@"\draw[rounded corners=2pt, {(compartment.Infected ? "very thick, " : "")}fill={colour}!15] "
                + $"{At(centre - layout.HalfBox)} rectangle {At(centre + layout.HalfBox)} "
                + $"node[midway] {Label(compartment.Name)};";
        }
        // TikZ draws cubic curves.
        static string Control(Spot end, Arrow arrow) => At(end + 2.0 / 3 * (arrow.Control - end));
        var boxes = diagram.Compartments.Zip(layout.Centres, Draw);
        var arrows = layout.Arrows.Select(a =>
            $@"\draw[-latex] {At(a.From)} .. controls {Control(a.From, a)} and {Control(a.To, a)} .. {At(a.To)}; "
            + $@"\node[font=\small] at {At(a.LabelCentre)} {Label(a.Label)};"
        );
        var picture = Picture("[x=1em, y=-1em]", [.. boxes, .. arrows]);
        return layout.Size.Y > Math.Max(40, layout.Size.X) ? $"\\resizebox{{!}}{{33em}}{{%\n{picture}}}"
            : layout.Size.X > WidestDiagram ? $"\\resizebox{{0.95\\linewidth}}{{!}}{{%\n{picture}}}"
            : picture;
    }
}
