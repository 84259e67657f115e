using System.Text.RegularExpressions;
using EpiSymbolic.Syntax;

namespace EpiSymbolic.Import;

/// <summary>
/// A "%", "×10⁻³" or "per 1000" outside a value's own cell. It may mean that the value is to be multiplied by that, or
/// that it has been, so it is never applied.
/// </summary>
internal static partial class TableScales
{
    /// <summary>Refuses a scale in a row's name, unit or heading, and warns of one elsewhere in the row.</summary>
    public static void Check(List<Cell> row, List<Cell>? header, (int Name, int Value) columns, DiagnosticLog log)
    {
        var headings = header ?? [];
        bool IsUnit(int column) =>
            column < headings.Count && headings[column].Text.ToLowerInvariant().TrimEnd('s') is "unit" or "dimension";
        bool IsNew(Cell cell) => !(row[columns.Value].Text.EndsWith('%') && cell.Text.Contains('%'));
        var marks = row.Where((_, i) => i == columns.Name || IsUnit(i)).Concat(headings.Skip(columns.Value).Take(1));
        foreach (var mark in marks.Where(IsScale).Where(IsNew))
            throw log.Failure(
                mark.Place,
                $"'{mark.Text}' scales the value, and it is not certain how",
                "Put the scale into the value itself, as in 2.5E-3 or 10%."
            );
        Warn(row.Where((cell, i) => i != columns.Value && IsNew(cell)), log);
    }

    public static void Warn(IEnumerable<Cell> cells, DiagnosticLog log)
    {
        foreach (var cell in cells.Where(cell => cell.Text is [>= 'A', ..] && IsScale(cell)))
            log.Warn(cell.Place, $"the scale in '{cell.Text}' is not applied to any value");
    }

    private static bool IsScale(Cell cell) => Scale().IsMatch(TableNumber.Plain(cell.Text));

    [GeneratedRegex(
        @"(?<![\d ]) *%|^%|‰|\b10[\^⁻⁰-⁹¹²³]|[*x] ?10|\b1[eE]-?\d|per ?1[0,. ]|/ ?100|thousand|[mb]illion|per ?cent",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex Scale();
}
