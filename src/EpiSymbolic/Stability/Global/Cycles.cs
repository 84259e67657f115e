using EpiSymbolic.Algebra;
using EpiSymbolic.Claims;
using EpiSymbolic.Facts;
using EpiSymbolic.Stability.Equilibria;
using EpiSymbolic.Stability.Local;
using EpiSymbolic.Syntax;
using EpiSymbolic.Systems;

namespace EpiSymbolic.Stability.Global;

/// <summary>
/// Rules out periodic orbits in the region. Such an orbit is a compact invariant set, whether or not the region is
/// invariant.
/// </summary>
internal static class Cycles
{
    private const int MostFaces = 4,
        MostStatesForACompound = 6;
    private static readonly Symbol Omega = Enclosure.Name;

    public static Argument? None(Setting setting)
    {
        var model = setting.Model;
        var region = model.Region & model.RatesDefined;
        var orbit = new Enclosure(setting, region, new Balance(setting.Bare, region).Totals).Say(
            new ProofStep($"Suppose that {Omega} is a periodic orbit in the region.")
        );
        foreach (var (index, weights) in ConservedQuantities.Weights(model).Index())
        {
            var (total, level) = (ConservedQuantities.Total(model, weights), Symbol.Letter($"n{index + 1}"));
            if (setting.Shows(Formula.Zero(model.Rate(total)) & Formula.Defined(total)))
                orbit = orbit
                    .With(Formula.Zero(total - level))
                    .Say(new ProofStep($"The total {total} has some constant value {level} on it."));
        }
        var steps = Setting.First(() => Excluded(orbit, MostFaces), () => ByCompound(orbit));
        return steps is null
            ? null
            : new(
                "A periodic orbit would contradict Dulac's criterion, "
                    + "a compound matrix bound or a global stability result.",
                [.. steps]
            );
    }

    private static ImmutableList<ProofStep>? Excluded(Enclosure start, int faces)
    {
        var orbit = start.Constants(Sets.Origin(start.Model));
        orbit = orbit.IsSettled ? orbit : orbit.OffTheFaces();
        if (orbit.IsSettled)
            return orbit.Steps.Add(new($"So {Omega} is no more than a point."));
        if (
            Subsystem
                .Decompositions(orbit)
                .Take(3)
                .Select(parts => InTurn(orbit, parts))
                .FirstOrDefault(steps => steps is not null) is
            { } planar
        )
            return orbit.Steps.AddRange(planar);
        var doubtful = orbit
            .Free.Where(x => !orbit.Shows(Formula.Positive(x)))
            .OrderBy(x => !orbit.Model.Infected.Contains(orbit.Model.IndexOf(x.Name)));
        if (faces == 0 || doubtful.FirstOrDefault(x => StaysPositive(orbit.Setting, x)) is not { } state)
            return Attracted(orbit) is { } global ? orbit.Steps.AddRange(global) : null;
        var fresh = orbit with { Steps = [] };
        return
            Excluded(fresh.Pin([state], _ => 0), faces - 1) is { } onFace
            && Excluded(fresh.With(Formula.Positive(state)), faces - 1) is { } off
            ?
            [
                .. orbit.Steps,
                new($"Once positive, {state} stays so. Suppose first that it is 0 on all of {Omega}."),
                .. onFace,
                new($"Now suppose that {state} is positive on {Omega}."),
                .. off,
            ]
            : null;
    }

    private static bool StaysPositive(Setting setting, Symbol state)
    {
        var model = setting.Model;
        var ranges = Sets.Closure(model.StateRanges);
        return ranges.Conjuncts.Contains(Formula.Nonnegative(state))
            && setting.Shows(Regularity.OfRates(model, 0), model.Region & model.RatesDefined)
            && setting.Shows(Formula.Nonnegative(model.Rate(state)), ranges & model.RatesDefined & Formula.Zero(state));
    }

    /// <summary>
    /// Each subsystem is autonomous once those that drive it are constant, and one equation has no periodic solution.
    /// </summary>
    private static List<ProofStep>? InTurn(Enclosure orbit, ImmutableArray<Subsystem> parts)
    {
        if (parts.Any(part => part.States.Length > 2))
            return null;
        ProofStep?[] planes = [.. parts.Where(part => part.States.Length == 2).Select(plane => Dulac.Of(orbit, plane))];
        Symbol[] single = [.. parts.Where(part => part.States.Length == 1).SelectMany(part => part.States)];
        ProofStep[] scalar =
            single.Length == 0
                ? []
                :
                [
                    new(
                        $"Once the states that drive it are constant, "
                            + $"each of {Prose.List(single)} obeys one autonomous equation, and so is constant too."
                    ),
                ];
        return planes.Contains(null)
            ? null
            : [.. parts.Take(1).SelectMany(part => part.Steps), .. planes.OfType<ProofStep>(), .. scalar];
    }

    /// <summary>
    /// Below the threshold the infection dies out, and above it the endemic equilibrium attracts all positive
    /// solutions.
    /// </summary>
    private static ImmutableList<ProofStep>? Attracted(Enclosure orbit)
    {
        var (setting, fresh) = (orbit.Setting, orbit with { Steps = [] });
        if (
            Infection.Of(setting) is not { } infection
            || infection.Whole.States.Length > Thresholds.MostInfectedForAFormula
        )
            return Endemic(fresh);
        var below = Metzler.Abscissa(infection.Whole.Matrix, Signs.Nonpositive);
        var (low, high) = (fresh with { Setting = setting.With(below) }, fresh with { Setting = setting.With(!below) });
        var dying =
            low.IsEmpty ? []
            : new Extinction(infection).Of(low)?.Collapse(infection.Point) is { IsSettled: true } dead ? dead.Steps
            : Extinct(low.Setting, infection);
        if (dying is null || (high.IsEmpty ? [] : Endemic(high)) is not { } living)
            return null;
        return dying.IsEmpty || living.IsEmpty
            ? [.. dying, .. living]
            :
            [
                new("Suppose first that the infection cannot invade the disease-free equilibrium."),
                .. dying,
                new("Otherwise it can."),
                .. living,
            ];
    }

    private static ImmutableList<ProofStep>? Extinct(Setting setting, Infection infection) =>
        setting.Shows(setting.Model.AtRest(infection.Point) & infection.Point.At(setting.Model.Region))
        && GlobalStability.Of(setting, infection.Point, positiveOnly: false) is { } stable
            ? [.. stable.Steps]
            : null;

    private static ImmutableList<ProofStep>? Endemic(Enclosure orbit)
    {
        var model = orbit.Model;
        if (
            !orbit.Shows(Sets.AllPositive(model))
            || Existence.Of(orbit.Setting, Family.Endemic(model)) is not { } exists
        )
            return null;
        return
            GlobalStability.Of(orbit.Setting.With(model.Endemic.Guards), model.Endemic, positiveOnly: true)
                is { } stable
            ? [.. exists.Steps, .. stable.Steps, new("So no positive solution is periodic.")]
            : null;
    }

    /// <summary>
    /// Bendixson's criterion in any dimension (Muldowney 1990): the second compound is diagonally dominant on a convex
    /// set.
    /// </summary>
    private static ImmutableList<ProofStep>? ByCompound(Enclosure orbit)
    {
        var (setting, model) = (orbit.Setting, orbit.Model);
        var convex = Sets.Polyhedron(model, model.Region);
        if (
            model.States.Length is < 3 or > MostStatesForACompound
            || !setting.Shows(Regularity.OfRates(model, 1), convex)
        )
            return null;
        var compound = model.Jacobian.SecondCompound();
        foreach (var (m, name) in new[] { (compound, "row"), (compound.Transpose(), "column") })
        {
            if (
                Grounds.All(
                    Enumerable
                        .Range(0, m.Rows)
                        .Select(r =>
                            setting.Probe(Formula.Negative(DiagonalDominance.Reach(setting, m, r, convex)), convex)
                        )
                ) is
                { } grounds
            )
                return
                [
                    new(
                        $"Throughout the region each diagonal entry of the second compound is negative and outweighs "
                            + $"the rest of its {name}, so there is no periodic orbit.",
                        grounds,
                        Sources.Muldowney
                    ),
                ];
        }
        return null;
    }
}
