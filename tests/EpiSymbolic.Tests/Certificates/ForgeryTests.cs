using System.Text.Json.Nodes;
using static EpiSymbolic.Verdict;

namespace EpiSymbolic.Tests.Certificates;

/// <summary>Each forgery has a right digest and states something false.</summary>
public class ForgeryTests
{
    private const string Sir = """
        parameters A, b, g, m
        parameters c in (-inf, inf)
        infected I
        S' = A - b*S*I - m*S
        I' = b*S*I - (g + m + c^2)*I

        """;

    private const string Pole = """
        function f(x)
        assume f(-2) = -1, f(0) = 1, f(1) = 1/2, f(-3) = -1/2
        I' = -I*f(I - 3)

        """;

    private const string RootOfMinusOne = """["root", [["-1", ["1"]]], 2]""";
    private const string Kink = "diff(max(I - 1, 0)^2, I) + (I - 1)^2";
    private const int Deep = 5_000;

    [Theory]
    [InlineData("A^2 + 1 >= 2*A", "A^2 + 1 > 2*A")]
    [InlineData("A^2 + 1 >= 2*A", "1 = 2")]
    [InlineData("stable(dfe) if R0 < 1", "globally_stable(dfe) if R0 > 1")]
    public void ASquareRootOfMinusOneProvesNothing(string right, string wrong)
    {
        var forged = Stored.Of(Sir, right).For(wrong).Changed(proof =>
        {
            var i = Add(proof, "variables", RootOfMinusOne);
            foreach (var fact in proof["facts"]!.AsArray())
                fact![2] = JsonNode.Parse($"""[["combine", [["1", ["1 v{i}", 2]], ["1"]]]]""");
        });
        Assert.NotNull(forged.Flaw());
    }

    /// <summary>Here all else is right: the stored fact is the very one that the claim needs.</summary>
    [Fact]
    public void AFalseFactIsNotShownByASquareRootOfMinusOne()
    {
        var forged = Stored.Of(Sir, "A^2 + 1 >= 2*A").For("A^2 + 1 > 2*A").Changed(proof =>
        {
            var fact = proof["facts"]![0]!;
            proof["formulas"]![(int)fact[1]!]![2] = (int)Facts.Signs.Positive;
            var i = Add(proof, "variables", RootOfMinusOne);
            fact[2] = JsonNode.Parse($"""[["combine", [["1", ["1 v{i}", 2]], ["1"]]]]""");
        });
        Assert.Contains("step 0 (ByDefinition) does not show", forged.Flaw());
    }

    [Fact]
    public void AComplexNumberIsNoCounterexample()
    {
        var forged = Counterexample(Sir, "g + m + c^2 > 0", proof =>
        {
            var i = Add(proof, "variables", RootOfMinusOne);
            var values = "A b g m".Split(' ').Select(name => Value(proof, name, "1"));
            return $"[[{string.Join(',', values)}, {Value(proof, "c", $"2 v{i}")}], []]";
        });
        Assert.Contains("real", forged.Flaw());
    }

    [Theory]
    [InlineData("1", true)]
    [InlineData("-1", false)]
    public void ACounterexampleKeepsToTheRanges(string value, bool isAccepted)
    {
        var stored = Counterexample("x' = -a*x", "a > 1", proof => $"[[{Value(proof, "a", value)}], []]");
        Assert.Equal(isAccepted, stored.Flaw() is null);
    }

    /// <summary>By the intermediate value theorem f has a zero; 1/(1 + x) meets the assumptions and has none.</summary>
    [Fact]
    public void AFunctionWithAPoleIsNoCounterexample()
    {
        var forged = Counterexample(Pole, "f(2) > 1", proof =>
        {
            var x = Add(proof, "variables", """["symbol", "$x1"]""");
            return $"""[[], [["f", [{x}], {Add(proof, "values", $"""["1", ["1", ["1 v{x},1", 1]]]""")}]]]""";
        });
        Assert.Contains("smooth", forged.Flaw());
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    public void ALabelKeepsItsClaim(int version)
    {
        var model = Sir + "claim \"Eq. 2\": A^2 + 1 > A\nclaim \"Eq. 3\": A > 1\nclaim \"Eq. 4\": A^2 + 1 > A if A > 1";
        var all = Stored.All(model).ToArray();
        Assert.All(all, stored => Assert.Null(stored.Flaw(version)));
        Assert.NotNull((all[0] with { Label = "Eq. 3" }).Flaw(version));
        Assert.NotNull((all[1] with { Label = "Eq. 2" }).Flaw(version));
        Assert.NotNull((all[2] with { Label = "Eq. 2" }).Flaw(version));
        Assert.NotNull((all[0] with { Label = "A > 1" }).Flaw(version));
    }

    [Theory]
    [InlineData("nodes")]
    [InlineData("facts")]
    public void AnOmittedProofIsNotSearchedFor(string table)
    {
        var honest = Stored.Of(Sir, "A^2 + 1 >= 2*A");
        Assert.NotNull(honest.Changed(proof => proof[table] = new JsonArray()).Flaw());
        Assert.NotNull(honest.Changed(proof => proof["nodes"]![0]!["facts"] = new JsonArray()).Flaw());
        Assert.NotNull((honest with { Proof = null }).Flaw());
    }

    /// <summary>
    /// The derivative has no formula at I = 1 until its branches are shown to join, and there it is 0.
    /// </summary>
    [Fact]
    public void AnOmittedFactHidesNoState()
    {
        var elsewhere = Stored.Of(Sir, $"{Kink} > 0 if I > 1");
        Assert.Equal(Proved, elsewhere.Verdict);
        var forged = elsewhere.For($"{Kink} > 0");
        Assert.NotNull(forged.Flaw());
        Assert.NotNull(forged.Changed(proof => proof["reading"]!["facts"] = new JsonArray()).Flaw());
    }

    [Fact]
    public void ARootSupposesNothing()
    {
        var forged = Stored.Of(Sir, "A^2 + 1 >= 2*A").For("A > 1").Changed(proof =>
        {
            var absurd = Add(proof, "formulas", """["or", []]""");
            foreach (var context in proof["contexts"]!.AsArray())
                context!["given"] = absurd;
        });
        Assert.NotNull(forged.Flaw());
    }

    /// <summary>Whatever a transcript holds is passed over, so one stands for all.</summary>
    [Theory]
    [InlineData(Sir, "1 = 2", Proved)]
    [InlineData(Sir, "globally_stable(dfe) if R0 > 1", Proved)]
    [InlineData(Sir, "g + m + c^2 > 0", Refuted)]
    [InlineData(Sir, Kink + " > 0", Proved)]
    [InlineData(Pole, "exists(endemic)", Refuted)]
    public void AFalseVerdictOfFormat1IsRejected(string model, string claim, Verdict verdict)
    {
        var transcript = JsonNode.Parse(
            $$"""
            {"variables": [{{RootOfMinusOne}}], "examples": [],
             "proofs": [["144282dc799ccf19", [["combine", [["1", ["1 v0", 2]], ["1"]]]]]]}
            """
        );
        Assert.StartsWith("a new search", new Stored(model, claim, claim, verdict, transcript).Flaw(version: 1));
    }

    /// <summary>Each entry refers to the one before it, whose position stands for '#'.</summary>
    [Theory]
    [InlineData("data", """["Not", {"Denied": #}]""")]
    [InlineData("formulas", """["forall", [0], 0, #]""")]
    [InlineData("variables", """["function", [["1 v#", ["1"]]], "f", [0]]""")]
    public void ALongChainOfEntriesOverflowsNoStack(string table, string entry)
    {
        var forged = Stored.Of(Sir, "A^2 + 1 >= 2*A").Changed(proof =>
        {
            var last = 0;
            for (var k = 0; k < Deep; k++)
                last = Add(proof, table, entry.Replace("#", $"{last}"));
            if (table == "data")
                proof["nodes"]![0]!["witness"]!["Goal"] = last;
        });
        Assert.Contains("nested", forged.Flaw());
    }

    private static int Add(JsonNode proof, string table, string entry)
    {
        proof[table]!.AsArray().Add(JsonNode.Parse(entry));
        return proof[table]!.AsArray().Count - 1;
    }

    private static string Value(JsonNode proof, string name, string polynomial) =>
        $"[{Add(proof, "variables", $"""["symbol", "{name}"]""")}, "
            + $"{Add(proof, "values", $"""["{polynomial}", ["1"]]""")}]";

    /// <summary>A refutation by nothing but an example, which is given as JSON.</summary>
    private static Stored Counterexample(string model, string claim, Func<JsonNode, string> example) =>
        (Stored.Of("x' = -a*x", "a > 1").For(claim) with { Model = model }).Changed(proof =>
            proof["example"] = JsonNode.Parse(example(proof))
        );
}
