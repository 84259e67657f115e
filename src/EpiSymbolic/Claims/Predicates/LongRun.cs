using EpiSymbolic.Algebra;
using EpiSymbolic.Facts;
using EpiSymbolic.Stability;
using EpiSymbolic.Stability.Global;
using EpiSymbolic.Stability.Local;
using EpiSymbolic.Syntax;
using EpiSymbolic.Systems;

namespace EpiSymbolic.Claims.Predicates;

/// <summary>
/// <c>positive</c> and <c>invariant(...)</c>: the set, which includes the states' ranges, is forward invariant.
/// </summary>
internal sealed class Invariant(Model model, ImmutableArray<Comparisons> conditions) : Predicate
{
    public override Formula Scope => Formula.All(Guards.Where(guard => !model.HasStates(guard)));
    public override Formula Obligations => Formula.All(conditions.Select(condition => condition.Obligations));

    private IEnumerable<Formula> Guards => conditions.SelectMany(condition => condition.Scope.Conjuncts);

    private Formula Set =>
        Formula.All([
            model.StateRanges,
            .. conditions.Select(c => c.Necessary(true)),
            .. Guards.Where(model.HasStates),
        ]);

    public override Argument? Establish(Setting setting, bool truth)
    {
        if (truth)
            return Invariance.Of(setting, Set);
        var exits =
            Set.Symbols.All(model.IsState) && model.Parameters.IsEmpty && !model.Functions.Any()
                ? Invariance.Exits(model, Set)
                : [];
        return exits
            .Select(exit => setting.Example(exit.Where) is { } state ? exit.Why!(state) : null)
            .FirstOrDefault(why => why is not null);
    }

    public override IEnumerable<Lead> Leads(Setting setting, bool truth) => truth ? [] : Invariance.Exits(model, Set);
}

/// <summary><c>bounded</c>: every solution that starts and stays in the states' ranges is bounded.</summary>
internal sealed class Bounded(Model model) : Predicate
{
    public override Argument? Establish(Setting setting, bool truth)
    {
        var balance = new Balance(setting.Bare, model.StateRanges & model.RatesDefined);
        if (!truth)
            return Boundedness.Escape(setting, balance);
        return Boundedness.Of(setting.Bare, model.StateRanges, balance) is { } bound
            ? new(
                bound.IsUltimate
                    ? "Weighted totals of the states are ultimately bounded."
                    : "A weighted total of the states never grows.",
                bound.Steps
            )
            : null;
    }

    public override bool? Appears(Setting example) => Simulations.Of(example)?.AreBounded();
}

/// <summary>
/// <c>persistent</c>: the infected total of every positive solution is in the end above one positive bound.
/// </summary>
internal sealed class Persistent(Model model) : Predicate
{
    public override bool IsCostly => true;

    public override Argument? Establish(Setting setting, bool truth)
    {
        if (model.Infected.IsEmpty)
            return setting.Stop<Argument>(model.DiseaseFree.Reason);
        if (truth)
            return PhaseSpace.Around(setting).Take(1).Select(Persistence.OfInfection).FirstOrDefault();
        return Sets.HasPositivePoint(setting, model.Region)
            ? Setting.First(() => Attracted(setting), () => BurnsOut(setting))
            : null;
    }

    public override IEnumerable<Lead> Leads(Setting setting, bool truth) =>
        Infection.Of(setting) is { Whole.States.Length: <= Thresholds.MostInfectedForAFormula } infection
            ? [new(Metzler.Abscissa(infection.Whole.Matrix, truth ? Signs.Positive : Signs.Negative))]
            : [];

    public override bool? Appears(Setting example) => Simulations.Of(example)?.KeepInfected();

    /// <summary>
    /// A convex region that has positive points has them arbitrarily near each of its nonnegative points.
    /// </summary>
    private Argument? Attracted(Setting setting)
    {
        var attracting =
            Infection.Of(setting)?.Point is { } point
            && Sets.IsPolyhedron(model, model.Region)
            && setting.Shows(model.AtRest(point) & point.At(model.Region & Sets.Closure(Sets.AllPositive(model))))
                ? LocalStability.Attracts(setting, point)
                : null;
        return attracting is null
            ? null
            : attracting with
            {
                Summary = "The disease-free equilibrium is stable, so it attracts some positive solutions.",
            };
    }

    /// <summary>A state that only rises or only falls, and is bounded, is constant on every limit set.</summary>
    private Argument? BurnsOut(Setting setting)
    {
        if (PhaseSpace.Around(setting).FirstOrDefault() is not { Bound: not null, Limits: var limits })
            return null;
        var sums = model.States.Select(x => (RationalFunction)x).Concat(limits.Totals);
        var monotone = sums.Where(g =>
                limits.Shows(Formula.Nonnegative(model.Rate(g))) || limits.Shows(Formula.Nonpositive(model.Rate(g)))
            )
            .ToArray();
        var rest = limits
            .With(Formula.All(monotone.Select(g => Formula.Zero(model.Rate(g)))))
            .Say(
                new ProofStep(
                    $"Let {Enclosure.Name} be the limit set of a solution. Being monotone and bounded, "
                        + $"{Prose.List(monotone)} must be constant on it."
                )
            )
            .Constants(Sets.Origin(model));
        return
            monotone.Length > 0
            && rest.Probe(Formula.All(model.Infected.Select(i => Formula.Zero(model.States[i])))) is { } gone
            ? new(
                "The epidemic burns out: the infected states tend to 0 along every solution.",
                [.. rest.Steps, new("So the infected states tend to 0.", gone)]
            )
            : null;
    }
}

/// <summary><c>no_cycles</c>: no periodic orbit lies in the region.</summary>
internal sealed class NoCycles(Model model) : Predicate
{
    public override bool IsCostly => true;

    public override Argument? Establish(Setting setting, bool truth) =>
        truth ? Cycles.None(setting) : Oscillations.Of(setting);

    public override IEnumerable<Lead> Leads(Setting setting, bool truth) =>
        truth ? [] : Oscillations.Leads(setting, model);

    public override bool? Appears(Setting example) => Simulations.Of(example)?.ComeToRest();
}
