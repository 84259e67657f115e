using EpiSymbolic.Algebra;
using EpiSymbolic.Typesetting;

namespace EpiSymbolic.Reports.Maths;

/// <summary>Gives names to the long sums that recur in a long display, such as a common denominator.</summary>
internal static class Repetitions
{
    private const int MostNames = 5;
    private const double LeastSaving = 16,
        NarrowestSum = 9;

    /// <param name="formulas">What is to be displayed.</param>
    /// <param name="name">Makes a new name.</param>
    public static (List<Box> Formulas, List<Box> Definitions) Named(List<Box> formulas, Func<Box> name)
    {
        var definitions = new List<Box>();
        while (
            definitions.Count < MostNames
            && formulas.Concat(definitions).Sum(Widths.Of) > 1.5 * Widths.Page
            && Longest(formulas.Concat(definitions)) is { } sum
        )
        {
            var (letter, text) = (name(), PlainMath.Write(sum));
            formulas = formulas.ConvertAll(formula => Replaced(formula, text, letter));
            definitions = [.. definitions.Select(known => Replaced(known, text, letter)), Box.Equation(letter, sum)];
        }
        return (formulas, definitions);
    }

    private static Box? Longest(IEnumerable<Box> formulas) =>
        formulas
            .SelectMany(Sums)
            .GroupBy(PlainMath.Write, (_, same) =>
                (Sum: same.First(), Saving: Widths.Of(same.First()) * (same.Count() - 1))
            )
            .Where(found => found.Saving >= LeastSaving)
            .OrderByDescending(found => found.Saving)
            .Select(found => found.Sum)
            .FirstOrDefault();

    private static IEnumerable<Box> Sums(Box box) =>
        box is Spelt or Marked ? []
        : IsPlainSum(box) && Widths.Of(box) >= NarrowestSum ? box.Children.SelectMany(Sums).Prepend(box)
        : box.Children.SelectMany(Sums);

    private static bool IsPlainSum(Box box) =>
        box is { IsSum: true, IsStatement: false }
        && !box.Children.Any(item =>
            item is Glyph { Kind: GlyphKind.Separator or GlyphKind.Text } || Fitting.HasGrid(item)
        );

    private static Box Replaced(Box box, string sum, Box name) =>
        (box is Fenced { Groups: true } group ? group.Body : box) is var body
        && IsPlainSum(body)
        && PlainMath.Write(body) == sum
            ? name
            : box.Map(child => Replaced(child, sum, name));
}
