using EpiSymbolic.Algebra;
using EpiSymbolic.Facts;
using EpiSymbolic.Systems;
using EpiSymbolic.Theorems;

namespace EpiSymbolic.Tactics;

/// <summary>
/// Looks for Dulac multipliers, and for planes in which the theorem of Poincaré and Bendixson applies.
/// </summary>
internal static class Dulac
{
    private const int MostFactors = 5;

    /// <summary>A multiplier for the convex hull of the set, if need be after keeping that off one more face.</summary>
    public static (LimitSet Set, DulacMultiplier Multiplier)? Of(LimitSet set, Subsystem plane, Point? anchor = null)
    {
        if (Find(set, plane, anchor) is { } multiplier)
            return (set, multiplier);
        if (set.OffAnotherFace() is { } narrower && Find(narrower, plane, anchor) is { } inside)
            return (narrower, inside);
        set.ProofState.Stop<Theorem>($"Dulac's criterion: no multiplier was found in the plane of {plane.States}.");
        return null;
    }

    public static LimitSet? Settle(LimitSet set, Point anchor) =>
        Planes(set)
            .Take(2)
            .FirstOf(plane =>
                Of(set, plane, anchor) is var (inside, b)
                    ? inside.By(new PoincareBendixson(inside.Theorem, b, anchor))
                    : null
            );

    public static LimitSet? SettleOnTheEdge(LimitSet set, Point anchor) =>
        Planes(set)
            .Where(plane => plane.States.Any(x => anchor.At(x).IsZero))
            .Take(2)
            .FirstOf(plane => set.After(set.ProofState.Quietly().By(new SinkOnTheEdge(set.Theorem, plane, anchor))));

    private static IEnumerable<Subsystem> Planes(LimitSet set) =>
        Subsystems.Autonomous(set).Where(part => part.States.Length == 2);

    private static DulacMultiplier? Find(LimitSet set, Subsystem plane, Point? anchor)
    {
        var convex = Sets.Polyhedron(set.Model, set.Known);
        if (!set.ProofState.Shows(set.Enclosure.Pinned.On(Regularity.OfRates(set.Model, 1)), convex))
            return null;
        var plain = Factors(set, plane, convex).Select(b => new DulacMultiplier(plane, b, 0, Signs.Negative));
        return plain
            .Concat(anchor is null ? [] : plain.SelectMany(b => WithAPower(b, set, anchor, convex)))
            .FirstOf(b =>
            {
                var divergence = b.Divergence(set.Model, set.Enclosure);
                return set.ProofState.Shows(Formula.Negative(divergence), convex) ? b
                    : set.ProofState.Shows(Formula.Positive(divergence), convex) ? b with { Side = Signs.Positive }
                    : null;
            });
    }

    /// <summary>
    /// Where y grows at a rate that depends on x alone, as a predator does, a factor y^a adds a multiple of that rate
    /// to the divergence. The exponent is chosen to make the sum stationary at the equilibrium (Hsu, Hubbell and
    /// Waltman 1978).
    /// </summary>
    private static IEnumerable<DulacMultiplier> WithAPower(
        DulacMultiplier b,
        LimitSet set,
        Point anchor,
        Formula convex
    ) =>
        from plane in new[] { b.System with { States = [.. b.System.States.Reverse()] }, b.System }
        let x = plane.States[0]
        let y = plane.States[1]
        let added = b.Factor * plane.Rates(set.Model, set.Enclosure)[1] / y
        let divergence = b.Divergence(set.Model, set.Enclosure)
        where !(added * y).DependsOn(y) && !(divergence * y).DependsOn(y)
        let slope = anchor.At(added.Derivative(x))
        where !slope.IsZero
        let a = -anchor.At(divergence.Derivative(x)) / slope
        where set.ProofState.Shows(Formula.Positive(y) & Formula.Defined(a), convex)
        select b with
        {
            System = plane,
            Exponent = a,
        };

    /// <summary>
    /// Products of reciprocals of positive states and distances to faces, and those times the reciprocal of a nonlinear
    /// flow.
    /// </summary>
    private static IEnumerable<RationalFunction> Factors(LimitSet set, Subsystem plane, Formula convex)
    {
        IEnumerable<RationalFunction> Usable(IEnumerable<RationalFunction> values) =>
            values
                .Select(value => plane.Plane.On(set.On(value)))
                .Distinct()
                .Where(g =>
                    plane.States.Any(g.DependsOn)
                    && set.ProofState.Shows(Formula.Positive(g) & Regularity.Of(set.Model, [g], 1), convex)
                );
        var faces = convex.Conditions.Select(Sets.Inward).Where(face => plane.States.All(face.DependsOn));
        RationalFunction[] states =
        [
            .. Usable(plane.States.Concat(plane.Plane.Eliminated.Keys).Select(x => (RationalFunction)x).Concat(faces))
                .Take(MostFactors),
        ];
        var profiles = plane.States.SelectMany(x =>
            FlowBalance.FlowsOf(set.Model, set.Model.IndexOf(x.Name), term => term).Profiles
        );
        RationalFunction[] flows =
        [
            .. Usable(profiles.Where(profile => !profile.IsOne).Select(profile => profile.Value)),
        ];
        var products = states.Aggregate(
            new[] { RationalFunction.One },
            (all, x) => [.. all, .. all.Select(p => p * x)]
        );
        return products
            .Concat(flows)
            .Concat(flows.SelectMany(flow => states.Select(x => flow / x)))
            .Distinct()
            .Select(g => 1 / g);
    }
}
