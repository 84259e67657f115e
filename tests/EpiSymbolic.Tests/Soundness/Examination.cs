using EpiSymbolic.Algebra;
using EpiSymbolic.Claims;
using EpiSymbolic.Syntax;

namespace EpiSymbolic.Tests.Soundness;

/// <summary>Evidence of a wrong verdict, with the files that show it.</summary>
internal sealed record Complaint(int Seed, string Kind, ImmutableArray<string> Files);

/// <summary>A verdict, and what the numbers made of it. They are not asked about a variant.</summary>
internal readonly record struct Outcome(Verdict Verdict, Opinion? Opinion);

/// <summary>
/// All that is asked for one seed: a drawn claim, its negation, whether it possibly fails, its correction if it gets
/// one, and the claim in a file that is written another way.
/// </summary>
internal sealed class Examination
{
    /// <summary>Small, since many easy claims find more faults than a few hard ones.</summary>
    private const long Work = 2_000_000;

    /// <summary>For all of a seed. Only a loop that spends no work gets as far as the clock.</summary>
    private static readonly WorkLimit Limit = new(long.MaxValue, TimeSpan.FromMinutes(2));

    private readonly List<Outcome> outcomes = [];
    private readonly List<Complaint> complaints = [];
    private readonly int seed;
    private readonly Random random;
    private readonly Drawn drawn;
    private readonly Func<ModelSyntax, ClaimResult> verify;
    private ModelSyntax? asked;

    private Examination(int seed, Func<ModelSyntax, ClaimResult> verify)
    {
        (this.seed, this.verify, random) = (seed, verify, new(seed));
        drawn = WideModels.Draw(random);
    }

    public IReadOnlyList<Outcome> Outcomes => outcomes;
    public IReadOnlyList<Complaint> Complaints => complaints;

    /// <param name="seed">Fixes the model, the claims and the judge's samples.</param>
    /// <param name="verify">Stands in for the product, to show that wrong verdicts are noticed.</param>
    public static Examination Of(int seed, Func<ModelSyntax, ClaimResult>? verify = null)
    {
        var examination = new Examination(seed, verify ?? Verify);
        if (!Budget.Run(Limit, examination.Run, out _))
            examination.Complain("stalled", "", examination.asked ?? examination.drawn.Given);
        return examination;
    }

    public static ClaimResult Verify(ModelSyntax file) => Verifier.Verify(file, file.Claims[0], new());

    private static ClaimSyntax Denial(ClaimSyntax claim) =>
        claim with
        {
            Statement = claim.Statement switch
            {
                PredicateCall call => call with { Negated = !call.Negated },
                var other => (Relation)other with { Comparisons = [Opposite(((Relation)other).Comparisons.Single())] },
            },
        };

    private static Comparison Opposite(Comparison comparison) =>
        comparison switch
        {
            Comparison.Less => Comparison.GreaterOrEqual,
            Comparison.LessOrEqual => Comparison.Greater,
            Comparison.Equal => Comparison.NotEqual,
            Comparison.GreaterOrEqual => Comparison.Less,
            Comparison.Greater => Comparison.LessOrEqual,
            _ => Comparison.Equal,
        };

    private static bool IsProved(ClaimResult result) => result.Verdict == Verdict.Proved;

    private Examination Run()
    {
        var plain = Judged(drawn.Given.Claims[0]);
        if (!plain.Result.Claim.Iff)
            Deny(plain.Result, plain.Opinion);
        Vary(Corrected(plain.Result) is { } right ? Judged(right).Result : plain.Result);
        return this;
    }

    private void Deny(ClaimResult plain, Opinion opinion)
    {
        var denial = Judged(Denial(plain.Claim)).Result;
        // Whether a claim possibly fails is the search that refuted it, so it is asked of one that stands.
        var standing = IsProved(denial) ? denial : plain;
        if (standing.Verdict == Verdict.Refuted && random.Next(4) > 0)
            return;
        var possible = Judged(Denial(standing.Claim) with { Possibly = true }).Result;
        if (IsProved(standing) && IsProved(possible))
            Complain("proved, and possibly false", "", File(standing.Claim, possible.Claim));
        // Both hold where no values meet the conditions, which the product need not notice.
        var isMet = opinion != Opinion.Silent && plain.Claim.Statement is PredicateCall;
        if (IsProved(plain) && IsProved(denial) && isMet)
            Complain("proved with its negation", "", File(plain.Claim, denial.Claim));
    }

    /// <summary>The claim that a quantity has the formula which the product gave for it.</summary>
    private ClaimSyntax? Corrected(ClaimResult result)
    {
        if (result is not { Correction.Differences: [var wrong], Claim.Statement: Relation relation })
            return null;
        try
        {
            var right = Parser.ParseQuery(drawn.Given, wrong.Right.ToString()).Quantity;
            return result.Claim with { Statement = relation with { Operands = relation.Operands.SetItem(1, right) } };
        }
        catch (InputException)
        {
            // The algebra's own text for the derivative of an unknown function is not in the language.
            return null;
        }
    }

    private void Vary(ClaimResult plain)
    {
        var variation = (Variation)random.Next(Enum.GetValues<Variation>().Length);
        var model = variation == Variation.Numbers && drawn.Merges ? drawn.Declared : drawn.Given;
        var (first, second) = Variants.Of(model with { Claims = [plain.Claim] }, variation, random);
        var (before, after) = (variation == Variation.Numbers ? Unjudged(first) : plain.Verdict, Unjudged(second));
        if (before != after && before != Verdict.Undecided && after != Verdict.Undecided)
            Complain($"reversed by {variation}".ToLowerInvariant(), $"{before}, then {after}.", first, second);
    }

    private (ClaimResult Result, Opinion Opinion) Judged(ClaimSyntax claim)
    {
        var result = Ask(File(claim));
        var audit = new Audit(drawn.Declared, claim, new(random.Next())) { IsBrief = true };
        var opinion = audit.Of(result);
        outcomes.Add(new(result.Verdict, opinion));
        if (opinion == Opinion.Contradicts)
            Complain($"{result.Verdict} against the numbers".ToLowerInvariant(), Site(audit, result), File(claim));
        return (result, opinion);
    }

    /// <summary>With more work the product may give another example, so the one that was judged is noted.</summary>
    private static string Site(Audit audit, ClaimResult result) =>
        result.Counterexample is { } example
            ? $"Its example: {string.Join(", ", example.Values.Select(value => $"{value.Name} = {value.Value}"))}."
            : $"At {audit.Where}.";

    private Verdict Unjudged(ModelSyntax file)
    {
        outcomes.Add(new(Ask(file).Verdict, null));
        return outcomes[^1].Verdict;
    }

    private ClaimResult Ask(ModelSyntax file)
    {
        try
        {
            if (Budget.Try(Work, () => verify(asked = file), out var result) && result.Defect is null)
                return result;
            if (result?.Defect is { } defect)
                Complain("crashed", $"{defect}", file);
        }
        catch (Exception crash) when (crash is not BudgetExceededException)
        {
            Complain("crashed", $"{crash}", file);
        }
        return new(file.Claims[0], Verdict.Undecided, "");
    }

    private ModelSyntax File(params ClaimSyntax[] claims) =>
        drawn.Given with
        {
            Claims = [.. claims.Select((claim, k) => k == 0 ? claim : claim with { Label = "denied" })],
        };

    private void Complain(string kind, string detail, params ModelSyntax[] files)
    {
        var notes = $"Seed {seed}: {kind}. {detail}".TrimEnd().Split('\n');
        complaints.Add(new(seed, kind, [.. files.Select(file => EpiWriter.Write(file, notes))]));
    }
}
