using System.CommandLine;
using EpiSymbolic.Algebra;
using EpiSymbolic.Conventions;
using EpiSymbolic.Search;
using EpiSymbolic.Syntax;
using EpiSymbolic.Systems;

namespace EpiSymbolic.Cli;

internal enum DataFormat
{
    Csv,
    Json,
    Svg,
}

/// <summary>
/// What the commands that compute with numbers share: the model at its values, and where the data go.
/// </summary>
internal sealed class NumericalOptions(Terminal terminal)
{
    // The time allowed is for one derivation, and each command makes up to three: equilibria, the long run, and the
    // rows.
    private const int Derivations = 3;

    private readonly InputOptions input = new(terminal);
    private readonly Argument<string> file = new("FILE")
    {
        Description = "The model file. Its 'values' and --with give the numbers.",
    };
    private readonly Option<string> output = new("--output", "-o")
    {
        Description = "The file to write.",
        HelpName = "FILE",
    };
    private readonly Option<string> format = new("--format")
    {
        Description = "The form of the output. [default: from the ending of -o, else csv]",
        HelpName = "csv|json|svg",
    };

    public Command Create(string name, string description) =>
        input.AddTo(new(name, description) { file, output, format });

    public DataFormat Format(ParseResult given)
    {
        var (named, ending) = (given.GetValue(format), Path.GetExtension(given.GetValue(output))?.TrimStart('.'));
        return (named ?? ending)?.ToLowerInvariant() switch
        {
            "json" => DataFormat.Json,
            "svg" => DataFormat.Svg,
            "csv" or null => DataFormat.Csv,
            "png" or "pdf" or "html" when named is null => throw new UsageException(
                $"a figure is written as .svg, not .{ending}."
            ),
            _ => named is null
                ? DataFormat.Csv
                : throw new UsageException($"--format is csv, json or svg, not '{named}'."),
        };
    }

    public Subject Read(ParseResult given)
    {
        OutputFile.Check([given.GetValue(output)], [given.GetValue(file)!, .. input.Tables(given)]);
        return input.Read(given, given.GetValue(file)!);
    }

    public void Deliver(ParseResult given, string text) => terminal.Deliver(text, given.GetValue(output));

    /// <summary>Computes with the model at its values. A value that is missing is an error in the input.</summary>
    /// <returns>The computation's exit status.</returns>
    public int Run(Subject subject, ModelSyntax syntax, Func<Model, int> compute)
    {
        try
        {
            int Compute()
            {
                var model = Model.Build(syntax, subject.Options.With, new Prover(), conventions: true).AtValues;
                terminal.Warn(model.Warnings);
                return compute(model);
            }
            var one = subject.Options.Limit;
            var limit = one.Share(Derivations) with { Timeout = Derivations * one.Timeout };
            if (Budget.Run(limit, Compute, out var status, out var reason))
                return status;
            Note(subject, $"error: the computation stopped because {Budget.Explained(reason)}");
            return ExitStatus.NoValue;
        }
        catch (NoValueException missing)
        {
            var message = new Voices(subject, conventions: true).For(WithClause.None).Plain(missing.Reason);
            throw new InputException(new Diagnostic(syntax.Path, syntax.States[0].Place, message));
        }
    }

    public void Note(Subject subject, string message) => terminal.Error.WriteLine($"{subject.Syntax.Path}: {message}");

    /// <summary>A number, written as the language allows: 0.5, 1/3 or 2e-4.</summary>
    public static Rational Number(ModelSyntax syntax, string text, string what) =>
        Expression(syntax, text)?.Constant() is { } number && Math.Abs(number.ToDouble()) is 0 or (> 1e-100 and < 1e100)
            ? number
            : throw new UsageException(
                $"{what} must be a number between 1e-100 and 1e100 in size, or 0; '{text}' is not."
            );

    /// <summary>The position of a name among these, in any spelling that the language reads.</summary>
    public static int Position(ModelSyntax syntax, string text, IReadOnlyList<string> names, string kind) =>
        names.ToList().IndexOf((Expression(syntax, text) as NameExpr)?.Name ?? text) is >= 0 and var position
            ? position
            : throw new UsageException(
                $"'{text.Trim()}' is not {kind}. "
                    + $"{(names.Count == 0 ? "There is none" : $"Those are {string.Join(", ", names)}")}."
            );

    private static Expr? Expression(ModelSyntax syntax, string text)
    {
        try
        {
            return Parser.ParseQuery(syntax, text) is { At: null, With.Assignments.IsEmpty: true } query
                ? query.Quantity
                : null;
        }
        catch (InputException)
        {
            return null;
        }
    }
}
