using EpiSymbolic.Algebra;
using EpiSymbolic.Facts;
using EpiSymbolic.Systems;
using EpiSymbolic.Theorems;

namespace EpiSymbolic.Tactics;

/// <summary>Looks for proofs that limit sets keep away from the faces on which states are 0.</summary>
internal static class Persistence
{
    private const int MostStrains = 3;

    /// <summary>
    /// The solutions of a space of positive states, with every state shown to be positive on their limit sets.
    /// </summary>
    public static Orbits? Interior(PhaseSpace space)
    {
        var orbits = space.Orbits()?.Then(set => set.OffTheFaces());
        if (orbits is null || IsInterior(orbits))
            return orbits;
        orbits = WithHosts(orbits);
        if (
            LinearisedInfection.Of(space.ProofState) is { } infection
            && infection.Strains(space.ProofState) is [var strain]
        )
            orbits = Invades(orbits, infection, [strain])?.Then(set => set.OffTheFaces()) ?? orbits;
        return IsInterior(orbits)
            ? orbits
            : space.ProofState.Stop<Orbits>("Persistence: limit sets were not shown to keep every state positive.");
    }

    /// <summary>
    /// The same for a convex space, whose solutions are ultimately bounded and keep off its strict faces too.
    /// </summary>
    public static Permanence? Permanent(PhaseSpace space) =>
        space.Bound?.Conclusion is BoundedStates { Ultimately: true }
        && Sets.IsPolyhedron(space.ProofState.Model, space.Set)
        && Interior(space)?.Then(set => Inside(set, space.Set)) is { } orbits
            ? new(orbits.Theorem, orbits.Limits.Theorem)
            : null;

    /// <summary>The argument, continued until the invariant sets lie in a set with strict faces.</summary>
    public static LimitSet? Inside(LimitSet set, Formula domain) =>
        set.Shows(domain) ? set
        : set.OffAnotherFace() is { } further ? Inside(further, domain)
        : null;

    /// <summary>That the infected total of positive solutions is in the end above one positive bound.</summary>
    public static Theorem? OfInfection(PhaseSpace space)
    {
        var proof = space.ProofState;
        if (space.Orbits()?.Then(set => set.OffTheFaces()) is not { Trapped.Uniformly: true } orbits)
            return null;
        if (orbits.Limits.Shows(Formula.Positive(Sets.InfectedTotal(proof.Model))))
            return Uniformly(orbits);
        orbits = WithHosts(orbits);
        if (
            LinearisedInfection.Of(proof) is not { } infection
            || infection.Strains(proof) is not { Length: > 0 and <= MostStrains } strains
        )
            return null;
        return strains.Length == 1
            ? Uniformly(Invades(orbits, infection, strains))
            : ByStrains(orbits, infection, strains);
    }

    /// <summary>
    /// Adds the uninfected states that start positive, and grow from small numbers when all else has died out.
    /// </summary>
    public static Orbits WithHosts(Orbits orbits)
    {
        var (proof, model, origin) = (orbits.Limits.ProofState, orbits.Limits.Model, Sets.Origin(orbits.Limits.Model));
        foreach (var host in orbits.Limits.Free.Where(x => !model.Infected.Contains(model.IndexOf(x.Name))))
        {
            if (
                proof.Shows(Formula.Positive(host), orbits.Trapped.Start)
                && !orbits.Limits.Shows(Formula.Positive(host))
                && proof.Shows(origin.At(Formula.Positive(model.Rate(host).Derivative(host))))
                && proof.Try(new PrincipalMinors(Repeller.Block(origin, [host]), Signs.Positive)) is { } growth
            )
                orbits =
                    Repelled(
                        orbits,
                        [
                            [host],
                        ],
                        [growth],
                        origin,
                        face => face.Collapse(origin)
                    ) ?? orbits;
        }
        return orbits;
    }

    private static bool IsInterior(Orbits orbits) => orbits.Limits.Shows(Sets.AllPositive(orbits.Limits.Model));

    private static Theorem? Uniformly(Orbits? orbits) =>
        orbits?.Limits.ProofState.By(new UniformPersistence(orbits.Theorem, orbits.Limits.Theorem));

    /// <summary>One case for each set of strains that may be the ones that invade.</summary>
    private static Theorem? ByStrains(
        Orbits orbits,
        LinearisedInfection infection,
        ImmutableArray<InfectedBlock> strains
    )
    {
        (Formula, Tactic) Case(int mask)
        {
            ImmutableArray<InfectedBlock> invaders = [.. strains.Where((_, i) => (mask >> i) % 2 == 1)];
            return (
                Formula.All(
                    strains.Select(s =>
                        Metzler.Abscissa(s.Matrix, invaders.Contains(s) ? Signs.Positive : Signs.Nonpositive)
                    )
                ),
                here =>
                    Uniformly(
                        Invades(orbits with { Limits = orbits.Limits with { ProofState = here } }, infection, invaders)
                    )
            );
        }
        return orbits.Limits.ProofState.InCases([.. Enumerable.Range(1, (1 << strains.Length) - 1).Select(Case)]);
    }

    private static Orbits? Invades(Orbits orbits, LinearisedInfection infection, ImmutableArray<InfectedBlock> invaders)
    {
        LimitSet Remainder(LimitSet face) =>
            face.Collapse(infection.Point) is var rest && rest.IsSettled
                ? rest
                : new Extinction(infection).Of(rest)?.Collapse(infection.Point) ?? rest;
        var proof = orbits.Limits.ProofState;
        return invaders.AllOf(block => infection.Abscissa(proof, block, Signs.Positive)) is { } growth
            ? Repelled(orbits, [.. invaders.Select(block => block.States)], growth, infection.Point, Remainder)
            : proof.Stop<Orbits>("Persistence: the infection was not shown to grow near the disease-free equilibrium.");
    }

    private static Orbits? Repelled(
        Orbits orbits,
        ImmutableArray<ImmutableArray<Symbol>> groups,
        ImmutableArray<Theorem> growth,
        Point rest,
        Func<LimitSet, LimitSet> collapse
    )
    {
        var (set, states) = (orbits.Limits, groups.SelectMany(group => group).ToArray());
        var zero = Sets.AllZero(states);
        if (
            set.Within(set.Enclosure.With(zero).Pin(set.Model, states, _ => 0)) is not { } face
            || collapse(face) is not { IsSettled: true } settled
        )
            return set.ProofState.Stop<Orbits>(
                $"Persistence: on the face {zero}, solutions were not shown to tend to one equilibrium."
            );
        return
            set.ProofState.By(new Repeller(orbits.Theorem, set.Theorem, rest, groups, growth, settled.Theorem))
                is { } away
            && set.Try(new Restriction(set.Theorem, Formula.Positive(Sets.Total(states)))) is { } limits
            ? new(orbits.Space, away, limits)
            : null;
    }
}
