using EpiSymbolic.Algebra;
using EpiSymbolic.Narration;
using EpiSymbolic.Printing;
using EpiSymbolic.Syntax;
using EpiSymbolic.Systems;
using EpiSymbolic.Typesetting;

namespace EpiSymbolic.Claims;

/// <summary>The grounds of a verdict in brief. For a wrong formula or number, that is what is wrong with it.</summary>
internal static class Reasons
{
    private const int LongestChange = 90,
        MostPositions = 6,
        Digits = 8;

    public static Prose Of(ClaimResult result, ProseSetter setter) =>
        Mistake(result, setter)
        ?? (
            result is { Verdict: Verdict.Refuted, Counterexample.Values.IsEmpty: false }
                ? AtTheExample(result.Reason)
                : result.Reason
        );

    /// <summary>What is wrong with a formula or a number, if that can be said in brief.</summary>
    public static Prose? Mistake(ClaimResult result, ProseSetter setter) =>
        result.Correction is { } correction && Mistake(result, correction, setter) is { } mistake
            ? Prose.Join(" ", [mistake, .. Remarks(result).Select(step => step.Text)])
            : null;

    /// <summary>What the refutation of a relation says besides the values of its two sides.</summary>
    public static IEnumerable<ProofStep> Remarks(ClaimResult result) => result.Argument?.Steps.Skip(1) ?? [];

    /// <summary>The reason is about the counterexample, which a table of verdicts does not show.</summary>
    private static Prose AtTheExample(Prose reason) => ClaimWording.Starting(reason, AtTheExample);

    private static string AtTheExample(string opening) =>
        opening.Split(' ') switch
        {
            ["At", "these", "values", .. var rest] => $"In a counterexample, {string.Join(' ', rest)}",
            ["At", "this", "state", .. var rest] => $"There is a state at which {string.Join(' ', rest)}",
            ["At", "this", .. var rest] => $"At one {string.Join(' ', rest)}",
            ["The", "converse", ..] => opening,
            ["The" or "Every" or "There" or "By" or "Both" or "No" or "A" or "Since", ..] =>
                $"In a counterexample, {char.ToLowerInvariant(opening[0])}{opening[1..]}",
            _ => opening,
        };

    public static string Position(Difference entry) =>
        entry.Position.Contains(',') ? entry.Position : entry.Position.Trim('(', ')');

    private static Prose? Mistake(ClaimResult result, Correction correction, ProseSetter setter)
    {
        if (result.Fault is Fault.Number or Fault.LastDigit)
            return WrongNumber(result, correction.Right);
        if (correction.Differences is [] or { Length: > MostPositions })
            return correction.Right is MultisetValue ? (Prose)"The two lists of values differ." : null;
        if (correction.Differences is not [var only])
            return $"Entries {Prose.List(correction.Differences.Select(Position))} are wrong.";
        var where = only.Position == "" ? "the right-hand side" : $"entry {Position(only)}";
        var (kind, change) = Amendment.Of(only, setter.Printer);
        return ClaimWording.Capitalised(
            kind switch
            {
                _ when setter.Plain($"{change}").Length > LongestChange => $"{where} is wrong in several terms.",
                AmendmentKind.Replace => $"{where} should be {change}.",
                AmendmentKind.Multiply => $"{where} lacks the factor {change}.",
                _ when Amendment.WronglySigned(only) is { } term => $"{where} has {term} where {-term} belongs.",
                _ when Amendment.Surplus(only) is { } term => $"{where} should not have the term {term}.",
                AmendmentKind.Subtract => $"{where} lacks the term {new NegationExpr(change)}.",
                _ => (Prose)$"{where} lacks the term{(change is SumExpr ? "s" : "")} {change}.",
            }
        );
    }

    private static Prose? WrongNumber(ClaimResult result, Value right)
    {
        if (
            result.Claim.Statement is not Relation { Operands: [_, var claimed] }
            || right is MatrixValue or MultisetValue
            || right.Entries.Any(entry => !entry.Symbols.IsEmpty || Constants.Sign(entry) is null)
        )
        {
            return null;
        }
        ImmutableArray<Expr> digits = [.. right.Entries.Select(entry => Leaves.Approximation(entry, Digits))];
        return claimed.Nodes().Any(node => node is NameExpr or BuiltinExpr)
            ? null
            : (Prose)$"The value is {(digits is [var one] ? one : new TupleExpr(digits))}, not {claimed}.";
    }
}
