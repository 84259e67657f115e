using System.Text;
using EpiSymbolic.Syntax;

namespace EpiSymbolic.Import;

internal readonly record struct Cell(string Text, Place Place)
{
    /// <summary>Whether it had a raised point, which is now a * but is some journals' decimal mark.</summary>
    public bool HasRaisedPoint { get; init; }
}

/// <summary>Splits text into rows and cells as RFC 4180 does, allowing for spaces around quoted cells.</summary>
internal static class DelimitedText
{
    /// <summary>The rows that hold anything, without comment lines.</summary>
    public static List<List<Cell>> Read(DiagnosticLog log, char delimiter)
    {
        var (text, rows, row) = (log.Source.Text, new List<List<Cell>>(), new List<Cell>());
        for (var i = 0; i <= text.Length; i++)
        {
            while (i < text.Length && text[i] == ' ')
                i++;
            var place = log.Source.PlaceOf(i);
            log.Spend(8, place);
            var written = ReadCell(text, ref i, delimiter);
            var cell = Characters.Fold(written).Trim();
            if (cell.Length > 0 || delimiter != ' ')
                row.Add(new Cell(cell, place) { HasRaisedPoint = written.Contains('·') });
            if (i < text.Length && text[i] != '\n')
                continue;
            if (row.Exists(known => known.Text.Length > 0) && !(row[0].Text.Length > 1 && row[0].Text[0] == '#'))
                rows.Add(row);
            row = [];
        }
        return rows;
    }

    private static string ReadCell(string text, ref int i, char delimiter)
    {
        var cell = new StringBuilder();
        if (i < text.Length && text[i] == '"' && text.IndexOf('"', i + 1) > 0)
        {
            for (i++; i < text.Length && (text[i] != '"' || (++i < text.Length && text[i] == '"')); i++)
                cell.Append(text[i]);
        }
        for (; i < text.Length && text[i] != delimiter && text[i] != '\n'; i++)
            cell.Append(text[i]);
        return cell.ToString();
    }
}
