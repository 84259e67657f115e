using EpiSymbolic.Algebra;
using EpiSymbolic.Conventions;
using EpiSymbolic.Facts;
using EpiSymbolic.Numerics;
using EpiSymbolic.Search;
using EpiSymbolic.Syntax;
using EpiSymbolic.Systems;

namespace EpiSymbolic.Derivation;

/// <summary>The compartments that R0 is about, and the rate of new infections into each.</summary>
internal sealed record Infection(
    ImmutableArray<int> Compartments,
    ImmutableArray<RationalFunction> NewInfections,
    bool CompartmentsInferred,
    bool SplitInferred
);

/// <summary>The basic reproduction number.</summary>
/// <param name="Value">A <see cref="DominantRootAtom"/> stands in it where there is no closed form.</param>
/// <param name="Polynomial">Has R0 as its largest root.</param>
/// <param name="Parts">
/// R0 is their maximum: one for each strain or population that sustains an infection by itself.
/// </param>
/// <param name="Provided">What was supposed of signs and could not be proved; true as a rule.</param>
internal sealed record R0Formula(
    RationalFunction Value,
    MonicPolynomial Polynomial,
    ImmutableArray<RationalFunction> Parts,
    Formula Provided
)
{
    public bool HasClosedForm => !Value.Atoms.Any(atom => atom is DominantRootAtom or AlgebraicAtom);
}

/// <summary>
/// (p / R0) dR0/dp, as a formula where that is of a useful size, and as a number where the file has values.
/// </summary>
internal sealed record Elasticity(Symbol Parameter, RationalFunction? Formula, double? Value);

/// <summary>
/// All that is derived from a model with no claim given. Each part is derived when it is first asked for, with work of
/// its own. One thread uses an analysis.
/// </summary>
internal sealed class Analysis
{
    /// <summary>The work for an object whose only use is to be read.</summary>
    private const long Brief = 5_000_000;
    private const int MostStatesForACompound = 12;

    private readonly Allowance allowance;

    private Analysis(Model model, Allowance allowance) => (Model, this.allowance) = (model, allowance);

    /// <summary>Its rates are at hand. Anything else that it has not yet derived may throw, or take long.</summary>
    public Model Model { get; }

    public Attempt<Population> Population =>
        field ??= allowance.Try("The total population's equation", () => Derivation.Population.Of(Model), 10 * Brief);

    public Attempt<Matrix> Jacobian => field ??= allowance.Try("The Jacobian", () => Model.Jacobian);

    public Attempt<Matrix> Compound =>
        field ??= allowance.Try(
            "The second compound",
            () =>
                Model.States.Length is >= 2 and <= MostStatesForACompound
                    ? Model.Jacobian.SecondCompound()
                    : throw new NoValueException(
                        $"The second compound is shown for 2 to {MostStatesForACompound} states."
                    ),
            Brief
        );

    public Attempt<Infection> Infection =>
        field ??= allowance.Try("The split of the infected compartments' equations", () =>
            new Infection(
                Model.Infected,
                Model.NewInfections,
                Model.Syntax.Infected.IsEmpty,
                Model.Syntax.NewInfections.IsEmpty
            )
        );

    public Attempt<DiseaseFree> DiseaseFree =>
        field ??= allowance.Try("The disease-free equilibrium", () => Model.DiseaseFree);

    /// <summary>
    /// Its F, V and Point are at hand. For the rest use the properties of this class, which keep to the limit.
    /// </summary>
    public Attempt<NextGeneration> NextGeneration =>
        field ??= After(DiseaseFree, "The next-generation matrix", _ =>
            Model.NextGeneration ?? throw Systems.NextGeneration.Missing(Model)
        );

    public Attempt<Matrix> VInverse =>
        field ??= After(NextGeneration, "The inverse of V", next => next.VInverse, Brief);

    public Attempt<Matrix> K => field ??= After(NextGeneration, "The next-generation matrix", next => next.K, Brief);

    /// <summary>A matrix with the nonzero eigenvalues of K, smaller where F has low rank.</summary>
    public Attempt<Matrix> SmallDomain =>
        field ??= After(NextGeneration, "The small-domain matrix", next => next.SmallDomain, Brief);

    /// <summary>
    /// The terms of R0 where it is a sum over routes of infection, else none. They may be at hand where R0 is not.
    /// </summary>
    public Attempt<IReadOnlyList<Route>> Routes =>
        field ??= After(NextGeneration, "R0", IReadOnlyList<Route> (next) => next.Routes);

    public Attempt<R0Formula> R0 =>
        field ??= After(
            NextGeneration,
            "The formula for R0",
            next => new R0Formula(Wieldy(next).R0, next.Polynomial, next.Parts, next.Obligations),
            6 * Brief
        );

    /// <summary>R0 at the file's values, in floating point. It needs no formula for R0.</summary>
    public double? R0Value => AtValues.Value?.R0;

    /// <summary>One for each parameter that R0 depends on.</summary>
    public Attempt<IReadOnlyList<Elasticity>> Elasticities =>
        field ??= After(NextGeneration, "The table of elasticities", IReadOnlyList<Elasticity> (next) =>
            Sensitivity.Elasticities(Model, next, R0.Value)
        );

    public Attempt<EndemicEquilibria> Endemic =>
        field ??= allowance.Try("The endemic equilibrium", () => EndemicEquilibria.Of(Model), EndemicWork);

    /// <summary>The spectrum at any state.</summary>
    public Attempt<Spectrum> Spectrum =>
        field ??= After(Jacobian, "The characteristic polynomial", Derivation.Spectrum.Of, Brief);

    public Attempt<PointAnalysis> AtDiseaseFree =>
        field ??= Linearised(After(DiseaseFree, "dfe", dfe => dfe.Required), Model.JacobianAt);

    /// <summary>
    /// At the closed form, if the endemic equilibrium has one that is not long; else as <see cref="AtAnyEndemic"/>.
    /// </summary>
    public Attempt<PointAnalysis> AtEndemic =>
        field ??= Endemic.Value switch
        {
            { Kind: EndemicKind.None } none when none.Exceptions == Formula.False => new(
                null,
                "There is no endemic equilibrium."
            ),
            { Kind: EndemicKind.ClosedForm } solved when solved.Coordinates.All(x => x.Numerator.TermCount <= 40) =>
                Linearised(new(Model.PointAt(Point.EndemicName, solved.Coordinates), null), Model.JacobianAt),
            _ => AtAnyEndemic,
        };

    /// <summary>In the coordinates <c>endemic.S</c>, with the entries shortened by the equilibrium equations.</summary>
    public Attempt<PointAnalysis> AtAnyEndemic =>
        field ??= Linearised(allowance.Try("The endemic equilibrium", () => Model.Endemic), _ =>
            PointAnalysis.AtAnyEndemic(Model)
        );

    /// <summary>At each point that the file names.</summary>
    public IReadOnlyList<Attempt<PointAnalysis>> AtPoints =>
        field ??= [
            .. Model.Syntax.Points.Select(point =>
                Linearised(
                    allowance.Try(point.Name, () => Model.Evaluator.PointOf(new NameExpr(point.Name))),
                    Model.JacobianAt
                )
            ),
        ];

    /// <summary>
    /// Each derived object against floating-point work on the equations as parsed. Asking for it derives them all.
    /// </summary>
    public IReadOnlyList<CrossCheck> CrossChecks => field ??= CrossChecker.Run(this, allowance);

    private Attempt<NumericalThreshold> AtValues =>
        field ??= allowance.Try("The value of R0", () => NumericalThreshold.Of(Model));

    /// <summary>An endemic equilibrium is seldom shorter than R0.</summary>
    private long EndemicWork => R0.IsOutOfBudget ? Brief : 10 * Brief;

    /// <summary>
    /// Throws <see cref="InputException"/> where the equations themselves have no value, or are too large.
    /// </summary>
    public static Analysis Of(ModelSyntax syntax, WithClause with, WorkLimit limit)
    {
        var model = Model.Build(syntax, with, new Prover(), conventions: true);
        var allowance = new Allowance(limit);
        var read = allowance.Try("The system of equations", () => (object)(model.Rates, model.Admissible));
        if (
            read.Failure is { } failure
            && allowance.Try("The system of equations", () => (object)model.Rates).Value is null
        )
            throw model.Error(syntax.States[0].Place, new NoValueException(failure).Message);
        return new(model, allowance);
    }

    private static NextGeneration Wieldy(NextGeneration next) =>
        next.IsUnwieldy ? throw new BudgetExceededException() : next;

    private Attempt<T> After<TEarlier, T>(
        Attempt<TEarlier> earlier,
        string what,
        Func<TEarlier, T> derive,
        long work = long.MaxValue
    )
        where TEarlier : class
        where T : class =>
        earlier.Value is { } value
            ? allowance.Try(what, () => derive(value), work)
            : new(null, earlier.Failure) { IsOutOfBudget = earlier.IsOutOfBudget };

    private Attempt<PointAnalysis> Linearised(Attempt<Point> point, Func<Point, Matrix> jacobianAt)
    {
        var jacobian = After(point, "The Jacobian", jacobianAt);
        return jacobian.Value is { } matrix
            ? new(
                new(
                    point.Value!,
                    matrix,
                    After(jacobian, "The characteristic polynomial", Derivation.Spectrum.Of, Brief)
                ),
                null
            )
            : new(null, jacobian.Failure) { IsOutOfBudget = jacobian.IsOutOfBudget };
    }
}
