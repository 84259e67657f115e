using EpiSymbolic.Facts;
using EpiSymbolic.Stability.Local;
using EpiSymbolic.Syntax;
using EpiSymbolic.Systems;

namespace EpiSymbolic.Claims.Predicates;

/// <summary>A statement about one point, of which a claim speaks only where that point exists.</summary>
internal abstract class AtAPoint(Model model, Point point) : Predicate
{
    /// <summary>Values at which the equations are undefined at the point are left out.</summary>
    public override Formula Scope =>
        point.IsEndemic || point.IsDiseaseFree ? point.Guards
        : point.At(model.RatesDefined) is var defined && defined != Formula.False
            ? point.Guards & model.Signs.Simplify(defined)
        : throw new NoValueException($"The equations are undefined at {point}.");

    public override Formula Obligations => point.Obligations;

    protected Model Model => model;
    protected Point Point => point;

    /// <summary>That the point is an equilibrium. The two built-in ones are so by their meaning.</summary>
    protected Formula AtRest => field ??= point.IsEndemic || point.IsDiseaseFree ? Formula.True : model.AtRest(point);

    /// <summary>
    /// For a statement that includes that the point is an equilibrium: that it is one, and then the rest.
    /// </summary>
    protected Argument? IsEquilibriumAnd(Setting setting, Func<Point, Argument?> rest) =>
        AtRest == Formula.True ? rest(setting.Locate(point))
        : setting.Prove(AtRest) is { } grounds
            ? rest(setting.Locate(point))?.After(new ProofStep($"Every derivative vanishes at {point}.", grounds))
        : setting.Stop<Argument>($"{point} was not shown to be an equilibrium.");

    /// <summary>For its denial: either the point is never an equilibrium, or the rest fails where it is one.</summary>
    protected Argument? IsNoEquilibriumOr(Setting setting, Func<Setting, Point, Argument?> rest) =>
        AtRest != Formula.True && setting.Probe(!AtRest) is { } moving
            ? Argument.Of(Motion(setting), moving)
            : rest(setting.With(AtRest), setting.Locate(point));

    protected Prose Motion(Setting setting)
    {
        var here = setting.Locate(point);
        var moving = model.States.Where(x =>
            here.At(Formula.Nonzero(model.Rate(x))) is var moves && moves != Formula.False && setting.Shows(moves)
        );
        return moving.FirstOrDefault() is { } state
            ? $"The point {point} is not an equilibrium: there {Written.Rate(state)} = {here.At(model.Rate(state))}."
            : (Prose)$"The point {point} is not an equilibrium.";
    }
}

/// <summary>
/// <c>equilibrium(P)</c>, and with <paramref name="inRegion"/> <c>exists(P)</c> and <c>unique(P)</c> of a named point.
/// </summary>
internal sealed class Equilibrium(Model model, Point point, bool inRegion) : AtAPoint(model, point)
{
    private Formula Holds => AtRest & (inRegion ? Point.At(Model.Region) : Formula.True);

    public override Formula Necessary(bool truth) => truth ? Holds : !Holds;

    public override Argument? Establish(Setting setting, bool truth) =>
        setting.Prove(Necessary(truth)) is not { } grounds ? null
        : truth
            ? Argument.Of(
                $"Every derivative vanishes at {Point}{(inRegion ? ", which lies in the region" : "")}.",
                grounds
            )
        : Argument.Of(
            setting.Shows(!AtRest) ? Motion(setting) : $"The point {Point} is not an equilibrium in the region.",
            grounds
        );

    public override IEnumerable<Lead> Leads(Setting setting, bool truth) => [new(Necessary(truth))];
}

/// <summary><c>stable(P)</c>: locally asymptotically stable.</summary>
internal sealed class Stable(Model model, Point point) : AtAPoint(model, point)
{
    public override Argument? Establish(Setting setting, bool truth) =>
        truth
            ? IsEquilibriumAnd(setting, here => LocalStability.Attracts(setting, here))
            : IsNoEquilibriumOr(setting, LocalStability.FailsToAttract);

    public override IEnumerable<Lead> Leads(Setting setting, bool truth)
    {
        if (!truth)
            yield return new(!AtRest);
        var system = new Linearisation(setting.With(AtRest), Point);
        var places = truth
            ? LocalStability.WhereAttracting(system)
            : LocalStability.WhereRepelling(system, orNeutral: true);
        foreach (var place in places)
            yield return new(AtRest & place);
    }

    public override Formula Necessary(bool truth) =>
        truth
            ? AtRest & Spectrum.Bounded(Model, Point, stable: true)
            : !AtRest | Spectrum.Bounded(Model, Point, stable: false);

    public override bool? Appears(Setting example) =>
        Simulations.Abscissa(example, example.Locate(Point)) is { } real ? real < 0 : null;
}

/// <summary><c>unstable(P)</c>: an equilibrium that is not stable in Lyapunov's sense.</summary>
internal sealed class Unstable(Model model, Point point) : AtAPoint(model, point)
{
    public override Argument? Establish(Setting setting, bool truth) =>
        truth
            ? IsEquilibriumAnd(setting, here => LocalStability.Repels(setting, here))
            : IsNoEquilibriumOr(setting, LocalStability.Holds);

    public override IEnumerable<Lead> Leads(Setting setting, bool truth)
    {
        if (!truth)
            yield return new(!AtRest);
        var system = new Linearisation(setting.With(AtRest), Point);
        var places = truth
            ? LocalStability.WhereRepelling(system, orNeutral: false)
            : LocalStability.WhereAttracting(system);
        foreach (var place in places)
            yield return new(AtRest & place);
    }

    public override Formula Necessary(bool truth) =>
        truth
            ? AtRest & Spectrum.Bounded(Model, Point, stable: false)
            : !AtRest | Spectrum.Bounded(Model, Point, stable: true);

    public override bool? Appears(Setting example) =>
        Simulations.Abscissa(example, example.Locate(Point)) is { } real ? real > 0 : null;
}
