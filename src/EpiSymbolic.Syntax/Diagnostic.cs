using System.Text;

namespace EpiSymbolic.Syntax;

/// <summary>An error or a warning about an input, with its place and, where one is known, a likely fix.</summary>
internal sealed record Diagnostic(string Path, Place Place, string Message, string? Fix = null)
{
    private const int ShownWidth = 120;

    public bool IsWarning { get; init; }

    /// <summary>The line of the input that <see cref="Place"/> is on.</summary>
    public string? SourceLine { get; init; }

    /// <summary><c>file:line:column: message</c>, then the line with a mark under the column, then the fix.</summary>
    public string Render()
    {
        var text = new StringBuilder(Path);
        if (Place.Line > 0)
            text.Append(':').Append(Place.Line).Append(':').Append(Place.Column);
        text.Append(IsWarning ? ": warning: " : ": ").Append(Printable(Message));
        if (!string.IsNullOrWhiteSpace(SourceLine))
            AppendExcerpt(text, SourceLine);
        if (Fix is not null)
            text.Append("\n  ").Append(Printable(Fix));
        return text.ToString();
    }

    public override string ToString() => Render();

    private void AppendExcerpt(StringBuilder text, string line)
    {
        var column = Math.Clamp(Place.Column - 1, 0, line.Length);
        var start = line.Length <= ShownWidth ? 0 : Math.Max(0, column - ShownWidth / 2);
        var end = Math.Min(line.Length, start + ShownWidth);
        var before = (start > 0 ? "..." : "") + Printable(line[start..column]);
        text.Append("\n    ")
            .Append(before)
            .Append(Printable(line[column..end]).TrimEnd())
            .Append(end < line.Length ? "..." : "");
        text.Append("\n    ").Append(' ', before.EnumerateRunes().Count()).Append('^');
    }

    // A control character in a quoted line would act on the reader's terminal.
    private static string Printable(string text) =>
        string.Concat(text.EnumerateRunes().Select(rune => Rune.IsControl(rune) ? " " : rune.ToString()));
}

/// <summary>An input was refused. It carries every error that was found.</summary>
internal sealed class InputException(ImmutableArray<Diagnostic> diagnostics) : Exception
{
    public InputException(Diagnostic diagnostic)
        : this([diagnostic]) { }

    public ImmutableArray<Diagnostic> Diagnostics { get; } = diagnostics;

    public override string Message => string.Join('\n', Diagnostics.Select(diagnostic => diagnostic.Render()));
}
