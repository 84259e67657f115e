namespace EpiSymbolic.Theorems;

/// <summary>
/// One sign that a rule needs: the goal must follow from the context wherever a further formula holds.
/// </summary>
internal sealed class Obligation(Context context, Formula where, Formula goal, bool usesStates)
{
    public Formula Where => where;

    public Formula Goal => goal;

    /// <summary>Whether what the context says of the state symbols may be used.</summary>
    public bool UsesStates => usesStates;

    public bool IsMetBy(Fact fact)
    {
        var local = where.Conjuncts.ToHashSet();
        return fact.Goal == goal && fact.Hypotheses.Conjuncts.All(part => local.Contains(part) || IsGiven(part));
    }

    /// <summary>
    /// Whether the goal needs no certificate: it is one of the hypotheses, or a true statement about numbers.
    /// </summary>
    public bool IsPlain =>
        where == Formula.False || where.Conjuncts.Contains(goal) || IsGiven(goal) || goal.Evaluate() == true;

    private bool IsGiven(Formula part) => context.Gives(part) && (usesStates || !context.Model.HasStates(part));
}

/// <summary>A fact, with the hypothesis of a rule that it is part of.</summary>
internal sealed record Discharged(string Hypothesis, Fact Fact);

/// <summary>A rule does not apply. The message is the hypothesis that was not shown.</summary>
internal sealed class UnmetHypothesisException(string hypothesis) : Exception(hypothesis);
