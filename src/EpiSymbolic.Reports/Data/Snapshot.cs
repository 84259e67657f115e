using System.Text.Json;
using EpiSymbolic.Algebra;
using EpiSymbolic.Conventions;
using EpiSymbolic.Derivation;
using EpiSymbolic.Facts;
using EpiSymbolic.Search;
using EpiSymbolic.Syntax;
using EpiSymbolic.Systems;

namespace EpiSymbolic.Reports.Data;

/// <summary>One entry that differs from its snapshot. A null side is absent.</summary>
internal sealed record Change(string Name, string? Old, string? New);

/// <summary>
/// A model's formulas and verdicts, as a regression test. Formulas are stored in the model language with no
/// <c>let</c> names, and are compared by value. Only what the mathematics determines is stored: no proof, no
/// counterexample, and nothing that depends on the order of the states.
/// </summary>
internal sealed class Snapshot
{
    public const string Ending = ".snapshot";
    private const int Version = 1,
        MostTerms = 2000;

    private readonly Subject subject;
    private readonly Analysis analysis;
    private readonly OrderedDictionary<string, RationalFunction> formulas = [];
    private readonly OrderedDictionary<string, string> verdicts = [];
    private readonly Printing.Printer exact;

    public Snapshot(VerifiedModel model)
    {
        (subject, analysis) = (model.Subject, model.Subject.Analyse());
        exact = new Voices(subject, conventions: true).Exact(WithClause.None);
        foreach (var (name, value) in Formulas().Where(formula => IsStorable(formula.Value)))
            formulas[name] = value;
        foreach (var result in model.Results)
        {
            var labels = Enumerable
                .Range(1, model.Results.Length)
                .Select(k => result.Claim.Label + (k == 1 ? "" : $" ({k})"));
            verdicts[labels.First(label => !verdicts.ContainsKey(label))] =
                Wording.Of(result.Verdict) + (result.Vacuous ? " (vacuous)" : "");
        }
    }

    private Model AsTyped => field ??= Model.Build(subject.Syntax, WithClause.None, new Prover());

    public string ModelPath => subject.Syntax.Path;

    public string Write() =>
        Json.Document(
            json =>
            {
                json.Pairs("formulas", formulas.Select(pair => (pair.Key, exact.Write(pair.Value))));
                json.Pairs("verdicts", verdicts.Select(pair => (pair.Key, pair.Value)));
            },
            "snapshot",
            Version
        );

    /// <exception cref="InputException">The text is no snapshot, or one of another version.</exception>
    public IReadOnlyList<Change> ChangesFrom(string stored, string path)
    {
        var (oldFormulas, oldVerdicts) = Read(stored, path);
        return
        [
            .. formulas
                .Keys.Union(oldFormulas.Keys)
                .Select(name => (name, Old: oldFormulas.GetValueOrDefault(name), New: formulas.GetValueOrDefault(name)))
                .Where(entry => entry.Old is null || entry.New is null || !IsEqual(entry.Old, entry.New))
                .Select(entry => new Change(entry.name, entry.Old, entry.New is null ? null : exact.Write(entry.New))),
            .. verdicts
                .Keys.Union(oldVerdicts.Keys)
                .Select(label => new Change(
                    $"claim \"{label}\"",
                    oldVerdicts.GetValueOrDefault(label),
                    verdicts.GetValueOrDefault(label)
                ))
                .Where(change => change.Old != change.New),
        ];
    }

    private static bool IsStorable(RationalFunction value) =>
        value.Numerator.TermCount <= MostTerms && !value.Atoms.Any(atom => atom is DominantRootAtom or AlgebraicAtom);

    private IEnumerable<(string Name, RationalFunction Value)> Formulas()
    {
        IEnumerable<(string, RationalFunction)> ByState(
            Func<string, string> name,
            IEnumerable<RationalFunction>? values
        ) => analysis.Model.States.Zip(values ?? [], (state, value) => (name(state.Name), value));
        var r0 = analysis.R0.Value;
        return
        [
            .. ByState(state => $"{state}'", analysis.Model.Rates),
            .. ByState(state => $"dfe.{state}", analysis.DiseaseFree.Value?.Point?.Coordinates),
            .. r0 is null ? []
            : r0.HasClosedForm ? [("R0", r0.Value)]
            : r0.Polynomial.Coefficients.Skip(1).Select((c, k) => ($"R0's polynomial, coefficient {k + 1}", c)),
            .. ByState(
                state => $"endemic.{state}",
                analysis.Endemic.Value is { Kind: EndemicKind.ClosedForm } endemic ? endemic.Coordinates : null
            ),
        ];
    }

    private bool IsEqual(string text, RationalFunction value)
    {
        // The stored formula has had its substitutions made, and must not get the present ones as well.
        bool Compare() =>
            AsTyped.Evaluator.TryScalar(Parser.ParseQuery(subject.Syntax, text).Quantity) is { } old
            && (
                old == value
                || (
                    !(old - value).Atoms.IsEmpty
                    && analysis.Model.Holds(Formula.Zero(old - value), analysis.Model.StateRanges)
                )
            );
        try
        {
            return text == exact.Write(value)
                || (Budget.Run(subject.Options.Limit, Compare, out var equal) && equal);
        }
        catch (InputException)
        {
            return false;
        }
    }

    private static (Dictionary<string, string> Formulas, Dictionary<string, string> Verdicts) Read(
        string text,
        string path
    )
    {
        const string Fix = "Store a new one with --accept.";
        try
        {
            using var document = JsonDocument.Parse(text);
            Dictionary<string, string> Section(string name) =>
                document
                    .RootElement.GetProperty(name)
                    .EnumerateObject()
                    .ToDictionary(entry => entry.Name, entry => entry.Value.GetString() ?? "");
            return document.RootElement.GetProperty("snapshot").GetInt32() is var version && version == Version
                ? (Section("formulas"), Section("verdicts"))
                : throw new InputException(
                    new Diagnostic(
                        path,
                        new(1, 1),
                        $"This snapshot has format {version}; this episym reads format {Version}.",
                        Fix
                    )
                );
        }
        catch (Exception error)
            when (error
                    is JsonException
                        or KeyNotFoundException
                        or InvalidOperationException
                        or FormatException
                        or ArgumentException
            )
        {
            var place = error is JsonException { LineNumber: { } line, BytePositionInLine: { } column }
                ? new Place((int)line + 1, (int)column + 1)
                : new(1, 1);
            throw new InputException(new Diagnostic(path, place, "This is not a snapshot, or it is damaged.", Fix));
        }
    }
}
