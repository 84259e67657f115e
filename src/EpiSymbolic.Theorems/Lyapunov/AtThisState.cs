namespace EpiSymbolic.Theorems;

/// <summary>What holds at every state of a domain holds at the one state that a claim is about.</summary>
internal sealed record AtThisState(Theorem Law) : Rule
{
    public override bool IsPointwise => true;

    public override Proposition Conclude(Obligations must)
    {
        var (domain, body) = must.Have<Everywhere>(Law);
        must.Prove("the state lies in the domain", domain);
        return new RealStatement(body);
    }
}
