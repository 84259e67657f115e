using EpiSymbolic.Algebra;
using EpiSymbolic.Claims;
using EpiSymbolic.Conventions;
using EpiSymbolic.Facts;
using EpiSymbolic.Reports.Writers;
using EpiSymbolic.Search;
using EpiSymbolic.Syntax;
using EpiSymbolic.Systems;
using EpiSymbolic.Theorems;
using static EpiSymbolic.Reports.SymPy.ScriptText;

namespace EpiSymbolic.Reports.SymPy;

/// <summary>
/// Writes a Python script that checks the verdicts on one model again. All that comes from the user's file goes into
/// string literals, which the script reads with its own parser.
/// </summary>
internal sealed class SymPyScript(Subject subject, bool conventions)
{
    private const long Work = 300_000_000;

    private static readonly string[] Code =
    [
        "formulas",
        "algebra",
        "identities",
        "logic",
        "certificates",
        "table",
        "axioms",
        "facts",
        "systems",
        "steps",
        "rules_logic",
        "rules_spectra",
        "rules_local",
        "rules_equilibria",
        "rules_bounds",
        "rules_limits",
        "rules_lyapunov",
        "rules_global",
        "rules_cycles",
        "threshold",
        "claims",
        "verdicts",
        "checks",
    ];

    private readonly Dictionary<string, string> variants = [];
    private readonly AlgebraTable table = new();
    private readonly List<string> lines = [];

    private ModelSyntax Syntax => subject.Syntax;

    /// <param name="models">The models with their verdicts.</param>
    /// <param name="conventions">Whether <c>dfe</c> is picked from a continuum, as a derivation does.</param>
    public static string Write(IReadOnlyList<VerifiedModel> models, bool conventions = false)
    {
        var parts = Workers
            .Map(models, model => new SymPyScript(model.Subject, conventions).Parts(model.Results))
            .ToList();
        string[] results = [.. parts.SelectMany((part, k) => part.Claims.Prepend($"table = Table(TABLES[{k}])"))];
        string[] tables = [.. parts.SelectMany(part => part.Table.Prepend("{").Append("},"))];
        return string.Join(
            "\n\n",
            [
                Resources.Read("header.py"),
                $"def results():{Indented(results)}",
                .. Code.Select(name => Resources.Read($"{name}.py")),
                $"TABLES = [{Indented(tables)}]\n\nif __name__ == \"__main__\":\n    sys.exit(main())\n",
            ]
        );
    }

    private static string Indented(IEnumerable<string> lines) =>
        string.Concat(lines.Select(line => line == "" ? "\n" : $"\n    {line}")) + "\n";

    private (List<string> Claims, IEnumerable<string> Table) Parts(ImmutableArray<ClaimResult> results)
    {
        WriteModel();
        Variant(subject.With(WithClause.None), []);
        foreach (var result in results)
        {
            subject.Options.Cancellation.ThrowIfCancellationRequested();
            if (result.Verdict == Verdict.Undecided)
                lines.Add($"undecided({Quoted(Escaping.Printable(result.Claim.Label))})");
            else
                Write(result);
        }
        return ([.. lines, ""], table.Lines);
    }

    private void WriteModel()
    {
        static string Texts(IEnumerable<Assignment> items) =>
            Dictionary(items.Select(a => (a.Name, Quoted(ExprText.Write(a.Value)))));
        var ranges = Syntax
            .States.Select(x => (x.Name, x.Range))
            .Concat(Syntax.Parameters.Select(p => (p.Name, p.Range)))
            .Select(item => (item.Name, Strings(Range(item.Name, item.Range))));
        lines.AddRange([
            "model = Model(",
            $"    title={Quoted(Escaping.Printable(Wording.Title(Syntax)))},",
            "    equations={",
            .. Syntax.States.Select(state => $"        {Quoted(state.Name)}: {Quoted(ExprText.Write(state.Rate))},"),
            "    },",
            $"    parameters={Strings(Syntax.Parameters.Select(p => p.Name))},",
            $"    ranges={Dictionary(ranges)},",
            $"    functions={Strings(Syntax.Functions.Select(f => f.Name))},",
            $"    names={Texts(Syntax.Lets.Concat(Syntax.Points))},",
            $"    assumptions={Strings(Syntax.Assumptions.Select(ExprText.Write))},",
            $"    region={Strings(Syntax.Region.Select(ExprText.Write))},",
            $"    noise={List(Syntax.Noises.Select(noise => Texts(noise.Assignments)))},",
            $"    diffusion={Texts(Syntax.Diffusion)})",
            "print(model.title)",
        ]);
    }

    private static IEnumerable<string> Range(string name, Bounds range) =>
        [
            .. range.Lower is { } lower ? [$"{name} {(range.IncludesLower ? ">=" : ">")} {lower}"] : (string[])[],
            .. range.Upper is { } upper ? [$"{name} {(range.IncludesUpper ? "<=" : "<")} {upper}"] : (string[])[],
        ];

    /// <summary>The model under substitutions and in a region, which is written out when it is first needed.</summary>
    private string Variant(WithClause with, ImmutableArray<Relation> region)
    {
        var given = string.Join(
            ", ",
            Keywords(
                ("substitutions", Dictionary(with.Assignments.GroupBy(a => a.Name).Select(Substitution))),
                ("region", region.IsEmpty ? null : $"model.region + {Strings(region.Select(ExprText.Write))}")
            )
        );
        if (variants.TryGetValue(given, out var known))
            return known;
        var name = variants[given] = $"m{variants.Count}";
        var narrowed = Syntax with { Region = [.. Syntax.Region, .. region] };
        var model = Model.Build(narrowed, with, new Prover(), conventions);
        lines.Add($"{name} = derivation(model.where({given}), table, {Hints(model)})");
        return name;
    }

    private static (string, string) Substitution(IGrouping<string, Assignment> same) =>
        (
            same.Key,
            same.Last() is { Arguments.IsDefaultOrEmpty: false } function
                ? $"({Strings(function.Arguments)}, {Quoted(ExprText.Write(function.Value))})"
                : Strings(same.Select(a => ExprText.Write(a.Value)))
        );

    /// <summary>What <c>dfe</c> and R0 were found to be, for the script to check.</summary>
    private string Hints(Model model)
    {
        var text = new ProofText(table, model);
        string? Hint(Func<object?> derive) => Derived(derive) is { } value ? text.Of(value) : null;
        var dfe = Hint(() => model.DiseaseFree.Point);
        (string Name, string? Literal)[] hints =
        [
            ("dfe", dfe),
            (
                "new_infections",
                Hint(() =>
                    model.Infected.Select(i => model.States[i]).Zip(model.NewInfections)
                        .ToImmutableSortedDictionary(pair => pair.First, pair => pair.Second)
                )
            ),
            ("R0", dfe is null ? null : Hint(() => model.Evaluator.TryScalar(new BuiltinExpr("R0", [])))),
            ("set_aside", Derived(() => SetAside(model)) as string),
        ];
        return Dictionary(hints.Where(hint => hint.Literal is not null).Select(hint => (hint.Name, hint.Literal!)));
    }

    private static string? SetAside(Model model) =>
        model.Elementary.Standings.Where(pair => pair.Value == Standing.SetAside).ToArray() is [_, ..] aside
            ? Strings(aside.Select(pair => pair.Key).Order(StringComparer.Ordinal))
            : null;

    private void Write(ClaimResult result)
    {
        var (claim, read) = (result.Claim, (result.Proof?.Conclusion as Decided)?.Claim);
        var with = subject.With(claim.With);
        var model = Variant(
            read is null ? with : with with { Assignments = [.. read.Model.Substitutions.Assignments] },
            claim.Region
        );
        var arguments = Keywords([
            ("statement", Statement(claim.Statement)),
            ("at", claim.At is null ? null : Quoted(ExprText.Write(claim.At))),
            ("conditions", claim.Conditions.IsEmpty ? null : List(claim.Conditions.Select(Statement))),
            ("iff", claim.Iff ? "True" : null),
            ("possibly", claim.Possibly ? "True" : null),
            .. read is null ? [] : Proof(result, result.Proof!, read),
        ]);
        var check = conventions && read is null ? "derived" : "claim";
        lines.Add($"{check}({model}, {Quoted(Escaping.Printable(claim.Label))}, \"{Wording.Of(result.Verdict)}\",");
        lines.AddRange(arguments.Select(argument => $"      {argument},"));
        lines[^1] = lines[^1].TrimEnd(',') + ")";
    }

    private (string, string?)[] Proof(ClaimResult result, Theorem root, Claim claim)
    {
        var text = new ProofText(table, claim.Model);
        var implication = root.Rule switch
        {
            NoCounterexample rule => claim.Implications(rule.Structural)[0],
            ByCounterexample rule => claim.Implications()[rule.Direction],
            _ => null,
        };
        return
        [
            ("proof", text.Of(root)),
            ("rates", text.Of(claim.Model.Rates)),
            ("scope", implication is null ? null : text.Of(implication.Scope)),
            (
                "correction",
                result is { Fault: Fault.Formula, Correction.Right: var right } ? text.Of(right.Entries) : null
            ),
        ];
    }

    /// <summary>A relation as its text; a predicate as its name and the texts of its arguments.</summary>
    private static string Statement(Statement statement) =>
        statement is PredicateCall call
            ? Strings([
                (call.Negated ? "not " : "") + call.Name,
                .. call.Arguments.Select(ExprText.Write),
                .. call.Set.IsDefault ? [] : call.Set.Select(ExprText.Write),
            ])
            : Quoted(ExprText.Write(statement));

    /// <summary>Null where there is no such value, or it takes too long to find. The script then says so.</summary>
    private static object? Derived(Func<object?> derive)
    {
        try
        {
            return Budget.Try(Work, derive, out var value) ? value : null;
        }
        catch (NoValueException)
        {
            return null;
        }
    }
}
