namespace EpiSymbolic.Theorems;

/// <summary>What follows from a statement by its definition may be supposed in a further argument.</summary>
internal sealed record Unfolding(Theorem Statement, Theorem Argument) : Rule
{
    public override Proposition Conclude(Obligations must)
    {
        var known = must.Have<Proposition>(Statement);
        return must.Have<Proposition>(Argument, must.Context.With(known.Necessary(must.Model, true)));
    }
}
