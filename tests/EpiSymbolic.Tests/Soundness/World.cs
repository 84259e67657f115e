using EpiSymbolic.Syntax;
using MathNet.Numerics.LinearAlgebra;

namespace EpiSymbolic.Tests.Soundness;

/// <summary>What floating point says of a statement. A tie is an equality within rounding.</summary>
internal enum Truth
{
    False,
    Unknown,
    Tie,
    True,
}

/// <summary>The compiled formulas of one claim's model, shared by all its samples.</summary>
internal sealed class Compiled(Reading reading, ImmutableArray<int> infected, Func<Reading, Node[]> newInfections)
{
    private readonly Dictionary<object, object> cache = new(ReferenceEqualityComparer.Instance);

    public Reading Reading => reading;
    public ImmutableArray<int> Infected => infected;
    public Formulas Rates => field ??= new(reading.Rates);
    public Formulas Jacobian => field ??= new(reading.Jacobian.Entries);
    public Formulas F =>
        field ??= new(
            newInfections(reading).SelectMany(gain => infected.Select(j => gain.Derivative(reading.States[j])))
        );

    /// <summary>Each divisor of the rates that depends on the states, and then its rate of change.</summary>
    public Formulas Poles =>
        field ??= new(
            reading
                .Rates.SelectMany(rate => rate.Divisors)
                .Where(divisor => reading.States.Any(divisor.Names.Contains))
                .SelectMany(divisor => new[] { divisor, reading.Rate(divisor) })
        );

    /// <summary>The conditions of the region that can be read before <c>dfe</c> is known.</summary>
    public Relation[] PlainRegion =>
        field ??= [
            .. reading.Syntax.Region.Where(relation =>
                !Links([relation]).Any(link => link.Difference.Names.Any(name => name == "R0" || name.Contains('.')))
            ),
        ];

    /// <summary>The region's equations and those of the line <c>dfe</c>, as formulas that are 0.</summary>
    public Node[] Constraints =>
        field ??= [
            .. Links(reading.Syntax.Region)
                .Where(link => link.Comparison == Comparison.Equal)
                .Select(link => link.Difference),
        ];
    public Node[] Picks =>
        field ??= [.. reading.Syntax.DiseaseFree.Select(pick => Node.Variable(pick.Name) - reading.Scalar(pick.Value))];
    public Formulas AtRest => field ??= WithDerivatives([.. reading.Rates, .. Constraints]);
    public Formulas AtRestAsPicked => field ??= WithDerivatives([.. reading.Rates, .. Constraints, .. Picks]);

    public IEnumerable<(Node Difference, Comparison Comparison)> Links(IEnumerable<Relation> relations) =>
        relations.SelectMany(relation =>
            relation.Comparisons.Select(
                (comparison, k) =>
                    (reading.Scalar(relation.Operands[k]) - reading.Scalar(relation.Operands[k + 1]), comparison)
            )
        );

    /// <summary>What is compiled once for a piece of syntax.</summary>
    public T For<T>(object syntax, Func<T> compile)
        where T : class => (T)(cache.TryGetValue(syntax, out var known) ? known : cache[syntax] = compile());

    private Formulas WithDerivatives(Node[] equations) =>
        new(equations.SelectMany(f => reading.States.Select(f.Derivative).Prepend(f)));
}

/// <summary>
/// A model at one set of parameter values, with its equilibria found by Newton's method from many starts.
/// </summary>
internal sealed class World(Compiled model, Dictionary<string, double> parameters, int starts)
{
    private readonly string[] states = model.Reading.States;
    private readonly Dictionary<string, Approximation> derived = [];

    public Compiled Model => model;
    public Dictionary<string, double> Parameters => parameters;

    /// <summary>Whether no parameter is so extreme that a search that finds nothing means nothing.</summary>
    public bool IsModerate =>
        parameters.Values.Concat(model.Reading.Numbers.Values).All(p => p == 0 || Math.Abs(p) is > 1e-2 and < 1e2);

    /// <summary>
    /// Set by a search for endemic equilibria that met one too near to singular, or to the boundary, to be judged.
    /// </summary>
    public bool MetADoubtfulOne { get; private set; }

    public List<Approximation[]> Endemics => field ??= Search(isEndemic: true);
    public List<Approximation[]> DiseaseFrees => field ??= model.Infected.IsEmpty ? [] : Search(isEndemic: false);

    /// <summary>The one that <c>dfe</c> stands for: of several, the one with the fewest empty compartments.</summary>
    public Approximation[]? DiseaseFree =>
        DiseaseFrees.GroupBy(x => x.Count(value => value.Value == 0)).MinBy(group => group.Key)?.ToArray() is [var only]
            ? only
            : null;

    /// <summary>The one that <c>endemic</c> stands for.</summary>
    public Approximation[]? Endemic { get; set; }

    /// <summary>What unbound names, such as the variable of <c>charpoly</c>, stand for.</summary>
    public Func<string, double> Other { get; init; } = _ => 0.7310585786;

    /// <summary>Further starts for Newton's method: the equilibria that a counterexample names.</summary>
    public Approximation[][] Hints { get; init; } = [];

    public static Truth Compare(Approximation difference, Comparison comparison) =>
        !difference.IsKnown
            ? Truth.Unknown
            : (difference.ClearSign, comparison) switch
            {
                (0, Comparison.Less or Comparison.Greater or Comparison.NotEqual) => difference.Error == 0
                    ? Truth.False
                    : Truth.Unknown,
                (0, _) => difference.Error == 0 ? Truth.True : Truth.Tie,


                (_, Comparison.NotEqual)
                or
                (1, Comparison.Greater or Comparison.GreaterOrEqual)
                or (-1, Comparison.Less or Comparison.LessOrEqual) => Truth.True,
                _ => Truth.False,
            };

    public static Truth All(IEnumerable<Truth> truths) => truths.Append(Truth.True).Min();

    public static Truth Within(Approximation x, Bounds range) =>
        All([
            range.Lower is { } a
                ? Compare(
                    x with
                    {
                        Value = x.Value - a.ToDouble(),
                    },
                    range.IncludesLower ? Comparison.GreaterOrEqual : Comparison.Greater
                )
                : Truth.True,
            range.Upper is { } b
                ? Compare(
                    x with
                    {
                        Value = x.Value - b.ToDouble(),
                    },
                    range.IncludesUpper ? Comparison.LessOrEqual : Comparison.Less
                )
                : Truth.True,
        ]);

    public static Approximation[] Exactly(IEnumerable<double> x) =>
        [.. x.Select(value => Approximation.Rounded(value))];

    public Approximation[] Run(Formulas formulas, Approximation[]? x = null) => formulas.Run(name => Value(name, x));

    public Func<double[], double[]> Bind(Formulas formulas) =>
        formulas.Bind(states, name =>
            parameters.TryGetValue(name, out var value)
                ? value
                : model.Reading.Numbers.GetValueOrDefault(name, double.NaN)
        );

    public Truth Holds(IEnumerable<Relation> relations, Approximation[]? x) =>
        All(
            relations.SelectMany(relation =>
                Run(model.For(relation, () => new Formulas(model.Links([relation]).Select(link => link.Difference))), x)
                    .Zip(relation.Comparisons, Compare)
            )
        );

    public Truth InRange(Approximation[] x) =>
        All(x.Zip(model.Reading.Syntax.States, (value, state) => Within(value, state.Range)));

    public Truth InRegion(Approximation[] x, IEnumerable<Relation>? conditions = null) =>
        All([
            InRange(x),
            Holds(conditions ?? model.Reading.Syntax.Region, x),
            Run(model.Rates, x).All(rate => rate.IsKnown) ? Truth.True : Truth.Unknown,
        ]);

    public Matrix<double> Square(Formulas formulas, Approximation[] x) =>
        Run(formulas, x) is var entries && (int)Math.Sqrt(entries.Length) is var n
            ? Matrix<double>.Build.Dense(n, n, (i, j) => entries[i * n + j].Value)
            : null!;

    /// <summary>
    /// The same values with a far longer search for equilibria, before a verdict is doubted for the want of one.
    /// </summary>
    public World Thorough() =>
        new(model, parameters, 400)
        {
            Other = Other,
            Hints = [Exactly(Orbit.From(this, [.. states.Select(_ => 0.1)]).End)],
        };

    public World With(string parameter, double value) =>
        new(model, new(parameters) { [parameter] = value }, starts) { Other = Other };

    private Approximation Value(string name, Approximation[]? x) =>
        Array.IndexOf(states, name) is >= 0 and var i ? x?[i] ?? Approximation.Unknown
        : parameters.TryGetValue(name, out var value) || model.Reading.Numbers.TryGetValue(name, out value)
            ? Approximation.Rounded(value)
        : name.Contains('/') && !name.StartsWith("R0/", StringComparison.Ordinal) ? Motion(name.Split('/', '.'))
        : name.StartsWith("endemic.", StringComparison.Ordinal)
            ? Endemic?[Array.IndexOf(states, name[8..])] ?? Approximation.Unknown
        : derived.TryGetValue(name, out var known) ? known
        : derived[name] = Derive(name);

    private Approximation Derive(string name)
    {
        if (name.StartsWith("dfe.", StringComparison.Ordinal))
            return DiseaseFree?[Array.IndexOf(states, name[4..])] ?? Approximation.Unknown;
        if (name == "R0")
            return ReproductionNumber();
        if (!name.StartsWith("R0/", StringComparison.Ordinal))
            return Approximation.Rounded(Other(name));
        var p = parameters.TryGetValue(name[3..], out var free) ? free : model.Reading.Numbers[name[3..]];
        Approximation Quotient(double h) =>
            (With(name[3..], p * (1 + h)).ReproductionNumber(), With(name[3..], p * (1 - h)).ReproductionNumber())
                is var (a, b)
                ? new((a.Value - b.Value) / (2 * h * p), (a.Error + b.Error) / Math.Abs(2 * h * p))
                : default;
        var (coarse, fine) = (Quotient(2e-5), Quotient(1e-5));
        return fine with { Error = fine.Error + Math.Abs(coarse.Value - fine.Value) };
    }

    /// <summary>How a coordinate of an equilibrium moves with a parameter. A state at no point does not move.</summary>
    private Approximation Motion(string[] name)
    {
        if (name is not [var point, var state, var p])
            return new(0, 0);
        if ((point == "dfe" ? DiseaseFree : Endemic) is not { } x || model.Constraints.Length + model.Picks.Length > 0)
            return Approximation.Unknown;
        var slopes = Run(new(model.Reading.Rates.Select(rate => rate.Derivative(p))), x);
        var jacobian = Square(model.Jacobian, x);
        var inverse = jacobian.Inverse();
        var motion = -inverse * Vector<double>.Build.Dense(x.Length, i => slopes[i].Value);
        var error = 1e-12 * inverse.InfinityNorm() * jacobian.InfinityNorm() * motion.InfinityNorm();
        return new(motion[Array.IndexOf(states, state)], error + inverse.InfinityNorm() * slopes.Max(s => s.Error));
    }

    private Approximation ReproductionNumber()
    {
        if (DiseaseFree is not { } dfe)
            return Approximation.Unknown;
        var (f, j) = (Square(model.F, dfe), Square(model.Jacobian, dfe));
        var v =
            f - Matrix<double>.Build.Dense(f.RowCount, f.RowCount, (a, b) => j[model.Infected[a], model.Infected[b]]);
        var k = f * v.Inverse();
        if (!k.Enumerate().All(double.IsFinite))
            return Approximation.Unknown;
        var relative = 1e-14 + dfe.Max(x => x.Value == 0 ? 0 : x.Error / Math.Abs(x.Value));
        return new(
            k.Evd().EigenValues.Max(value => value.Magnitude),
            relative * k.InfinityNorm() * (1 + v.Inverse().InfinityNorm() * j.InfinityNorm())
        );
    }

    private List<Approximation[]> Search(bool isEndemic)
    {
        var found = new List<Approximation[]>();
        int[] unknowns = [.. Enumerable.Range(0, states.Length).Where(i => isEndemic || !model.Infected.Contains(i))];
        var hinted = isEndemic ? Hints.Select(hint => hint.Select(x => x.Value).ToArray()) : [];
        foreach (var guess in hinted.Concat(Guesses(unknowns, isEndemic)))
        {
            if (Newton(guess, unknowns, isEndemic) is not { } x || found.Any(y => Coincide(x, y)))
                continue;
            var isInside = InRegion(x, isEndemic ? null : model.PlainRegion);
            MetADoubtfulOne |= isEndemic && isInside == Truth.Unknown;
            if (isInside >= Truth.Tie)
                found.Add(x);
        }
        return found;
    }

    private static bool Coincide(Approximation[] x, Approximation[] y) =>
        x.Zip(y).All(pair => Math.Abs(pair.First.Value - pair.Second.Value) <= 1e-5 * Math.Abs(pair.First.Value));

    private IEnumerable<double[]> Guesses(int[] unknowns, bool isEndemic)
    {
        var random = new Random(1);
        for (var start = 0; start < (isEndemic ? starts : 3); start++)
        {
            var size = Math.Pow(10, !isEndemic ? 7 - 4 * start : start == 0 ? 0 : 7 * random.NextDouble() - 3);
            double Drawn() => size * Math.Pow(10, -(2 + start % 3) * random.NextDouble());
            yield return [.. states.Select((_, i) => unknowns.Contains(i) ? Drawn() : 0)];
        }
        // A carrying capacity may lie beyond all of those.
        if (!isEndemic && parameters.Values.DefaultIfEmpty().Max() is > 1e5 and var largest)
            yield return [.. states.Select((_, i) => unknowns.Contains(i) ? largest : 0)];
    }

    /// <summary>
    /// An endemic equilibrium is sought in logarithms and by the rates per head, which keeps it from the boundary.
    /// </summary>
    private Approximation[]? Newton(double[] x, int[] unknowns, bool isEndemic)
    {
        var equations = isEndemic ? model.AtRest : model.AtRestAsPicked;
        var (formulas, width) = (equations.Over(states, name => Value(name, null)), states.Length + 1);
        for (
            var iteration = 0;
            iteration < 60 && Array.TrueForAll(x, value => Math.Abs(value) < 1e30 && (!isEndemic || value > 1e-30));
            iteration++
        )
        {
            if (NewtonStep.Of(formulas(x), width, x, unknowns, isEndemic) is not { } step)
                return null;
            if (step.IsAtRest)
                return Settled(x, unknowns, step.Errors, step.Condition, isEndemic);
            if (unknowns.Length == 0)
                return null;
            MetADoubtfulOne |= isEndemic && !(step.Condition < 1e13) && iteration == 0;
            var length = step.Move.Max(Math.Abs);
            foreach (var (c, j) in unknowns.Index())
                x[j] =
                    isEndemic ? x[j] * Math.Exp(-step.Move[c] / Math.Max(1, length / 2))
                    : Math.Abs(x[j] - step.Move[c]) < 1e-14 * length ? 0
                    : x[j] - step.Move[c];
        }
        return null;
    }

    private Approximation[]? Settled(double[] x, int[] unknowns, double[] errors, double condition, bool isEndemic)
    {
        // Near a double root every small value seems to be one.
        bool IsSharp(int j, int c) => isEndemic ? errors[c] < 1e-8 : x[j] == 0 || errors[c] < 1e-6 * Math.Abs(x[j]);
        var isSharp = condition < 1e6 && unknowns.Select(IsSharp).All(sharp => sharp);
        MetADoubtfulOne |= isEndemic && !isSharp;
        return !isSharp
            ? null
            :
            [
                .. x.Select(
                    (value, i) =>
                        Approximation.Rounded(
                            value,
                            Array.IndexOf(unknowns, i) is >= 0 and var c && value != 0
                                ? errors[c] * (isEndemic ? value : 1)
                                : 0
                        )
                ),
            ];
    }
}
