using EpiSymbolic.Algebra;
using EpiSymbolic.Claims;
using EpiSymbolic.Derivation;
using EpiSymbolic.Printing;
using EpiSymbolic.Reports.Audits;
using EpiSymbolic.Reports.Documents;
using EpiSymbolic.Syntax;
using EpiSymbolic.Systems;
using EpiSymbolic.Typesetting;

namespace EpiSymbolic.Reports.Derivations;

/// <summary>
/// What the sections of a derivation share: the results, the notation, and the theorems stated so far.
/// </summary>
internal sealed class Draft
{
    private const int FewestStatesOfALargeModel = 5,
        MostNames = 12,
        MostTotals = 6;
    private const long WorkOnASection = 3 * WorkLimit.DefaultWork;

    private readonly ImmutableArray<Definition> outflows;
    private readonly Printer printer;

    public Draft(Study study)
    {
        (Study, Voices) = (study, new(study.Subject, conventions: true));
        var vocabulary = Voices.For(WithClause.None).Printer.Vocabulary;
        (outflows, Totals) = (NameOutflows(vocabulary), NameTotals(vocabulary));
        var names = Totals.Where(total => !vocabulary.Definitions.Contains(total)).Concat(outflows);
        printer = new(() => vocabulary with { Definitions = [.. vocabulary.Definitions, .. names] });
        Composer = new(new(Voices.Typesetter, printer.Without(definition => Vocabulary.IsThreshold(definition.Name))));
        Lemmas = new(Composer);
    }

    public Study Study { get; }
    public Voices Voices { get; }
    public Composer Composer { get; }
    public Lemmas Lemmas { get; }

    /// <summary>The first few total populations, under the file's names for them or else under ours.</summary>
    public ImmutableArray<Definition> Totals { get; }

    public Analysis Analysis => Study.Analysis;
    public Model Model => Study.Analysis.Model;
    public bool HasInfection => Analysis.Infection.Value is { Compartments.IsEmpty: false };

    /// <summary>Where each finding has been stated.</summary>
    public Dictionary<Finding, Link> Stated { get; } = new(ReferenceEqualityComparer.Instance);

    /// <summary>Whether a claim with no condition was proved, such as <c>stable(endemic)</c>.</summary>
    public bool Proves(string statement) =>
        Study
            .Findings.Select(finding => finding.Result)
            .Any(result =>
                result is { Verdict: Verdict.Proved, Claim: { Conditions.IsEmpty: true, Possibly: false } }
                && ExprText.Write(result.Claim.Statement) == statement
            );

    /// <summary>From here on, formulas may be written through R0.</summary>
    public void UseThreshold() => Composer.Setter = new(Voices.Typesetter, printer);

    /// <summary>Writes a section. One that proves too large to lay out says so, and hides no other.</summary>
    public void Section(string title, Action write) =>
        Composer.Section(1, title, () =>
        {
            var limit = new WorkLimit(WorkOnASection, Cancellation: Study.Subject.Options.Cancellation);
            if (Budget.Run(limit, () => Composer.Capture(write), out var blocks))
                Composer.Add(blocks);
            else
                Composer.Say("The formulas of this section are too large to show.");
        });

    /// <summary>Goes on with the object if it was derived, and else says why it was not.</summary>
    public void With<T>(Attempt<T> attempt, Action<T> write)
        where T : class
    {
        if (attempt.Value is { } value)
            write(value);
        else
            Composer.Say(attempt.Failure!);
    }

    /// <summary>States and proves what was decided on a topic.</summary>
    public void Theorems(Topic topic)
    {
        foreach (var finding in Study.Findings.Where(finding => finding.Topic == topic))
        {
            var result = finding.Result;
            if (result.Verdict == Verdict.Undecided)
                continue;
            var isProved = result.Verdict == Verdict.Proved;
            var theorem = Stated[finding] = Composer.Theorem(
                isProved ? finding.Words : $"This statement fails for some admissible values: “{finding.Words}”"
            );
            var isUnconditional = isProved && topic == Topic.Region && result.Claim.Conditions.IsEmpty;
            var proof = result.Argument is { } whole ? Lemmas.Shortened(whole, theorem, isUnconditional) : null;
            new Justification(Composer, result with { Argument = proof }).Prove();
        }
    }

    /// <summary>
    /// Explains the names and symbols that the sections have used. To be called after they are written.
    /// </summary>
    public void Abbreviations()
    {
        var statement = new ModelStatement(Composer, Model.Syntax);
        statement.Definitions(
            "The formulas below use the file's",
            statement.Needed(Voices.Typesetter.Seen).Except(statement.InEquations)
        );
        if (UsedOutflows() is [_, ..] definitions)
        {
            Composer.Say("For the rates at which compartments empty we write");
            Composer.ShowPacked(definitions);
        }
        Glossary.Write(Composer, Model.Syntax);
    }

    /// <summary>A small model reads best with sums of two terms written out.</summary>
    private ImmutableArray<Definition> NameOutflows(Vocabulary vocabulary)
    {
        bool HasName(Polynomial sum) =>
            vocabulary.Definitions.Any(d => d.Value.IsPolynomial && Grouping.Weak(sum, d.Value.Numerator) is not null);
        var unnamed = vocabulary.Outflows.Where(sum => !HasName(sum)).ToList();
        var namesAll = Model.States.Length >= FewestStatesOfALargeModel && unnamed.Count <= MostNames;
        var sums = unnamed.FindAll(sum => namesAll || sum.TermCount > 2);
        var letter = Voices.Typesetter.Unused(
            ["k", "q", "h", "kappa"],
            [.. Enumerable.Range(1, MostNames).Select(k => $"{k}"), ""]
        );
        return sums.Count > MostNames
            ? []
            : [.. sums.Select((sum, k) => new Definition(new($"${letter}{(sums.Count == 1 ? "" : k + 1)}"), sum))];
    }

    private ImmutableArray<Definition> NameTotals(Vocabulary vocabulary)
    {
        var totals = Analysis.Population.Value?.Totals.Take(MostTotals).ToList() ?? [];
        Definition Named(TotalEquation total, int k)
        {
            var index = totals.Count == 1 ? "" : $"{k + 1}";
            return vocabulary.Definitions.FirstOrDefault(own => own.Value == total.Total)
                ?? new(new($"${Voices.Typesetter.Unused(["N", "P", "T", "W"], index)}{index}"), total.Total);
        }
        return [.. totals.Select(Named)];
    }

    private List<Box> UsedOutflows() =>
        [
            .. outflows
                .Where(outflow => Voices.Typesetter.Seen.Contains(outflow.Name.Name))
                .Select(outflow => Composer.Equation(outflow.Name, Voices.Exact(WithClause.None).Of(outflow.Value))),
        ];
}
