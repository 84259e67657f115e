using System.CommandLine;
using System.Globalization;
using EpiSymbolic.Claims;
using EpiSymbolic.Import;
using EpiSymbolic.Syntax;

namespace EpiSymbolic.Cli;

/// <summary>The options that say how model files are read and how long they are worked on.</summary>
internal sealed class InputOptions(Terminal terminal)
{
    private const double LongestTimeout = 1e6;

    private readonly Option<string> values = new("--values")
    {
        Description = "A table of parameter values.",
        HelpName = "TABLE.csv",
    };
    private readonly Option<string> infected = new("--infected")
    {
        Description = "The infected compartments.",
        HelpName = "E,I",
    };
    private readonly Option<string> time = new("--time")
    {
        Description = "The time at which explicit time is frozen; 0 by default in SBML and AMR.",
        HelpName = "T",
    };
    private readonly Option<string> system = new("--system")
    {
        Description = "Which system of equations to read, where a LaTeX file has several.",
        HelpName = "LABEL",
    };

    private readonly Option<string[]> with = new("--with")
    {
        Description = "Cases and substitutions, as in 'measles, beta = 2'.",
        HelpName = "ITEMS",
    };

    private readonly Option<string> timeout = new("--timeout")
    {
        Description = "A hard stop for one claim or derivation. [default: none, and the work of 10 seconds]",
        HelpName = "SECONDS",
    };

    /// <summary>Adds the options; <paramref name="readingOnly"/> leaves out those that only bear on the work.</summary>
    public Command AddTo(Command command, bool readingOnly = false)
    {
        foreach (
            var option in (Option[])[.. readingOnly ? [] : (Option[])[with, timeout], values, infected, time, system]
        )
            command.Options.Add(option);
        return command;
    }

    /// <summary>The files that are read besides the models.</summary>
    public IEnumerable<string> Tables(ParseResult given) => given.GetValue(values) is { } table ? [table] : [];

    public Subject Read(ParseResult given, string path) => Read(given, [path])[0];

    /// <summary>Reads every file, so that the errors of all are reported at once, and shows their warnings.</summary>
    public ImmutableArray<Subject> Read(ParseResult given, IEnumerable<string> paths)
    {
        var limit = Timeout(given.GetValue(timeout));
        var options = new VerifyOptions { Timeout = limit, Cancellation = terminal.Cancellation };
        var (subjects, errors) = (new List<Subject>(), new List<Diagnostic>());
        foreach (var path in paths)
        {
            try
            {
                var file = ModelReader.Read(path, Reading(given));
                terminal.Warn(file.Warnings);
                subjects.Add(
                    new(
                        file,
                        given.GetValue(with) is { Length: > 0 } items
                            ? options with
                            {
                                With = Parser.ParseWith(file.Model, string.Join(", ", items)),
                            }
                            : options
                    )
                );
            }
            catch (InputException error)
            {
                errors.AddRange(error.Diagnostics);
            }
        }
        return errors.Count == 0 ? [.. subjects] : throw new InputException([.. errors]);
    }

    /// <summary>The files named, and the .epi files below the folders named, each once and in a fixed order.</summary>
    public static ImmutableArray<string> Expand(IEnumerable<string> paths) =>
        [
            .. paths
                .SelectMany(path => Directory.Exists(path) ? Below(path) : [path])
                .DistinctBy(p => p == "" ? p : Path.GetFullPath(p)),
        ];

    private static List<string> Below(string folder)
    {
        static IEnumerable<string> Walk(string folder) =>
            Directory
                .EnumerateFileSystemEntries(folder)
                .SelectMany(path =>
                    Path.GetFileName(path).StartsWith('.') ? []
                    : Directory.Exists(path)
                        ? new DirectoryInfo(path).LinkTarget is null ? Walk(path)
                            : []
                    : path.EndsWith(".epi", StringComparison.OrdinalIgnoreCase) ? [path]
                    : []
                );
        List<string> files = [.. Walk(folder).Order(StringComparer.Ordinal)];
        return files.Count > 0 ? files : throw new UsageException($"there is no .epi file below '{folder}'.");
    }

    private ReadOptions Reading(ParseResult given) =>
        new()
        {
            ValuesTable = given.GetValue(values),
            Infected = [.. (given.GetValue(infected) ?? "").Split([',', ' '], StringSplitOptions.RemoveEmptyEntries)],
            Time = given.GetValue(time),
            System = given.GetValue(system),
        };

    /// <summary>The value of a <c>--timeout</c> option.</summary>
    public static TimeSpan? Timeout(string? text) =>
        text is null ? null
        : double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var seconds) && seconds > 0
            ? TimeSpan.FromSeconds(Math.Min(seconds, LongestTimeout))
        : throw new UsageException($"--timeout needs a positive number of seconds, not '{text}'.");
}
