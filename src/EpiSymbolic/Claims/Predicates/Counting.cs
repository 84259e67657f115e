using EpiSymbolic.Facts;
using EpiSymbolic.Stability;
using EpiSymbolic.Stability.Equilibria;
using EpiSymbolic.Syntax;

namespace EpiSymbolic.Claims.Predicates;

/// <summary><c>exists(dfe)</c> and <c>exists(endemic)</c>.</summary>
internal sealed class Exists(Family family) : Predicate
{
    public override Argument? Establish(Setting setting, bool truth) =>
        truth ? Existence.Of(setting, family) : Existence.None(setting, family);

    public override IEnumerable<Lead> Leads(Setting setting, bool truth)
    {
        if (truth)
            yield return new(family.Other.Guards, witness =>
                Argument.Of(
                    $"At these values {family.Other.Coordinates.Select(witness.At).ToImmutableArray()} is such an "
                        + $"equilibrium."
                )
            );
        else if (family.Candidates().ToArray() is [_, ..] candidates)
            yield return new(Formula.All(candidates.Select(point => !family.At(point))));
    }

    public override Formula Necessary(bool truth) =>
        truth ? family.Inhabited
        : family.Candidates().ToArray() is [_, ..] candidates ? Formula.All(candidates.Select(x => !family.At(x)))
        : family.Uninhabited;
}

/// <summary><c>unique(dfe)</c> and <c>unique(endemic)</c>: exactly one.</summary>
internal sealed class Unique(Family family) : Predicate
{
    public override Argument? Establish(Setting setting, bool truth)
    {
        if (!truth)
            return Setting.First(() => Existence.None(setting, family), () => Uniqueness.AtLeastTwo(setting, family));
        return
            Setting.Within(0.6, () => Existence.Of(setting, family)) is { } one
            && Uniqueness.AtMostOne(setting, family) is { } only
            ? one.Continued($"{one.Summary} It is the only one.", only)
            : null;
    }

    public override IEnumerable<Lead> Leads(Setting setting, bool truth)
    {
        if (truth)
        {
            yield return new(family.Other.Guards);
            // Where equilibria come in pairs, one stands alone at the threshold, and at a fold.
            if (Thresholds.Excess(setting.Model) is var (excess, _))
                yield return new(family.Other.Guards & Formula.Zero(excess));
            yield return new(family.Other.Guards & Formula.Zero(setting.Model.JacobianAt(family.Other).Determinant()));
            yield break;
        }
        foreach (var lead in new Exists(family).Leads(setting, false))
            yield return lead;
        yield return Two(family);
    }

    public override Formula Necessary(bool truth) => truth ? family.Inhabited : Formula.True;

    public static Lead Two(Family family) =>
        new(
            family.Formula
                & family.Other.Guards
                & !Family.Coincide(family.Member.Coordinates, family.Other.Coordinates),
            witness =>
                Argument.Of(
                    $"At these values both {family.Member.Coordinates.Select(witness.At).ToImmutableArray()} and "
                        + $"{family.Other.Coordinates.Select(witness.At).ToImmutableArray()} are such equilibria."
                )
        );
}
