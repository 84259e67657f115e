using EpiSymbolic.Facts;
using EpiSymbolic.Systems;
using EpiSymbolic.Theorems;

namespace EpiSymbolic.Tactics;

/// <summary>A search for a theorem that holds in a setting.</summary>
internal delegate Theorem? Tactic(ProofState proof);

/// <summary>Joins tactics by the rules of logic.</summary>
internal static class Combinators
{
    /// <summary>That what is supposed is contradictory, if that is quickly seen.</summary>
    public static Theorem? Absurdity(this ProofState proof) =>
        proof.Shows(Formula.False) ? proof.Try(new Cases([], [])) : null;

    /// <summary>Goes on with a consequence of what is supposed.</summary>
    public static Theorem? Using(this ProofState proof, Formula consequence, Tactic rest) =>
        consequence.Conjuncts.All(proof.Context.Gives) ? rest(proof)
        : proof.Proves(consequence) && rest(proof.With(consequence)) is { } argument
            ? proof.By(new Cases([consequence], [argument]))
        : null;

    /// <summary>One tactic where a condition holds, and another where it does not.</summary>
    public static Theorem? Either(this ProofState proof, Formula condition, Tactic where, Tactic elsewhere) =>
        condition == Formula.True ? where(proof)
        : condition == Formula.False ? elsewhere(proof)
        : proof.Shows(condition) ? proof.Using(condition, where)
        : proof.Shows(!condition) ? proof.Using(!condition, elsewhere)
        : proof.InCases([(condition, where), (!condition, elsewhere)]);

    public static Theorem? InCases(this ProofState proof, IReadOnlyList<(Formula Condition, Tactic Tactic)> cases) =>
        cases.AllOf(c => proof.With(c.Condition) is var here ? here.Absurdity() ?? c.Tactic(here) : null)
            is { } arguments
            ? proof.By(new Cases([.. cases.Select(c => c.Condition)], arguments))
            : null;

    /// <summary>
    /// Goes on with each end of a range that the other suppositions rule out, such as p = 1 where an endemic
    /// equilibrium exists, taken off.
    /// </summary>
    public static Theorem? Sharpened(this ProofState proof, Tactic rest)
    {
        var ends = proof.Given.Conjuncts.Where(Suppositions.IsARange).Select(Sets.Interior);
        return proof.Using(
            Formula.All(ends.Where(strict => !proof.Context.Gives(strict) && proof.Shows(strict))),
            rest
        );
    }

    /// <summary>The goal, if the theorem says it or more.</summary>
    public static Theorem? Weakened(this ProofState proof, Theorem? stronger, Proposition goal) =>
        stronger is null || Data.Same(stronger.Conclusion, goal) ? stronger
        : Weakening.Applies(proof.Model, stronger.Conclusion, goal) ? proof.Try(new Weakening(stronger, goal))
        : null;

    /// <summary>The goal, if a lemma gives it.</summary>
    public static Theorem? Recalled(this ProofState proof, Proposition goal) =>
        proof.Lemmas.FirstOf(lemma => proof.Weakened(lemma, goal));

    /// <summary>Goes on with an example's numbers for the coordinates of a point.</summary>
    public static Theorem? Located(this ProofState proof, Point point, Func<Point, Theorem?> rest)
    {
        var located = proof.Locate(point);
        return located.Equals(point) ? rest(point)
            : rest(located) is { } there ? proof.By(new SamePoint(there, point))
            : null;
    }
}
