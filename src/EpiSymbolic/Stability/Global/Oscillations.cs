using EpiSymbolic.Algebra;
using EpiSymbolic.Claims;
using EpiSymbolic.Facts;
using EpiSymbolic.Stability.Equilibria;
using EpiSymbolic.Stability.Local;
using EpiSymbolic.Stability.Lyapunov;
using EpiSymbolic.Syntax;
using EpiSymbolic.Systems;

namespace EpiSymbolic.Stability.Global;

/// <summary>Exact reasons why an example has a periodic orbit in its region.</summary>
internal static class Oscillations
{
    public static Argument? Of(Setting setting) =>
        Existence.IsAnExample(setting) ? Setting.First(() => AroundACentre(setting), () => Trapped(setting)) : null;

    public static IEnumerable<Lead> Leads(Setting setting, Model model)
    {
        var system = new Linearisation(setting.With(model.Endemic.Guards), model.Endemic);
        foreach (var factor in system.Factors.Where(factor => factor.Degree == 2))
            yield return new(model.Endemic.Guards & factor.HasUnstableRoots(2));
        var square = Symbol.Letter("z");
        var inside = Sets.Interior(Formula.All(setting.Given.Conjuncts.OfType<SignCondition>()));
        foreach (var factor in system.Factors.Where(factor => factor.Degree > 1))
        {
            var pair =
                factor.Degree <= 4
                    ? factor.HasImaginaryPair
                    : Formula.Positive(square) & factor.HasImaginaryRoot(square);
            foreach (var place in new[] { inside & pair, pair }.Distinct())
                yield return new(model.Endemic.Guards & place)
                {
                    Nearby = (witness, free) => Born(setting, witness, free),
                };
        }
    }

    /// <summary>
    /// Where a pair of eigenvalues crosses the imaginary axis, small periodic orbits exist for nearby values (Hopf's
    /// theorem).
    /// </summary>
    private static Argument? Born(Setting setting, Witness witness, IEnumerable<Symbol> free)
    {
        var model = setting.Model;
        ImmutableArray<RationalFunction> coordinates = [.. model.Endemic.Coordinates.Select(witness.At)];
        bool Keeps(Formula face) =>
            face is SignCondition { Signs: not Signs.Zero } side
            && (
                witness.At(model.Endemic.At(Sets.Interior(side))).Evaluate() == true
                || (side.Signs.Allows(Signs.Zero) && DrawsIn(Invariance.Inward(side)))
            );
        bool DrawsIn(RationalFunction g) =>
            setting.Shows(Formula.Positive(model.Rate(g)), Sets.AllPositive(model) & Formula.Negative(g));
        // The cycles are born in the plane of those equalities that are invariant.
        bool IsThePlane(Formula face) =>
            face is SignCondition { Signs: Signs.Zero } level && ReducedSystem.Of(model).Reduced(level.Value).IsZero;
        if (!model.Region.Conjuncts.All(face => IsThePlane(face) || Keeps(face)))
            return null;
        var numbered = model.With(witness);
        var crossing = free.FirstOrDefault(p =>
            Setting.Within(0.3, () =>
                HopfPoint.At(numbered, coordinates, p) is { } point && point.CrossingSign(p) is not null ? point : null
            )
                is not null
        );
        return crossing is null
            ? null
            : Argument.Of(
                $"At these values the equilibrium {coordinates} has a simple pair of imaginary eigenvalues, "
                    + $"which crosses the axis as {crossing} varies. "
                    + $"By Hopf's theorem there are periodic orbits in the region for values of {crossing} arbitrarily "
                    + $"near this one.",
                null,
                Sources.Hopf
            );
    }

    /// <summary>
    /// In the plane, the level curves of a conserved function around its strict minimum are periodic orbits.
    /// </summary>
    private static Argument? AroundACentre(Setting setting)
    {
        var model = setting.Model;
        if (
            model.States.Length != 2
            || Existence.Member(setting, Family.Endemic(model), Formula.True) is not { } coordinates
        )
            return null;
        var system = new Linearisation(setting, model.PointAt("", coordinates));
        return
            setting.Shows(system.Point.At(Sets.Inside(model, model.Region)))
            && setting.Shows(Formula.Nonzero(system.Jacobian.Determinant()))
            && system.Kept.Length == 2
            && FirstIntegral.Of(system) is { } centre
            ? new(
                "The equilibrium is a centre, surrounded by periodic orbits.",
                [
                    .. centre.Steps,
                    new(
                        $"Its level curves near {coordinates} are closed and hold no equilibrium, "
                            + $"so they are periodic orbits."
                    ),
                ]
            )
            : null;
    }

    /// <summary>
    /// A limit set in an invariant plane, whose only equilibrium repels in that plane, is a periodic orbit (Poincaré
    /// and Bendixson). Competitive systems of three states behave alike.
    /// </summary>
    private static Argument? Trapped(Setting setting)
    {
        var model = setting.Model;
        if (
            PhaseSpace.Of(setting, model.Region) is not { Bound: not null } space
            || !Sets.IsPolyhedron(model, model.Region)
        )
            return null;
        var isPositive =
            model.StateRanges.Conjuncts.Length >= model.States.Length && Persistence.Interior(space) is not null;
        var set = (isPositive ? Persistence.Interior(space)! : space.Limits).Constants(Sets.Origin(model));
        var all = Family.All(model);
        var inSet = all.Member.At(
            set.Known & Family.Coincide(set.Pinned.Keys.Select(x => (RationalFunction)x), set.Pinned.Values)
        );
        if (
            Existence.Member(setting, all, inSet) is not { } only
            || !setting.Shows(Family.Coincide(all.Member.Coordinates, only), all.Formula & inSet)
        )
            return null;
        var point = model.PointAt("", only);
        var whole = Subsystem
            .Decompositions(set)
            .Where(parts => parts is [{ States.Length: 2 or 3 }])
            .Select(parts => parts[0])
            .FirstOrDefault();
        if (whole is null || !Surrounds(set, whole, point))
            return null;
        return whole.States.Length == 2 ? InThePlane(set, whole, point) : Competition.Cycle(set, whole, point);
    }

    /// <summary>
    /// Whether the subsystem describes an invariant plane or space, in which the region holds the limit sets and a
    /// neighbourhood of the point.
    /// </summary>
    private static bool Surrounds(Enclosure set, Subsystem system, Point point)
    {
        var (model, within) = (set.Model, system.Eliminated.Concat(set.Pinned).ToDictionary());
        return within.All(pair => model.Rate(pair.Key - pair.Value).Substitute(within).IsZero)
            && model.Region.Conditions.All(face =>
                face.Value.Substitute(within).IsZero
                    ? face.Signs.Allows(Signs.Zero)
                    : set.Setting.Shows(point.At(Formula.Nonzero(face.Value)))
            )
            && set.Shows(model.Region);
    }

    private static Argument? InThePlane(Enclosure set, Subsystem plane, Point point)
    {
        var jacobian = point.At(Model.Derivatives(plane.Rates, plane.States));
        var repels =
            Formula.Positive(jacobian.Trace())
            & Formula.Positive(jacobian.Determinant())
            & point.At(Regularity.OfRates(set.Model, 1));
        if (set.Setting.Probe(repels) is not { } grounds)
            return null;
        return new(
            "Bounded solutions in an invariant plane cannot tend to its only equilibrium, "
                + "so they tend to a periodic orbit.",
            [
                .. set.Steps,
                .. plane.Steps,
                new(
                    $"The only equilibrium there is {point.Coordinates}, "
                        + $"where in the plane of {plane.States} the Jacobian has the trace {jacobian.Trace()} "
                        + $"and the determinant {jacobian.Determinant()}. It repels, "
                        + $"so by the Poincaré–Bendixson theorem the solutions that start near it tend to a "
                        + $"periodic orbit.",
                    grounds,
                    Sources.Perko
                ),
            ]
        );
    }
}
