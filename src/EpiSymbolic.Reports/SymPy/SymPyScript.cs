using EpiSymbolic.Algebra;
using EpiSymbolic.Claims;
using EpiSymbolic.Conventions;
using EpiSymbolic.Reports.Writers;
using EpiSymbolic.Search;
using EpiSymbolic.Syntax;
using EpiSymbolic.Systems;
using EpiSymbolic.Typesetting;
using static EpiSymbolic.Reports.SymPy.ScriptText;

namespace EpiSymbolic.Reports.SymPy;

/// <summary>
/// Writes a Python script that checks the verdicts on one model again. All that comes from the user's file goes into
/// string literals, which the script reads with its own parser.
/// </summary>
internal sealed class SymPyScript(Subject subject, bool conventions)
{
    private const long Work = 300_000_000;
    private const int LongestComment = 110;

    private readonly Dictionary<string, (string Name, Model Model)> variants = [];
    private readonly Voices voices = new(subject);
    private readonly List<string> lines = [];

    private ModelSyntax Syntax => subject.Syntax;

    /// <param name="models">The models with their verdicts.</param>
    /// <param name="conventions">Whether <c>dfe</c> is picked from a continuum, as a derivation does.</param>
    public static string Write(IReadOnlyList<VerifiedModel> models, bool conventions = false)
    {
        var body = Workers
            .Map(models, model => new SymPyScript(model.Subject, conventions).Lines(model.Results))
            .SelectMany(lines => lines);
        var results = "def results():" + string.Concat(body.Select(line => line == "" ? "\n" : $"\n    {line}")) + "\n";
        string[] code = ["formulas.py", "algebra.py", "certificates.py", "checks.py"];
        return string.Join("\n\n", [Resources.Read("header.py"), results, .. code.Select(Resources.Read)]);
    }

    private List<string> Lines(ImmutableArray<ClaimResult> results)
    {
        static string Texts(IEnumerable<Assignment> items) =>
            Dictionary(items.Select(a => (a.Name, Quoted(ExprText.Write(a.Value)))));
        var region = Syntax.States.SelectMany(s => Range(s.Name, s.Range)).Concat(Syntax.Region.Select(ExprText.Write));
        lines.AddRange([
            "model = Model(",
            $"    title={Quoted(Escaping.Printable(Wording.Title(Syntax)))},",
            "    equations={",
            .. Syntax.States.Select(state => $"        {Quoted(state.Name)}: {Quoted(ExprText.Write(state.Rate))},"),
            "    },",
            $"    parameters={Strings(Syntax.Parameters.Select(p => p.Name))},",
            $"    ranges={Dictionary(Syntax.Parameters.Select(p => (p.Name, Strings(Range(p.Name, p.Range)))))},",
            $"    functions={Strings(Syntax.Functions.Select(f => f.Name))},",
            $"    names={Texts(Syntax.Lets.Concat(Syntax.Points))},",
            $"    assumptions={Strings(Syntax.Assumptions.Select(ExprText.Write))},",
            $"    region={Strings(region)},",
            $"    noise={List(Syntax.Noises.Select(noise => Texts(noise.Assignments)))},",
            $"    diffusion={Texts(Syntax.Diffusion)})",
            "print(model.title)",
        ]);
        Variant(WithClause.None);
        foreach (var result in results)
        {
            subject.Options.Cancellation.ThrowIfCancellationRequested();
            if (result.Verdict == Verdict.Undecided)
                lines.Add($"undecided({Quoted(Escaping.Printable(result.Claim.Label))})");
            else
                WriteIfItHasFormulas(result);
        }
        return [.. lines, ""];
    }

    private void WriteIfItHasFormulas(ClaimResult result)
    {
        Variant(result.Claim.With);
        var before = lines.Count;
        try
        {
            Write(result);
        }
        catch (NoValueException)
        {
            lines.RemoveRange(before, lines.Count - before);
            lines.Add($"enclosed({Quoted(Escaping.Printable(result.Claim.Label))})");
        }
    }

    private static IEnumerable<string> Range(string name, Bounds range) =>
        [
            .. range.Lower is { } lower ? [$"{name} {(range.IncludesLower ? ">=" : ">")} {lower}"] : (string[])[],
            .. range.Upper is { } upper ? [$"{name} {(range.IncludesUpper ? "<=" : "<")} {upper}"] : (string[])[],
        ];

    /// <summary>The model under a <c>with</c> clause, which is written out when it is first needed.</summary>
    private (string Name, Model Model) Variant(WithClause own)
    {
        if (variants.TryGetValue(own.Text, out var known))
            return known;
        var with = subject.With(own);
        var (name, model) = variants[own.Text] = (
            $"m{variants.Count}",
            Model.Build(Syntax, with, new Prover(), conventions)
        );
        var substitutions = with
            .Assignments.GroupBy(a => a.Name)
            .Select(same =>
                (
                    same.Key,
                    same.Last() is { Arguments.IsDefaultOrEmpty: false } function
                        ? $"({Strings(function.Arguments)}, {Quoted(ExprText.Write(function.Value))})"
                        : Strings(same.Select(a => ExprText.Write(a.Value)))
                )
            );
        var dfe = Derived(() => model.DiseaseFree.Point is { } point ? Quoted(Of(new PointValue(point))) : null);
        (string, string?)[] hints =
        [
            ("substitutions", Dictionary(substitutions)),
            ("dfe", dfe),
            (
                "new_infections",
                Derived(() =>
                    Dictionary(
                        model.Infected.Zip(model.NewInfections, (i, gain) => (model.States[i].Name, Quoted(Of(gain))))
                    )
                )
            ),
            (
                "r0",
                dfe is null
                    ? null
                    : Derived(() =>
                        model.Evaluator.TryScalar(new BuiltinExpr("R0", [])) is { } r0 ? Quoted(Of(r0)) : null
                    )
            ),
        ];
        lines.Add($"{name} = derivation(model.where({string.Join(", ", Keywords(hints))}))");
        return (name, model);
    }

    private void Write(ClaimResult result)
    {
        var (claim, (name, model)) = (result.Claim, Variant(result.Claim.With));
        var (call, witness) = (claim.Statement as PredicateCall, result.Counterexample?.Witness);
        (string, string?)[] arguments =
        [
            (
                "statement",
                Quoted(
                    call is null ? ExprText.Write(claim.Statement)
                    : call.Arguments is [.., var point] ? ExprText.Write(point)
                    : ""
                )
            ),
            ("predicate", call is null ? null : Quoted((call.Negated ? "not " : "") + call.Name)),
            ("at", claim.At is null ? null : Quoted(ExprText.Write(claim.At))),
            (
                "conditions",
                claim.Conditions.IsEmpty ? null : Strings(claim.Conditions.OfType<Relation>().Select(ExprText.Write))
            ),
            ("other_conditions", claim.Conditions.Any(condition => condition is PredicateCall) ? "True" : null),
            ("iff", claim.Iff ? "True" : null),
            ("possibly", claim.Possibly ? "True" : null),
            ("gaps", Derived(() => Gaps(claim, model))),
            (
                "example",
                witness is null
                    ? null
                    : Dictionary(witness.Values.Select(pair => (pair.Key.Name, Quoted(Of(pair.Value)))))
            ),
            (
                "functions",
                witness is not { Functions.IsEmpty: false }
                    ? null
                    : Dictionary(
                        witness.Functions.Select(f =>
                            (f.Name, $"({Strings(f.Formals.Select(x => x.Name))}, {Quoted(Of(f.Body))})")
                        )
                    )
            ),
            ("correction", result is { Fault: Fault.Formula, Correction.Right: var right } ? Quoted(Of(right)) : null),
            (
                "theorems",
                result.Argument?.Sources.Any() == true
                    ? Strings(result.Argument.Sources.Select(source => source.Key))
                    : null
            ),
        ];
        var region = claim.Region.IsEmpty
            ? ""
            : $".where(region=model.region + {Strings(claim.Region.Select(ExprText.Write))})";
        lines.Add(
            $"claim({name}{region}, {Quoted(Escaping.Printable(claim.Label))}, \"{Wording.Of(result.Verdict)}\","
        );
        lines.AddRange(Keywords(arguments).Select(argument => $"      {argument},"));
        if (Certificates(result).ToList() is [_, ..] certificates)
            lines.AddRange(["      certificates=[", .. certificates.Select(line => $"          {line}"), "      ]"]);
        lines[^1] = lines[^1].TrimEnd(',') + ")";
    }

    private static IEnumerable<string> Certificates(ClaimResult result) =>
        result.Proof is null
            ? []
            : Nodes(result.Proof)
                .SelectMany(node => node.Facts)
                .Select(f => f.Fact)
                .Distinct()
                .SelectMany(CertificateText.Lines);

    private static IEnumerable<EpiSymbolic.Theorems.Theorem> Nodes(EpiSymbolic.Theorems.Theorem root) =>
        root.Premises.SelectMany(Nodes).Append(root);

    /// <summary>Each left-hand side less its right-hand side, as they were derived here.</summary>
    private static string? Gaps(ClaimSyntax claim, Model model)
    {
        if (claim.Statement is not Relation relation || relation.Comparisons.Contains(Comparison.Approximately))
            return null;
        var at = claim.At is null ? null : model.Evaluator.PointOf(claim.At);
        var sides = relation.Operands.Select(operand => model.Evaluator.Evaluate(operand, at).Value).ToList();
        return Strings(
            sides
                .Zip(sides.Skip(1))
                .SelectMany(pair => pair.First.Entries.Zip(pair.Second.Entries, (a, b) => Of(a - b)))
        );
    }

    private static IEnumerable<string> Keywords(IEnumerable<(string Name, string? Literal)> arguments) =>
        arguments
            .Where(argument => argument.Literal is not null)
            .Select(argument => $"{argument.Name}={argument.Literal}");

    private static string? Derived(Func<string?> derive)
    {
        try
        {
            return Budget.Try(Work, derive, out var text) ? text : null;
        }
        catch (NoValueException)
        {
            return null;
        }
    }
}
