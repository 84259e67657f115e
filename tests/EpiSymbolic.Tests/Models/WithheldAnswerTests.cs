using EpiSymbolic.Facts;
using EpiSymbolic.Import;
using EpiSymbolic.Search;
using EpiSymbolic.Syntax;
using EpiSymbolic.Systems;
using static EpiSymbolic.Tests.Models.Examples;

namespace EpiSymbolic.Tests.Models;

/// <summary>A certificate may lack any proof or example. That can cost a reading, but must not change it.</summary>
public class WithheldAnswerTests
{
    private const string Overharvested = Harvested + "region S > 0\nassume h > r\n";

    [Theory]
    [InlineData(Overharvested, "dfe")]
    [InlineData(Overharvested + "D' = gamma*I", "R0")]
    [InlineData(Sir + "diffusion I = d\nassume beta*A < mu*gamma", "wave_speed")]
    public void WhatNeverExistsMakesNoClaimVacuous(string text, string query)
    {
        Assert.Throws<NoValueException>(() => Build(text).Ask(query));
        foreach (var model in Withholding(text, ""))
        {
            Evaluated? value = null;
            if (Record.Exception(() => value = model.Ask(query)) is { } refusal)
                Assert.IsType<NoValueException>(refusal);
            else
                Assert.Null(new Prover().Attempt(Build(text).Admissible & value!.Guards, value.Obligations));
        }
    }

    [Theory]
    [InlineData("function f(x)\nassume f(x) > 0\nx' = f(x)", "f(x) = -1 - x^2")]
    [InlineData("function f(x), g(x)\nassume g(x) > 0, f(x) > 0\nx' = f(x) + g(x)", "f(x) = -g(x)")]
    [InlineData("function f(x)\nassume a < f(0) < 1, b > 2\nx' = a + b*f(x)", "b = a")]
    [InlineData("assume a > b, c > d\nx' = a + b + c + d", "a = d, c = b")]
    public void TheHypothesesThatAProofMayUseAreAmongThoseInForce(string text, string with)
    {
        var honest = Build(text, with);
        Assert.Contains(honest.Warnings, warning => warning.Message.Contains("set aside", StringComparison.Ordinal));
        foreach (var model in Withholding(text, with))
            Assert.All(model.Admissible.Conjuncts, part => Assert.Contains(part, honest.Admissible.Conjuncts));
    }

    [Fact]
    public void AnAssumptionThatWasNotSettledStillBindsAnExample()
    {
        var syntax = ModelReader.Parse("assume a > 2\nx' = a + b + c").Model;
        var model = Model.Build(syntax, Parser.ParseWith(syntax, "a = b + c"), new Reticent(_ => true));
        Assert.Contains(Formula.Positive(model.Scalar("b + c - 2")), model.Unsettled.Conjuncts);
    }

    [Fact]
    public void AnEquilibriumThatExistsIsNeverSaidNotTo()
    {
        const string Text = "S' = A - S*exp(S) - beta*S*I\nI' = beta*S*I - mu*I";
        Assert.All(Withholding(Text, ""), model => Assert.Equal(DiseaseFreeKind.NotFound, model.DiseaseFree.Kind));
    }

    /// <summary>The model with each subset of the first answers withheld, and with all of them.</summary>
    private static IEnumerable<Model> Withholding(string text, string with)
    {
        var syntax = ModelReader.Parse(text).Model;
        var clause = with.Length == 0 ? WithClause.None : Parser.ParseWith(syntax, with);
        return Enumerable
            .Range(0, 16)
            .Select(subset => new Reticent(answer => answer < 4 && (subset >> answer) % 2 == 1))
            .Append(new(_ => true))
            .Select(prover => Model.Build(syntax, clause, prover));
    }

    private sealed class Reticent(Func<int, bool> withholds) : IProver
    {
        private readonly Prover prover = new();
        private int answers;

        public Fact? Prove(Formula hypotheses, Formula goal, long work) => Passed(prover.Prove(hypotheses, goal, work));

        public Witness? Find(Formula formula, long work, bool simplest) =>
            Passed(prover.Find(formula, work, simplest));

        private T? Passed<T>(T? answer)
            where T : class => answer is null || withholds(answers++) ? null : answer;
    }
}
