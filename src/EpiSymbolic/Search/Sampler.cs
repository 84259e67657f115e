using EpiSymbolic.Algebra;
using EpiSymbolic.Facts;

namespace EpiSymbolic.Search;

/// <summary>
/// Looks for a point that satisfies literals: among simple numbers, log-uniformly over many decades, and by
/// climbing. Far from 1 the climb is led by the largest terms, so it follows the vertices of the Newton polytope.
/// </summary>
internal sealed class Sampler
{
    private static readonly double[] Strides = [1, 0.3, 0.05];
    private static readonly int[] Digits = [1, 2, 3, 5, 8];
    private readonly bool[] isFixed;
    private readonly List<(Polynomial Equation, Variable Unknown)>? pivots;
    private readonly Branch branch;
    private readonly Random random;
    private readonly Variable[] variables;
    private readonly Signs[] ranges;
    private readonly LogLiteral[] laidOut;

    public Sampler(Branch branch, IEnumerable<Literal> literals, Random random)
    {
        (this.branch, this.random) = (branch, random);
        Literals = [.. literals];
        variables = [.. Literals.SelectMany(literal => literal.Polynomial.Variables).Distinct()];
        ranges = [.. variables.Select(branch.RangeOf)];
        pivots = Peeled([
            .. Literals.Where(literal => literal.Signs == Signs.Zero).Select(literal => literal.Polynomial),
        ]);
        isFixed = [.. variables.Select(Theory.IsConstant)];
        laidOut = [.. Literals.Select(literal => new LogLiteral(literal, variables))];
    }

    private ImmutableArray<Literal> Literals { get; }

    /// <summary>
    /// A solution, confirmed exactly, from so many starting points and so many steps uphill from the best of them.
    /// </summary>
    public Solution? Find(int starts, int steps = 0)
    {
        if (pivots is null)
            return null;
        var best = new List<(double Deficit, Coordinate[] Point)>();
        for (var i = 0; i < starts; i++)
        {
            var point = Draw(i, starts);
            var deficit = Deficit(point);
            if (deficit == 0 && Confirmed(point) is { } solution)
                return solution;
            best.Add((deficit, point));
        }
        var climbs = best.Where(start => start.Deficit > 0)
            .OrderBy(start => start.Deficit)
            .Take(steps == 0 ? 0 : Math.Min(6, starts / 2));
        return climbs
            .Select(
                (start, i) =>
                    Project(start.Point, 15 + steps / 40)
                    ?? (i < 2 && pivots is [] ? Climb(start.Point, steps / 4) : null)
            )
            .FirstOrDefault(solution => solution is not null);
    }

    /// <summary>
    /// Newton's method for inequalities, on the logarithms: each step solves their linearisations by Kaczmarz's
    /// projections.
    /// </summary>
    private Solution? Project(Coordinate[] point, int steps)
    {
        var (deficit, room) = (Deficit(point), 0.1);
        for (var i = 0; i < steps && deficit > 0 && room > 1e-7; i++)
        {
            var planes = laidOut
                .Select(l => (Plane: l.Tangent(point, isFixed), l.IsEquation))
                .Where(l => l.Plane.Slope.Any(s => s != 0))
                .ToArray();
            var move = new double[point.Length];
            Budget.Spend(60L * planes.Length * move.Length);
            foreach (var ((margin, slope), isEquation) in Enumerable.Repeat(planes, 30).SelectMany(sweep => sweep))
            {
                var norm = Dot(slope, slope);
                var lack = ((isEquation ? 0 : room * Math.Min(1, Math.Sqrt(norm))) - margin - Dot(slope, move)) / norm;
                for (var k = 0; k < move.Length && (lack > 0 || isEquation); k++)
                    move[k] += lack * slope[k];
            }
            var trials = Strides
                .Select(stride => stride * Math.Min(1, 3 / move.Max(Math.Abs)))
                .Select(t =>
                    point.Select((c, k) => c with { Log = Math.Clamp(c.Log + t * move[k], -90, 90) }).ToArray()
                );
            if (
                trials
                    .Select(next => (Point: next, Deficit: Deficit(next)))
                    .FirstOrDefault(next => next.Deficit < deficit) is
                ({ } better, var lower)
            )
                (point, deficit) = (better, lower);
            else
                room /= 30;
        }
        return deficit == 0 ? Confirmed(point) : null;
    }

    private static double Dot(double[] a, double[] b)
    {
        var sum = 0.0;
        for (var k = 0; k < a.Length; k++)
            sum += a[k] * b[k];
        return sum;
    }

    private Coordinate[] Draw(int index, int count) =>
        [
            .. variables.Select(
                (variable, i) =>
                {
                    if (Theory.IsConstant(variable))
                        return Coordinate.Of(((RationalFunction)variable).Evaluate(_ => double.NaN));
                    var sign =
                        !ranges[i].Allows(Signs.Positive)
                        || (ranges[i].Allows(Signs.Negative) && index > 0 && random.Next(2) == 0)
                            ? -1
                            : 1;
                    if (ranges[i].Allows(Signs.Zero) && index > 0 && random.Next(6) == 0)
                        return new Coordinate(0, 0);
                    var simple =
                        index == 0
                            ? 1
                            : SimpleNumbers.Positive[random.Next(2) * random.Next(SimpleNumbers.Positive.Length)];
                    var decades = 1 << (index % 5);
                    return new Coordinate(
                        sign,
                        index < count / 3 + 1
                            ? SimpleNumbers.Logarithm(simple)
                            : decades * 2.3 * (2 * random.NextDouble() - 1)
                    );
                }
            ),
        ];

    /// <summary>A (1 + 1) evolution strategy with Rechenberg's rule for the step, on the logarithms.</summary>
    private Solution? Climb(Coordinate[] point, int steps)
    {
        var (deficit, stride) = (Deficit(point), 1.0);
        for (var i = 0; i < steps && deficit > 0; i++)
        {
            var share = random.Next(2) == 0 ? 1 : 1.5 / variables.Length;
            Coordinate[] next =
            [
                .. point.Select(
                    (c, k) =>
                        isFixed[k] || random.NextDouble() > share
                            ? c
                            : c with
                            {
                                Log = Math.Clamp(c.Log + stride * (2 * random.NextDouble() - 1), -90, 90),
                            }
                ),
            ];
            var nextDeficit = Deficit(next);
            stride = Math.Clamp(stride * (nextDeficit < deficit ? 1.6 : 0.92), 1e-9, 12);
            if (nextDeficit <= deficit)
                (point, deficit) = (next, nextDeficit);
        }
        return deficit == 0 ? Confirmed(point) : null;
    }

    private double Deficit(Coordinate[] point) => laidOut.Sum(literal => literal.Deficit(point));

    /// <summary>Rounds each coordinate as far as the inequalities allow, then checks them exactly.</summary>
    private Solution? Confirmed(Coordinate[] found)
    {
        if (pivots is not [])
            return Digits
                .Select(digits => OnTheEquations(found, digits))
                .FirstOrDefault(solution => solution is not null);
        var (point, solution) = (found.ToArray(), Solution.Simplest(branch));
        foreach (var (i, variable) in variables.Index().Where(v => !Theory.IsConstant(v.Item)))
        {
            var rounded = Enumerable.Range(1, 15).Select(digits => SimpleNumbers.FromLogarithm(found[i].Log, digits));
            foreach (var size in SimpleNumbers.Positive.Concat(rounded))
            {
                point[i] = found[i] with { Log = SimpleNumbers.Logarithm(size) };
                solution = solution.With(variable, size * found[i].Sign);
                if (Deficit(point) == 0)
                    break;
            }
        }
        return Literals.All(solution.Satisfies) ? solution : null;
    }

    /// <summary>Rounds the free coordinates, and solves the equations exactly for the others.</summary>
    private Solution? OnTheEquations(Coordinate[] point, int digits)
    {
        var solution = variables
            .Index()
            .Where(v => !isFixed[v.Index])
            .Aggregate((Solution?)Solution.Simplest(branch), (s, v) =>
                s?.With(v.Item, point[v.Index].Sign * SimpleNumbers.FromLogarithm(point[v.Index].Log, digits))
            );
        solution = pivots!.Aggregate(solution, (s, pivot) => s?.Solved(pivot.Unknown, pivot.Equation));
        return solution is not null && branch.Ranges.Concat(Literals).All(solution.Satisfies) ? solution : null;
    }

    /// <summary>
    /// An order in which each equation is linear in a variable that none before it has; null if there is none.
    /// </summary>
    private static List<(Polynomial Equation, Variable Unknown)>? Peeled(List<Polynomial> equations)
    {
        var order = new List<(Polynomial, Variable)>();
        while (equations.Count > 0)
        {
            var last =
                from equation in equations
                from x in equation.Variables
                where
                    !Theory.IsConstant(x)
                    && equation.Degree(x) == 1
                    && equations.Count(other => other.Degree(x) > 0) == 1
                select (Equation: equation, Unknown: x);
            if (last.FirstOrDefault() is not { Equation: not null } pivot)
                return null;
            equations.Remove(pivot.Equation);
            order.Insert(0, pivot);
        }
        return order;
    }
}
