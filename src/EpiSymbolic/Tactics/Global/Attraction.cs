using EpiSymbolic.Algebra;
using EpiSymbolic.Facts;
using EpiSymbolic.Systems;
using EpiSymbolic.Theorems;

namespace EpiSymbolic.Tactics;

/// <summary>A proof that a point attracts the solutions of a phase space.</summary>
/// <param name="Theorem">That it does.</param>
/// <param name="Orbits">Solutions around the point, with the point as their only compact invariant set.</param>
internal sealed record Attraction(Theorem Theorem, Orbits Orbits)
{
    /// <summary>One for each phase space around the region, until the method fails.</summary>
    /// <param name="proof">What is supposed.</param>
    /// <param name="point">An equilibrium in the region.</param>
    /// <param name="positiveOnly">Whether only the solutions that start with every state positive are meant.</param>
    public static IEnumerable<Attraction> Of(ProofState proof, Point point, bool positiveOnly) =>
        PhaseSpace
            .Around(proof)
            .Select(space => positiveOnly ? FromTheInterior(space, point) : FromEverywhere(space, point))
            .TakeWhile(found => found is not null)!;

    public static Theorem? Global(ProofState proof, Point point, bool positiveOnly) =>
        Of(proof, point, positiveOnly)
            .FirstOf(found =>
                (found.Stability(point) ?? LocalStability.Attracts(proof, point, mayGoGlobal: false)) is { } stability
                    ? proof.By(new GlobalStability(found.Theorem, stability, positiveOnly))
                    : null
            );

    /// <summary>Local stability as a consequence of attraction in some invariant set around the point.</summary>
    public static Theorem? NearThePoint(ProofState proof, Point point) =>
        proof.Shows(point.At(proof.Model.Region))
            ? Of(proof, point, proof.Shows(point.At(Sets.AllPositive(proof.Model))))
                .FirstOf(found => found.Stability(point))
            : null;

    private Theorem? Stability(Point point)
    {
        var proof = Orbits.Limits.ProofState;
        Theorem? Within(Theorem? confinement) =>
            confinement is null
                ? null
                : proof.Try(new IsolatedAttractor(Orbits.Theorem, Orbits.Limits.Theorem, point, confinement));
        return Within(Orbits.Space.Invariance) ?? Within(proof.Confinement(point));
    }

    private static Attraction? Settled(Orbits? orbits, Point point) =>
        orbits is { Limits.IsSettled: true }
        && orbits.Limits.ProofState.By(new Convergence(orbits.Theorem, orbits.Limits.Theorem, point)) is { } attracts
            ? new(attracts, orbits)
            : null;

    private static Attraction? FromEverywhere(PhaseSpace space, Point point)
    {
        var orbits = space.Orbits() is { } all ? Persistence.WithHosts(all) : null;
        var infection =
            LinearisedInfection.Of(space.ProofState) is { } found && found.Whole.States.All(x => point.At(x).IsZero)
                ? found
                : null;
        Attraction? By(Func<LimitSet, LimitSet?> method) => Settled(orbits?.Then(method), point);
        LimitSet? Finish(LimitSet? set) =>
            set?.Collapse(point) is not { } rest ? null
            : rest.IsSettled ? rest
            : LaSalleSearch.Settle(rest.OffTheFaces(), point, Enum.GetValues<Ansatz>());
        return Attempts.First(
            () => infection is null ? null : By(set => Finish(new Extinction(infection).Of(set))),
            () => By(set => set.Collapse(point)),
            () => By(set => Dulac.SettleOnTheEdge(set.Constants(point), point)?.Collapse(point)),
            () =>
                By(set =>
                    LaSalleSearch.Settle(
                        set.OffTheFaces().Constants(point).Bounds(point),
                        point,
                        Enum.GetValues<Ansatz>()
                    )
                ),
            () => OnceTheyRise(space, point)
        );
    }

    private static Attraction? FromTheInterior(PhaseSpace whole, Point point)
    {
        if (whole.Positive() is not { } space)
            return null;
        Attraction? Confined() => Settled(LaSalleSearch.Confine(space, point, Core(space.ProofState.Model)), point);
        if (Attempts.Within(0.4, () => Persistence.Interior(space)) is not { } orbits)
            return Confined();
        var limit = new Lazy<LimitSet>(() => orbits.Limits.Constants(point), LazyThreadSafetyMode.PublicationOnly);
        Attraction? By(double share, Func<LimitSet?> method) =>
            Attempts.Within(share, () => Settled(orbits.Then(_ => method()), point));
        return Attempts.First(
            () => By(0.6, () => LaSalleSearch.Settle(orbits.Limits, point, Ansatz.Volterra, Ansatz.Quadratic)),
            () => By(0.3, () => limit.Value.Collapse(point)),
            () => By(0.5, () => LaSalleSearch.Settle(limit.Value, point, Ansatz.Nonlinear, Ansatz.Quadratic)),
            () => By(0.99, () => Dulac.Settle(limit.Value, point)?.Collapse(point)),
            () => By(0.99, () => LaSalleSearch.Settle(limit.Value, point, Ansatz.Returning, Ansatz.Mixed)),
            () => Settled(Geometrically(whole, point), point),
            () => Attempts.Within(0.5, Confined)
        );
    }

    /// <summary>
    /// Li and Muldowney's method needs an absorbing set inside an open domain, so the region's own faces are left out if
    /// the set without them is invariant.
    /// </summary>
    private static Orbits? Geometrically(PhaseSpace space, Point point) =>
        (PhaseSpace.Of(space.ProofState, PhaseSpace.Wide(space.ProofState.Model)) ?? space).Positive() is { } domain
        && Persistence
            .Interior(domain)
            ?.Then(set => Persistence.Inside(set.Constants(point), Sets.Interior(domain.Set)))
            is { Limits.Pinned.IsEmpty: true } orbits
            ? orbits.Then(set => set.After(LozinskiiSearch.Of(orbits, point))?.Collapse(point))
            : null;

    /// <summary>By a function with logarithms of the states that are positive from the first instant on.</summary>
    private static Attraction? OnceTheyRise(PhaseSpace space, Point point)
    {
        var (proof, model, rising) = (space.ProofState, space.ProofState.Model, new List<Symbol>());
        var wanted = Core(model).Where(x => proof.Shows(Formula.Positive(point.At(x)))).ToArray();
        bool Rises(Symbol x) =>
            proof.Shows(SoonPositive.Rises(model, x), space.Set & model.RatesDefined & Sets.AllPositive(rising));
        while (wanted.Except(rising).FirstOrDefault(Rises) is { } next)
            rising.Add(next);
        if (
            space.Positive(rising) is not { } inside
            || Settled(LaSalleSearch.Confine(inside, point, [.. rising]), point) is not { } found
        )
            return null;
        return rising.Count == 0 ? found
            : proof.By(new SoonPositive(space.Invariance, [.. rising], found.Theorem)) is { } all
                ? found with
                {
                    Theorem = all,
                }
            : null;
    }

    /// <summary>The states that bear on a nonlinear equation. The others only follow.</summary>
    private static ImmutableArray<Symbol> Core(Model model)
    {
        List<Symbol> core = [.. model.States.Where((_, i) => !model.IsAffine(model.Rates[i]))];
        for (var i = 0; i < core.Count; i++)
            core.AddRange([.. model.Rate(core[i]).Symbols.Where(model.IsState).Except(core)]);
        return [.. core];
    }
}
