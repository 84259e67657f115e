using EpiSymbolic.Syntax;

namespace EpiSymbolic.Cli;

/// <summary>
/// Where a command writes: results to <paramref name="Out"/>, progress and warnings to <paramref name="Error"/>.
/// </summary>
internal sealed record Terminal(TextWriter Out, TextWriter Error)
{
    /// <summary>Whether standard output is a terminal.</summary>
    public bool Interactive { get; init; }
    public bool Colour { get; init; }
    public bool ShowsProgress { get; init; }
    public CancellationToken Cancellation { get; init; }

    public void Warn(IEnumerable<Diagnostic> warnings)
    {
        foreach (var text in warnings.Select(warning => warning.Render().TrimEnd()).Distinct())
            Error.WriteLine(text);
    }

    /// <summary>Does the work, saying what it is if it takes a while.</summary>
    public T While<T>(string status, Func<T> work)
    {
        using var progress = new Progress(this, status);
        return work();
    }

    /// <summary>Writes a result to the file, or to standard output if none is named.</summary>
    public void Deliver(string text, string? path)
    {
        Cancellation.ThrowIfCancellationRequested();
        if (path is null or "-")
            Out.Write(text);
        else
            OutputFile.Write(path, text);
    }
}
