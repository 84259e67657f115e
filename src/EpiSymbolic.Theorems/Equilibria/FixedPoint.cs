namespace EpiSymbolic.Theorems;

/// <summary>A semiflow on a convex set that has a compact attractor there has an equilibrium in that attractor.</summary>
internal sealed record FixedPoint(Formula Set, Permanence Permanence, Point Start) : Rule
{
    public override Citation Source => Sources.Zhao;

    public override Proposition Conclude(Obligations must)
    {
        var (domain, attractor) = Permanence.Check(must);
        must.BeAPoint(Start);
        must.Prove("the convex set is not empty", domain.Contains(Start));
        attractor.Prove(must, "the equilibrium lies in the set", Set, All(must.Model.Rates.Select(Zero)));
        return new Exists(Set);
    }
}
