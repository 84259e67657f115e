using EpiSymbolic.Algebra;
using EpiSymbolic.Claims;
using EpiSymbolic.Facts;
using EpiSymbolic.Syntax;
using EpiSymbolic.Systems;

namespace EpiSymbolic.Dynamics;

/// <summary>
/// <c>forward(p)</c> and <c>backward(p)</c>: whether the equilibria with infection next to the disease-free one have R0
/// above 1 or below it. Since b has the sign of dR0/dp, that depends on a alone, whichever way the parameter acts.
/// </summary>
internal sealed class BranchDirection : FormulaPredicate
{
    public static readonly Symbol A = Symbol.Letter("a"),
        B = Symbol.Letter("b"),
        C = Symbol.Letter("c");
    public static readonly Symbol V = Symbol.Letter("v"),
        W = Symbol.Letter("w");

    private readonly Symbol parameter;
    private readonly bool backward;
    private readonly NextGeneration next;

    public BranchDirection(Model model, Symbol parameter, bool backward)
        : base(model)
    {
        (this.parameter, this.backward) = (parameter, backward);
        next = model.NextGeneration ?? throw NextGeneration.Missing(model);
        Branches = CriticalBranch.Of(model).RemoveAll(branch => !branch.TypeNumber.DependsOn(parameter));
        if (Branches.IsEmpty)
            throw new NoValueException(
                $"The reproduction number does not depend on {parameter}, so no value of it is a threshold."
            );
        if (Branches.Any(branch => branch.OnlyTouches(parameter)))
            throw new NoValueException($"As {parameter} varies, R0 reaches 1 but is not shown to cross it.");
    }

    public Symbol Parameter => parameter;

    public ImmutableArray<CriticalBranch> Branches { get; }

    public override Prose? LeftOut =>
        Branches.Length > 1 ? (Prose)$"values at which several strains reach the threshold together" : null;

    public override Formula Scope =>
        field ??= Model.Signs.Simplify(
            next.Point.Guards & next.Guards & Formula.Any(Branches.Select(branch => branch.IsCritical(parameter)))
        );

    public override Formula Obligations =>
        field ??= Model.Signs.Simplify(
            next.Point.Obligations & Formula.All(next.SmallDomain.Entries.Select(Formula.Nonnegative))
        );

    protected override string Method => "Centre manifold at the threshold";

    public override Argument? Establish(Setting setting, bool truth) =>
        base.Establish(setting, truth)
        ?? Setting.Within(0.8, () => AsItStands(setting, truth) ?? ByThirdOrder(setting, truth));

    public override IEnumerable<Lead> Leads(Setting setting, bool truth)
    {
        foreach (var lead in base.Leads(setting, truth))
            yield return lead;
        yield return new(ToThirdOrder(SideFor(truth)), _ => Argue(SideFor(truth), null, cubic: true));
    }

    protected override Sufficient Criterion(Setting setting, bool truth) =>
        new(OnEachBranch(branch => Formula.Sign(branch.AtThreshold(branch.A, parameter), SideFor(truth))), grounds =>
            Argue(SideFor(truth), grounds, cubic: false)
        );

    /// <summary>The sign of the first coefficient that is not 0.</summary>
    private Signs SideFor(bool truth) => truth == backward ? Signs.Positive : Signs.Negative;

    private Formula OnEachBranch(Func<CriticalBranch, Formula> condition) =>
        Formula.Any(
            Branches.Select(branch =>
                Model.Signs.Simplify(
                    (Branches.Length > 1 ? branch.IsCritical(parameter) : Formula.True)
                        & branch.IsRegular
                        & condition(branch)
                )
            )
        );

    private Formula ToThirdOrder(Signs side) =>
        next.Point.At(Regularity.OfRates(Model, 3))
        & OnEachBranch(branch =>
        {
            var a = branch.AtThreshold(branch.A, parameter);
            return Formula.Sign(a, side | Signs.Zero)
                & (Formula.Nonzero(a) | Formula.Sign(branch.AtThreshold(branch.C, parameter), side));
        });

    /// <summary>Putting in the parameter's critical value can hide a sign that is plain without it.</summary>
    private Argument? AsItStands(Setting setting, bool truth) =>
        setting.Prove(OnEachBranch(branch => Formula.Sign(branch.A, SideFor(truth)))) is { } grounds
            ? Argue(SideFor(truth), grounds, cubic: false)
            : null;

    private Argument? ByThirdOrder(Setting setting, bool truth)
    {
        var weakly = OnEachBranch(branch =>
            Formula.Sign(branch.AtThreshold(branch.A, parameter), SideFor(truth) | Signs.Zero)
        );
        return setting.Prove(weakly) is not null && setting.Prove(ToThirdOrder(SideFor(truth))) is { } grounds
            ? Argue(SideFor(truth), grounds, cubic: true)
            : null;
    }

    private Argument Argue(Signs side, Grounds? grounds, bool cubic)
    {
        var (direction, sign) = side == Signs.Positive ? ("backward", "positive") : ("forward", "negative");
        var steps = Branches
            .SelectMany(branch => Coefficients(branch, cubic))
            .Append(
                Holds(cubic ? $"{A} is {sign}, or else it is 0 and {C} is {sign}" : (Prose)$"{A} is {sign}", grounds)
            );
        return new(
            $"The bifurcation at the threshold is {direction}: the leading coefficient on the centre manifold is "
                + $"{sign}.",
            [.. steps]
        );
    }

    private IEnumerable<ProofStep> Coefficients(CriticalBranch branch, bool cubic)
    {
        Value right = new TupleValue([.. branch.Right]),
            left = new TupleValue([.. branch.Left]);
        Prose where = branch.CriticalValue(parameter) is { } critical
            ? $"{parameter} = {critical}"
            : (Prose)$"{branch.TypeNumber} = {RationalFunction.One}";
        yield return new(
            $"Where {where}, the Jacobian at the disease-free equilibrium has the simple eigenvalue 0, "
                + $"with the right and left eigenvectors {W} = {right} and {V} = {left}."
        );
        yield return new(
            $"The branch that leaves along {W} lies below the threshold if {A} is positive, "
                + $"and above it if {A} is negative, where {A} = {branch.A}.",
            null,
            DynamicSources.CastilloChavezSong
        );
        if (cubic)
            yield return new(
                $"Where that is 0, the same holds of the cubic coefficient {C} = "
                    + $"{branch.AtThreshold(branch.C, parameter)}."
            );
    }
}
