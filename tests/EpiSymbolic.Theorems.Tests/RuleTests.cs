using System.Collections.Concurrent;

namespace EpiSymbolic.Theorems.Tests;

public sealed class RuleTests
{
    private static readonly ConcurrentDictionary<Type, ImmutableArray<string>> Named = new();

    public static TheoryData<string> Rules => [.. Catalogue.Rules.Select(rule => rule.Name)];

    public static TheoryData<string> Files => [.. Catalogue.Files];

    [Fact]
    public void EachClaimOfTheCorpusIsDecidedAsExpected() =>
        None(
            Corpus.Results.Where(claim => !claim.Result.AsExpected).Select(c => $"{c.File}: {c.Result.Claim.Label}")
        );

    [Fact]
    public void EachWrittenUseIsAccepted() =>
        None(AcceptedCases.All.Where(use => use.Theorem is null).Select(use => $"{use.Rule.GetType()}: {use.Unmet}"));

    [Fact]
    public void EachWrittenRejectionNamesItsHypothesis() =>
        None(
            from written in RejectedCases.All
            where written.Unmet != written.Hypothesis
            select $"{written.Hypothesis}: {written.Unmet ?? "accepted"}"
        );

    [Theory]
    [MemberData(nameof(Rules))]
    public void EachRuleHasAnAcceptedUse(string name) =>
        Assert.NotEmpty(Corpus.Uses[Catalogue.Rules.Single(rule => rule.Name == name)]);

    /// <summary>A rule must name the hypotheses of its own file. Some rule must name each that rules share.</summary>
    [Theory]
    [MemberData(nameof(Files))]
    public void EachHypothesisHasARejection(string file)
    {
        var own = Catalogue.RuleIn(file);
        var written = RejectedCases.All.Where(rejection => own is null || rejection.Rule.GetType() == own);
        var open = Catalogue.HypothesesIn(file).Except(written.Select(rejection => rejection.Unmet!)).ToHashSet();
        foreach (var rule in (own is null ? Catalogue.Rules : [own]).TakeWhile(_ => open.Count > 0))
            open.ExceptWith(Named.GetOrAdd(rule, type => [.. Rejections.Of(type).Distinct()]));
        None(open.Select(hypothesis => $"{file}: {hypothesis}"));
    }

    [Theory]
    [MemberData(nameof(Rules))]
    public void EachRuleIsInTheDocs(string name) =>
        Assert.Contains($"\n| `{name}` |", Catalogue.Text("rules.md"), StringComparison.Ordinal);

    /// <summary>Where x = 0 the condition x/p = 0 says that p is not 0, and must say so of both sets.</summary>
    [Fact]
    public void ARestrictionLosesNoInvariantSetWhereItsConditionHasNoValue()
    {
        var m = new Written("parameters p in [0, 1] | x' = 0 | y' = 0");
        var (from, to) = (new Enclosure(True, new(Written.Pins(Written.X, 0))), Written.Within("x = 0, y = 1"));
        var rule = new Restriction(m.Suppose(new Narrows(from, to)), Written.Set("x/p = 0"));
        var defined = Nonzero(new Symbol("p"));
        var expected = new Narrows(from.With(defined), to.With(defined));
        Assert.True(Data.Same(expected, Written.Apply(rule, m.Context).Conclusion));
    }

    [Fact]
    public void ASuppositionIsNotUsedWhereItsFormulasAreWrong()
    {
        var context = new Context(new Written("x' = -x").Model, True, Signs.Any, [new(new Bounded(), True, False)]);
        Assert.Null(Rejections.Attempt(new Supposition(0), context, [], Written.Work, out var unmet));
        Assert.Equal("the formulas for its quantities are right", unmet);
    }

    private static void None(IEnumerable<string> faults) =>
        Assert.True(!faults.Any(), string.Join("\n", faults.Select(fault => "- " + fault)));
}
