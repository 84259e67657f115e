using EpiSymbolic.Reports.Documents;
using EpiSymbolic.Reports.Maths;
using EpiSymbolic.Syntax;
using EpiSymbolic.Systems;
using EpiSymbolic.Typesetting;

namespace EpiSymbolic.Reports.Derivations;

/// <summary>The results, for a reader who goes no further. Its formulas use no abbreviation.</summary>
internal sealed class SummarySection(Draft draft)
{
    private const int MostNames = 10;

    private readonly Composer composer = draft.Composer;

    public void Write()
    {
        composer.Setter = new(draft.Voices.Typesetter, draft.Voices.For(WithClause.None).Printer.Without(_ => true));
        if (draft.Study.Disagreements.Any())
            composer.Say(
                $"{new Badge(Verdict.Refuted, "A numerical cross-check failed")} for: "
                    + $"{Shapes.Listed(draft.Study.Disagreements.Select(c => c.Subject))}. "
                    + $"Do not rely on those results."
            );
        composer.Say($"{Size()} {DiseaseFree()}{Threshold()}");
        composer.Setter = draft.Voices.For(WithClause.None);
        List(Verdict.Proved, "Proved, for all admissible values:");
        List(Verdict.Refuted, "Shown by a counterexample not to hold in general:");
        List(Verdict.Undecided, "Neither proved nor refuted:");
        draft.UseThreshold();
    }

    private Prose Size()
    {
        var model = draft.Model;
        var infected = draft.Analysis.Infection.Value?.Compartments ?? [];
        Prose which =
            infected.IsEmpty ? $""
            : infected.Length > MostNames ? $", of which {infected.Length} are infected,"
            : (Prose)$", of which {Shapes.Listed(infected.Select(i => model.States[i]))} "
                + $"{(infected.Length == 1 ? "is" : "are")} infected,";
        var with = draft.Study.Subject.Options.With.Assignments.IsEmpty ? "" : "free ";
        var states = Wording.Count(model.States.Length, infected.IsEmpty ? "state" : "compartment");
        return $"The model has {states}{which} and {Wording.Count(model.Parameters.Length, with + "parameter")}.";
    }

    private Prose DiseaseFree()
    {
        if (!draft.HasInfection)
            return "No compartment is known to be infected.";
        if (draft.Analysis.DiseaseFree.Value is not { Point: { } point } found)
            return draft.Analysis.DiseaseFree.Value?.Reason ?? draft.Analysis.DiseaseFree.Failure!;
        var equation = composer.IsReadable(point.Coordinates) ? composer.Equation(Shapes.Dfe, point.Coordinates) : null;
        var reason = found.Kind == DiseaseFreeKind.Unique ? "" : (Prose)$"{found.Reason} ";
        return equation is not null && Composer.FitsCell(equation)
            ? $"{reason}The disease-free equilibrium is {equation}."
            : reason;
    }

    private Prose Threshold()
    {
        if (draft.Analysis.NextGeneration.Value is null)
            return "";
        Prose value = draft.Analysis.R0Value is { } number ? $"{Shapes.R0} ~ {Numerals.Rounded(number)}" : (Prose)"";
        if (ThresholdFormula.Of(composer, draft.Analysis) is { } right && Widths.Of(right) <= 2 * Widths.Page)
        {
            var formula = composer.Equation(Shapes.R0, right);
            return draft.Analysis.R0Value is null || right is Glyph
                ? $" The basic reproduction number is {formula:display}."
                : (Prose)$" The basic reproduction number is {formula:display}, and at the given values {value}.";
        }
        Prose form = draft.Analysis.R0.Value is { HasClosedForm: false }
            ? $" No closed form of {Shapes.R0} is known."
            : (Prose)"";
        return draft.Analysis.R0Value is null
            ? form
            : $"{form} At the given values the basic reproduction number is {value}.";
    }

    private void List(Verdict verdict, string lead)
    {
        var findings = draft
            .Study.Findings.Where(finding => finding.Result.Verdict == verdict)
            .OrderBy(finding => finding.Topic)
            .ToList();
        if (findings.Count == 0)
            return;
        composer.Say($"{new Badge(verdict, lead)}");
        composer.Bullets(
            findings.Select(finding =>
                draft.Stated.TryGetValue(finding, out var link) ? $"{finding.Words} ({link})" : finding.Words
            )
        );
    }
}
