using EpiSymbolic.Facts;
using EpiSymbolic.Systems;
using EpiSymbolic.Theorems;

namespace EpiSymbolic.Tactics;

/// <summary>For a proposition that includes that a point is an equilibrium.</summary>
internal abstract class EquilibriumStrategy(AboutAnEquilibrium statement) : Strategy
{
    protected Point Point => statement.Point;

    /// <summary>What the proposition includes by its definition.</summary>
    protected Formula Includes => field ??= statement.Necessary(Point.Model, true);

    protected Formula AtRest =>
        field ??= Point.IsEndemic || Point.IsDiseaseFree ? Formula.True : Point.Model.AtRest(Point);

    public sealed override Theorem? Establish(ProofState proof, bool truth)
    {
        Theorem? Rest(ProofState known) =>
            known.Located(
                Point,
                here => known.Weakened(Establish(known, here, truth), (statement with { Point = here }).Being(truth))
            );
        Theorem? Fails(ProofState here) => here.Try(new ByDefinition(!statement));
        if (truth)
            return proof.Proves(AtRest)
                ? Rest(proof)
                : proof.Stop<Theorem>($"{Point} was not shown to be an equilibrium.");
        return Fails(proof)
            ?? (proof.Shows(AtRest) ? Rest(proof) : proof.InCases([(AtRest, Rest), (!AtRest, Fails)]));
    }

    /// <summary>Where the point is an equilibrium.</summary>
    protected abstract Theorem? Establish(ProofState proof, Point point, bool truth);
}

/// <summary>For <c>stable(P)</c> and <c>unstable(P)</c>.</summary>
internal sealed class StabilityStrategy(Point point, bool stable)
    : EquilibriumStrategy(stable ? new Stable(point) : new Unstable(point))
{
    public override IEnumerable<Lead> Leads(ProofState proof, bool truth)
    {
        if (!truth)
            yield return new(!AtRest);
        var local = new LocalStability(proof.With(AtRest), Point);
        foreach (var place in truth == stable ? local.WhereAttracting() : local.WhereRepelling(orNeutral: stable))
            yield return new(AtRest & place);
    }

    /// <summary>Stability leaves no eigenvalue unstable, and the lack of it leaves not all stable.</summary>
    public override IEnumerable<Lead> Exclusions(ProofState proof, bool truth)
    {
        var local = new LocalStability(proof, Point);
        var (polynomial, applies) = (
            local.System.Polynomial,
            AtRest & local.System.Smooth(1) & local.System.Accessible
        );
        var open = Formula.All(applies.Conjuncts.Where(part => !proof.Shows(part)));
        yield return truth == stable
            ? Lead.By(
                open & polynomial.Unstable,
                here => local.Instability(here, here.By(new RouthHurwitz(polynomial, Signs.Positive, [])))
            )
            : Lead.By(
                open & polynomial.Stable,
                here => local.Stability(here, EigenvalueSigns.ByRouthHurwitz(here, polynomial))
            );
    }

    public override bool? Appears(ProofState example) =>
        Simulations.Abscissa(example, example.Locate(Point)) is { } real ? real < 0 == stable : null;

    protected override Theorem? Establish(ProofState proof, Point point, bool truth) =>
        (stable, truth) switch
        {
            (true, true) => LocalStability.Attracts(proof, point),
            (true, false) => new LocalStability(proof, point).FailsToAttract(),
            (false, true) => new LocalStability(proof, point).Repels(),
            (false, false) => new LocalStability(proof, point).Holds(),
        };
}

/// <summary>For <c>globally_stable(P)</c>, of the disease-free equilibrium or a named point.</summary>
internal sealed class GlobalStrategy(GloballyStable statement) : EquilibriumStrategy(statement)
{
    public override bool IsCostly => true;

    private StabilityStrategy Local => new(Point, stable: true);

    public override IEnumerable<Lead> Leads(ProofState proof, bool truth)
    {
        if (truth)
            return Local.Leads(proof, true);
        var (other, local) = (Family.All(proof.Model).Named("other"), Local.Leads(proof, false));
        var second = Lead.By(
            Point.Guards & other.Guards & !Sets.Coincide(other.Coordinates, Point.Coordinates),
            here => here.By(new OtherEquilibrium(Point, other))
        );
        var outside = Lead.By(!Point.At(proof.Model.Region), here => here.By(new ByDefinition(!statement)));
        return [.. local.Take(2), second, outside, .. local.Skip(2)];
    }

    public override IEnumerable<Lead> Exclusions(ProofState proof, bool truth) =>
        truth ? Local.Exclusions(proof, true) : [];

    public override bool? Appears(ProofState example) => Simulations.Of(example)?.TendTo(example.Locate(Point));

    protected override Theorem? Establish(ProofState proof, Point point, bool truth)
    {
        var model = proof.Model;
        if (truth)
            return proof.Proves(point.Guards & point.At(model.Region))
                ? Attraction.Global(proof, point, positiveOnly: false)
                : null;
        return Attempts.First(
            new LocalStability(proof, point).FailsToAttract,
            () => AnotherEquilibrium(proof, point),
            () => Boundedness.Escape(proof, new(proof, model.StateRanges), new GloballyStable(point))
        );
    }

    private static Theorem? AnotherEquilibrium(ProofState proof, Point point)
    {
        var (model, endemic) = (proof.Model, Family.Endemic(proof.Model));
        if (proof.IsAnExample)
            return Family.All(model).Find(proof, !Sets.At(point, model.States)) is { } other
                ? proof.By(new OtherEquilibrium(point, other))
                : null;
        var member = endemic.Named("other");
        return point.Coordinates.Any(x => x.IsZero) && Existence.Of(proof, endemic) is { } exists
            ? endemic.WithMember(proof, member, exists, here => here.By(new OtherEquilibrium(point, member)))
            : null;
    }
}

/// <summary>For <c>globally_stable(endemic)</c>.</summary>
internal sealed class EndemicStrategy(Family family) : Strategy
{
    public override bool IsCostly => true;

    public override Theorem? Establish(ProofState proof, bool truth)
    {
        if (!truth)
            return Attempts.First(
                () => Existence.None(proof, family),
                () => Uniqueness.AtLeastTwo(proof, family),
                () => NotStable(proof)
            );
        return Attempts.Within(0.4, () => Existence.Of(proof, family)) is { } exists
            ? family.WithMember(
                proof,
                family.Member,
                exists,
                known =>
                    known.Sharpened(here => Attraction.Global(here, here.Locate(family.Member), positiveOnly: true))
            )
            : null;
    }

    public override IEnumerable<Lead> Leads(ProofState proof, bool truth)
    {
        foreach (var lead in truth ? [] : new UniquenessStrategy(family).Leads(proof, false))
            yield return lead;
        foreach (
            var lead in new StabilityStrategy(family.Member, stable: true).Leads(
                proof.With(family.Member.Guards),
                truth
            )
        )
            yield return new(family.Member.Guards & lead.Where);
    }

    public override bool? Appears(ProofState example) => Simulations.Of(example)?.TendToOnePositivePoint();

    private Theorem? NotStable(ProofState proof)
    {
        static Theorem? At(ProofState here, Point point) =>
            new LocalStability(here, point).FailsToAttract() is { } fails
            && here.Weakened(fails, !new Stable(point)) is { } weak
                ? here.By(new UnstableEndemic(point, weak))
                : null;
        return proof.IsAnExample && family.Find(proof, Formula.True) is { } member
            ? At(proof, member)
            : family.WithMember(proof, family.Member, null, here => At(here, family.Member));
    }
}
