using EpiSymbolic.Facts;
using EpiSymbolic.Syntax;

namespace EpiSymbolic.Systems;

/// <summary>What <c>with</c> has made of one bound of a range, or of one comparison of an assumption.</summary>
internal enum Standing
{
    InForce,
    SetAside,

    /// <summary>Neither an example that meets it was found, nor a proof that there is none.</summary>
    Unsettled,
}

/// <summary>The ranges and assumptions that are in force after <c>with</c>, bracketed from both sides.</summary>
/// <param name="Admissible">Follows from them, so a proof may suppose it.</param>
/// <param name="Unsettled">With <paramref name="Admissible"/> it implies them, so an example must meet it.</param>
internal sealed record Hypotheses(Formula Admissible, Formula Unsettled)
{
    /// <summary>Of each bound and comparison that <c>with</c> has touched.</summary>
    public ImmutableDictionary<string, Standing> Standings { get; init; } = ImmutableDictionary<string, Standing>.Empty;

    public ImmutableArray<Diagnostic> Warnings { get; init; } = [];

    public Hypotheses Adding(Law law, Standing standing = Standing.InForce) =>
        standing switch
        {
            Standing.InForce => this with
            {
                Admissible = Admissible & law.Necessary,
                Unsettled = Unsettled & law.Further,
            },
            Standing.Unsettled => this with { Unsettled = Unsettled & law.Sufficient },
            _ => this,
        };

    /// <summary>The same hypotheses at the values that the model has chosen. None is given up.</summary>
    public Hypotheses At(Model model) =>
        this with
        {
            Admissible = Formula.All(model.Chosen.At(Admissible).Conjuncts.Where(part => !IsMet(part, model))),
            Unsettled = model.Chosen.At(Unsettled),
        };

    private static bool IsMet(Formula part, Model model) =>
        part.Symbols.IsEmpty && Witness.FunctionsOf(part).IsEmpty && model.SideConditions.Follows(part, Formula.True);
}
