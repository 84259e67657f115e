using EpiSymbolic.Algebra;
using EpiSymbolic.Claims;
using EpiSymbolic.Facts;
using EpiSymbolic.Stability.Local;
using EpiSymbolic.Stability.Lyapunov;
using EpiSymbolic.Syntax;
using EpiSymbolic.Systems;

namespace EpiSymbolic.Stability.Global;

/// <summary>
/// If every solution has a compact limit set, and the only compact invariant set is one equilibrium, that equilibrium
/// attracts them all. It is also stable: solutions that start ever closer and still leave a small ball would, in the
/// limit, give a second solution that is bounded for all time. In every setting here the point is an equilibrium.
/// </summary>
internal static class GlobalStability
{
    private static readonly Symbol Omega = Enclosure.Name;

    /// <param name="setting">What is supposed.</param>
    /// <param name="point">An equilibrium in the region.</param>
    /// <param name="positiveOnly">Whether only the solutions that start with every state positive are meant.</param>
    public static Argument? Of(Setting setting, Point point, bool positiveOnly)
    {
        var attracts =
            (Prose)$"So {Omega} is the equilibrium alone, which therefore attracts every "
            + $"{(positiveOnly ? "positive " : "")}solution";
        foreach (var space in PhaseSpace.Around(positiveOnly ? setting.Sharpened() : setting))
        {
            if (Attraction(space, point, positiveOnly) is not { } attraction)
                return null;
            if (CoversANeighbourhood(space, point) is { } near)
                return attraction.Then([.. near, new($"{attracts}. Being the only such set, it is also stable.")]);
            if (LocalStability.Attracts(setting, point, mayGoGlobal: false) is { } local)
                return attraction.Then([new($"{attracts}. It is also stable, as follows."), .. local.Steps]);
        }
        return positiveOnly
            ? WithPowerLaws(setting, point)?.Then([new($"{attracts}. Being the only such set, it is also stable.")])
            : null;
    }

    /// <summary>A Lyapunov function keeps positive solutions from the faces on which the equations are rough.</summary>
    private static Argument? WithPowerLaws(Setting setting, Point point)
    {
        var (model, core) = (setting.Model, Core(setting.Model));
        var inside = model.StateRanges & Formula.All(core.Select(x => Formula.Positive(x)));
        return
            setting.Shows(Regularity.OfRates(model, 1), inside)
            && PhaseSpace.WithPowerLaws(setting) is { } space
            && Invariance.Of(setting.Bare, Sets.AllPositive(model)) is not null
            ? Won(ByLaSalle, LaSalle.Confine(space.Introduced(), point, core))
            : null;
    }

    /// <summary>Local stability as a consequence of global stability in some invariant set around the point.</summary>
    public static Argument? NearThePoint(Setting setting, Point point) =>
        setting.Shows(point.At(setting.Model.Region))
            ? Of(setting, point, setting.Shows(point.At(Sets.AllPositive(setting.Model))))
            : null;

    private static Argument? Attraction(PhaseSpace space, Point point, bool positiveOnly)
    {
        var start = space.Introduced();
        if (
            positiveOnly && Invariance.Of(space.Setting.Bare, space.Set & Sets.AllPositive(space.Setting.Model)) is null
        )
            return null;
        return positiveOnly ? FromTheInterior(start, point) : FromEverywhere(start, point);
    }

    private static Argument? FromEverywhere(PhaseSpace space, Point point)
    {
        var setting = space.Setting;
        var set = space.Bound is null
            ? null
            : Persistence.WithHosts(space.Limits, x => setting.Shows(Formula.Positive(x), space.Set));
        var infection =
            Infection.Of(setting) is { } found && found.Whole.States.All(x => point.At(x).IsZero) ? found : null;
        return Setting.First(
            () =>
                Won(
                    "The infection dies out, by comparison with its linearisation, and the other states then settle.",
                    set is null || infection is null || new Extinction(infection).Of(set) is not { } free
                        ? null
                        : Finish(free, point)
                ),
            () =>
                Won(
                    "Every compact invariant set is the equilibrium, by the derivatives at its extremes.",
                    set?.Collapse(point)
                ),
            () =>
                Won(
                    "The limit sets lie in a plane whose only equilibrium is a sink on its boundary.",
                    set is null ? null : Then(Dulac.SettleOnTheEdge(set.Constants(point), point), point)
                ),
            () =>
                Won(
                    ByLaSalle,
                    set is null
                        ? null
                        : LaSalle.Settle(
                            set.OffTheFaces().Constants(point).Bounds(point),
                            point,
                            Enum.GetValues<Stock>()
                        )
                ),
            () => Won(ByLaSalle, LaSalle.Confine(space, point, SoonPositive(space, point)))
        );
    }

    private static Argument? FromTheInterior(PhaseSpace space, Point point)
    {
        var core = Core(space.Setting.Model);
        Argument? Confined() => Won(ByLaSalle, LaSalle.Confine(space, point, core));
        if (Setting.Within(0.4, () => Persistence.Interior(space)) is not { } set)
            return Confined();
        var limit = new Lazy<Enclosure>(() => set.Constants(point), LazyThreadSafetyMode.PublicationOnly);
        return Setting.First(
            () =>
                Won(ByLaSalle, Setting.Within(0.6, () => LaSalle.Settle(set, point, Stock.Volterra, Stock.Quadratic))),
            () =>
                Won(
                    "Every compact invariant set with positive states is the equilibrium, "
                        + "by the derivatives at its extremes.",
                    Setting.Within(0.3, () => limit.Value.Collapse(point))
                ),
            () =>
                Won(
                    ByLaSalle,
                    Setting.Within(0.5, () => LaSalle.Settle(limit.Value, point, Stock.Nonlinear, Stock.Quadratic))
                ),
            () =>
                Won(
                    "Solutions persist, and in the plane of their limit sets Dulac's criterion leaves only the "
                        + "equilibrium.",
                    Then(Dulac.Settle(limit.Value, point), point)
                ),
            () => Won(ByLaSalle, LaSalle.Settle(limit.Value, point, Stock.Returning, Stock.Mixed)),
            () =>
                Won(
                    "Solutions persist, and a Lozinskii measure of the second compound is negative.",
                    Geometrically(space, point)
                ),
            () => Setting.Within(0.5, Confined)
        );
    }

    /// <summary>
    /// The method needs an absorbing set inside an open domain, so the region's own faces are left out if the set
    /// without them is invariant.
    /// </summary>
    private static Enclosure? Geometrically(PhaseSpace space, Point point) =>
        (PhaseSpace.Of(space.Setting, Sets.Wide(space.Setting.Model)) ?? PhaseSpace.Of(space.Setting, space.Set))
            is { } domain
        && Equilibria.Existence.Attractor(domain)?.Constants(point) is { Pinned.IsEmpty: true } attractor
            ? Then(LiMuldowney.Settle(attractor, domain.Set, point), point)
            : null;

    private static Prose ByLaSalle =>
        "A Lyapunov function decreases towards the equilibrium, and LaSalle's principle applies.";

    private static Argument? Won(Prose summary, Enclosure? set) =>
        set is { IsSettled: true } ? new(summary, [.. set.Steps]) : null;

    private static Enclosure? Then(Enclosure? set, Point point) => set?.Collapse(point);

    private static Enclosure? Finish(Enclosure set, Point point) =>
        set.Collapse(point) is var rest && rest.IsSettled
            ? rest
            : LaSalle.Settle(rest.OffTheFaces(), point, Enum.GetValues<Stock>());

    /// <summary>The states that bear on a nonlinear equation. The others only follow.</summary>
    private static ImmutableArray<Symbol> Core(Model model)
    {
        List<Symbol> core = [.. model.States.Where((_, i) => !model.IsAffine(model.Rates[i]))];
        for (var i = 0; i < core.Count; i++)
            core.AddRange([.. model.Rate(core[i]).Symbols.Where(model.IsState).Except(core)]);
        return [.. core];
    }

    /// <summary>States that are positive at the point, and along every solution from the first instant on.</summary>
    private static ImmutableArray<Symbol> SoonPositive(PhaseSpace space, Point point)
    {
        var (setting, found) = (space.Setting, new List<Symbol>());
        bool Rises(Symbol x) =>
            setting.Shows(
                Formula.Positive(x) | (Formula.Zero(x) & Formula.Positive(setting.Model.Rate(x))),
                Formula.All([space.Set, setting.Model.RatesDefined, .. found.Select(y => Formula.Positive(y))])
            );
        var wanted = Core(setting.Model).Where(x => setting.Shows(Formula.Positive(point.At(x)))).ToArray();
        while (wanted.Except(found).FirstOrDefault(Rises) is { } next)
            found.Add(next);
        return [.. found];
    }

    /// <summary>
    /// Stability is about all solutions that start near the point in the states' ranges. The phase space serves if each
    /// of its further inequalities is strict at the point, or draws in the solutions beyond it: those are unbounded in
    /// the past.
    /// </summary>
    private static IEnumerable<ProofStep>? CoversANeighbourhood(PhaseSpace space, Point point)
    {
        var (setting, model) = (space.Setting, space.Setting.Model);
        var counted = Sets.Counted(model);
        var further = space
            .Set.Conjuncts.Except(counted.Conjuncts)
            .Where(model.HasStates)
            .Cast<SignCondition>()
            .Where(face => !setting.Shows(point.At(Sets.Interior(face))))
            .ToArray();
        if (further.Length == 0)
            return [];
        var inward = Grounds.All(
            further.Select(face =>
                face.Signs.Allows(Signs.Zero)
                    ? setting.Probe(
                        Formula.Positive(model.Rate(Invariance.Inward(face))),
                        Sets.Closure(counted) & model.RatesDefined & Formula.Negative(Invariance.Inward(face))
                    )
                    : null
            )
        );
        return
            inward is not null
            && new Linearisation(setting, point) is var system
            && CentreManifold.IsConfined(system)
            && setting.Shows(system.Smooth(0))
            ?
            [
                new(
                    $"Solutions that start outside {Formula.All(further)} are drawn towards it, "
                        + $"so no compact invariant set lies there.",
                    inward
                ),
            ]
            : null;
    }
}
