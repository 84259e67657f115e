using EpiSymbolic.Algebra;
using EpiSymbolic.Claims;
using EpiSymbolic.Facts;
using EpiSymbolic.Stability.Global;
using EpiSymbolic.Stability.Local;
using EpiSymbolic.Systems;

namespace EpiSymbolic.Stability.Equilibria;

/// <summary>
/// Whether a family of equilibria has more than one member. A claim's conditions may single out the one that it calls
/// <c>endemic</c>, so what is to hold of every member is proved of another.
/// </summary>
internal static class Uniqueness
{
    public static Argument? AtMostOne(Setting setting, Family family)
    {
        var candidates =
            Existence.IsAnExample(setting) && !Landmarks.AreNeeded(setting.Model)
                ? Existence.Member(setting, family, Formula.True) is { } member
                    ? [member]
                    : []
                : family.Candidates();
        return Setting.First(
            () =>
                candidates
                    .Select(point => OnlyThis(setting, family, point))
                    .FirstOrDefault(argument => argument is not null),
            () => family.Reduction() is { } reduced ? new RootCount(setting, family, reduced).AtMostOne() : null,
            () => family.Member.IsEndemic ? ByIndex(setting, family) : null,
            () => Directly(setting, family),
            () =>
                family.Member.IsEndemic
                    ? GlobalStability.Of(setting.With(family.Formula), family.Member, positiveOnly: true)
                    : null
        );
    }

    public static Argument? AtLeastTwo(Setting setting, Family family)
    {
        if (!Existence.IsAnExample(setting))
            return family.Reduction() is { } reduced ? new RootCount(setting, family, reduced).AtLeastTwo() : null;
        return
            Existence.Member(setting, family, Formula.True) is { } first
            && Existence.Member(setting, family, !Family.Coincide(family.Member.Coordinates, first)) is { } second
            ? Argument.Of($"Both {first} and {second} are such equilibria.")
            : null;
    }

    private static Argument? OnlyThis(Setting setting, Family family, ImmutableArray<RationalFunction> point) =>
        setting.Prove(Family.Coincide(family.Other.Coordinates, point), family.Other.Guards) is { } grounds
            ? Argument.Of("No other equilibrium has those signs.", grounds)
            : null;

    private static Argument? Directly(Setting setting, Family family) =>
        setting.Prove(
            Family.Coincide(family.Member.Coordinates, family.Other.Coordinates),
            family.Formula & family.Other.Guards
        )
            is { } grounds
            ? Argument.Of($"Any two such equilibria coincide. {Narration.Of(grounds)}", grounds)
            : null;

    /// <summary>
    /// The indices of the equilibria in the attractor add up to 1, so if each has the index 1 there is one (Hofbauer
    /// 1990).
    /// </summary>
    private static Argument? ByIndex(Setting start, Family family) =>
        new[] { Sets.Wide(start.Model), start.Model.RegionApartFrom(Point.EndemicName) }
            .DistinctBy(set => set.Conjuncts.Length)
            .Select(set =>
                Existence.Attractor(PhaseSpace.Of(start, set)) is { } attractor
                    ? ByIndex(start, family, set, attractor)
                    : null
            )
            .FirstOrDefault(argument => argument is not null);

    /// <summary>An equilibrium on a face of the phase space has no plain index, so each must lie inside.</summary>
    private static Argument? ByIndex(Setting start, Family family, Formula space, Enclosure attractor)
    {
        var (model, member) = (start.Model, family.Other);
        // Every positive equilibrium of the phase space counts, inside the region or not.
        var setting = start.With(member.At(Sets.Closure(space) & Sets.AllPositive(model)) & model.AtRest(member));
        var system = new Linearisation(setting, member with { Guards = Formula.True });
        var determinant = system.Charted.Map(entry => -entry).Determinant();
        if (
            !setting.Shows(system.Smooth(1) & system.Accessible & member.At(Sets.Interior(space)))
            || setting.Prove(Formula.Positive(determinant)) is not { } sign
        )
            return start.Stop<Argument>(
                "Uniqueness: the determinant of the Jacobian was not shown to have one sign at every such equilibrium."
            );
        return new(
            "Solutions persist and every positive equilibrium has the same index, so there is only one.",
            [
                .. attractor.Steps,
                new(
                    $"At each positive equilibrium the determinant of minus the Jacobian is positive. "
                        + $"{Narration.Of(sign)} So each has the index 1, "
                        + $"and as the indices add up to 1 there is only one.",
                    sign,
                    Sources.Index
                ),
            ]
        );
    }
}
