using EpiSymbolic.Algebra;
using EpiSymbolic.Typesetting;

namespace EpiSymbolic.Reports.Maths;

/// <summary>A line of a display: what stands left of the point of alignment, and what stands right of it.</summary>
internal sealed record MathLine(Box Left, Box Right, bool Continues);

/// <summary>
/// Breaks long formulas before their operators, opening a bracket or a fraction only if it cannot stay whole.
/// </summary>
internal static class LineBreaker
{
    private const double Indent = 2.5;

    public static ImmutableArray<MathLine> Break(ImmutableArray<Box> rows, double width)
    {
        if (rows is [var only] && Widths.Of(only) <= width)
            return [new(Box.Empty, only, false)];
        var sides = rows.Select(Sides).ToList();
        var margin = sides.Max(side => Widths.Of(side.Left));
        if (margin > width / 4 || sides.Exists(side => side.Left == Box.Empty || Fitting.HasGrid(side.Right)))
            (sides, margin) = ([.. rows.Select(row => (Box.Empty, row))], 0);
        return
        [
            .. sides.SelectMany(side =>
                Fill(side.Right, width - margin)
                    .Select(
                        (line, i) =>
                            new MathLine(
                                i == 0 ? side.Left : Box.Empty,
                                line,
                                Continues: i > 0 && !line.Items[0].IsRelation() && !IsList(side.Right)
                            )
                    )
            ),
        ];
    }

    private static bool IsRelation(this Box box) => box is Glyph { Kind: GlyphKind.Relation };

    private static bool IsList(Box box) => box is Row row && row.Items.Contains(Glyph.Gap);

    private static (Box Left, Box Right) Sides(Box formula) =>
        formula is Row row && row.Items.ToList().FindIndex(IsRelation) is > 0 and var index
            ? (Box.Of(row.Items[..index]), Box.Of(row.Items[index..]))
            : (Box.Empty, formula);

    private static List<Row> Fill(Box formula, double width)
    {
        if (Widths.Of(formula) <= width)
            return [Box.Of(formula)];
        var (lines, line, used) = (new List<Row>(), new List<Box>(), 0.0);
        foreach (var chunk in Chunks(Pieces(formula, width - 2 * Indent - 1)))
        {
            var size = chunk.Sum(Widths.Of);
            // Each further side of a long chain of equations starts a line.
            var isNewSide =
                chunk[0].IsRelation()
                && !IsList(formula)
                && line.Any(IsRelation)
                && Widths.Of(formula) - used > width / 2;
            if ((used + size > width || isNewSide) && line.Count > 0)
            {
                lines.Add(Box.Of(line));
                (line, used) = ([], IsList(formula) ? 0 : Indent);
                chunk[0] =
                    Glyph.Times.Equals(chunk[0]) ? Glyph.Cross
                    : Glyph.Gap.Equals(chunk[0]) ? Box.Empty
                    : chunk[0];
            }
            line.AddRange(chunk);
            used += size;
        }
        return [.. lines, Box.Of(line)];
    }

    /// <summary>The runs of pieces between the places where a line may break.</summary>
    private static IEnumerable<List<Box>> Chunks(IEnumerable<Box> pieces)
    {
        var chunk = new List<Box>();
        foreach (var piece in pieces)
        {
            var breaks =
                piece is Glyph { Kind: GlyphKind.Binary or GlyphKind.Relation or GlyphKind.Times or GlyphKind.Gap }
                || Glyph.Slash.Equals(piece)
                || chunk is [.., Glyph { Kind: GlyphKind.Separator }];
            if (breaks && chunk.Count > 0)
            {
                yield return chunk;
                chunk = [];
            }
            chunk.Add(piece);
        }
        yield return chunk;
    }

    private static IEnumerable<Box> Pieces(Box box, double widest)
    {
        IEnumerable<Box> Within(string open, Box body, string close) =>
            [new Glyph(open, GlyphKind.Bracket), .. Pieces(body, widest), new Glyph(close, GlyphKind.Bracket)];
        if (Widths.Of(box) <= widest)
            return [box];
        return box switch
        {
            Row row => row.Items.SelectMany(item => Pieces(item, widest)),
            Fenced fenced => Within(fenced.Open, fenced.Body, fenced.Close),
            Fraction fraction when Widths.Of(fraction.Denominator) < widest - 1 =>
            [
                new Fraction(Glyph.Digits(1), fraction.Denominator),
                Glyph.Times,
                .. fraction.Numerator.IsSum ? Within("[", fraction.Numerator, "]") : Pieces(fraction.Numerator, widest),
            ],
            Fraction fraction =>
            [
                .. Within("[", fraction.Numerator, "]"),
                Glyph.Slash,
                .. Within("[", fraction.Denominator, "]"),
            ],
            Radical root => Pieces(
                new Scripts(
                    new Fenced("[", root.Body, "]"),
                    null,
                    Box.Of(Glyph.Digits(1), Glyph.Slash, Glyph.Digits(2))
                ),
                widest - 2
            ),
            Scripts scripts when Pieces(scripts.Base, widest - 2).ToList() is var parts =>
            [
                .. parts[..^1],
                scripts with
                {
                    Base = parts[^1],
                },
            ],
            Marked marked => Pieces(marked.Body, widest - 1)
                .Select(piece => piece is Glyph ? piece : new Marked(piece)),
            Spelt spelt => Pieces(spelt.Shape, widest),
            _ => [box],
        };
    }
}
