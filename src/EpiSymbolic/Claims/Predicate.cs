using EpiSymbolic.Algebra;
using EpiSymbolic.Facts;
using EpiSymbolic.Syntax;

namespace EpiSymbolic.Claims;

/// <summary>
/// Where to look for an example. With <paramref name="Why"/>, the formula is enough, and symbols of its own are
/// existential. Without, it is only a guess, and the statement has to be established again at the values found.
/// </summary>
internal sealed record Lead(Formula Where, Func<Witness, Argument>? Why = null)
{
    /// <summary>
    /// An argument that the statement fails at values arbitrarily near these, by moving one of the given parameters.
    /// </summary>
    public Func<Witness, IEnumerable<Symbol>, Argument?>? Nearby { get; init; }
}

/// <summary>
/// A statement about a model, which is true or false at each admissible choice of parameters and functions.
/// </summary>
internal abstract class Predicate
{
    /// <summary>The values that the statement is about: its quantities are defined and its points exist.</summary>
    public virtual Formula Scope => Formula.True;

    /// <summary>Values that <see cref="Scope"/> leaves out because no theorem covers them.</summary>
    public virtual Prose? LeftOut => null;

    /// <summary>What has to be true for the formulas that stand for its quantities to be right.</summary>
    public virtual Formula Obligations => Formula.True;

    /// <summary>Whether a proof is so much work that a brief look for a counterexample comes first.</summary>
    public virtual bool IsCostly => false;

    /// <summary>
    /// Whether the state symbols stand for one state that the whole claim is about. Otherwise a proof ranges over them.
    /// </summary>
    public virtual bool IsPointwise => false;

    /// <summary>The signs of R0 - 1 that this truth value allows in so many words.</summary>
    public virtual Signs Threshold(bool truth) => Signs.Any;

    /// <summary>An argument that the statement has this truth value throughout the setting.</summary>
    public abstract Argument? Establish(Setting setting, bool truth);

    /// <summary>Where the statement may have this truth value, likeliest first.</summary>
    public virtual IEnumerable<Lead> Leads(Setting setting, bool truth) => [];

    /// <summary>A formula that follows from this truth value, for use when the statement is a condition.</summary>
    public virtual Formula Necessary(bool truth) => Formula.True;

    /// <summary>Of a statement that is judged by evidence alone, what was observed.</summary>
    public virtual Prose? Observation => null;

    /// <summary>
    /// What floating point suggests, in a setting where every parameter has a number. It decides nothing.
    /// </summary>
    public virtual bool? Appears(Setting example) => null;
}

/// <summary>A predicate with the truth value that it is said to have.</summary>
internal sealed record Assertion(Predicate Predicate, bool Truth)
{
    public Assertion Opposite => this with { Truth = !Truth };

    /// <summary>
    /// What is supposed of the one state that a claim is about must not narrow the states that a theorem ranges over.
    /// </summary>
    public Argument? Establish(Setting setting) =>
        Predicate.Establish(
            Predicate.IsPointwise
                ? setting
                : setting with
                {
                    Suppositions = setting.Suppositions.Where(part => !part.Symbols.Any(setting.Model.IsState)),
                },
            Truth
        );
}
