using EpiSymbolic.Algebra;
using EpiSymbolic.Facts;
using EpiSymbolic.Systems;
using EpiSymbolic.Theorems;

namespace EpiSymbolic.Tactics;

/// <summary>Looks for exact reasons why an example has a periodic orbit in its region.</summary>
internal static class Oscillations
{
    private static readonly ImmutableArray<int>[] Orthants =
    [
        [1, 1, 1],
        [1, -1, 1],
        [1, 1, -1],
        [1, -1, -1],
    ];

    public static Theorem? Of(ProofState proof) =>
        proof.IsAnExample ? Attempts.First(() => AroundACentre(proof), () => Trapped(proof)) : null;

    /// <summary>
    /// Where an endemic equilibrium repels in a plane, and where it has a pair of imaginary eigenvalues.
    /// </summary>
    public static IEnumerable<Lead> Leads(ProofState proof)
    {
        var (endemic, square) = (proof.Model.Endemic, Symbol.Letter("z"));
        var factors = proof.With(endemic.Guards).Linearised(endemic).Polynomial.Factors;
        foreach (var factor in factors.Where(factor => factor.Degree == 2))
            yield return new(endemic.Guards & factor.HasUnstableRoots(2));
        var inside = Sets.Interior(Formula.All(proof.Given.Conjuncts.OfType<SignCondition>()));
        foreach (var factor in factors.Where(factor => factor.Degree > 1))
        {
            var pair =
                factor.Degree <= 4
                    ? factor.HasImaginaryPair
                    : Formula.Positive(square) & factor.HasImaginaryRoot(square);
            foreach (var place in new[] { inside & pair, pair }.Distinct())
                yield return new(endemic.Guards & place, LeadKind.HopfPoint);
        }
    }

    private static Theorem? AroundACentre(ProofState proof) =>
        proof.Model.States.Length == 2 && Family.Endemic(proof.Model).Find(proof, Formula.True) is { } centre
            ? new NeutralDirections(proof, proof.Linearised(centre)).ByAFirstIntegral(new NoCycles())
            : null;

    private static Theorem? Trapped(ProofState proof)
    {
        var model = proof.Model;
        var space = PhaseSpace.Of(proof, model.Region);
        var start = (space?.Positive() is { } positive ? Persistence.Interior(positive) : null) ?? space?.Orbits();
        if (
            start?.Then(set => set.Constants(Sets.Origin(model))) is not { Limits: var limits } orbits
            || Family.All(model).Find(proof, limits.Known & limits.Enclosure.Pinned.Equations()) is not { } only
            || Subsystems.Decompositions(limits).FirstOrDefault(parts => parts is [{ States.Length: 2 or 3 }])
                is not { IsDefault: false } whole
        )
            return null;
        var system = new Linearisation(only, new(whole[0].Plane.Eliminated.AddRange(limits.Pinned)), Elimination.Empty);
        return (
            system.States.Length == 2
                ?
                [
                    [],
                ]
                : Orthants
        ).FirstOf(orthant => proof.Try(new TrappedRepeller(orbits.Theorem, limits.Theorem, system, orthant)));
    }
}
