using EpiSymbolic.Import;
using EpiSymbolic.Search;
using EpiSymbolic.Syntax;
using EpiSymbolic.Systems;

namespace EpiSymbolic.Tests.Derivation;

public class FormulaLengthTests
{
    [Theory]
    [InlineData("chain", 4, 16)]
    [InlineData("groups", 3, 8)]
    [InlineData("groups", 5, 120)]
    public void TheEstimateIsBelowTheTrueLength(string kind, int size, double estimate)
    {
        var next = NextGenerationOf(kind, size);
        Assert.Equal(estimate, FormulaLength.OfProduct(next.Infectivity, next.Residence));
        Assert.True(estimate <= next.Polynomial.Coefficients.Sum(c => c.Numerator.TermCount + c.Denominator.TermCount));
    }

    [Theory]
    [InlineData("chain", 30, true)]
    [InlineData("groups", 12, true)]
    [InlineData("strains", 30, false)]
    public void OnlyCoupledCompartmentsMakeR0Unwieldy(string kind, int size, bool isUnwieldy) =>
        Assert.Equal(isUnwieldy, NextGenerationOf(kind, size).IsUnwieldy);

    [Fact]
    public void TheR0OfALongChainIsGivenByItsRoutes()
    {
        var subject = new Subject(ModelReader.Parse(Text("chain", 40)), new() { Timeout = TimeSpan.FromMinutes(1) });
        var text = subject.Evaluate("R0", ValueForm.Exact).Text;
        // With every rate 1, the route through stage k adds 1/2^k.
        var ones = string.Join(", ", subject.Syntax.Parameters.Select(p => $"{p.Name} = 1"));
        Assert.Equal($"{(1L << 40) - 1}/{1L << 40}", subject.Evaluate($"{text} with {ones}", ValueForm.Exact).Text);
    }

    private static NextGeneration NextGenerationOf(string kind, int size) =>
        Model.Build(ModelReader.Parse(Text(kind, size)).Model, WithClause.None, new Prover()).NextGeneration!;

    private static string Text(string kind, int size)
    {
        var all = Enumerable.Range(1, size);
        string Force(int i) => string.Join(" + ", all.Select(j => $"b{i}x{j}*I{j}"));
        string Gain(int i) =>
            kind == "strains" ? $"b{i}*I{i}*(1 - I{i})"
            : kind == "groups" || i == 1 ? $"({Force(i)})*(1 - I{i})"
            : $"g{i - 1}*I{i - 1}";
        var equations = all.Select(i => $"I{i}' = {Gain(i)} - (g{i} + mu)*I{i}");
        var infections = all.Take(kind == "chain" ? 1 : size).Select(i => $"new I{i}: {Gain(i)}");
        return string.Join(
            "\n",
            [$"infected {string.Join(", ", all.Select(i => $"I{i}"))}", .. equations, .. infections]
        );
    }
}
