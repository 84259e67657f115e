using System.CommandLine;
using EpiSymbolic.Certificates;
using EpiSymbolic.Reports;

namespace EpiSymbolic.Cli;

/// <summary>The options that say where a report goes and in what form.</summary>
internal sealed class ReportOptions(Terminal terminal)
{
    private const string Formats = "text|markdown|latex|html|json|sympy";

    private readonly Option<string> output = new("--output", "-o")
    {
        Description = "Write the report to a file.",
        HelpName = "FILE",
    };
    private readonly Option<bool> fragment = new("--fragment")
    {
        Description = @"Write LaTeX without a preamble, for \input.",
    };
    private readonly Option<string> format = new("--format", "-f")
    {
        Description = "[default: from the ending of the output file, else text]",
        HelpName = Formats,
    };

    private readonly Option<string> certificate = new("--certificate")
    {
        Description = "Also write the proofs in the form that 'episym check' reads.",
        HelpName = "FILE",
    };

    public Command AddTo(Command command)
    {
        foreach (var option in (Option[])[output, format, fragment, certificate])
            command.Options.Add(option);
        return command;
    }

    /// <summary>
    /// The layout asked for. Refuses output files that could not be written, before any work is done.
    /// </summary>
    public Layout Layout(ParseResult given, IReadOnlyList<string> inputs)
    {
        var path = Destination(given);
        OutputFile.Check([path, given.GetValue(certificate)], inputs);
        var chosen = given.GetValue(format) is { } name ? Named(name) : ByEnding(path, given.GetValue(fragment));
        if (given.GetValue(fragment) && chosen != ReportFormat.Latex)
            throw new UsageException("--fragment is for LaTeX alone.");
        return new(given.GetValue(fragment) ? ReportFormat.LatexFragment : chosen)
        {
            Colour = terminal.Colour && path is null,
            FigureStem = path is null || OutputFile.IsStream(path) ? null : Path.GetFileNameWithoutExtension(path),
        };
    }

    /// <summary>
    /// Whether the report goes to a file while someone watches the terminal, who is then shown a summary.
    /// </summary>
    public bool WantsSummary(ParseResult given) => terminal.Interactive && Destination(given) is not null;

    /// <summary>Writes nothing unless every file may be written. The figures' names are known only now.</summary>
    public void Deliver(ParseResult given, Report report, IEnumerable<VerifiedModel> models, IEnumerable<string> inputs)
    {
        var path = Destination(given);
        string Beside(Attachment attachment) => Path.Combine(Path.GetDirectoryName(path) ?? "", attachment.Name);
        OutputFile.Check([path, given.GetValue(certificate), .. report.Attachments.Select(Beside)], inputs);
        if (given.GetValue(certificate) is { } file)
        {
            var entries = models.Select(model => (model.Syntax.Path, model.Subject.File.EpiText, model.Results));
            terminal.Deliver(CertificateFile.Write(entries, models.First().Subject.Options), file);
        }
        foreach (var attachment in report.Attachments)
            terminal.Deliver(attachment.Text, Beside(attachment));
        terminal.Deliver(report.Text, path);
    }

    private string? Destination(ParseResult given) => given.GetValue(output) is var path && path == "-" ? null : path;

    private static ReportFormat Named(string name) =>
        name.ToLowerInvariant() switch
        {
            "text" => ReportFormat.Text,
            "markdown" or "md" => ReportFormat.Markdown,
            "latex" or "tex" => ReportFormat.Latex,
            "html" => ReportFormat.Html,
            "json" => ReportFormat.Json,
            "sympy" => ReportFormat.SymPy,
            _ => throw new UsageException(
                $"there is no format '{name}'. Choose from {Formats.Replace("|", ", ", StringComparison.Ordinal)}."
            ),
        };

    private static ReportFormat ByEnding(string? path, bool fragment) =>
        Path.GetExtension(path)?.ToLowerInvariant() switch
        {
            ".md" or ".markdown" => ReportFormat.Markdown,
            ".tex" => ReportFormat.Latex,
            ".html" or ".htm" => ReportFormat.Html,
            ".json" => ReportFormat.Json,
            ".py" => ReportFormat.SymPy,
            ".pdf" => throw new UsageException("episym writes no PDF. Write a .tex file and run pdflatex on it."),
            _ => fragment ? ReportFormat.Latex : ReportFormat.Text,
        };
}
