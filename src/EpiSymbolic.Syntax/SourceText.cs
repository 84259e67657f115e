namespace EpiSymbolic.Syntax;

/// <summary>The text of an input, with every kind of line end made a line feed.</summary>
internal sealed class SourceText
{
    private readonly List<int> lineStarts = [0];
    private (int Number, string? Text) lastLine;

    public SourceText(string path, string text)
    {
        Path = path;
        text = WithoutColours(text).TrimStart('\uFEFF').TrimEnd('\0', '\u001A');
        Text = WithoutFence(text.Replace("\r\r\n", "\n").ReplaceLineEndings("\n"));
        for (var end = Text.IndexOf('\n'); end >= 0; end = Text.IndexOf('\n', end + 1))
            lineStarts.Add(end + 1);
    }

    public string Path { get; }
    public string Text { get; }

    /// <summary>
    /// Where the file's encoding had to be guessed and the guess looks wrong, the line that shows it.
    /// </summary>
    public int? DoubtfulLine { get; init; }

    public string? Line(int number)
    {
        if (number < 1 || number > lineStarts.Count)
            return null;
        // Many diagnostics on one very long line share one copy of it.
        if (lastLine.Number != number)
            lastLine = (
                number,
                Text[lineStarts[number - 1]..(number < lineStarts.Count ? lineStarts[number] - 1 : Text.Length)]
            );
        return lastLine.Text;
    }

    public Place PlaceOf(int offset)
    {
        var found = lineStarts.BinarySearch(offset);
        var line = found >= 0 ? found : ~found - 1;
        return new Place(line + 1, offset - lineStarts[line] + 1);
    }

    // Text copied from a README can have its code fence around it. The lines keep their numbers.
    private static string WithoutFence(string text) =>
        text.StartsWith("```", StringComparison.Ordinal)
        && text.IndexOf('\n') is > 0 and var first
        && text.AsSpan().TrimEnd() is [.., '\n', '`', '`', '`'] whole
            ? text[first..(whole.Length - 3)]
            : text;

    // Text copied from a terminal can bring its colour codes along.
    private static string WithoutColours(string text) =>
        !text.Contains('\u001B')
            ? text
            : string.Concat(
                text.Split("\u001B[")
                    .Select(
                        (part, i) =>
                            i == 0 ? part
                            : part.TrimStart("0123456789;".ToCharArray()) is ['m' or 'K', .. var rest] ? rest
                            : "\u001B[" + part
                    )
            );
}
