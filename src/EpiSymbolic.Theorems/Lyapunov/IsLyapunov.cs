namespace EpiSymbolic.Theorems;

/// <summary>The definition of <c>lyapunov</c>, with a lemma for either sign if one is needed.</summary>
internal sealed record IsLyapunov(LyapunovFunction Goal, Theorem? Definite, Theorem? Falling) : Rule
{
    public override Proposition Conclude(Obligations must)
    {
        var (model, elsewhere) = (must.Model, Goal.Elsewhere(must.Model));
        must.BeAPoint(Goal.Point);
        must.Prove(
            "the point is an equilibrium at which the function is 0",
            model.AtRest(Goal.Point) & (Goal.Defined & Zero(Goal.V)).Contains(Goal.Point)
        );
        must.Prove("the function is positive elsewhere", Positive(Goal.V), elsewhere, Definite);
        must.Prove("the chain rule gives the derivative", Goal.HasARate, elsewhere & Goal.MayHaveARate);
        var where = Goal.Domain & model.RatesDefined & Goal.MayHaveARate & Goal.HasARate;
        must.Prove("the function does not increase", Nonpositive(model.Rate(Goal.V)), where, Falling);
        return Goal;
    }
}
