using EpiSymbolic.Algebra;
using EpiSymbolic.Syntax;

namespace EpiSymbolic.Claims;

/// <summary>
/// Proposes the claims that a paper on a model would make, and hands them to the same verifier as a user's.
/// Where the strongest form of a theorem is not proved, weaker ones are tried.
/// </summary>
internal sealed class Findings
{
    private const double ShareOfTheWork = 0.2;
    private const int MostStatesForTheEndemic = 24;
    private readonly ModelSyntax syntax;
    private readonly VerifyOptions options;
    private readonly Outline outline;

    private Findings(ModelSyntax syntax, VerifyOptions options, Outline outline) =>
        (this.syntax, this.options, this.outline) = (syntax, options, outline);

    public static ImmutableArray<Finding> Of(ModelSyntax syntax, VerifyOptions options)
    {
        var brief = options with { Share = options.Share * ShareOfTheWork };
        var outline = Budget.Run(brief.Limit, () => Outline.Of(syntax, options.With), out var found)
            ? found
            : Outline.Empty;
        var findings = new Findings(syntax, brief, outline);
        Func<IEnumerable<Finding>>[] groups =
        [
            findings.Region,
            findings.DiseaseFree,
            () => syntax.States.Length > MostStatesForTheEndemic || outline.IsUnwieldy ? [] : findings.Endemic(),
            () => DynamicFindings.Of(syntax, brief),
        ];
        return [.. Workers.Map(groups, Expressible).SelectMany(group => group)];
    }

    /// <summary>The verdict on one claim, given as text, with the theorem's wording.</summary>
    public static Finding Ask(ModelSyntax syntax, VerifyOptions options, Topic topic, string text)
    {
        var claim = Parser.ParseClaim(syntax, text, text);
        return new(topic, $"{claim}", Verifier.Verify(syntax, claim, options));
    }

    /// <summary>
    /// The findings that say something, up to the first that the file's own names make it impossible to state.
    /// </summary>
    private static List<Finding> Expressible(Func<IEnumerable<Finding>> group)
    {
        var findings = new List<Finding>();
        try
        {
            foreach (var finding in group().Where(finding => !finding.Result.Vacuous))
                findings.Add(finding);
            return findings;
        }
        catch (InputException)
        {
            return findings;
        }
    }

    private Finding Ask(Topic topic, string statement, params string[] conditions) =>
        Ask(
            syntax,
            options,
            topic,
            (conditions.Length == 0 ? statement : $"{statement} if {string.Join(", ", conditions)}")
                + (topic == Topic.Region ? "" : outline.Level)
        );

    /// <summary>
    /// The claim as it stands or, if that is not proved, with the parameters kept off the ends of their ranges.
    /// </summary>
    private Finding Generically(Topic topic, string statement, params string[] conditions) =>
        Ask(topic, statement, conditions) is var plain && (IsProved(plain) || outline.Generic.Length == 0) ? plain
        : Ask(topic, statement, [.. conditions, .. outline.Generic]) is var narrowed && IsProved(narrowed) ? narrowed
        : plain;

    private static bool IsProved(Finding finding) => finding.Result is { Verdict: Verdict.Proved, Vacuous: false };

    private IEnumerable<Finding> Region()
    {
        if (syntax.States.Any(state => state.Range.Lower is not null || state.Range.Upper is not null))
            yield return Ask(Topic.Region, "positive");
        if (
            outline.Bounds.Length > 0
            && Ask(Topic.Region, $"invariant({string.Join(", ", outline.Bounds)})") is var feasible
            && IsProved(feasible)
        )
            yield return feasible;
        yield return Ask(Topic.Region, "bounded");
    }

    private IEnumerable<Finding> DiseaseFree()
    {
        if (outline.R0 is null)
            yield break;
        var local = Ask(Topic.LocalStability, "stable(dfe)", $"{outline.R0} < 1");
        yield return local;
        yield return Ask(Topic.LocalStability, "unstable(dfe)", $"{outline.R0} > 1");
        if (local.Result.Verdict == Verdict.Refuted)
            yield break;
        var global = Generically(Topic.GlobalStability, "globally_stable(dfe)", $"{outline.R0} <= 1");
        yield return IsProved(global)
        || Generically(Topic.GlobalStability, "globally_stable(dfe)", $"{outline.R0} < 1") is var strict
            && strict.Result.Verdict == Verdict.Undecided
            ? global
            : strict;
        yield return Generically(Topic.GlobalStability, "persistent", $"{outline.R0} > 1");
    }

    private List<Finding> Endemic()
    {
        string[] above = outline.R0 is not null ? [$"{outline.R0} > 1"] : [];
        var found = Count(above).ToList();
        if (found[0].Result.Claim.Statement is PredicateCall { Negated: true })
            return found;
        var local = Ask(Topic.LocalStability, "stable(endemic)");
        if (!IsProved(local) && above.Length > 0 && found.Count > 1)
            local =
                Ask(Topic.LocalStability, "stable(endemic)", above) is var conditional
                && conditional.Result.Verdict != Verdict.Undecided
                    ? conditional
                    : local;
        found.Add(local);
        if (
            !IsProved(local)
            && syntax.States.Length is > 1 and <= 5
            && Ask(Topic.LocalStability, "stable(endemic) at endemic", Criteria()) is var exact
            && IsProved(exact)
        )
            found.Add(exact);
        if (local.Result.Verdict != Verdict.Refuted)
            found.Add(Generically(Topic.GlobalStability, "globally_stable(endemic)", above));
        if (!IsProved(found[^1]) || found[^1].Topic != Topic.GlobalStability)
            found.Add(Ask(Topic.GlobalStability, "no_cycles"));
        return found;
    }

    private IEnumerable<Finding> Count(string[] above)
    {
        if (
            above.Length > 0
            && Ask(Topic.Equilibria, $"unique(endemic) iff {outline.R0} > 1") is var exactly
            && IsProved(exactly)
        )
            return [exactly];
        if (Ask(Topic.Equilibria, "not exists(endemic)") is var never && IsProved(never))
            return [never];
        var unique = Generically(Topic.Equilibria, "unique(endemic)", above);
        var some = IsProved(unique)
            ? []
            : new[] { Generically(Topic.Equilibria, "exists(endemic)", above) }.Where(IsProved);
        return
        [
            .. some,
            unique,
            .. above.Length > 0
                ? [Ask(Topic.Equilibria, "not exists(endemic)", $"{outline.R0} <= 1")]
                : Array.Empty<Finding>(),
        ];
    }

    /// <summary>The Liénard–Chipart conditions.</summary>
    private string[] Criteria() =>
        [
            .. Enumerable.Range(1, syntax.States.Length).Select(k => $"coefficient({k}) > 0"),
            .. Enumerable
                .Range(2, syntax.States.Length - 2)
                .Where(k => (syntax.States.Length - k) % 2 == 1)
                .Select(k => $"hurwitz({k}) > 0"),
        ];
}
