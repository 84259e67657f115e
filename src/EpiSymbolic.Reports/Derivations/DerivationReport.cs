using EpiSymbolic.Reports.Audits;
using EpiSymbolic.Reports.Data;
using EpiSymbolic.Reports.Documents;
using EpiSymbolic.Reports.Dynamics;
using EpiSymbolic.Reports.SymPy;
using EpiSymbolic.Syntax;

namespace EpiSymbolic.Reports.Derivations;

/// <summary>The derivation that <c>analyze</c> writes, laid out as the analysis section of a paper.</summary>
internal static class DerivationReport
{
    /// <param name="study">What was derived and proved.</param>
    /// <param name="layout">How it is written.</param>
    /// <param name="claims">The verdicts on the file's own claims, if they are to be listed.</param>
    public static Report Write(Study study, Layout layout, VerifiedModel? claims = null) =>
        layout.Format switch
        {
            ReportFormat.Json => Report.Of(DerivationJson.Write(study)),
            ReportFormat.SymPy => Report.Of(SymPyScript.Write([DerivedFormulas.AsClaims(study)], conventions: true)),
            _ => Report.Of(Compose(new(study), layout.Brief, claims), layout),
        };

    private static Document Compose(Draft draft, bool brief, VerifiedModel? claims)
    {
        var (composer, syntax) = (draft.Composer, draft.Model.Syntax);
        if (!brief)
        {
            var model = composer.Capture(() => draft.Section("The model", new ModelSection(draft).Write));
            var body = composer.Capture(() => Body(draft));
            draft.Section("Summary", new SummarySection(draft).Write);
            if (claims is not null)
                draft.Section("The file's claims", () => Claims(draft, claims));
            composer.Add(model);
            draft.Abbreviations();
            composer.Add(body);
            composer.References();
        }
        else
            new SummarySection(draft).Write();
        return new(Wording.Title(syntax), syntax.Source, composer.Blocks);
    }

    /// <summary>The sections that derive formulas.</summary>
    public static void Formulas(Draft draft)
    {
        var equilibria = new EquilibriumSections(draft);
        draft.Section("The feasible region", equilibria.Region);
        draft.Section("The disease-free equilibrium", equilibria.DiseaseFree);
        draft.Section("The basic reproduction number", new ThresholdSection(draft).Write);
        draft.UseThreshold();
        draft.Section(draft.HasInfection ? "Endemic equilibria" : "Positive equilibria", equilibria.Endemic);
        draft.Section("Local stability", new StabilitySections(draft).Local);
    }

    private static void Body(Draft draft)
    {
        Formulas(draft);
        var stability = new StabilitySections(draft);
        draft.Section("Global behaviour", stability.Global);
        draft.Section("Bifurcations", new BifurcationSection(draft).Write);
        draft.Section("Noise", new NoiseSection(draft).Write);
        draft.Section("Spatial spread", new SpaceSection(draft).Write);
        draft.Section("A worked example", new ExampleSection(draft).Write);
        draft.Section("What was not decided", () => Undecided(draft));
        draft.Section("Numerical cross-checks", () => CrossChecks(draft));
    }

    private static void Undecided(Draft draft)
    {
        var open = draft.Study.Findings.Where(finding => finding.Result.Verdict == Verdict.Undecided).ToList();
        if (open.Count == 0)
            return;
        draft.Composer.Say(
            $"{(open.Count == 1 ? "This statement was" : "These statements were")} neither proved nor refuted."
        );
        draft.Composer.Bullets(
            open.Select(finding =>
                (Prose)$"{finding.Words} {new Run("Undecided.", Style.Strong)} {Wording.Shortfall(finding.Result)}"
            )
        );
    }

    private static void CrossChecks(Draft draft)
    {
        if (draft.Analysis.CrossChecks is not [_, ..] checks)
            return;
        draft.Composer.Say(
            "Each derived object was compared, at seeded points, with a floating-point computation that starts from "
                + "the equations as they were read. This guards against faults in the algebra; "
                + "no proof above rests on it. "
                + "The table gives the largest error met."
        );
        draft.Composer.Table(
            [("Object", 0.34), ("Compared with", 0.34), ("Points", 0.1), ("Relative error", 0.22)],
            checks.Select(check =>
                (Prose[])
                    [
                        Typeset(check.Subject),
                        check.Method,
                        $"{check.Points}",
                        $"{Error(check.LargestError)}{(check.Agrees ? "" : new Badge(Verdict.Refuted, " disagrees"))}",
                    ]
            )
        );
    }

    private static Prose Typeset(string subject) =>
        Prose.Join(
            " ",
            subject
                .Split(' ')
                .Select(
                    (word, i) =>
                        word == "R0" || (i > 0 && word is "dfe" or "endemic")
                            ? $"{new BuiltinExpr(word, [])}"
                            : (Prose)word
                )
        );

    // The digits of a rounding error differ from one processor to the next, and mean nothing.
    private static Typesetting.Box Error(double error) =>
        error is > 0 and < 1
            ? Typesetting.Box.Of(
                new Typesetting.Glyph("<", Typesetting.GlyphKind.Relation),
                Typesetting.Numerals.Parse($"1e{(int)Math.Floor(Math.Log10(error)) + 1}")
            )
            : Typesetting.Numerals.Rounded(error, 2);

    private static void Claims(Draft draft, VerifiedModel claims)
    {
        var rows = claims.Results.Select(result =>
            (Prose[])
                [
                    result.Claim.Label,
                    $"{Wording.Badge(result)}",
                    Composer.Grounds(result, draft.Voices.For(result.Claim.With)),
                ]
        );
        draft.Composer.Table(Audit.Columns, rows);
    }
}
