namespace EpiSymbolic.Theorems;

/// <summary>At least one and at most one make exactly one.</summary>
internal sealed record ExactlyOne(Theorem Existence, Theorem Uniqueness) : Rule
{
    public override Proposition Conclude(Obligations must)
    {
        var set = must.Have<Exists>(Existence).Set;
        must.Have(Uniqueness, new AtMostOne(set));
        return new Unique(set);
    }
}
