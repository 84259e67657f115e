namespace EpiSymbolic.Theorems;

/// <summary>A Turing instability, or the lack of one, from the coefficients of the dispersion relation.</summary>
/// <param name="Square">For an instability, if not null: the square of a wave number that grows.</param>
internal sealed record TuringCriterion(DispersionRelation Dispersion, bool Holds, RationalFunction? Square) : Criterion
{
    public override Citation Source => Sources.Murray;

    public override Formula Condition(Model model)
    {
        if (Holds && Square is not null)
            return Dispersion.Stable & Positive(Square) & Dispersion.Unstable.Substitute(DispersionRelation.Q, Square);
        Formula?[] dips = [.. Dispersion.Quantities.Select(Dispersion.Dips)];
        var some = Any(dips.OfType<Formula>());
        return Holds
            ? Dispersion.Stable & some
            : Dispersion.Smooth & (!Dispersion.Stable | (dips.Contains(null) ? False : !some));
    }

    protected override Proposition Prepare(Obligations must) => Dispersion.Check(must).Being(Holds);
}
