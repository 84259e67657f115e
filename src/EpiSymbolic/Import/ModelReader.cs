using EpiSymbolic.Import.Latex;
using EpiSymbolic.Syntax;

namespace EpiSymbolic.Import;

/// <summary>What the user says about a file that the file does not say itself. Each is the text of an option.</summary>
internal sealed record ReadOptions
{
    /// <summary>The infected compartments, in place of the file's or the inferred ones.</summary>
    public ImmutableArray<string> Infected { get; init; } = [];

    /// <summary>The number at which explicit time is frozen.</summary>
    public string? Time { get; init; }

    /// <summary>Which system of a manuscript to read: its number in the list, from 1, or its label.</summary>
    public string? System { get; init; }

    /// <summary>The path of a table of parameter values.</summary>
    public string? ValuesTable { get; init; }
}

/// <summary>
/// A model, the warnings about how it was read, and an .epi text that reads as the same model with no options.
/// </summary>
internal sealed record ReadResult(ModelSyntax Model, ImmutableArray<Diagnostic> Warnings, string EpiText);

internal enum ModelFormat
{
    Epi,
    Latex,
    Sbml,
    Amr,
}

/// <summary>Reads a model in any format. Each method throws <see cref="InputException"/>.</summary>
internal static class ModelReader
{
    public static ReadResult Read(string path, ReadOptions? options = null) =>
        Read(TextFile.Read(path), options ?? new());

    /// <summary>
    /// Reads a text. Its format is told from its content and from the ending of <paramref name="path"/>.
    /// </summary>
    public static ReadResult Parse(string text, string path = "model.epi", ReadOptions? options = null) =>
        Read(new SourceText(path, text), options ?? new());

    /// <summary>
    /// The format of a text. A misleading ending, such as .txt or .epi on pasted LaTeX, does not decide it.
    /// </summary>
    public static ModelFormat FormatOf(SourceText source)
    {
        var text = source.Text.AsSpan().TrimStart();
        var ending = Path.GetExtension(source.Path).ToLowerInvariant();
        return text is ['<', ..] ? ModelFormat.Sbml
            : ending == ".json" || (text is ['{' or '[', .. var rest] && rest.TrimStart() is ['"' or '{', ..])
                ? ModelFormat.Amr
            : HasLatexCommand(source.Text, inTexFile: ending is ".tex" or ".latex" or ".ltx" or ".md")
                ? ModelFormat.Latex
            : ending is ".xml" or ".sbml" ? ModelFormat.Sbml
            : ModelFormat.Epi;
    }

    private static bool HasLatexCommand(string text, bool inTexFile) =>
        inTexFile
            ? text.AsSpan().ContainsAny('\\', '$')
            : text.Contains('\\')
                && !text.Split('\n')
                    .Any(line =>
                        StatementSplitter.Keywords.Any(word =>
                            line.StartsWith(word + " ", StringComparison.Ordinal) && line.Contains('"')
                        )
                    )
                && text.Split('\n').Any(line => line.Split('#', '"')[0].Contains('\\'));

    private static ReadResult Read(SourceText source, ReadOptions options)
    {
        if (source.Text.Length > InputLimits.FileBytes)
            throw new InputException(
                new Diagnostic(
                    source.Path,
                    new Place(1, 1),
                    $"the text is larger than the limit of {InputLimits.FileBytes >> 20} MiB"
                )
            );
        var (log, format, time) = (new DiagnosticLog(source), FormatOf(source), ReadTime(options.Time));
        var model = format switch
        {
            ModelFormat.Sbml => Translator.Translate(SbmlReader.Read(log), log, time),
            ModelFormat.Amr => Translator.Translate(AmrReader.Read(log), log, time),
            ModelFormat.Latex => LatexReader.Read(log, options.System, time),
            _ => EpiReader.Read(log, time),
        };
        if (options.System is not null && format != ModelFormat.Latex)
            log.Warn(default, "--system is not used: only a LaTeX file can hold several systems");
        var (asWritten, warnings) = (model, log.Warnings);
        if (!options.Infected.IsDefaultOrEmpty)
            model = WithInfected(model, options.Infected);
        if (options.ValuesTable is not null)
        {
            var tableLog = new DiagnosticLog(TextFile.Read(options.ValuesTable));
            (model, warnings) = (ParameterTable.Apply(model, tableLog), warnings.AddRange(tableLog.Warnings));
        }
        var unchanged = format == ModelFormat.Epi && time is null && ReferenceEquals(model, asWritten);
        return new ReadResult(model, warnings, unchanged ? source.Text : EpiWriter.Write(model, Notes(log)));
    }

    private static IEnumerable<string> Notes(DiagnosticLog log) =>
        log
            .Warnings.Select(warning => $"Line {warning.Place.Line}: {warning.Message}.")
            .Prepend($"Converted from {Path.GetFileName(log.Source.Path)}.");

    private static Expr? ReadTime(string? text)
    {
        if (text is null)
            return null;
        var log = new DiagnosticLog(new SourceText("--time", text));
        var cursor = new TokenCursor(Lexer.Read(log), log);
        var time = new ExprParser(cursor, new NameTable(log), FormulaContext.Equation).ReadSum();
        cursor.ExpectEnd();
        return time.Constant() is null
            ? throw log.Failure(new Place(1, 1), "the time must be a number", "For example: --time 30")
            : time;
    }

    private static ModelSyntax WithInfected(ModelSyntax model, ImmutableArray<string> names)
    {
        var log = new DiagnosticLog(new SourceText("--infected", string.Join(", ", names)));
        var scope = NameTable.Of(model, log);
        ImmutableArray<string> infected =
        [
            .. Lexer
                .Read(log)
                .Where(token => !token.Is(","))
                .Select(name => scope.Expect(name, NameKind.State))
                .Distinct(),
        ];
        return model with
        {
            Infected = infected,
            NewInfections = model.NewInfections.RemoveAll(gain => !infected.Contains(gain.Name)),
        };
    }
}
