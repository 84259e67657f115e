using EpiSymbolic.Facts;
using EpiSymbolic.Systems;
using EpiSymbolic.Theorems;

namespace EpiSymbolic.Tactics;

/// <summary>Turns a statement that is known into formulas that the prover can use.</summary>
internal static class Consequences
{
    /// <summary>Goes on, towards a contradiction, with the statement and what follows from it.</summary>
    public static Theorem? Of(ProofState proof, Theorem known, Tactic rest)
    {
        var (model, (strategy, truth)) = (proof.Model, Strategy.For(known.Conclusion, proof.Model));
        proof = proof.Knowing(known);
        var exclusions =
            Attempts.Derived(() =>
                strategy.Exclusions(proof.Stateless, truth).Where(lead => lead.Where != Formula.False).ToList()
            ) ?? [];
        var excluding = exclusions.Aggregate(rest, (next, lead) => here => Excluding(here, known, lead, next));
        return Inhabited(model, known.Conclusion) is { } set ? WithAMember(proof, known, set, excluding)
            : known.Conclusion is Not(Exists) && exclusions.Count > 0 ? excluding(proof)
            : Unfolded(proof, known, excluding);
    }

    /// <summary>A set that the statement says has a member.</summary>
    private static Formula? Inhabited(Model model, Proposition statement) =>
        statement switch
        {
            Exists(var set) => set,
            Unique(var set) => set,
            GloballyStableEndemic => EquilibriumSets.Endemic(model),
            Not(Everywhere(var domain, var body)) => domain & !body,
            _ => null,
        };

    private static Theorem? WithAMember(ProofState proof, Theorem known, Formula set, Tactic rest)
    {
        var family = new Family(proof.Model, set);
        var member = family.Named(
            known.Conclusion is Not ? EverywhereStrategy.Prefix
            : family.IsEndemic ? "some"
            : "one"
        );
        return proof.Weakened(known, new Exists(set)) is { } exists
            ? family.WithMember(proof, member, exists, rest)
            : rest(proof);
    }

    private static Theorem? Unfolded(ProofState proof, Theorem known, Tactic rest)
    {
        var implied = known.Conclusion.Necessary(proof.Model, true);
        return implied.Conjuncts.All(proof.Context.Gives) ? rest(proof)
            : rest(proof.With(implied)) is { } argument ? proof.Try(new Unfolding(known, argument))
            : null;
    }

    private static Theorem? Excluding(ProofState proof, Theorem known, Lead lead, Tactic rest)
    {
        var there = proof.With(lead.Where);
        var opposite = there.Weakened(Attempts.Within(0.2, () => lead.Why!(there.Quietly())), !known.Conclusion);
        if (opposite is null || there.Try(new Contradiction(opposite, known)) is not { } absurd)
            return rest(proof);
        return rest(proof.With(!lead.Where)) is { } argument
            ? proof.By(new Cases([lead.Where, !lead.Where], [absurd, argument]))
            : null;
    }
}
