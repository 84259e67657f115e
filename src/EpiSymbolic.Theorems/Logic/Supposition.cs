namespace EpiSymbolic.Theorems;

/// <summary>A statement that is supposed holds, once the formulas in it are known to be right.</summary>
internal sealed record Supposition(int Index) : Rule
{
    public override bool IsPointwise => true;

    public override Proposition Conclude(Obligations must)
    {
        Hold("the statement is supposed", Index >= 0 && Index < must.Context.Supposed.Length);
        var supposed = must.Context.Supposed[Index];
        must.Prove("the formulas for its quantities are right", supposed.Obligations);
        return supposed.Says;
    }
}
