using EpiSymbolic.Facts;
using EpiSymbolic.Systems;
using EpiSymbolic.Theorems;

namespace EpiSymbolic.Tactics;

/// <summary>Whether a family of equilibria has more than one member.</summary>
internal static class Uniqueness
{
    public static Theorem? AtMostOne(ProofState proof, Family family)
    {
        var (quiet, other) = (proof.Quietly(), family.Named("other"));
        var candidates =
            proof.IsAnExample && !RootBrackets.AreNeeded(proof.Model)
                ? new[] { family.Find(proof, Formula.True) }.OfType<Point>()
                : family.Candidates();
        return Attempts.First(
            () => candidates.FirstOf(point => quiet.By(new OnlyMember(family.Set, point))),
            () => family.Reduction is { } equation ? quiet.By(new DescartesRule(equation)) : null,
            () => family.IsEndemic ? ByIndex(proof, family) : null,
            () => family.WithMember(quiet, other, null, here => here.By(new OnlyMember(family.Set, other))),
            () =>
                family.IsEndemic
                    ? family.WithMember(proof, family.Member, null, here => ByAttraction(here, family))
                    : null
        );
    }

    public static Theorem? AtLeastTwo(ProofState proof, Family family)
    {
        if (!proof.IsAnExample)
            return family.Reduction is { } equation ? proof.Quietly().By(new TwoPositiveRoots(equation)) : null;
        return
            family.Find(proof, Formula.True) is { } first
            && family.Find(proof, !Sets.At(first, proof.Model.States)) is { } second
            ? proof.By(new Member(family.Set, first, second))
            : null;
    }

    private static Theorem? ByAttraction(ProofState proof, Family family) =>
        proof.Sharpened(here =>
            Attraction.Of(here, family.Member, positiveOnly: true).FirstOrDefault() is { } found
                ? here.By(new OnlyAttractor(family.Set, found.Theorem))
                : null
        );

    private static Theorem? ByIndex(ProofState proof, Family family) =>
        new[] { PhaseSpace.Wide(proof.Model), proof.Model.RegionApartFrom(Point.EndemicName) }
            .DistinctBy(set => set.Conjuncts.Length)
            .FirstOf(set =>
                PhaseSpace.Of(proof, set)?.Positive() is { } space ? ByIndex(proof, family, space) : null
            );

    /// <summary>Every positive equilibrium of the phase space counts, inside the region or not.</summary>
    private static Theorem? ByIndex(ProofState proof, Family family, PhaseSpace space)
    {
        var member = Family.Symbolic(proof.Model, "other");
        var here = proof.With(member.At(space.Set & EquilibriumSets.AtRest(proof.Model)));
        return
            Persistence.Permanent(space) is { } permanence
            && here.By(new IndexOne(here.Linearised(member), space.Set)) is { } index
            ? proof.By(new IndexSum(family.Set, permanence, member, index))
            : null;
    }
}
