using EpiSymbolic.Algebra;
using EpiSymbolic.Facts;
using EpiSymbolic.Numerics;
using EpiSymbolic.Systems;
using MathNet.Numerics.LinearAlgebra;

namespace EpiSymbolic.Dynamics;

/// <summary>
/// The equilibria in the region of a model that has numbers for all its parameters, or for all but one. Conserved
/// totals keep their starting values, and states that no rate depends on are left out. A point is its coordinates in
/// <see cref="System"/>, followed by the parameter if there is one.
/// </summary>
internal sealed class EquilibriumSearch
{
    private const long WorkOnElimination = 10_000_000;
    private const int Starts = 150;
    private readonly Symbol? parameter;
    private readonly Tape shown,
        margins;
    private bool eliminationIsTooLong;

    /// <exception cref="NoValueException">Another parameter has no number.</exception>
    public EquilibriumSearch(Model model, Symbol? parameter = null)
    {
        this.parameter = parameter;
        Symbol[] counters = [.. model.States.Where(x => !model.Rates.Any(rate => rate.DependsOn(x)))];
        bool IsActive(RationalFunction value) => !counters.Any(value.DependsOn);
        var totals = ConservedQuantities
            .Weights(model)
            .Select(weights => ConservedQuantities.Total(model, weights))
            .Where(IsActive)
            .Select(total => total - model.PointAt("", StartingState.Of(model).Values).At(total));
        System = new(model, ReducedSystem.Equalities(model).Where(IsActive).Concat(totals), counters);
        States = [.. model.States.Except(counters)];
        ParameterValues.Require(model, System.Rates, apartFrom: parameter);
        if (System.States.IsEmpty)
            throw new NoValueException("No rate depends on a state, so no equilibrium is isolated.");
        Symbol[] inputs = [.. System.States, .. parameter is null ? [] : new[] { parameter }];
        var bounds = System
            .Reduced(model.RegionApartFrom(Point.EndemicName))
            .Conjuncts.OfType<SignCondition>()
            .Where(c => c.Value.Symbols.All(inputs.Contains) && !c.Value.Atoms.Any(atom => atom is FunctionAtom))
            .SelectMany(c =>
                new[] { (c.Value, Signs.Negative), (-c.Value, Signs.Positive) }.Where(side =>
                    !c.Signs.Allows(side.Item2)
                )
            );
        (Rates, shown) = (new(inputs, System.Rates), new(inputs, States.Select(x => System.Reduced(x))));
        margins = new(inputs, bounds.Select(side => side.Item1));
    }

    public ReducedSystem System { get; }
    public Tape Rates { get; }

    /// <summary>The states whose values <see cref="Expand"/> gives.</summary>
    public ImmutableArray<Symbol> States { get; }

    /// <summary>Whether every search so far was by exact elimination, which misses nothing.</summary>
    public bool IsComplete { get; private set; } = true;

    public double[] Expand(double[] point) => shown.Evaluate(point);

    public VectorField FieldAt(double[] point) => new(Rates, point.AsSpan(Rates.Outputs));

    public Eigenvalues? Spectrum(double[] point) =>
        Eigenvalues.Of(FieldAt(point).Jacobian(point.AsSpan(0, Rates.Outputs)));

    /// <summary>
    /// Whether the point is in the closed region, or outside by less than rounding explains in states of these sizes.
    /// </summary>
    public bool IsInRegion(double[] point, double[] sizes)
    {
        var (values, slopes) = (margins.Evaluate(point), new double[margins.Outputs]);
        for (var j = 0; j < Rates.Outputs && values.Any(value => value < 0); j++)
        {
            margins.Differentiate([.. new double[j], 1e-10 * Math.Max(sizes[j], Math.Abs(point[j]))], slopes);
            values = [.. values.Zip(slopes, (value, slope) => value + Math.Abs(slope))];
        }
        return values.All(value => value >= 0);
    }

    /// <summary>The isolated equilibria at one value of the parameter.</summary>
    public List<double[]> At(Rational value = default)
    {
        double[] tail = parameter is null ? [] : [value.ToDouble()];
        var exact = ByElimination(value);
        IsComplete &= exact is not null;
        var points = (exact ?? [.. ByNewton(tail)]).Select(x => (double[])[.. x, .. tail]);
        return
        [
            .. points.Where(point =>
                IsInRegion(point, new double[point.Length]) && Rates.Evaluate(point).All(double.IsFinite)
            ),
        ];
    }

    private double[][]? ByElimination(Rational value)
    {
        double[][]? Solve() =>
            ExactSolutions
                .Of(
                    [.. System.Rates.Select(f => parameter is null ? f : f.Substitute(parameter, value))],
                    System.States,
                    Formula.True
                )
                ?.Select(solution => System.States.Select(x => solution[x].ToDouble()).ToArray())
                .ToArray();
        try
        {
            double[][]? points = null;
            eliminationIsTooLong = eliminationIsTooLong || !Budget.Try(WorkOnElimination, Solve, out points);
            return points;
        }
        catch (DivideByZeroException)
        {
            return [];
        }
    }

    /// <summary>
    /// From seeded starts over many decades, with some states at 0 so that the faces of the region are searched too.
    /// </summary>
    private List<double[]> ByNewton(double[] tail)
    {
        var (random, found, field) = (new Random(1), new List<double[]>(), new VectorField(Rates, tail));
        bool[] infected = [.. System.States.Select(x => System.Model.Infected.Contains(System.Model.IndexOf(x.Name)))];
        bool[] signed =
        [
            .. System.States.Select(x =>
                System.Model.Syntax.States[System.Model.IndexOf(x.Name)].Range.Lower is not { Sign: >= 0 }
            ),
        ];
        for (var k = 0; k < Starts; k++)
        {
            var size = Math.Pow(10, 10 * random.NextDouble() - 3);
            double Draw(bool isInfected, int i) =>
                (k % 5 == 0 && isInfected) || (k % 5 == 1 && random.Next(2) == 0)
                    ? 0
                    : size * Math.Pow(10, -3 * random.NextDouble()) * (signed[i] && random.Next(2) == 0 ? -1 : 1);
            if (
                Newton(field, [.. infected.Select(Draw)], signed) is { } x
                && !found.Exists(y => x.Zip(y).All(p => Math.Abs(p.First - p.Second) <= 1e-6 * Math.Abs(p.First)))
                && Eigenvalues.Of(field.Jacobian(x)) is not { IsSingular: true }
            )
            {
                found.Add(x);
            }
        }
        return found;
    }

    /// <summary>A state that would leave its range falls to a tenth instead.</summary>
    private static double[]? Newton(VectorField field, double[] x, bool[] signed)
    {
        for (var iteration = 0; iteration < 60; iteration++)
        {
            Budget.Spend(200 + (long)x.Length * x.Length * (x.Length + 20) / 4);
            var jacobian = CreateMatrix
                .DenseOfArray(field.Jacobian(x))
                .Map(entry => double.IsFinite(entry) ? entry : 1e30);
            var step = jacobian.LU().Solve(CreateVector.Dense(field.Rates(x)));
            if (!step.All(double.IsFinite))
                return null;
            var negligible = 1e-14 * x.Max(Math.Abs);
            var isDone = x.Select((value, i) => Math.Abs(step[i]) <= 1e-11 * Math.Abs(value) + negligible)
                .All(small => small);
            x =
            [
                .. x.Select(
                    (value, i) =>
                        Math.Abs(value - step[i]) <= negligible ? 0
                        : signed[i] || value > step[i] ? value - step[i]
                        : value / 10
                ),
            ];
            if (isDone)
                return x;
        }
        return null;
    }
}
