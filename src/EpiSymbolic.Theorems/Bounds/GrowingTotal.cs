namespace EpiSymbolic.Theorems;

/// <summary>
/// If a total grows wherever it is at least 1 in an invariant set, a solution that starts there is unbounded: on a compact
/// set its derivative would have a positive minimum.
/// </summary>
/// <param name="Invariance">The set.</param>
/// <param name="Total">The total.</param>
/// <param name="Start">Where such a solution starts.</param>
/// <param name="Denied">That solutions are bounded, or that some point is globally stable.</param>
internal sealed record GrowingTotal(Theorem Invariance, RationalFunction Total, Point Start, Proposition Denied) : Rule
{
    public override Proposition Conclude(Obligations must)
    {
        var (set, model) = (must.Have<Invariant>(Invariance).Set, must.Model);
        must.BeAPoint(Start);
        Hold("the total is linear", model.IsAffine(Total));
        must.Prove("a solution starts in the set, beyond 1", (set & Nonnegative(Total - 1)).Contains(Start));
        must.Prove(
            "the total grows beyond 1",
            Positive(model.Rate(Total)) & Regularity.OfRates(model, 0),
            Sets.Closure(model, set) & Nonnegative(Total - 1)
        );
        if (Denied is Bounded)
            must.Prove("the statement is about that solution", model.StateRanges, set);
        else
            must.Prove(
                "the statement is about that solution",
                Denied is GloballyStable ? Start.At(model.Region) : False
            );
        return !Denied;
    }
}
