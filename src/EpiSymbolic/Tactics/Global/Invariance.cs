using EpiSymbolic.Algebra;
using EpiSymbolic.Facts;
using EpiSymbolic.Systems;
using EpiSymbolic.Theorems;

namespace EpiSymbolic.Tactics;

/// <summary>Looks for a proof that a set is forward invariant.</summary>
internal static class Invariance
{
    public static Theorem? Of(ProofState proof, Formula set)
    {
        var hasPowers = proof
            .Model.Rates.SelectMany(rate => rate.Atoms)
            .Any(atom => atom is RootAtom or PowerAtom && proof.Model.HasStates(atom));
        return proof.By(new Nagumo(set)) ?? (hasPowers ? proof.Try(new NagumoWithPowers(set)) : null);
    }

    /// <summary>The faces through which solutions might leave.</summary>
    public static IEnumerable<SignCondition> Faces(Model model, Formula set) =>
        model.OnStates(set).Conjuncts.Where(Sets.IsAFace).Cast<SignCondition>();
}
