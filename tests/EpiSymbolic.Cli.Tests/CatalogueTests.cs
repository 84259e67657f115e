using EpiSymbolic.Claims;
using EpiSymbolic.Import;
using EpiSymbolic.Syntax;
using EpiSymbolic.Typesetting;

namespace EpiSymbolic.Cli.Tests;

/// <summary>Each entry of the catalogue has a meaning, a wording and a place in the manual.</summary>
public class CatalogueTests
{
    private const string Model = """
        parameters beta, g
        infected I
        S' = 1 - beta*S*I - S
        I' = beta*S*I - (1 + g)*I
        let V = (S - 1)^2 + I^2
        noise W: I = I
        diffusion S = 1, I = 1
        values beta = 4, g = 1
        initial S = 1, I = 1
        """;

    public static TheoryData<string> Predicates => [.. Named(BuiltinKind.Predicate)];

    [Fact]
    public void TheManualListsEachPredicateAndQuantity()
    {
        var manual = File.ReadAllText(Path.Combine(Sandbox.Root, "docs", "language.md"));
        Assert.All(
            Named(BuiltinKind.Predicate).Concat(Named(BuiltinKind.Quantity)),
            name => Assert.Matches($"`{name}[`(]", manual)
        );
    }

    [Theory]
    [MemberData(nameof(Predicates))]
    public void APredicateHasAMeaningAndWordsForItAndItsNegation(string name)
    {
        var (syntax, usage) = (ModelReader.Parse(Model, "model.epi").Model, Builtins.Find(name)!.Usage);
        var (claim, negation) = (Parser.ParseClaim(syntax, "", usage), Parser.ParseClaim(syntax, "", $"not {usage}"));
        Assert.NotEqual(ClaimWording.Of(claim.Statement).ToString(), ClaimWording.Of(negation.Statement).ToString());
        var result = Verifier.Verify(syntax, claim, new() { Share = 0.01 });
        Assert.Null(result.Defect);
        Assert.DoesNotContain("no method for the predicate", result.Reason.ToString(), StringComparison.Ordinal);
    }

    private static IEnumerable<string> Named(BuiltinKind kind) =>
        Builtins.AllNames.Where(name => Builtins.Find(name)!.Kind == kind);
}
