namespace EpiSymbolic.Theorems;

/// <summary>
/// A nonnegative total that does not increase is constant on the limit sets, forwards and backwards in time, of each
/// solution in Ω. If it is 0 on all such sets, it is 0 on Ω.
/// </summary>
/// <param name="NeverAtRest">That no invariant set has the total positive and its derivative 0.</param>
internal sealed record VanishingTotal(Theorem Earlier, RationalFunction Total, Theorem NeverAtRest) : Narrowing(Earlier)
{
    public override Citation Source => Sources.LaSalle;

    protected override Enclosure Narrow(Obligations must, Enclosure set)
    {
        var rate = must.Model.Rate(Total);
        Hold("the total is linear", must.Model.IsAffine(Total));
        set.Prove(must, "the total is nonnegative", Nonnegative(Total));
        set.Prove(must, "the total does not increase", Nonpositive(rate));
        Narrows.ToNothing(must, NeverAtRest, set.With(Positive(Total) & Zero(rate)));
        return set.Fix(must.Model, Total, 0);
    }
}
