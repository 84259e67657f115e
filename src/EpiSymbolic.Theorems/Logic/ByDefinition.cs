namespace EpiSymbolic.Theorems;

/// <summary>A statement holds if the formula that defines it does.</summary>
internal sealed record ByDefinition(Proposition Goal) : Rule
{
    public override bool IsPointwise => true;

    public override Proposition Conclude(Obligations must)
    {
        foreach (var point in Data.Contents(Goal).OfType<Point>())
            must.BeAPoint(point with { Guards = True });
        must.Prove("the defining formula holds", Goal.Sufficient(must.Model, true));
        return Goal;
    }
}
