using EpiSymbolic.Algebra;
using EpiSymbolic.Facts;
using EpiSymbolic.Systems;
using EpiSymbolic.Theorems;

namespace EpiSymbolic.Tactics;

/// <summary>
/// Rules out periodic orbits in the region. Such an orbit is a compact invariant set, whether or not the region is
/// invariant.
/// </summary>
internal static class Cycles
{
    private const int MostFaces = 4,
        MostStatesForACompound = 6;

    public static Theorem? None(ProofState proof)
    {
        var model = proof.Model;
        if (LimitSet.In(proof, model.Region & model.RatesDefined) is not { } orbit)
            return null;
        var totals = ConservedQuantities.Weights(model).Select(weights => ConservedQuantities.Total(model, weights));
        ImmutableArray<RationalFunction> conserved =
        [
            .. totals.Where(total => proof.Shows(Formula.Zero(model.Rate(total)) & Formula.Defined(total))),
        ];
        return Attempts.First(() => OnLevels(orbit, conserved), () => ByCompound(orbit)) is { } argument
            ? proof.By(new NoCycleInTheRegion(argument))
            : null;
    }

    private static Theorem? OnLevels(LimitSet orbit, ImmutableArray<RationalFunction> conserved)
    {
        if (conserved is not [.., var total])
            return Excluded(orbit, MostFaces);
        var level = Symbol.Letter($"n{conserved.Length}");
        return
            orbit.Within(orbit.Enclosure.With(Formula.Zero(total - level))) is { } part
            && OnLevels(part, conserved[..^1]) is { } argument
            ? orbit.ProofState.Try(new LevelOfATotal(orbit.Enclosure, total, level, argument))
            : null;
    }

    private static Theorem? Excluded(LimitSet? start, int faces)
    {
        if (start?.Constants(Sets.Origin(start.Model)) is not { } narrowed)
            return null;
        var orbit = narrowed.IsSettled ? narrowed : narrowed.OffTheFaces();
        Theorem? Then(Theorem? rest) =>
            rest is null ? null : orbit.ProofState.Try(new NarrowedOrbit(orbit.Theorem, rest));
        return orbit.IsSettled
            ? orbit.ProofState.Try(new NarrowedOrbit(orbit.Theorem, null))
            : Subsystems.Decompositions(orbit).Take(3).FirstOf(parts => InTurn(orbit, parts))
                ?? Then(ByFaces(orbit, faces));
    }

    private static Theorem? ByFaces(LimitSet orbit, int faces)
    {
        var (model, set) = (orbit.Model, orbit.Enclosure);
        var doubtful = orbit
            .Free.Where(x => !orbit.Shows(Formula.Positive(x)))
            .OrderBy(x => !model.Infected.Contains(model.IndexOf(x.Name)));
        if (faces == 0 || doubtful.FirstOrDefault(x => StaysPositive(orbit, x)) is not { } state)
            return Attracted(orbit);
        return
            Excluded(orbit.Within(set.Pin(model, [state], _ => 0)), faces - 1) is { } on
            && Excluded(orbit.Within(set.With(Formula.Positive(state))), faces - 1) is { } off
            ? orbit.ProofState.Try(new OnOrOffAFace(set, state, on, off))
            : null;
    }

    private static bool StaysPositive(LimitSet orbit, Symbol state)
    {
        var (model, ranges) = (orbit.Model, Sets.Closure(orbit.Model, orbit.Model.StateRanges));
        return ranges.Conjuncts.Contains(Formula.Nonnegative(state))
            && orbit.Shows(Regularity.OfRates(model, 0))
            && orbit.ProofState.Shows(
                Formula.Nonnegative(model.Rate(state)),
                ranges & model.RatesDefined & Formula.Zero(state)
            );
    }

    private static Theorem? InTurn(LimitSet orbit, ImmutableArray<Subsystem> parts)
    {
        if (parts.Any(part => part.States.Length > 2))
            return null;
        var multipliers = ImmutableArray<DulacMultiplier>.Empty;
        foreach (var plane in parts.Where(part => part.States.Length == 2))
        {
            if (Dulac.Of(orbit, plane) is not var (narrower, multiplier))
                return null;
            (orbit, multipliers) = (narrower, multipliers.Add(multiplier));
        }
        return orbit.ProofState.Try(new ConstantInTurn(orbit.Enclosure, parts, multipliers)) is { } constant
            ? orbit.ProofState.Try(new NarrowedOrbit(orbit.Theorem, constant))
            : null;
    }

    /// <summary>
    /// Below the threshold the infection dies out, and above it the endemic equilibrium attracts all positive
    /// solutions.
    /// </summary>
    private static Theorem? Attracted(LimitSet orbit)
    {
        if (
            LinearisedInfection.Of(orbit.ProofState)
            is not { Whole.States.Length: <= ReproductionNumber.MostInfected } infection
        )
            return Endemic(orbit.ProofState, orbit);
        Theorem? Dying(ProofState here) =>
            LimitSet.Start(here, orbit.Enclosure, orbit.Totals) is { } low
            && (low.IsEmpty ? low : new Extinction(infection).Of(low)?.Collapse(infection.Point))
                is { IsSettled: true } dead
                ? here.Try(new NarrowedOrbit(dead.Theorem, null))
            : here.Shows(infection.Point.At(here.Model.Region))
                ? Towards(here, orbit, infection.Point, positiveOnly: false)
            : null;
        Theorem? Living(ProofState here) =>
            LimitSet.Start(here, orbit.Enclosure, orbit.Totals) is { IsEmpty: true } high
                ? here.Try(new NarrowedOrbit(high.Theorem, null))
                : Endemic(here, orbit);
        return orbit.ProofState.Either(Metzler.Abscissa(infection.Whole.Matrix, Signs.Nonpositive), Dying, Living);
    }

    private static Theorem? Endemic(ProofState proof, LimitSet orbit)
    {
        var family = Family.Endemic(proof.Model);
        return
            (orbit with { ProofState = proof }).Shows(Sets.AllPositive(orbit.Model))
            && Existence.Of(proof, family) is { } exists
            ? family.WithMember(
                proof,
                family.Member,
                exists,
                known => known.Sharpened(here => Towards(here, orbit, family.Member, positiveOnly: true))
            )
            : null;
    }

    private static Theorem? Towards(ProofState proof, LimitSet orbit, Point point, bool positiveOnly) =>
        Attraction.Of(proof, point, positiveOnly).FirstOrDefault() is { } found
            ? proof.By(new AttractedOrbit(orbit.Enclosure, found.Theorem))
            : null;

    private static Theorem? ByCompound(LimitSet orbit)
    {
        if (orbit.Model.States.Length is < 3 or > MostStatesForACompound)
            return null;
        var (compound, convex) = (orbit.Model.Jacobian.SecondCompound(), Sets.Polyhedron(orbit.Model, orbit.Known));
        return new[] { compound, compound.Transpose() }.FirstOf(m =>
            orbit.ProofState.Try(new BendixsonMuldowney(orbit.Enclosure, orbit.ProofState.Majorised(m, convex)))
        );
    }
}
