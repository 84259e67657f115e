namespace EpiSymbolic.Theorems;

/// <summary>There is no Turing instability if no Routh–Hurwitz quantity is negative at any wave number.</summary>
internal sealed record NoWaveGrows(DispersionRelation Dispersion) : Rule
{
    public override Citation Source => Sources.Murray;

    public override Proposition Conclude(Obligations must)
    {
        var statement = Dispersion.Check(must);
        must.BeFresh([DispersionRelation.Q]);
        must.Prove("the equations are smooth at the point", Dispersion.Smooth);
        var signs = Dispersion.IsWhole ? Signs.Nonnegative : Signs.Positive;
        must.Prove(
            "no wave number grows",
            All(Dispersion.Quantities.Select(quantity => Sign(quantity, signs))),
            Positive(DispersionRelation.Q) & Dispersion.Stable
        );
        return !statement;
    }
}
