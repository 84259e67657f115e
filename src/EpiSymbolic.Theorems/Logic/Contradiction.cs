namespace EpiSymbolic.Theorems;

/// <summary>A statement and its negation do not both hold.</summary>
internal sealed record Contradiction(Theorem Statement, Theorem Negation) : Rule
{
    public override Proposition Conclude(Obligations must)
    {
        must.Have(Negation, !must.Have<Proposition>(Statement));
        return Proposition.Absurd;
    }
}
