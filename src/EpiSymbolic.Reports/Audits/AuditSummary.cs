using EpiSymbolic.Claims;
using EpiSymbolic.Reports.Writers;

namespace EpiSymbolic.Reports.Audits;

/// <summary>The verdicts for a terminal: a line for each proved claim, and the grounds of the others.</summary>
internal sealed class AuditSummary(bool colour)
{
    private const int Margin = 13,
        LongestFormula = 1500;

    private readonly PlainWriter writer = new(colour);

    public string Write(ImmutableArray<VerifiedModel> models)
    {
        var results = models.SelectMany(model => model.Results).ToList();
        var surprises = results.Count(result => !result.AsExpected);
        var outcome =
            surprises > 0 ? writer.Paint($" {surprises} not as expected.", Verdict.Refuted)
            : results.Exists(result => result.Verdict != Verdict.Proved) ? " All as expected."
            : "";
        return PlainWriter.Finish([
            .. Workers.Map(models, Lines).SelectMany(lines => lines),
            $"{Wording.Tally(results)}.{outcome}",
        ]);
    }

    private List<string> Lines(VerifiedModel model)
    {
        var voices = new Voices(model.Subject);
        var title = Escaping.Printable(model.Syntax.Path + (model.Syntax.Title is { } text ? $": {text}" : ""));
        string[] inferred = model.Results.Any(result => result is { Verdict: Verdict.Refuted, Inferred.IsEmpty: false })
            ? [Escaping.Printable($"  Inferred to be infected: {string.Join(", ", model.Inferred)}")]
            : [];
        return [writer.Paint(title, "1"), .. model.Results.SelectMany(r => Lines(r, voices)), .. inferred, ""];
    }

    private IEnumerable<string> Lines(ClaimResult result, Voices voices)
    {
        var notes = result.Vacuous ? " (vacuous: its conditions contradict one another)" : "";
        if (result.Claim.Expected != Verdict.Proved)
            notes += result.AsExpected ? " (as expected)" : $" (expected: {Wording.Of(result.Claim.Expected)})";
        var verdict = writer.Paint(Wording.Of(result.Verdict).PadRight(Margin - 2), result.Verdict);
        var grounds = Grounds(result, voices)
            .SelectMany(text => PlainWriter.Wrap(Escaping.Printable(text), PlainWriter.PageWidth - Margin));
        return PlainWriter.Indent(grounds.Prepend(Escaping.Printable(result.Claim.Label) + notes), "  " + verdict);
    }

    private static IEnumerable<string> Grounds(ClaimResult result, Voices voices)
    {
        var with = result.Claim.With;
        if (result.Verdict != Verdict.Proved)
            yield return voices.For(with).Plain(Reasons.Of(result, voices.For(with)))
                + (result.Verdict == Verdict.Undecided ? Wording.EvidenceOf(result) : "");
        if (result.Counterexample is { Values.IsEmpty: false } example)
        {
            var values = example.Values.Select(value =>
                PlainWriter.Unbroken($"{value.Name} = {voices.Exact(with).Write(value.Value)}")
            );
            var lead = result.Verdict == Verdict.Proved ? "Example" : "Counterexample";
            yield return $"{lead}: {string.Join(", ", values)}";
        }
        if (result is { Fault: Fault.Formula, Correction: { } correction })
        {
            var right = voices.For(with).Plain($"{voices.For(with).Printer.Defining(correction.Right)}");
            yield return right.Length > LongestFormula
                ? "Corrected: too long to show here; --format json gives it."
                : $"Corrected: {right}";
        }
    }
}
