using EpiSymbolic.Algebra;
using EpiSymbolic.Facts;
using EpiSymbolic.Syntax;

namespace EpiSymbolic.Systems;

/// <summary>The Itô coefficients of one Brownian motion, one for each state, and where they are defined.</summary>
internal sealed record Noise(string Name, ImmutableArray<RationalFunction> Coefficients, Formula Guards);

/// <summary>
/// A system of differential equations after the substitutions of a <c>with</c> clause. Everything is derived on first
/// use, which may throw <see cref="NoValueException"/> or run out of budget. One thread uses a model.
/// </summary>
internal sealed class Model
{
    private readonly Dictionary<string, int> stateIndex;
    private readonly Dictionary<(Point, Formula), Matrix> jacobians = [];
    private readonly List<Diagnostic> warnings = [];
    private Hypotheses? hypotheses;
    private ImmutableArray<RationalFunction> rates,
        newInfections;
    private ImmutableArray<int> infected;

    private Model(
        ModelSyntax syntax,
        Substitutions substitutions,
        Oracle prover,
        Convention? convention,
        Model? parent,
        Witness chosen
    )
    {
        (Syntax, Substitutions, Prover) = (syntax, substitutions, prover);
        (Convention, Parent, Chosen) = (convention, parent, chosen);
        States = [.. syntax.States.Select(state => new Symbol(state.Name))];
        stateIndex = syntax.States.Index().ToDictionary(pair => pair.Item.Name, pair => pair.Index);
        Parameters =
        [
            .. syntax
                .Parameters.Where(p => substitutions.LeavesFree(p.Name))
                .Select(p => new Symbol(p.Name))
                .Where(p => !chosen.Values.ContainsKey(p)),
        ];
    }

    public ModelSyntax Syntax { get; }
    public Oracle Prover { get; }
    public Substitutions Substitutions { get; }

    /// <summary>The numbers and functions that <see cref="With"/> has put in.</summary>
    public Witness Chosen { get; }

    /// <summary>What picks <c>dfe</c> from a continuum. A model that claims are judged in has none.</summary>
    public Convention? Convention { get; }

    public bool UsesConventions => Convention is not null;

    public ImmutableArray<Symbol> States { get; }

    /// <summary>The parameters that are left free, in the file's order.</summary>
    public ImmutableArray<Symbol> Parameters { get; }

    /// <summary>The unknown functions that have been given no formula.</summary>
    public IEnumerable<FunctionSyntax> Functions =>
        Syntax.Functions.Where(f =>
            Substitutions.Function(f.Name) is null && !Chosen.Functions.Any(c => c.Name == f.Name)
        );

    /// <summary>
    /// What the reader should know of the ranges and assumptions, and of whatever else has been derived.
    /// </summary>
    public ImmutableArray<Diagnostic> Warnings => [.. (hypotheses ?? Elementary).Warnings, .. warnings];

    public Evaluator Evaluator => field ??= new(this);
    public Mentions Mentions => field ??= new(Syntax);
    public SideConditions SideConditions => field ??= new(this);

    /// <summary>What a proof may suppose: it follows from the ranges and the assumptions.</summary>
    public Formula Admissible => Hypotheses.Admissible;

    /// <summary>What an example must meet besides, so that it certainly meets them.</summary>
    public Formula Unsettled => Hypotheses.Unsettled;

    /// <summary>The ranges, and the assumptions that can be read before anything is derived.</summary>
    public Hypotheses Elementary =>
        field ??= Parent?.Elementary.At(this) ?? new HypothesisReader(this, FreedFrom?.Elementary).Elementary();

    public IEnumerable<(Symbol Symbol, Bounds Range)> FreeRanges =>
        Syntax
            .Parameters.Select(p => (Symbol: new Symbol(p.Name), p.Range))
            .IntersectBy(Parameters, pair => pair.Symbol);

    /// <summary>What the ranges of the free parameters say of signs.</summary>
    public KnownSigns Signs => field ??= KnownSigns.Of(FreeRanges);

    public Formula StateRanges =>
        field ??= Formula.All(States.Zip(Syntax.States, (x, state) => Domain.Within(x, state.Range)));

    /// <summary>The states' ranges and the conditions of <c>region</c>.</summary>
    public Formula Region => StateSpace.Region;

    /// <summary>
    /// Where these fail, <see cref="Region"/> may hold of too many states. They do not follow from it.
    /// </summary>
    public Formula RegionObligations => StateSpace.Obligations;

    public ImmutableArray<RationalFunction> Rates =>
        rates.IsDefault ? rates = [.. Equations.Select(f => f.Scalar)] : rates;

    /// <summary>Where the right-hand sides, as written, are defined.</summary>
    public Formula RatesDefined => field ??= Formula.All(Equations.Select(equation => equation.Guards));

    /// <summary>
    /// The gains and losses that add up to each rate, with <c>let</c> names and products multiplied out.
    /// </summary>
    public IReadOnlyList<ImmutableArray<RationalFunction>> Terms =>
        field ??= [.. TermReader.ReadAll(this).Select(terms => terms.Select(term => term.Value).ToImmutableArray())];

    public Matrix Jacobian => field ??= Derivatives(Rates, States);

    /// <summary>The infected compartments, as declared or inferred. Empty where no transmission was found.</summary>
    public ImmutableArray<int> Infected =>
        infected.IsDefault
            ? infected = Syntax.Infected.IsEmpty
                ? Transmission.Infected.Positions
                : [.. Syntax.Infected.Select(IndexOf)]
            : infected;

    /// <summary>The infected compartments if they had to be inferred, and that has been done.</summary>
    public ImmutableArray<Symbol> InferredSoFar =>
        Syntax.Infected.IsEmpty && !infected.IsDefault ? [.. infected.Select(i => States[i])] : [];

    /// <summary>The rate of new infections into each of <see cref="Infected"/>, in that order.</summary>
    public ImmutableArray<RationalFunction> NewInfections =>
        newInfections.IsDefault ? newInfections = SplitGains() : newInfections;

    /// <summary>Who infects whom, read from the equations before numbers are put into them.</summary>
    public Transmission Transmission => field ??= Parent?.Transmission ?? new(Unspecialised());

    public AdmissibleValues AdmissibleValues => field ??= new(this, Elementary.Admissible);

    public DiseaseFree DiseaseFree
    {
        get => field ??= new DiseaseFreeSearch(this).Run();
        private init;
    }

    /// <summary>
    /// Any equilibrium in the region with every state positive. Its coordinates are symbols such as <c>endemic.S</c>.
    /// </summary>
    public Point Endemic => field ??= StateSpace.AnyEndemic(this);

    /// <summary>Null where there is no single <c>dfe</c> to linearise at, or no new infection.</summary>
    public NextGeneration? NextGeneration => field ??= NextGeneration.Of(this);

    public ImmutableArray<Noise> Noises => [.. Syntax.Noises.Select(noise => ByState(noise.Name, noise.Assignments))];

    /// <summary>The coefficient of the Laplacian in each equation.</summary>
    public ImmutableArray<RationalFunction> Diffusion =>
        ByState("", Syntax.Diffusion).Coefficients is var coefficients && !coefficients.Any(HasStates)
            ? coefficients
            : throw new NoValueException("There is no method for a diffusion coefficient that depends on the states.");

    /// <summary>Where those coefficients, as written, are defined.</summary>
    public Formula DiffusionDefined => ByState("", Syntax.Diffusion).Guards;

    private Model? Parent { get; }

    /// <summary>The model in which the parameter that <see cref="Freeing"/> has freed had its value.</summary>
    private Model? FreedFrom { get; init; }

    private Hypotheses Hypotheses =>
        hypotheses ??= Parent?.Hypotheses.At(this) ?? new HypothesisReader(this, FreedFrom?.Hypotheses).All(Elementary);

    private StateSpace StateSpace => field ??= StateSpace.Of(this);
    private Evaluated[] Equations => field ??= [.. Syntax.States.Select(x => Evaluator.EvaluateOutright(x.Rate))];

    /// <param name="syntax">The model as it was read.</param>
    /// <param name="with">Substituted before anything is derived.</param>
    /// <param name="prover">Decides the signs that derivations rest on.</param>
    /// <param name="convention">See <see cref="Convention"/>.</param>
    public static Model Build(ModelSyntax syntax, WithClause with, IProver prover, Convention? convention = null) =>
        new(syntax, new(syntax, with.Assignments), new(prover), convention, null, Witness.Empty);

    /// <summary>The matrix of the partial derivatives of <paramref name="values"/>, one row for each.</summary>
    public static Matrix Derivatives(IReadOnlyList<RationalFunction> values, IReadOnlyList<Symbol> variables)
    {
        HashSet<Symbol>[] present = [.. values.Select(value => value.Symbols.ToHashSet())];
        return new(values.Count, variables.Count, (i, j) =>
            present[i].Contains(variables[j]) ? values[i].Derivative(variables[j]) : RationalFunction.Zero
        );
    }

    /// <summary>
    /// The same model at these values of its parameters and unknown functions. Other symbols are ignored.
    /// </summary>
    public Model With(Witness values)
    {
        var more = values.Restricted(Parameters);
        var earlier = Chosen.Values.ToImmutableSortedDictionary(pair => pair.Key, pair => more.At(pair.Value));
        var all = new Witness(
            earlier.SetItems(more.Values),
            [.. Chosen.Functions.Concat(more.Functions).DistinctBy(f => f.Name)]
        );
        return new(Syntax, Substitutions, Prover, Convention, Parent ?? this, all);
    }

    /// <summary>
    /// The same model with one parameter a symbol again, so that it can be varied about <see cref="ValueOf"/>. What
    /// that value has set aside does not come back.
    /// </summary>
    public Model Freeing(string parameter)
    {
        var symbol = new Symbol(parameter);
        if (Parameters.Contains(symbol) && Substitutions.Last(parameter) is null)
            return this;
        var declared = Syntax.Parameters.Single(p => p.Name == parameter);
        var widened = declared with { Range = RangeAbout(declared) };
        var syntax = Syntax with { Parameters = Syntax.Parameters.Replace(declared, widened) };
        var freed = new Model(syntax, Substitutions.Without(parameter), Prover, Convention, null, Witness.Empty)
        {
            FreedFrom = Parent ?? this,
        };
        return Parent is null ? freed : freed.With(Chosen with { Values = Chosen.Values.Remove(symbol) });
    }

    /// <summary>The same model with <c>dfe</c> standing for another of its disease-free equilibria.</summary>
    public Model Choosing(Point dfe) =>
        new(Syntax, Substitutions, Prover, Convention, Parent, Chosen)
        {
            FreedFrom = FreedFrom,
            DiseaseFree = DiseaseFree with { Point = dfe },
        };

    /// <summary>What a parameter or a scalar <c>let</c> stands for in this model.</summary>
    public RationalFunction ValueOf(string name) => Evaluator.EvaluateOutright(new NameExpr(name)).Scalar;

    /// <summary>The position of a state, or -1.</summary>
    public int IndexOf(string state) => stateIndex.GetValueOrDefault(state, -1);

    public bool IsState(Symbol symbol) => stateIndex.ContainsKey(symbol.Name);

    public bool HasStates(RationalFunction value) => value.Symbols.Any(IsState);

    /// <summary>Whether the file has a point of this name, which hides the built-in one.</summary>
    public bool Declares(string point) => Syntax.Points.Any(declared => declared.Name == point);

    public Point PointAt(string name, IEnumerable<RationalFunction> coordinates, Formula? guards = null) =>
        new(name, [.. coordinates], guards ?? Formula.True) { Model = this };

    /// <summary>The derivative of <paramref name="v"/> along solutions.</summary>
    public RationalFunction Rate(RationalFunction v) =>
        RationalFunction.Sum(v.Symbols.Where(IsState).Select(x => v.Derivative(x) * Rates[IndexOf(x.Name)]));

    /// <summary>Throws <see cref="NoValueException"/> where the equations have no derivative at the point.</summary>
    public Matrix JacobianAt(Point p)
    {
        try
        {
            var key = (p, p.Guards);
            return jacobians.TryGetValue(key, out var known) ? known : jacobians[key] = p.At(Jacobian);
        }
        catch (DivideByZeroException)
        {
            throw new NoValueException($"The equations have no derivative at {p}.");
        }
    }

    /// <summary>The point is an equilibrium: the equations are defined there, and every rate is 0.</summary>
    public Formula AtRest(Point p) => p.At(RatesDefined & Formula.All(Rates.Select(Formula.Zero)));

    /// <summary>
    /// The region without the conditions that speak of these built-in names, whose meaning depends on the region.
    /// </summary>
    public Formula RegionApartFrom(params string[] builtins) => StateSpace.Of(this, builtins).Region;

    /// <summary>
    /// Whether a side condition of a derivation is shown, plainly or by a short proof. Assumptions about <c>R0</c> and
    /// the like are not used: their meaning waits for the derivation.
    /// </summary>
    public bool Holds(Formula goal, Formula? given = null) =>
        goal == Formula.True || SideConditions.Holds(goal, given ?? Formula.True);

    /// <summary>Those of the conjuncts that <see cref="Holds"/> does not show.</summary>
    public Formula Unproved(Formula goal, Formula? given = null) =>
        Formula.All(goal.Conjuncts.Where(part => !Holds(part, given)));

    /// <summary>Whether values were found that meet the formula and the <see cref="Elementary"/> hypotheses.</summary>
    public bool IsPossible(Formula formula) => SideConditions.HasExample(formula, Elementary);

    /// <summary>
    /// The value after using assumptions such as f(S, 0) = 0, 0^p = 0 for p &gt; 0, and max(k, 0) = k, where
    /// <paramref name="given"/> holds.
    /// </summary>
    public RationalFunction Simplify(RationalFunction value, Formula given) => SideConditions.Simplify(value, given);

    public void Warn(string message, Place place = default) =>
        warnings.Add(new(Syntax.Path, place, message) { IsWarning = true });

    public InputException Error(Place place, string message) => new(new Diagnostic(Syntax.Path, place, message));

    /// <summary>The parameter's range, unless its value has set that aside.</summary>
    private Bounds RangeAbout(ParameterSyntax parameter)
    {
        var inRange = Domain.Within(ValueOf(parameter.Name), parameter.Range);
        return Holds(inRange) ? parameter.Range
            : Holds(!inRange) ? new(null, false, null, false)
            : throw new NoValueException($"It was not settled whether 'with' puts {parameter.Name} outside its range.");
    }

    private Noise ByState(string name, ImmutableArray<Assignment> assignments)
    {
        var (coefficients, guards) = (States.Select(_ => RationalFunction.Zero).ToArray(), Formula.True);
        foreach (var assignment in assignments)
        {
            var evaluated = Evaluator.EvaluateOutright(assignment.Value);
            coefficients[IndexOf(assignment.Name)] += evaluated.Scalar;
            guards &= evaluated.Guards;
        }
        return new(name, [.. coefficients], guards);
    }

    /// <summary>This model with its functions substituted, but not its parameters.</summary>
    private Model Unspecialised()
    {
        var constant = Substitutions.Names.Where(name => Syntax.Parameters.Any(p => p.Name == name)).ToArray();
        return constant.Length == 0
            ? this
            : new(Syntax, Substitutions.Without(constant), Prover, Convention, null, Witness.Empty);
    }

    private ImmutableArray<RationalFunction> SplitGains()
    {
        if (!Syntax.NewInfections.IsEmpty)
        {
            var declared = ByState("", Syntax.NewInfections).Coefficients;
            return [.. Infected.Select(i => declared[i])];
        }
        var general = Parent ?? this;
        var values = Transmission
            .Parameters.Where(p => Substitutions.Last(p.Name) is not null)
            .ToDictionary(p => p, p => general.ValueOf(p.Name));
        var gains = Transmission.NewInfections(Infected, message => Warn(message));
        return [.. gains.Select(gain => Chosen.At(gain.Substitute(values)))];
    }
}
