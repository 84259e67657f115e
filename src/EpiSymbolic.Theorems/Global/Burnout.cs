namespace EpiSymbolic.Theorems;

/// <summary>A bounded total that only rises or only falls is constant on each limit set. That may leave no infection there.</summary>
/// <param name="Limits">That there is no infection on an invariant set on which their derivatives are 0.</param>
/// <param name="Start">Where some positive solution starts.</param>
internal sealed record Burnout(Theorem Orbits, ImmutableArray<RationalFunction> Monotone, Theorem Limits, Point Start)
    : Rule
{
    public override Proposition Conclude(Obligations must)
    {
        const string Hypothesis = "each total is linear and monotone";
        var (orbits, model) = (must.Have<Trapped>(Orbits), must.Model);
        must.BeAPoint(Start);
        must.Prove(
            "a positive solution starts in the region",
            (orbits.Start & model.Region & model.RatesDefined & Sets.AllPositive(model)).Contains(Start)
        );
        must.Prove(Hypothesis, Of(Monotone.All(model.IsAffine)) & Domain.Of(Monotone));
        RationalFunction[] rates = [.. Monotone.Select(model.Rate)];
        Hold(
            Hypothesis,
            rates.All(rate =>
                must.Can(Hypothesis, Nonnegative(rate), orbits.Closure)
                || must.Can(Hypothesis, Nonpositive(rate), orbits.Closure)
            )
        );
        var limit = Narrows.Of(must, Limits, Enclosure.Of(orbits.Closure & All(rates.Select(Zero))));
        limit.Prove(must, "no infection is left", Zero(Sets.InfectedTotal(model)));
        return !new Persistent();
    }
}
