namespace EpiSymbolic.Theorems;

/// <summary>
/// For all admissible parameters and functions, and all values of other symbols, that meet the context, the conclusion
/// holds. A theorem is also its own proof tree: it keeps its rule, whose witness holds the premises, and its facts.
/// </summary>
internal sealed class Theorem
{
    private Theorem(Context context, Rule rule, Proposition conclusion, ImmutableArray<Discharged> facts) =>
        (Context, Rule, Conclusion, Facts) = (context, rule, conclusion, facts);

    public Context Context { get; }

    public Rule Rule { get; }

    public Proposition Conclusion { get; }

    /// <summary>The rule's obligations that took a certificate.</summary>
    public ImmutableArray<Discharged> Facts { get; }

    public IEnumerable<Theorem> Premises => Data.Contents(Rule).OfType<Theorem>();

    /// <summary>The only way to make a theorem.</summary>
    /// <param name="rule">A rule of this project, with its witness.</param>
    /// <param name="context">What is supposed.</param>
    /// <param name="prover">Is asked for a fact for each sign that the rule needs. It is not trusted.</param>
    /// <param name="unmet">If there is no theorem, the hypothesis that was not shown.</param>
    public static Theorem? By(Rule rule, Context context, Func<Obligation, Fact?> prover, out string? unmet)
    {
        var must = new Obligations(context, prover, rule.IsPointwise);
        try
        {
            must.BeSound(rule);
            var conclusion = rule.Conclude(must);
            Hold("only a rule about claims decides one", conclusion is not Decided || rule is IAboutAClaim);
            unmet = null;
            return new(context, rule, conclusion, must.Facts);
        }
        catch (Exception refusal) when (refusal is UnmetHypothesisException or NoValueException or ArithmeticException)
        {
            unmet = refusal is UnmetHypothesisException ? refusal.Message : "its formulas have values";
            return null;
        }
    }
}
