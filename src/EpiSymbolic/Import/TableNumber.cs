using System.Text.RegularExpressions;
using EpiSymbolic.Syntax;

namespace EpiSymbolic.Import;

/// <summary>Puts a value, as a spreadsheet or a paper's table writes it, into the language's notation.</summary>
/// <param name="log">The table's diagnostics.</param>
/// <param name="column">All the values of the table, which show whether its decimal mark is a point or a comma.</param>
/// <param name="delimiter">
/// A table divided by semicolons mostly comes from a country that writes decimal commas.
/// </param>
internal sealed partial class TableNumber(DiagnosticLog log, List<string> column, char delimiter)
{
    private const int LongestValue = 300;

    private static readonly HashSet<string> Months = Words.Of("jan feb mar apr may jun jul aug sep oct nov dec");
    private static readonly HashSet<string> Blanks =
    [
        "",
        .. Words.Of("- -- ? na n/a #n/a nan null none tbd unknown fitted estimated varies varied variable"),
    ];

    private readonly HashSet<char> decimalMarks =
    [
        .. column.SelectMany(Numerals).Select(n => DecimalMark(n.Text)).OfType<char>(),
    ];

    /// <summary>Whether a cell has digits and no words, so that it may be a value.</summary>
    public static bool LooksNumeric(string text) =>
        WithoutUnit(Plain(text), mayBeDuration: true) is var plain
        && plain.Any(char.IsAsciiDigit)
        && plain.All(c => !char.IsLetter(c) || c is 'e' or 'E' or 'x')
        && !char.IsLetter(plain[0]);

    public static bool IsBlank(string text) => Blanks.Contains(text.ToLowerInvariant());

    /// <summary>Text without the marks of a spreadsheet's formula or of LaTeX.</summary>
    public static string Plain(string text) =>
        Fraction()
            .Replace(text.Split(@"\\")[0], "($1)/($2)")
            .TrimStart('=', '\'', '~')
            .Trim('$', '"', ' ', '\\')
            .Replace(@"\times", "*")
            .Replace(@"\cdot", "*")
            .Replace(@"\,", " ")
            .Replace(@"\%", "%")
            .Replace("\\", "");

    public string Read(Cell cell, bool isReciprocal)
    {
        var text = WithoutUnit(Plain(cell.Text), mayBeDuration: isReciprocal);
        if (text != Plain(cell.Text))
            log.Warn(cell.Place, $"the unit in '{cell.Text}' is not converted");
        text = text.Replace("x10", "*10").Replace("x 10", "*10");
        text = cell.HasRaisedPoint ? WithDecimalPoint(text, cell) : text;
        if (LostPower().Match(text) is { Success: true } lost)
            throw log.Failure(
                cell.Place,
                $"in '{cell.Text}', {lost.Groups[1].Value} could be a power of ten that has lost its superscript",
                "Write a power of ten as in 2E5, and a product as one number."
            );
        if (Aside().Match(text) is { Success: true } aside)
        {
            log.Warn(cell.Place, $"in '{cell.Text}', the number before the brackets is taken");
            text = aside.Groups[1].Value;
        }
        if (LostSuperscript().IsMatch(text))
        {
            text = LostSuperscript().Replace(text, "*10^-$1");
            log.Warn(cell.Place, $"'{cell.Text}' is read as {text}");
        }
        foreach (var (start, numeral) in Numerals(text).Reverse())
            text = text[..start] + Ungrouped(numeral, cell) + text[(start + numeral.Length)..];
        RefuseDateOrRange(text, cell);
        text = text.Replace('{', '(').Replace('}', ')');
        return text.EndsWith('%') ? $"({text[..^1]})/100" : text;
    }

    // 0·14 is a decimal number, and shows that 2·5 in the same column is one. Otherwise that may be a product.
    private string WithDecimalPoint(string text, Cell cell) =>
        !RaisedPoint().IsMatch(text) ? text
        : column.Exists(value => value.StartsWith("0*", StringComparison.Ordinal))
            ? RaisedPoint().Replace(text, "$1.$2")
        : throw log.Failure(
            cell.Place,
            "this raised point could be a decimal mark or a product",
            "Write a decimal point, or a product with *."
        );

    [GeneratedRegex(@"^(\d+)\*(?!10[\^⁻⁰-⁹¹²³-])(\d+)")]
    private static partial Regex RaisedPoint();

    [GeneratedRegex(@"\* ?(10[1-9])$")]
    private static partial Regex LostPower();

    [GeneratedRegex(@"\\[dt]?frac\{([^{}]*)\}\{([^{}]*)\}")]
    private static partial Regex Fraction();

    // A number and then, in brackets, its range or its source.
    [GeneratedRegex(@"^([\d.,/eE%+-]+) +(\[[\d.,; eE-]+\]|\([\d.,eE]+ ?(-|, |; | to ) ?[\d.,eE-]+\))$")]
    private static partial Regex Aside();

    [GeneratedRegex(@"\* ?10-(\d{1,2})$")]
    private static partial Regex LostSuperscript();

    // The last word, with the sign or "per" before it and a power of -1 after it.
    [GeneratedRegex(
        @"(?<per>/| per)? *(?<![A-Za-z])(?<word>[A-Za-z]+)(?<inverse>\^?\{?-1\}?|⁻¹)?$",
        RegexOptions.RightToLeft
    )]
    private static partial Regex LastWord();

    // "14 days" is the value of 1/gamma. As that of gamma it is probably a slip.
    private static string WithoutUnit(string text, bool mayBeDuration)
    {
        while (text.Length < LongestValue && LastWord().Match(text) is { Success: true, Index: > 0 } last)
        {
            var (word, isInverse) = (last.Groups["word"].Value.ToLowerInvariant(), last.Groups["inverse"].Success);
            var isUnit = Words.IsTimeUnit(word)
                ? mayBeDuration || isInverse || last.Groups["per"].Success
                : Words.IsUnit(word) || (word is "d" or "y" && isInverse && last.Value[0] == ' ');
            if (!isUnit)
                break;
            text = text[..last.Index].TrimEnd();
        }
        return text;
    }

    // Runs of digits with the points, commas, apostrophes and spaces that stand inside them.
    private static IEnumerable<(int Start, string Text)> Numerals(string text)
    {
        for (int start = 0, end; start < text.Length; start = end + 1)
        {
            for (end = start; end < text.Length && (char.IsAsciiDigit(text[end]) || IsInnerMark(text, end, start));)
                end++;
            if (end > start && (start == 0 || !(char.IsLetter(text[start - 1]) || text[start - 1] == '_')))
                yield return (start, text[start..end]);
        }
    }

    private static bool IsInnerMark(string text, int index, int start) =>
        (text[index] is '.' or ',' || (index > start && text[index] is '\'' or ' '))
        && index + 1 < text.Length
        && char.IsAsciiDigit(text[index + 1]);

    private static bool IsGrouped(string whole, char mark) =>
        whole.Split(mark) is [{ Length: >= 1 and <= 3 } first, _, ..] groups
        && first[0] != '0'
        && groups.All(group => group.All(char.IsAsciiDigit))
        && groups.Skip(1).All(group => group.Length == 3);

    // The decimal mark that a numeral shows by itself. 1,500 shows none.
    private static char? DecimalMark(string numeral) =>
        numeral.LastIndexOfAny(['.', ',']) is >= 0 and var last && !IsGrouped(numeral, numeral[last])
            ? numeral[last]
            : null;

    private string Ungrouped(string numeral, Cell cell)
    {
        var mark = DecimalMark(numeral);
        if (mark is null && numeral.Where(c => c is '.' or ',').ToList() is [var only])
            mark = IsDecimal(only, numeral, cell) ? only : null;
        var split = mark is null ? numeral.Length : numeral.LastIndexOf(mark.Value);
        var (whole, fraction) = (numeral[..split], mark is null ? "" : "." + numeral[(split + 1)..]);
        if (!whole.All(char.IsAsciiDigit) && !".,' ".Any(grouping => grouping != mark && IsGrouped(whole, grouping)))
            throw log.Failure(
                cell.Place,
                $"'{cell.Text}' is not one number",
                "Write it with a decimal point and no other marks."
            );
        return string.Concat(whole.Where(char.IsAsciiDigit)) + fraction;
    }

    private bool IsDecimal(char mark, string numeral, Cell cell)
    {
        if (decimalMarks.Count == 1 && (decimalMarks.Contains(mark) || mark == ','))
            return decimalMarks.Contains(mark);
        if (mark == '.' && !decimalMarks.Contains(',') && delimiter != ';')
            return true;
        var (asDecimal, asThousands) = (numeral.Replace(mark, '.'), numeral.Replace(mark.ToString(), ""));
        throw log.Failure(
            cell.Place,
            $"'{numeral}' is ambiguous: it could be {asDecimal} or {asThousands}",
            $"Write {numeral}0 if the mark is a decimal one, and {asThousands} otherwise."
        );
    }

    private void RefuseDateOrRange(string text, Cell cell)
    {
        var parts = text.Split('-', '/', ' ');
        var allNumbers = parts.All(part => part.Length > 0 && part.All(char.IsAsciiDigit));
        if (
            (parts.Length > 1 && parts.Any(part => Months.Contains(part.ToLowerInvariant())))
            || (
                allNumbers
                && parts
                    is [{ Length: <= 2 }, { Length: <= 2 }, { Length: 4 }]
                        or [{ Length: 4 }, { Length: <= 2 }, { Length: <= 2 }]
            )
        )
        {
            throw log.Failure(
                cell.Place,
                $"'{cell.Text}' is a date; a spreadsheet turns a fraction such as 1/14 into one",
                "Type the fraction as =1/14, or format the column as text."
            );
        }
        for (int i = 1, depth = text.StartsWith('(') ? 1 : 0; i < text.Length && LooksNumeric(text); i++)
        {
            var previous = text[..i].TrimEnd().LastOrDefault();
            var afterNumber = char.IsAsciiDigit(previous) || previous is '%' or ')';
            if (
                text[i] is '±' or '[' or '~'
                || (afterNumber && (text[i] == '(' || (text[i] == '-' && (depth == 0 || text[0] == '('))))
            )
                throw log.Failure(
                    cell.Place,
                    $"'{cell.Text}' looks like a range, and one value is needed",
                    "Put the range in a column of its own."
                );
            depth +=
                text[i] == '(' ? 1
                : text[i] == ')' ? -1
                : 0;
        }
    }
}
