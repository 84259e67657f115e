using EpiSymbolic.Syntax;

namespace EpiSymbolic.Typesetting;

/// <summary>A claim as a paper would state it.</summary>
internal static class ClaimWording
{
    /// <summary>The claim as a sentence.</summary>
    public static Prose Of(ClaimSyntax claim, bool statesAreNonnegative)
    {
        var statement = Idiom(claim, statesAreNonnegative) ?? Of(claim.Statement);
        var conditions = Listed([.. claim.Conditions.Select(Of)]);
        var setting = new List<Prose>();
        if (!claim.With.Assignments.IsEmpty)
            setting.Add(
                $"with {Listed([.. claim.With.Assignments.Reverse().DistinctBy(a => a.Name).Reverse().Select(Of)])}"
            );
        if (!claim.Region.IsEmpty)
            setting.Add($"on the set where {Listed([.. claim.Region.Select(Of)])}");
        if (claim.At is { } point)
            setting.Add($"at {point}");
        setting.Add(
            (claim.Possibly, claim.Conditions.IsEmpty, claim.Iff) switch
            {
                (true, true, _) => $"for some admissible values, {statement}",
                (true, false, _) => $"for some admissible values with {conditions}, {statement}",
                (_, true, _) => statement,
                (_, _, true) => $"{statement} if and only if {conditions}",
                _ => (Prose)$"if {conditions}, then {statement}",
            }
        );
        return Capitalised($"{Prose.Join(", ", setting)}.");
    }

    public static Prose Of(Assignment assignment)
    {
        Expr left = assignment.Arguments.IsEmpty
            ? new NameExpr(assignment.Name)
            : new ApplicationExpr(assignment.Name, [.. assignment.Arguments.Select(name => new NameExpr(name))]);
        return $"{new Relation([left, assignment.Value], [Comparison.Equal])}";
    }

    public static Prose Of(Statement statement) =>
        statement is PredicateCall predicate ? Of(predicate) : $"{statement}";

    /// <summary>"a", "a and b", "a, b and c".</summary>
    public static Prose Listed(IReadOnlyList<Prose> items) =>
        items.Count < 2 ? Prose.Join("", items) : $"{Prose.Join(", ", items.SkipLast(1))} and {items[^1]}";

    public static Prose Capitalised(Prose prose) => Starting(prose, text => char.ToUpperInvariant(text[0]) + text[1..]);

    /// <summary>The sentence with its opening words changed, unless it opens with a formula.</summary>
    public static Prose Starting(Prose prose, Func<string, string> change)
    {
        var result = new Prose(0, 0);
        foreach (var (i, part) in prose.Parts.Where(part => part.Content is not "").Index())
            result.AppendFormatted(
                i == 0 && part.Content is string text ? change(text) : part.Content,
                part.Displayed ? "display" : null
            );
        return result;
    }

    /// <summary>The usual words for a statement, where the rest of the claim allows them.</summary>
    private static Prose? Idiom(ClaimSyntax claim, bool statesAreNonnegative)
    {
        var isAboutEach =
            claim is { At: null, Possibly: false, Iff: false }
            && claim.Conditions.All(condition =>
                condition is Relation { Operands: [BuiltinExpr { Name: "R0" }, NumberExpr] }
            );
        return claim.Statement switch
        {
            PredicateCall { Name: "positive", Negated: false } when statesAreNonnegative => (Prose)
                "solutions that start nonnegative stay so",
            PredicateCall { Name: "stable", Negated: false, Arguments: [BuiltinExpr { Name: "endemic" }] }
                when isAboutEach => (Prose)"every endemic equilibrium is locally asymptotically stable",
            _ => null,
        };
    }

    private static Prose Named(Expr point) =>
        point is BuiltinExpr { Name: "dfe" or "endemic" } known ? $"the {Kind(known)} equilibrium" : (Prose)$"{point}";

    private static Prose Of(PredicateCall predicate) =>
        (predicate.Name, predicate.Arguments) switch
        {
            ("exists", [BuiltinExpr p]) =>
                $"there {(predicate.Negated ? "is no" : p.Name == "dfe" ? "is a" : "is an")} {Kind(p)} equilibrium",
            ("unique", [BuiltinExpr p]) =>
                $"there {(predicate.Negated ? "is not" : "is")} exactly one {Kind(p)} equilibrium",
            _ => Prose.Join(
                "",
                Builtins
                    .Find(predicate.Name)!
                    .Wording.Split('{', '}')
                    .Select((part, k) => k % 2 == 0 ? part : Filled(part, predicate))
            ),
        };

    /// <summary>What stands for a field in braces of <see cref="Builtin.Wording"/>.</summary>
    private static Prose Filled(string field, PredicateCall predicate) =>
        field switch
        {
            "0" when predicate.Arguments.IsEmpty => Listed([.. predicate.Set.Select(Of)]),
            "0" => $"{predicate.Arguments[0]}",
            "P" => Named(predicate.Arguments[^1]),
            "R0" => $"{new BuiltinExpr("R0", [])}",
            "1" => $"{new NumberExpr(1)}",
            _ => (Prose)field.Split('|')[predicate.Negated ? 1 : 0],
        };

    private static string Kind(BuiltinExpr point) => point.Name == "dfe" ? "disease-free" : "endemic";
}
