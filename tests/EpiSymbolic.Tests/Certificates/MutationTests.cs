using EpiSymbolic.Tests.Language;
using EpiSymbolic.Tests.Stability;

namespace EpiSymbolic.Tests.Certificates;

/// <summary>
/// A changed proof is rejected or is still a true proof: it gives neither the opposite verdict, nor its own verdict to
/// a neighbour that has the opposite one. A seeded share of the mutants is tried; <c>scripts/mutants</c> tries more.
/// </summary>
public class MutationTests
{
    private const string Sir = "infected I\nS' = A - b*S*I - m*S\nI' = b*S*I - (g + m)*I";
    private const string Logistic = "infected I\nI' = b*(1 - I)*I - g*I";
    private const string Brusselator = "x' = a - (b + 1)*x + x^2*y\ny' = b*x - x^2*y";
    private const string OtherVerdict = "its proof gives the other verdict";

    private static readonly string? Asked = Environment.GetEnvironmentVariable("EPISYM_MUTANTS");

    /// <summary>How many mutants are tried of each field of a proof, and of the whole.</summary>
    private static readonly (int OfAField, int InAll) Share = int.TryParse(Asked, out var share)
        ? (share, int.MaxValue)
        : (1, 15);

    public static TheoryData<string> Files =>
        Asked is null
            ? ["specs/classics/traps-algebra.epi"]
            : [.. VerdictTests.Paths("specs"), .. VerdictTests.Paths("tests/EpiSymbolic.Tests")];

    /// <summary>
    /// The neighbour has <paramref name="to"/> for <paramref name="from"/>, in the claim or the model.
    /// </summary>
    [Theory]
    [InlineData(Sir, "A^2 + b^2 >= 2*A*b", ">=", ">")]
    [InlineData(Sir, "R0 = b*A/(m*g)", "(g + m)*I", "g*I")]
    [InlineData(Sir, "invariant(S + I <= A/m, S >= 0, I >= 0)", "(g + m)*I", "g*I")]
    [InlineData(Sir, "bounded", "I - m*S", "I + m*S")]
    [InlineData(Sir, "stable(dfe) if R0 < 1", "< 1", "< 2")]
    [InlineData(Sir, "stable(dfe) if R0 < 2", "< 2", "< 1")]
    [InlineData(Sir, "unique(endemic) iff R0 > 1", "> 1", ">= 1")]
    [InlineData(Sir, "globally_stable(dfe) if R0 <= 1", "<= 1", "<= 2")]
    [InlineData(Sir, "globally_stable(endemic) if R0 > 1", "b*S*I", "b*S*I*(1 + I)")]
    [InlineData(Sir, "persistent if R0 > 1", "> 1", ">= 1")]
    [InlineData(Logistic, "forward(b)", "(1 - I)", "(1 + I)")]
    [InlineData(Logistic + "\nnoise W: I = s*I", "mean_square_stable(dfe) if 2*b + s^2 < 2*g", "= s*I", "= 2*s*I")]
    [InlineData(Brusselator, "stable((a, b/a)) if b < 1 + a^2", "1 + a^2", "2 + a^2")]
    [InlineData("function f(x)\nassume f(I) > 0\nI' = -I*f(I)", "f(1) < f(2)", "f(I) > 0", "diff(f(I), I) > 0")]
    public void NoMutantIsAFalseProof(string model, string claim, string from, string to)
    {
        var honest = Stored.Of(model, claim);
        var neighbour = Stored.Of(model.Replace(from, to), claim.Replace(from, to));
        Assert.Equal((null, null), (honest.Flaw(), neighbour.Flaw()));
        Assert.NotEqual(Verdict.Undecided, honest.Verdict);
        Assert.Equal(honest.Opposite.Verdict, neighbour.Verdict);

        var swapped = neighbour.Opposite with { Proof = honest.Proof };
        Assert.NotNull(swapped.Flaw());
        Assert.Equal(OtherVerdict, honest.Opposite.Flaw());
        AssertNone(Complaints(honest.Opposite).Concat(Complaints(swapped)));
    }

    [Theory]
    [MemberData(nameof(Files))]
    public void NoMutantGivesTheOppositeVerdict(string path) =>
        AssertNone(
            Stored
                .All(File.ReadAllText(Reading.Repository(path)))
                .Where(stored => stored.Verdict != Verdict.Undecided)
                .SelectMany(stored => Complaints(stored.Opposite))
        );

    [Theory]
    [InlineData("root")]
    [InlineData("nodes.rule")]
    [InlineData("nodes.premises")]
    public void NoChangeToTheShapeOfATreeIsAccepted(string field)
    {
        var honest = Stored.Of(Sir, "stable(dfe) if R0 < 2");
        Mutation[] mutations = [.. Mutation.Of(honest.Proof, []).Where(mutation => mutation.Field == field)];
        Assert.NotEmpty(mutations);
        Assert.All(mutations, mutation => Assert.NotNull(honest.Changed(mutation.Apply).Flaw()));
    }

    private static void AssertNone(IEnumerable<string> complaints) =>
        Assert.True(complaints.ToList() is var all && all.Count == 0, string.Join('\n', all));

    private static IEnumerable<string> Complaints(Stored wrong)
    {
        Mutation[] all = [.. Mutation.Of(wrong.Proof, [])];
        var random = new Random(all.Length + wrong.Claim.Length);
        var tried = all.GroupBy(mutation => mutation.Field)
            .SelectMany(field => field.OrderBy(_ => random.Next()).Take(Share.OfAField))
            .OrderBy(_ => random.Next())
            .Take(Share.InAll);
        return tried
            .Select(mutation => (Mutation: mutation, Fault: Fault(wrong.Changed(mutation.Apply))))
            .Where(mutant => mutant.Fault is not null)
            .Select(mutant => $"{wrong.Label}, {mutant.Mutation}: {mutant.Fault}");
    }

    private static string? Fault(Stored wrong)
    {
        string? flaw = null;
        return Record.Exception(() => flaw = wrong.Flaw()) is { } crash ? $"{crash}"
            : flaw is null ? "confirmed"
            : flaw.Contains("time limit", StringComparison.Ordinal) ? flaw
            : null;
    }
}
