namespace EpiSymbolic.Theorems;

/// <summary>
/// A theorem that reduces a predicate to one formula, which then serves for proofs, examples and conditions.
/// </summary>
internal abstract record Criterion : Rule
{
    /// <summary>Enough for the conclusion.</summary>
    public abstract Formula Condition(Model model);

    public sealed override Proposition Conclude(Obligations must)
    {
        var conclusion = Prepare(must);
        must.Prove("the criterion's signs hold", must.Model.Signs.Simplify(Condition(must.Model)));
        return conclusion;
    }

    /// <summary>Checks the witness, and returns the conclusion.</summary>
    protected abstract Proposition Prepare(Obligations must);
}
