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
internal sealed partial class Model
{
    private readonly Dictionary<string, int> stateIndex;
    private readonly Dictionary<Point, Matrix> jacobians = [];
    private readonly List<Diagnostic> warnings = [];
    private ImmutableArray<RationalFunction> rates,
        newInfections;
    private ImmutableArray<int> infected;

    private Model(
        ModelSyntax syntax,
        Substitutions substitutions,
        IProver prover,
        bool conventions,
        Model? parent,
        Witness chosen
    )
    {
        (Syntax, Substitutions, Prover) = (syntax, substitutions, prover);
        (UsesConventions, Parent, Chosen) = (conventions, parent, chosen);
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
    public IProver Prover { get; }
    public Substitutions Substitutions { get; }

    /// <summary>The numbers and functions that <see cref="With"/> has put in.</summary>
    public Witness Chosen { get; }

    /// <summary>
    /// Whether <c>dfe</c> may be picked from a continuum by putting the whole population into the susceptible classes.
    /// </summary>
    public bool UsesConventions { get; }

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
    public ImmutableArray<Diagnostic> Warnings => [.. Hypotheses.Warnings, .. warnings];

    public Evaluator Evaluator => field ??= new(this);

    public ImmutableArray<RationalFunction> Rates => rates.IsDefault ? rates = [.. Equations.Select(Scalar)] : rates;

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

    public AdmissibleValues AdmissibleValues => field ??= new(this, Hypotheses.Elementary);

    public DiseaseFree DiseaseFree => field ??= new DiseaseFreeSearch(this).Run();

    /// <summary>
    /// Any equilibrium in the region with every state positive. Its coordinates are symbols such as <c>endemic.S</c>.
    /// </summary>
    public Point Endemic => field ??= AnyEndemic();

    /// <summary>Null where there is no single <c>dfe</c> to linearise at, or no new infection.</summary>
    public NextGeneration? NextGeneration => field ??= NextGeneration.Of(this);

    public ImmutableArray<Noise> Noises => [.. Syntax.Noises.Select(noise => ByState(noise.Name, noise.Assignments))];

    /// <summary>The coefficient of the Laplacian in each equation.</summary>
    public ImmutableArray<RationalFunction> Diffusion =>
        ByState("", Syntax.Diffusion).Coefficients is var coefficients && !coefficients.Any(HasStates)
            ? coefficients
            : throw new NoValueException("There is no method for a diffusion coefficient that depends on the states.");

    /// <summary>The <c>let</c> names that stand for scalars, leaving out those that have no value.</summary>
    public IEnumerable<(string Name, RationalFunction Value)> Lets =>
        from definition in Syntax.Lets
        let value = Evaluator.TryScalar(new NameExpr(definition.Name))
        where value is not null
        select (definition.Name, value);

    private Model? Parent { get; }
    private Evaluated[] Equations => field ??= [.. Syntax.States.Select(state => Evaluator.EvaluateScalar(state.Rate))];

    /// <param name="syntax">The model as it was read.</param>
    /// <param name="with">Substituted before anything is derived.</param>
    /// <param name="prover">Decides the signs that derivations rest on.</param>
    /// <param name="conventions">See <see cref="UsesConventions"/>. A claim is never judged by such a choice.</param>
    public static Model Build(ModelSyntax syntax, WithClause with, IProver prover, bool conventions = false) =>
        new(syntax, new(syntax, with.Assignments), prover, conventions, null, Witness.Empty);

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
        return new(Syntax, Substitutions, Prover, UsesConventions, Parent ?? this, all);
    }

    /// <summary>
    /// The same model with one parameter a symbol again, so that it can be varied about <see cref="ValueOf"/>.
    /// </summary>
    public Model Freeing(string parameter)
    {
        var symbol = new Symbol(parameter);
        if (Parameters.Contains(symbol) && Substitutions.Last(parameter) is null)
            return this;
        var declared = Syntax.Parameters.Single(p => p.Name == parameter);
        var isInRange = Holds(Domain.Within(ValueOf(parameter), declared.Range));
        var widened = isInRange ? declared : declared with { Range = new(null, false, null, false) };
        var syntax = Syntax with { Parameters = Syntax.Parameters.Replace(declared, widened) };
        var freed = new Model(syntax, Substitutions.Without(parameter), Prover, UsesConventions, null, Witness.Empty);
        return Parent is null ? freed : freed.With(Chosen with { Values = Chosen.Values.Remove(symbol) });
    }

    /// <summary>What a parameter or a scalar <c>let</c> stands for in this model.</summary>
    public RationalFunction ValueOf(string name) => Scalar(Evaluator.EvaluateScalar(new NameExpr(name)));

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
            return jacobians.TryGetValue(p, out var known) ? known : jacobians[p] = p.At(Jacobian);
        }
        catch (DivideByZeroException)
        {
            throw new NoValueException($"The equations have no derivative at {p}.");
        }
    }

    /// <summary>The point is an equilibrium: the equations are defined there, and every rate is 0.</summary>
    public Formula AtRest(Point p) => p.At(RatesDefined & Formula.All(Rates.Select(Formula.Zero)));

    public void Warn(string message, Place place = default) =>
        warnings.Add(new(Syntax.Path, place, message) { IsWarning = true });

    public InputException Error(Place place, string message) => new(new Diagnostic(Syntax.Path, place, message));

    private static RationalFunction Scalar(Evaluated evaluated) => ((ScalarValue)evaluated.Value).Value;

    private Point AnyEndemic()
    {
        var point = PointAt(
            Point.EndemicName,
            States.Select(x => (RationalFunction)new Symbol($"{Point.EndemicName}.{x.Name}"))
        );
        var positive = Formula.All(point.Coordinates.Select(Formula.Positive));
        var rest = point.At(RegionApartFrom(Point.EndemicName)) & AtRest(point);
        return point with { Guards = positive & Signs.Given(positive).Simplify(rest) };
    }

    private Noise ByState(string name, ImmutableArray<Assignment> assignments)
    {
        var (coefficients, guards) = (States.Select(_ => RationalFunction.Zero).ToArray(), Formula.True);
        foreach (var assignment in assignments)
        {
            var evaluated = Evaluator.EvaluateScalar(assignment.Value);
            coefficients[IndexOf(assignment.Name)] += Scalar(evaluated);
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
            : new(Syntax, Substitutions.Without(constant), Prover, UsesConventions, null, Witness.Empty);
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
