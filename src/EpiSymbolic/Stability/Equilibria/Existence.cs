using EpiSymbolic.Algebra;
using EpiSymbolic.Claims;
using EpiSymbolic.Facts;
using EpiSymbolic.Stability.Global;
using EpiSymbolic.Systems;

namespace EpiSymbolic.Stability.Equilibria;

/// <summary>Whether a family of equilibria has a member.</summary>
internal static class Existence
{
    public static Argument? Of(Setting setting, Family family)
    {
        if (family.Unknowns.All(setting.Given.Symbols.Contains) && setting.Probe(family.Formula) is { } given)
            return Argument.Of($"The claim is about an {family.Kind}, so there is one.", given);
        if (family.Inhabited.Conjuncts.All(setting.Given.Conjuncts.Contains))
            return Argument.Of("By the claim's conditions there is such an equilibrium.");
        if (IsAnExample(setting) && !Landmarks.AreNeeded(setting.Model))
            return Member(setting, family, Formula.True) is { } member
                ? Argument.Of($"The point {member} is such an equilibrium.")
                : null;
        return Setting.First(
            () => ClosedForm(setting, family),
            () => family.Reduction() is { } reduced ? new RootCount(setting, family, reduced).AtLeastOne() : null,
            () => family.Member.IsEndemic ? ByPersistence(setting, family) : null
        )
            ?? setting.Stop<Argument>(
                "Existence: no closed form, change of sign or persistence argument gave such an equilibrium."
            );
    }

    public static Argument? None(Setting setting, Family family) =>
        Setting.First(
            () =>
                setting.Prove(Formula.False, family.Formula) is { } grounds
                    ? Argument.Of(
                        $"The equations of {(family.Member.IsEndemic ? "an" : "a")} {family.Kind} have no solution in "
                            + $"the region. {Narration.Of(grounds)}",
                        grounds
                    )
                    : null,
            () => family.Member.IsEndemic && setting.Example(family.Formula) is null ? ByExtinction(setting) : null
        );

    /// <summary>
    /// Whether the equations have numbers for all their parameters and formulas for all their functions.
    /// </summary>
    public static bool IsAnExample(Setting setting) =>
        setting.Model.Rates.All(rate =>
            rate.Symbols.All(setting.Model.IsState) && !rate.Atoms.Any(atom => atom is FunctionAtom)
        ) && setting.Model.Region.Symbols.All(setting.Model.IsState);

    /// <summary>In an example, the exact coordinates of a member that meets a further condition.</summary>
    public static ImmutableArray<RationalFunction>? Member(Setting setting, Family family, Formula further) =>
        (family.Formula & further).Symbols.All(family.Unknowns.Contains)
        && setting.Model.Prover.Find(family.Formula & further, simplest: false) is { } found
            ? [.. family.Unknowns.Select(x => found.Values.GetValueOrDefault(x, RationalFunction.One))]
            : null;

    /// <summary>
    /// Solutions that are ultimately bounded and persist have a compact attractor, which in a convex set holds an
    /// equilibrium (Zhao 2003, theorem 1.3.7).
    /// </summary>
    public static Enclosure? Attractor(PhaseSpace? space) =>
        space is { Bound.IsUltimate: true }
        && Sets.IsPolyhedron(space.Setting.Model, space.Set)
        && Sets.HasPositivePoint(space.Setting, space.Set)
            ? Persistence.Interior(space.Introduced())
            : null;

    private static Argument? ClosedForm(Setting setting, Family family) =>
        family
            .Candidates()
            .Select(point =>
                setting.Prove(family.At(point)) is { } grounds
                    ? new Argument(
                        $"There is such an equilibrium, in closed form.",
                        new Lemma($"there is {(family.Member.IsEndemic ? "an" : "a")} {family.Kind}").From(
                            new ProofStep(
                                $"The point {point:display} is an equilibrium, "
                                    + $"and its coordinates have the signs required.",
                                grounds
                            )
                        )
                    )
                    : null
            )
            .FirstOrDefault(argument => argument is not null);

    private static Argument? ByPersistence(Setting setting, Family family)
    {
        var model = setting.Model;
        if (
            Attractor(PhaseSpace.Around(setting).FirstOrDefault()) is not { } attractor
            || attractor.Prove(model.RegionApartFrom(), Formula.All(model.Rates.Select(Formula.Zero))) is not { } inside
        )
            return null;
        return new(
            $"Solutions are ultimately bounded and persist, so there is an {family.Kind}.",
            [
                .. attractor.Steps,
                new(
                    $"The positive solutions fill a convex set, so their attractor holds an equilibrium, "
                        + $"and this lies in the region.",
                    inside,
                    Sources.Zhao
                ),
            ]
        );
    }

    private static Argument? ByExtinction(Setting setting)
    {
        var region = setting.Model.Region & setting.Model.RatesDefined;
        if (Infection.Of(setting) is not { } infection || !setting.Shows(Regularity.OfRates(setting.Model, 0), region))
            return null;
        var equilibrium = new Enclosure(setting, region, new Balance(setting.Bare, region).Totals);
        return new Extinction(infection).Of(equilibrium) is { } set
            ? new(
                "The infected states are 0 at every equilibrium, by comparison with their linearisation.",
                [new($"Let {Enclosure.Name} be an equilibrium, or any compact invariant set."), .. set.Steps]
            )
            : null;
    }
}
