using EpiSymbolic.Claims;
using EpiSymbolic.Reports.Data;
using EpiSymbolic.Reports.Documents;
using EpiSymbolic.Reports.SymPy;
using EpiSymbolic.Syntax;
using EpiSymbolic.Typesetting;

namespace EpiSymbolic.Reports.Audits;

/// <summary>
/// The report on a paper's claims: a table of verdicts, then each model with the grounds of each verdict.
/// </summary>
internal sealed class Audit
{
    public static ImmutableArray<(Prose, double)> Columns { get; } =
    [("Claim", 0.25), ("Verdict", 0.21), ("Grounds", 0.54)];

    private readonly ImmutableArray<VerifiedModel> models;
    private readonly Composer composer;
    private readonly List<(VerifiedModel Model, ImmutableArray<Prose[]> Rows, Voices Voices)> tables = [];

    private Audit(ImmutableArray<VerifiedModel> models) =>
        (this.models, composer) = (models, new(new Voices(models[0].Subject).For(WithClause.None)));

    public static Report Write(ImmutableArray<VerifiedModel> models, Layout layout) =>
        layout.Format switch
        {
            ReportFormat.Json => Report.Of(AuditJson.Write(models)),
            ReportFormat.SymPy => Report.Of(SymPyScript.Write(models)),
            ReportFormat.Text when layout.Brief => Report.Of(new AuditSummary(layout.Colour).Write(models)),
            _ => Report.Of(new Audit(models).Compose(), layout),
        };

    private Document Compose()
    {
        var body = composer.Capture(() => models.ToList().ForEach(Write));
        composer.Section(1, "Verdicts", Summary);
        composer.Add(body);
        composer.References();
        var sources = models.Select(model => model.Syntax.Source).OfType<string>().Distinct().ToList();
        return new(
            models is [var only] ? $"Audit: {Wording.Title(only.Syntax)}" : "Audit of claims",
            sources is [var source] ? source : null,
            composer.Blocks
        );
    }

    private void Summary()
    {
        var results = models.SelectMany(model => model.Results).ToList();
        composer.Say($"{Wording.Tally(results)}. {Mistakes(results)}");
        if (results.Count == 0)
            return;
        composer.Say(
            "A claim is proved by an exact argument, and refuted by an exact counterexample. "
                + "Numerical evidence decides nothing. "
                + "The verdicts concern the claims as they were typed into the model files."
        );
        foreach (var (model, rows, voices) in tables.Where(table => !table.Rows.IsEmpty))
        {
            composer.Setter = voices.For(WithClause.None);
            if (models.Length > 1)
                composer.Heading(3, Wording.Title(model.Syntax));
            composer.Table(Columns, rows);
        }
    }

    private static string Mistakes(List<ClaimResult> results)
    {
        (Fault[] Faults, string One, string Many)[] kinds =
        [
            ([Fault.Theorem, Fault.None], "a statement that is false", "statements that are false"),
            ([Fault.Inequality], "an inequality that fails", "inequalities that fail"),
            ([Fault.Formula], "a wrong formula", "wrong formulas"),
            ([Fault.Number], "a wrong number", "wrong numbers"),
            (
                [Fault.LastDigit],
                "a number that is wrong only in its last digits",
                "numbers that are wrong only in their last digits"
            ),
        ];
        var parts = kinds
            .Select(kind =>
                (kind, Count: results.Count(r => r.Verdict == Verdict.Refuted && kind.Faults.Contains(r.Fault)))
            )
            .Where(found => found.Count > 0)
            .Select(found => found.Count == 1 ? found.kind.One : $"{found.Count} {found.kind.Many}")
            .ToList();
        return parts.Count == 0 ? "" : $"The audit found {Shapes.Listed(parts)}.";
    }

    private void Write(VerifiedModel model)
    {
        var (voices, rows) = (new Voices(model.Subject), new List<Prose[]>());
        var claims = composer.Capture(() =>
            rows.AddRange(model.Results.Select(result => Write(model, result, voices)))
        );
        tables.Add((model, [.. rows], voices));
        composer.Setter = voices.For(WithClause.None);
        composer.Heading(1, models.Length == 1 ? "The model" : Wording.Title(model.Syntax));
        var source =
            model.Syntax.Source is { } text && models.Any(other => other.Syntax.Source != text)
                ? $" Source: {text.TrimEnd('.')}."
                : "";
        composer.Say($"From the file {new Run(Path.GetFileName(model.Syntax.Path), Style.Code)}.{source}");
        var statement = new ModelStatement(composer, model.Syntax);
        statement.Equations(statement.InEquations);
        statement.Definitions(
            "The claims use the",
            statement.Needed(voices.Typesetter.Seen).Except(statement.InEquations)
        );
        statement.Hypotheses();
        statement.Extensions();
        if (!model.Inferred.IsEmpty)
            composer.Say(
                $"The file does not name the infected compartments. The verdicts take them to be "
                    + $"{Shapes.Listed(model.Inferred)}, as inferred from the equations."
            );
        if (model.Subject.Options.With.Assignments is { IsEmpty: false } common)
            composer.Say($"Every claim is read with {Shapes.Listed(common.Select(ClaimWording.Of))}.");
        Glossary.Write(composer, model.Syntax);
        if (models.Length == 1 && !claims.IsEmpty)
            composer.Heading(1, "The claims");
        composer.Add(claims);
    }

    /// <summary>Writes a claim's entry, and returns its row of the table of verdicts.</summary>
    private Prose[] Write(VerifiedModel model, ClaimResult result, Voices voices)
    {
        model.Subject.Options.Cancellation.ThrowIfCancellationRequested();
        composer.Setter = voices.For(result.Claim.With);
        var heading = composer.Heading(3, result.Claim.Label, Wording.Badge(result));
        composer.Say($"{new Run("Claim.", Style.Strong)} {result.Claim}");
        new Justification(composer, result).Write();
        return
        [
            $"{new Link(result.Claim.Label, heading.Anchor)}",
            $"{Wording.Badge(result)}",
            Composer.Grounds(result, composer.Setter),
        ];
    }
}
