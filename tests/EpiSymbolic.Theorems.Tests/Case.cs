namespace EpiSymbolic.Theorems.Tests;

/// <summary>A rule with a witness, applied to a small model.</summary>
internal class Case
{
    public Case(string model, Func<Written, Rule> witness)
    {
        var written = new Written(model);
        Rule = witness(written);
        Theorem = Rejections.Attempt(Rule, written.Context, [], Written.Work, out var unmet);
        Unmet = unmet;
    }

    public Rule Rule { get; }
    public Theorem? Theorem { get; }
    public string? Unmet { get; }
}

/// <summary>A case in which this hypothesis is false.</summary>
internal sealed class Rejection(string hypothesis, string model, Func<Written, Rule> witness) : Case(model, witness)
{
    public string Hypothesis => hypothesis;
}
