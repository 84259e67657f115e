using EpiSymbolic.Facts;
using EpiSymbolic.Stability.Equilibria;
using EpiSymbolic.Stability.Global;
using EpiSymbolic.Stability.Local;
using EpiSymbolic.Syntax;
using EpiSymbolic.Systems;

namespace EpiSymbolic.Claims.Predicates;

/// <summary><c>globally_stable(P)</c> for the disease-free equilibrium or a named point.</summary>
internal sealed class GloballyStable(Model model, Point point) : AtAPoint(model, point)
{
    public override bool IsCostly => true;

    /// <summary>
    /// The statement says that the point exists, so only values at which it is undefined are left out.
    /// </summary>
    public override Formula Scope =>
        Point.IsDiseaseFree ? Domain.Of(Point.Coordinates) & Point.At(Model.RatesDefined) & Regular : base.Scope;

    private Formula Regular =>
        Formula.All(Point.Guards.Conjuncts.Where(guard => guard is SignCondition { Signs: Signs.Nonzero }));

    private Formula InRegion => Point.At(Model.Region) & (Point.IsDiseaseFree ? Point.Guards : Formula.True);

    public override Argument? Establish(Setting setting, bool truth)
    {
        if (truth)
            return IsEquilibriumAnd(setting, here =>
                setting.Prove(InRegion) is null ? null : GlobalStability.Of(setting, here, positiveOnly: false)
            );
        if (setting.Probe(!InRegion) is { } outside)
            return Argument.Of($"The point {Point} does not lie in the region.", outside);
        return IsNoEquilibriumOr(setting, (known, here) =>
            Setting.First(
                () => LocalStability.FailsToAttract(known, here),
                () => AnotherEquilibrium(known, here),
                () =>
                    Model.Region == Model.StateRanges ? Boundedness.Escape(known, new(known, Model.StateRanges)) : null
            )
        );
    }

    public override IEnumerable<Lead> Leads(Setting setting, bool truth)
    {
        if (truth)
            return new Stable(Model, Point).Leads(setting, true);
        var other = Family.All(Model).Member;
        Lead second = new(other.Guards & !Family.Coincide(other.Coordinates, Point.Coordinates), witness =>
            Argument.Of(
                $"At these values {other.Coordinates.Select(witness.At).ToImmutableArray()} is another equilibrium in "
                    + $"the region, and does not move."
            )
        );
        var local = new Stable(Model, Point).Leads(setting, false);
        Lead outside = new(!Point.At(Model.Region), witness =>
            Argument.Of(
                $"At these values {Point.Coordinates.Select(witness.At).ToImmutableArray()} is not in the region."
            )
        );
        return [.. local.Take(2), second, outside, .. local.Skip(2)];
    }

    public override Formula Necessary(bool truth) => truth ? new Stable(Model, Point).Necessary(true) : Formula.True;

    public override bool? Appears(Setting example) => Simulations.Of(example)?.TendTo(example.Locate(Point));

    private static Argument? AnotherEquilibrium(Setting setting, Point point)
    {
        var (model, all) = (setting.Model, Family.All(setting.Model));
        if (Existence.IsAnExample(setting))
        {
            return
                Existence.Member(setting, all, !Family.Coincide(all.Member.Coordinates, point.Coordinates)) is { } other
                ? Argument.Of($"The point {other} is another equilibrium in the region.")
                : null;
        }
        return point.Coordinates.Any(x => x.IsZero) && Existence.Of(setting, Family.Endemic(model)) is { } endemic
            ? endemic with
            {
                Summary = "There is an endemic equilibrium as well.",
            }
            : null;
    }
}

/// <summary>
/// <c>globally_stable(endemic)</c>: there is one, it is stable, and it attracts every positive solution in the region.
/// </summary>
internal sealed class GloballyStableEndemic(Model model) : Predicate
{
    private readonly Family family = Family.Endemic(model);

    public override bool IsCostly => true;

    public override Argument? Establish(Setting setting, bool truth)
    {
        if (!truth)
        {
            return Setting.First(
                () => Existence.None(setting, family),
                () => Uniqueness.AtLeastTwo(setting, family),
                () =>
                    Existence.IsAnExample(setting) && Existence.Member(setting, family, Formula.True) is { } member
                        ? LocalStability
                            .FailsToAttract(setting, model.PointAt("", member))
                            ?.After(new ProofStep($"The point {member} is an endemic equilibrium."))
                        : LocalStability.FailsToAttract(setting.With(family.Formula), model.Endemic)
            );
        }
        if (Setting.Within(0.4, () => Existence.Of(setting, family)) is not { } exists)
            return null;
        var stable = GlobalStability.Of(
            setting.With(family.Formula),
            setting.Locate(model.Endemic),
            positiveOnly: true
        );
        // A proof of existence by persistence has said what the proof of stability begins with.
        return stable is null ? null : exists.Continued(stable.Summary, stable);
    }

    public override IEnumerable<Lead> Leads(Setting setting, bool truth)
    {
        foreach (var lead in truth ? [] : new Exists(family).Leads(setting, false).Append(Unique.Two(family)))
            yield return lead;
        foreach (var lead in new Stable(model, model.Endemic).Leads(setting.With(family.Formula), truth))
            yield return new(family.Formula & lead.Where);
    }

    public override Formula Necessary(bool truth) => truth ? family.Inhabited : Formula.True;

    public override bool? Appears(Setting example) => Simulations.Of(example)?.TendToOnePositivePoint();
}
