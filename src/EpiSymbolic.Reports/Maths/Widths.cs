using EpiSymbolic.Algebra;
using EpiSymbolic.Typesetting;

namespace EpiSymbolic.Reports.Maths;

/// <summary>Estimates the width of a formula in ems of Computer Modern, erring on the wide side.</summary>
internal static class Widths
{
    /// <summary>The width that a display may take, which leaves room for its number.</summary>
    public const double Page = 37;

    public static double Of(Box box) =>
        box switch
        {
            Glyph glyph => Of(glyph),
            Fraction fraction => Math.Max(Of(fraction.Numerator), Of(fraction.Denominator)) + 0.3,
            Scripts scripts => Of(scripts.Base)
                + 0.78 * Math.Max(Of(scripts.Lower ?? Box.Empty), Of(scripts.Upper ?? Box.Empty))
                + 0.06,
            Radical radical => Of(radical.Body) + 1.05,
            Fenced fenced => Of(fenced.Body) + (fenced.Body.IsTall ? 1.85 : 0.8),
            Grid grid => Enumerable
                .Range(0, grid.Rows.FirstOrDefault([]).Length)
                .Sum(j => grid.Rows.Max(row => Of(row[j])) + 1) + 1.1,
            Marked marked => Of(marked.Body) + 0.7,
            _ => box.Children.Sum(Of),
        };

    private static double Of(Glyph glyph) =>
        glyph.Kind switch
        {
            GlyphKind.Binary => 1.23,
            GlyphKind.Relation => 1.35,
            GlyphKind.Separator => 0.46,
            GlyphKind.Times => 0.03,
            GlyphKind.Gap => 1,
            GlyphKind.Bracket => 0.65,
            GlyphKind.Number => glyph.Text.Sum(c =>
                c == '.' ? 0.28
                : c == '…' ? 1.35
                : 0.5
            ),
            _ => glyph.Text.Sum(Of),
        };

    private static double Of(char letter) =>
        letter switch
        {
            'M' or 'W' or '⋯' => 1.15,
            'm' or 'w' or '−' => 0.85,
            'I' or 'S' or 'J' => 0.65,
            // LaTeX shows these by their code points.
            > '\u024f' and not (>= 'Α' and <= 'ϵ') and not (>= '∀' and <= '⋿') => 4.5,
            _ => char.IsUpper(letter) ? 0.86 : 0.58,
        };
}
