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

    private static Prose Of(PredicateCall predicate)
    {
        var (@is, has) = predicate.Negated ? ("is not", "has no") : ("is", "has a");
        return (predicate.Name, predicate.Arguments) switch
        {
            ("equilibrium", [var p]) => $"{p} {@is} an equilibrium",
            ("exists", [BuiltinExpr p]) =>
                $"there {(predicate.Negated ? "is no" : p.Name == "dfe" ? "is a" : "is an")} {Kind(p)} equilibrium",
            ("unique", [BuiltinExpr p]) => $"there {@is} exactly one {Kind(p)} equilibrium",
            ("exists" or "unique", [var p]) => $"{p} {@is} an equilibrium in the region",
            ("stable", [var p]) => $"{Named(p)} {@is} locally asymptotically stable",
            ("unstable", [var p]) => $"{Named(p)} {@is} unstable",
            ("globally_stable", [var p]) => $"{Named(p)} {@is} globally asymptotically stable",
            ("lyapunov", [var v, var p]) => $"{v} {@is} a Lyapunov function for {Named(p)}",
            ("positive", _) => $"the states' ranges {(predicate.Negated ? "are not" : "are")} forward invariant",
            ("invariant", _) => $"the set where {Listed([.. predicate.Set.Select(Of)])} {@is} forward invariant",
            ("bounded", _) => predicate.Negated ? "some solution is unbounded" : "every solution is bounded",
            ("persistent", _) => $"the infection {@is} uniformly persistent",
            ("no_cycles", _) => predicate.Negated
                ? "a periodic orbit lies in the region"
                : "no periodic orbit lies in the region",
            ("hopf", [var p]) => $"the Jacobian at {Named(p)} {has} pair of purely imaginary eigenvalues",
            ("forward" or "backward", [var p]) =>
                $"the bifurcation in {p} at {new BuiltinExpr("R0", [])} = {new NumberExpr(1)} {@is} {predicate.Name}",
            ("chaotic", _) => $"the solution from the initial values {@is} chaotic",
            ("turing", [var p]) => $"{Named(p)} {has} Turing instability",
            ("almost_surely_stable", [var p]) =>
                $"the linearisation at {Named(p)} {@is} almost surely exponentially stable",
            ("mean_square_stable", [var p]) =>
                $"the linearisation at {Named(p)} {@is} exponentially stable in mean square",
            _ => (Prose)$"{new BuiltinExpr(predicate.Name, predicate.Arguments)} {@is} true",
        };
    }

    private static string Kind(BuiltinExpr point) => point.Name == "dfe" ? "disease-free" : "endemic";
}
