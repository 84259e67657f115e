using EpiSymbolic.Algebra;
using EpiSymbolic.Claims;
using EpiSymbolic.Facts;
using EpiSymbolic.Systems;

namespace EpiSymbolic.Stability.Global;

/// <summary>A forward invariant set, whose bounded solutions keep away from where the equations are singular.</summary>
/// <param name="Set">The set.</param>
/// <param name="Limits">What is known from the start of the limit sets of its bounded solutions.</param>
/// <param name="Bound">That all of its solutions are bounded; null if that was not shown.</param>
internal sealed record PhaseSpace(Formula Set, Enclosure Limits, Bound? Bound)
{
    private static readonly Symbol Scale = Symbol.Letter("s");

    public Setting Setting => Limits.Setting;

    /// <summary>With the sentence that brings a limit set into the proof.</summary>
    public PhaseSpace Introduced() => this with { Limits = Limits.Say(Enclosure.Introduction) };

    /// <summary>
    /// The region if it is invariant, and the larger set that only its equalities and strict bounds cut out.
    /// </summary>
    public static IEnumerable<PhaseSpace> Around(Setting setting)
    {
        var model = setting.Model;
        return new[] { model.Region, Sets.Wide(model), model.StateRanges }
            .DistinctBy(set => set.Conjuncts.Length)
            .Select(set => Of(setting, set))
            .OfType<PhaseSpace>();
    }

    public static PhaseSpace? Of(Setting setting, Formula set) => Unchecked(setting, set)?.Regular();

    /// <summary>
    /// The states' ranges, for equations that are only continuous where a state is 0. Its limit sets may hold such
    /// points, so it serves only for an argument that keeps them away by itself.
    /// </summary>
    public static PhaseSpace? WithPowerLaws(Setting setting) =>
        setting.Model is var model
        && model.StateRanges == Sets.Closure(Sets.AllPositive(model))
        && setting.Bare.Shows(PowerLaws.AreTheOnlyRoughness(model), model.StateRanges)
            ? Unchecked(setting, model.StateRanges)
            : null;

    private static PhaseSpace? Unchecked(Setting setting, Formula set)
    {
        var (model, bare) = (setting.Model, setting.Bare);
        if (Invariance.Of(bare, set) is not { } invariant)
            return null;
        var closure = Sets.Closure(set);
        var balance = new Balance(bare, closure & model.RatesDefined);
        var bound = Boundedness.Of(bare, set, balance);
        var lemma = Invariance.Upshot(model, set);
        var limits = new Enclosure(setting, closure, balance.Totals).Say([
            .. lemma.From(
                new ProofStep(
                    $"As the flow points outwards on no face, {lemma.Upshot}.",
                    new([.. invariant.Facts]),
                    Sources.Nagumo
                )
            ),
            .. bound?.Steps ?? [],
        ]);
        return new(set, limits, bound);
    }

    /// <summary>This space, once its limit sets are known to lie where the equations are Lipschitz.</summary>
    private PhaseSpace? Regular()
    {
        var (bare, closure, limits) = (Setting.Bare, Sets.Closure(Set), Limits);
        foreach (var condition in Regularity.OfRates(Setting.Model, 0).Conjuncts)
        {
            if (bare.Probe(condition, limits.Known) is not null)
                continue;
            if (Repelled(bare, condition, closure) is var (total, step))
                limits = limits.With(Formula.Positive(total)).Say(step);
            else if (
                bare.Shows(PowerLaws.AreTheOnlyRoughness(Setting.Model), closure)
                && limits.OffTheFaces() is var inside
                && inside.Shows(condition)
            )
                limits = inside;
            else
                return Setting.Stop<PhaseSpace>(
                    $"Solutions were not shown to keep {condition}, which the equations need, in the limit."
                );
        }
        return this with { Limits = limits };
    }

    /// <summary>
    /// A sum of nonnegative states in a denominator stays away from 0 if its derivative has a positive limit as those
    /// states shrink to 0 along any ray, and the formula for it stays continuous on the way.
    /// </summary>
    private static (RationalFunction Total, ProofStep Step)? Repelled(
        Setting setting,
        Formula condition,
        Formula closure
    )
    {
        var model = setting.Model;
        if (
            condition is not SignCondition { Signs: Signs.Nonzero or Signs.Positive, Value: var total }
            || !model.IsAffine(total)
        )
            return null;
        Symbol[] states = [.. model.States.Where(total.DependsOn)];
        var shrunk = states.ToDictionary(x => x, x => (RationalFunction)Scale * x);
        var rate = model.Rate(total).Substitute(shrunk);
        var isSum = Formula.All(states.Select(x => Formula.Positive(total.Derivative(x)) & Formula.Nonnegative(x)));
        var limit = (Regularity.Of(model, [rate], 0) & Formula.Positive(rate)).Substitute(Scale, 0);
        // The shrinking states give the ray's direction alone, so nothing but their signs may be supposed of them.
        var rays = Formula.All([
            .. closure.Conjuncts.Where(part => !part.Symbols.Any(states.Contains)),
            .. states.Select(x => Formula.Nonnegative(x)),
        ]);
        var grounds =
            total.Substitute(shrunk) == Scale * total
                ? Grounds.All(setting.Probe(isSum, closure), setting.Probe(limit, rays & Formula.Positive(total)))
                : null;
        return grounds is null
            ? null
            : (
                total,
                new(
                    $"The derivative of {total} is positive where that sum is small, "
                        + $"so bounded solutions keep it away from 0.",
                    grounds
                )
            );
    }
}
