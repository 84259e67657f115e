using EpiSymbolic.Algebra;
using EpiSymbolic.Claims;
using EpiSymbolic.Facts;
using EpiSymbolic.Systems;

namespace EpiSymbolic.Stability.Global;

/// <summary>
/// The criterion of Bendixson and Dulac, and the theorem of Poincaré and Bendixson. Both hold in the plane alone.
/// </summary>
internal static class Dulac
{
    private const int MostFactors = 5;
    private static readonly Symbol B = Symbol.Letter("B");

    /// <summary>That a planar subsystem has no closed invariant curve in the convex hull of the set.</summary>
    public static ProofStep? Of(Enclosure set, Subsystem plane, Point? anchor = null) =>
        Criterion(set, plane, anchor)
        ?? (
            set.OffAnotherFace() is { Steps: [.., var inside] } narrower
            && Criterion(narrower, plane, anchor) is { } step
                ? step with
                {
                    Text = $"{inside.Text} {step.Text}",
                    Grounds = Grounds.All(inside.Grounds, step.Grounds),
                }
                : set.Setting.Stop<ProofStep>(
                    $"Dulac's criterion: no multiplier was found in the plane of {plane.States}."
                )
        );

    private static ProofStep? Criterion(Enclosure set, Subsystem plane, Point? anchor)
    {
        var model = set.Model;
        var convex = Sets.Polyhedron(model, set.Known);
        if (plane.States.Length != 2 || !set.Setting.Shows(Regularity.OfRates(model, 1).Substitute(set.Pinned), convex))
            return null;
        var plain = Multipliers(set, plane, convex)
            .Select(b => new Multiplier(
                b,
                RationalFunction.Sum(plane.States.Zip(plane.Rates, (x, rate) => (b * rate).Derivative(x)))
            ));
        var powers = anchor is null ? [] : plain.SelectMany(b => WithAPower(b, set, plane, anchor));
        return (
            from b in plain.Concat(powers)
            let sign = set.Setting.Probe(Formula.Negative(b.Divergence), convex)
                ?? set.Setting.Probe(Formula.Positive(b.Divergence), convex)
            where sign is not null
            select new ProofStep(
                $"In the plane of {plane.States}, the multiplier {B} = {b.Value * b.Power} gives the divergence "
                    + $"{b.Divergence * b.Power:display} which has one sign on a convex set that holds "
                    + $"{Enclosure.Name}. So there is no periodic or homoclinic orbit.",
                sign,
                Sources.Perko
            )
        ).FirstOrDefault();
    }

    /// <summary>
    /// Where y grows at a rate that depends on x alone, as a predator does, a factor y^a adds a multiple of that rate
    /// to the divergence. The exponent is chosen to make the sum stationary at the equilibrium (Hsu, Hubbell and
    /// Waltman 1978).
    /// </summary>
    private static IEnumerable<Multiplier> WithAPower(Multiplier b, Enclosure set, Subsystem plane, Point anchor) =>
        from k in Enumerable.Range(0, 2)
        let y = plane.States[k]
        let x = plane.States[1 - k]
        let added = b.Value * plane.Rates[k] / y
        where !(added * y).DependsOn(y) && !(b.Divergence * y).DependsOn(y)
        let slope = anchor.At(added.Derivative(x))
        where !slope.IsZero
        let a = -anchor.At(b.Divergence.Derivative(x)) / slope
        where set.Setting.Shows(Formula.Positive(y) & Formula.Defined(a), Sets.Polyhedron(set.Model, set.Known))
        select new Multiplier(b.Value, b.Divergence + a * added) { Power = RationalFunction.Power(y, a) };

    /// <summary>
    /// With no closed curve and one equilibrium, every solution in the set comes from it and goes to it, and so is it.
    /// </summary>
    public static Enclosure? Settle(Enclosure set, Point anchor)
    {
        var planes = Subsystem
            .Decompositions(set)
            .SelectMany(parts => parts)
            .Where(part => part is { IsAutonomous: true, States.Length: 2 });
        foreach (var plane in planes.Take(2))
        {
            var isAnchor = Formula.All(plane.States.Select(x => Formula.Zero(x - anchor.At(x))));
            if (
                Of(set, plane, anchor) is not { } dulac
                || set.Prove(isAnchor, Formula.All(plane.Rates.Select(Formula.Zero))) is not { } unique
            )
                continue;
            return set.Say([
                    .. plane.Steps,
                    dulac,
                    new(
                        $"That plane has no other equilibrium in the set, "
                            + $"so by the Poincaré–Bendixson theorem {isAnchor} on {Enclosure.Name}.",
                        unique,
                        Sources.Perko
                    ),
                ])
                .Pin(plane.States, x => anchor.At(x));
        }
        return null;
    }

    /// <summary>
    /// A periodic orbit would surround an equilibrium, and the only one lies on the edge of a convex set. So every
    /// solution in the set comes from that equilibrium, which is impossible if it is a sink.
    /// </summary>
    public static Enclosure? SettleOnTheEdge(Enclosure set, Point anchor)
    {
        var (model, convex) = (set.Model, Sets.Polyhedron(set.Model, set.Known));
        var planes = Subsystem
            .Decompositions(set)
            .SelectMany(parts => parts)
            .Where(part => part is { IsAutonomous: true, States.Length: 2 });
        var bordering = planes
            .Where(plane =>
                plane.States.Any(x => anchor.At(x).IsZero && set.Setting.Shows(Formula.Nonnegative(x), convex))
            )
            .Take(2);
        foreach (var plane in bordering)
        {
            var isAnchor = Formula.All(plane.States.Select(x => Formula.Zero(x - anchor.At(x))));
            var jacobian = anchor.At(Model.Derivatives(plane.Rates, plane.States));
            if (
                set.Setting.Probe(Formula.Negative(jacobian.Trace()) & Formula.Positive(jacobian.Determinant()))
                    is not { } sink
                || !set.Setting.Shows(Regularity.OfRates(model, 1).Substitute(set.Pinned), convex)
                || set.Setting.Prove(isAnchor, convex & Formula.All(plane.Rates.Select(Formula.Zero))) is not { } unique
            )
            {
                continue;
            }
            return set.Say([
                    .. plane.Steps,
                    new(
                        $"The only equilibrium in the plane of {plane.States} has {isAnchor}. It lies on the boundary, "
                            + $"so no periodic orbit can surround it.",
                        unique
                    ),
                    new(
                        $"It is a sink, so by the Poincaré–Bendixson theorem {isAnchor} on {Enclosure.Name}.",
                        sink,
                        Sources.Perko
                    ),
                ])
                .Pin(plane.States, x => anchor.At(x));
        }
        return null;
    }

    /// <summary>
    /// Products of reciprocals of positive states and distances to faces, and those times the reciprocal of a nonlinear
    /// flow.
    /// </summary>
    private static IEnumerable<RationalFunction> Multipliers(Enclosure set, Subsystem plane, Formula convex)
    {
        RationalFunction Reduced(RationalFunction value) => set.On(value).Substitute(plane.Eliminated);
        bool IsUsable(RationalFunction g) =>
            plane.States.Any(g.DependsOn)
            && set.Setting.Shows(Formula.Positive(g) & Regularity.Of(set.Model, [g], 1), convex);
        var states = plane
            .States.Concat(plane.Eliminated.Keys.Order())
            .Select(x => (RationalFunction)x)
            .Concat(convex.Conditions.Select(Invariance.Inward).Where(face => plane.States.All(face.DependsOn)))
            .Select(Reduced)
            .Distinct()
            .Where(IsUsable)
            .Take(MostFactors)
            .ToArray();
        var flows = plane
            .States.SelectMany(x => Balance.FlowsOf(set.Model, set.Model.IndexOf(x.Name), term => term).Profiles)
            .Where(profile => !profile.IsOne)
            .Select(profile => Reduced(profile.Value))
            .Distinct()
            .Where(IsUsable)
            .ToArray();
        RationalFunction[] products =
        [
            .. states.Aggregate(new[] { RationalFunction.One }.AsEnumerable(), (all, x) =>
                all.Concat(all.Select(p => p * x))
            ),
        ];
        return products
            .Concat(flows)
            .Concat(flows.SelectMany(flow => states.Select(x => flow / x)))
            .Distinct()
            .Select(g => 1 / g);
    }

    /// <summary>A multiplier and its divergence, each without a common positive power of a state.</summary>
    private sealed record Multiplier(RationalFunction Value, RationalFunction Divergence)
    {
        public RationalFunction Power { get; init; } = RationalFunction.One;
    }
}
