namespace EpiSymbolic.Theorems;

/// <summary>
/// Along each solution that stays in the set, these states are bounded. If <paramref name="Ultimately"/>, one bound
/// holds for all such solutions in the end.
/// </summary>
internal sealed record BoundedStates(Formula Set, ImmutableArray<Symbol> States, bool Ultimately) : Proposition
{
    public BoundedStates And(IEnumerable<Symbol> more, bool ultimately = true) =>
        new(Set, [.. States.Union(more)], Ultimately && ultimately);

    /// <summary>Whether the set has a lower bound on this state alone.</summary>
    public bool HasAFloor(Model model, Symbol state) =>
        Sets.Polyhedron(model, Set)
            .Conditions.Any(c =>
                c.Value.Symbols.Count(model.IsState) == 1 && Sets.Inward(c).Derivative(state).AsRational?.Sign > 0
            );

    /// <summary>
    /// The states that a bound on a total would bound for the first time. Each must have a floor and a positive weight,
    /// or one that is at least not negative.
    /// </summary>
    public Symbol[] BoundedBy(Obligations must, RationalFunction total)
    {
        const string Hypothesis = "the total has nonnegative weights on states that have floors";
        Hold(Hypothesis, must.Model.IsAffine(total));
        Symbol[] open = [.. must.Model.States.Where(total.DependsOn).Except(States)];
        Hold(Hypothesis, open.All(x => HasAFloor(must.Model, x)));
        must.Prove(Hypothesis, Domain.Of(total) & All(open.Select(x => Nonnegative(total.Derivative(x)))));
        return [.. open.Where(x => must.Can(Hypothesis, Positive(total.Derivative(x))))];
    }

    /// <summary>
    /// That a premise bounds every state of the solutions that stay in a set; whether it does so ultimately.
    /// </summary>
    public static bool Cover(Obligations must, Theorem premise, Formula set)
    {
        var known = must.Have<BoundedStates>(premise);
        Hold("every state is bounded", must.Model.States.All(known.States.Contains));
        must.Prove("the bound is about these solutions", known.Set, set & must.Model.RatesDefined);
        return known.Ultimately;
    }
}
