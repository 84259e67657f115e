using EpiSymbolic.Facts;
using EpiSymbolic.Systems;
using EpiSymbolic.Theorems;

namespace EpiSymbolic.Tactics;

/// <summary>For <c>exists(dfe)</c> and <c>exists(endemic)</c>.</summary>
internal sealed class ExistenceStrategy(Family family) : Strategy
{
    public override Theorem? Establish(ProofState proof, bool truth) =>
        truth ? Existence.Of(proof, family) : Existence.None(proof, family);

    public override IEnumerable<Lead> Leads(ProofState proof, bool truth)
    {
        if (truth)
            yield return At(family.Named("other"));
        else if (family.Candidates().ToArray() is [_, ..] candidates)
            yield return new(Formula.All(candidates.Select(point => !point.At(family.Set))));
    }

    public override IEnumerable<Lead> Exclusions(ProofState proof, bool truth) =>
        truth ? [] : family.Candidates().Select(At);

    private Lead At(Point point) =>
        Lead.By(Domain.Of(point.Coordinates) & point.At(family.Set), here => here.By(new Member(family.Set, point)));
}

/// <summary>For <c>unique(dfe)</c> and <c>unique(endemic)</c>.</summary>
internal sealed class UniquenessStrategy(Family family) : Strategy
{
    public static Lead Two(Family family)
    {
        var (first, second) = (family.Member, family.Named("other"));
        return Lead.By(
            first.Guards & second.Guards & !Sets.Coincide(first.Coordinates, second.Coordinates),
            here => here.By(new Member(family.Set, first, second))
        );
    }

    public override Theorem? Establish(ProofState proof, bool truth) =>
        !truth ? Attempts.First(() => Existence.None(proof, family), () => Uniqueness.AtLeastTwo(proof, family))
        : Attempts.Within(0.6, () => Existence.Of(proof, family)) is { } one
        && Uniqueness.AtMostOne(proof, family) is { } only
            ? proof.By(new ExactlyOne(one, only))
        : null;

    public override IEnumerable<Lead> Leads(ProofState proof, bool truth) =>
        truth
            ? Alone(proof.Model, family.Named("other"))
            : new ExistenceStrategy(family).Leads(proof, false).Append(Two(family));

    /// <summary>Where equilibria come in pairs, one stands alone at the threshold, and at a fold.</summary>
    private static IEnumerable<Lead> Alone(Model model, Point member)
    {
        yield return new(member.Guards);
        if (Thresholds.Excess(model) is var (excess, _))
            yield return new(member.Guards & Formula.Zero(excess));
        yield return new(member.Guards & Formula.Zero(model.JacobianAt(member).Determinant()));
    }
}
