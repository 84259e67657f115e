namespace EpiSymbolic.Theorems;

/// <summary>
/// A rule of inference with its witness: the premises, and whatever a search has found, such as weights. It works out
/// from the model what must be shown, and refuses anything else.
/// </summary>
internal abstract record Rule : IDatum
{
    /// <summary>The published theorem, unless the rule is one of logic or follows from a definition.</summary>
    public virtual Citation? Source => null;

    /// <summary>
    /// Whether the state symbols stand for one state that the context speaks of. Otherwise the rule ranges over them,
    /// and must not use what the context says of them.
    /// </summary>
    public virtual bool IsPointwise => false;

    public abstract Proposition Conclude(Obligations must);
}
