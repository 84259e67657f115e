using System.Numerics;
using EpiSymbolic.Algebra;
using EpiSymbolic.Numerics;
using EpiSymbolic.Syntax;
using MathNet.Numerics.LinearAlgebra;
using Place = MathNet.Numerics.LinearAlgebra.Vector<double>;

namespace EpiSymbolic.Dynamics;

/// <summary>
/// The periodic solutions that are born at a Hopf point, stable or not, by shooting. The unknowns are the state at
/// which one coordinate peaks, the period and the parameter. A state that cannot change sign is measured by its
/// logarithm.
/// </summary>
internal sealed class CycleCurve : Curve
{
    private const int MostCycles = 150,
        MostStepsInAPeriod = 5000;
    private const double Width = 4,
        FirstAmplitude = 0.01,
        LongestPeriod = 30;
    private readonly EquilibriumSearch search;
    private readonly double[] hopf,
        scales;
    private readonly bool[] isPositive;
    private readonly double from,
        to,
        period;
    private readonly Place outward;
    private readonly int n,
        peaking;

    public CycleCurve(EquilibriumSearch search, double[] hopf, double period, double from, double to)
    {
        (this.search, this.hopf, this.period, this.from, this.to, n) = (
            search,
            hopf,
            period,
            from,
            to,
            hopf.Length - 1
        );
        var model = search.System.Model;
        isPositive =
        [
            .. search.System.States.Select(
                (x, i) => hopf[i] > 0 && model.Syntax.States[model.IndexOf(x.Name)].Range.Lower?.Sign >= 0
            ),
        ];
        scales =
        [
            .. isPositive.Select(
                (positive, i) =>
                    positive ? hopf[i]
                    : hopf[..n].Max(Math.Abs) is > 1e-9 and var size ? size
                    : 1
            ),
        ];
        var jacobian = search.FieldAt(hopf).Jacobian(hopf.AsSpan(0, n));
        var mode = CreateMatrix
            .Dense(n, n, (i, j) =>
                jacobian[i, j] * scales[j] / scales[i] - new Complex(0, i == j ? 2 * Math.PI / period : 0)
            )
            .Svd()
            .VT.Row(n - 1);
        peaking = mode.AbsoluteMaximumIndex();
        outward = CreateVector.Dense(n + 2, i => i < n ? (mode[i] / mode[peaking]).Real : 0).Normalize(2);
    }

    protected override double LongestStep => 0.2;
    protected override double Tolerance => 2e-5;
    protected override double ShortestStep => 2e-3;

    /// <summary>
    /// Until the parameter leaves its range, the cycles shrink into an equilibrium, or their period grows without
    /// bound.
    /// </summary>
    public IEnumerable<CyclePoint> Cycles()
    {
        var centre = CreateVector.Dense<double>([
            .. hopf[..n].Select((x, i) => isPositive[i] ? 0 : x / scales[i]),
            0,
            Width * (hopf[n] - from) / (to - from),
        ]);
        if (Correct(centre + FirstAmplitude * outward, outward) is not { } last || !IsInRange(last))
            yield break;
        yield return Describe(last);
        foreach (var node in Follow(last).Take(MostCycles))
        {
            if (!IsInRange(node))
            {
                var edge = node.Place[n + 1] < 0 ? 0 : Width;
                var guess =
                    last.Place
                    + (edge - last.Place[n + 1]) / (node.Place[n + 1] - last.Place[n + 1]) * (node.Place - last.Place);
                if (Correct(guess, CreateVector.Dense(n + 2, i => i == n + 1 ? 1.0 : 0)) is { } end)
                    yield return Describe(end);
                yield break;
            }
            var (point, range) = (PointAt(node.Place), Range(node));
            var isPeak =
                point[peaking] - range.Least[peaking] > Math.Max(0.01 * range.Spread(peaking), 1e-4 * scales[peaking]);
            if (!isPeak || node.Place[n] > Math.Log(LongestPeriod))
                yield break;
            yield return Describe(last = node);
        }
    }

    protected override (double[] Values, Matrix<double> Jacobian)? Equations(Place place)
    {
        var (point, time) = (PointAt(place), period * Math.Exp(place[n]));
        var (field, jacobian) = (search.FieldAt(point), CreateMatrix.Dense<double>(n + 1, n + 2));
        double[] start = point[..n],
            end = start,
            rates = new double[n],
            slopes = new double[n];
        foreach (var j in Enumerable.Range(0, n).Append(n + 1))
        {
            double[] push = [.. start.Select((x, i) => i == j ? Unit(i, x) : 0), j < n ? 0 : (to - from) / Width];
            var solver = new OdeSolver(new Variational(field, push[n]), [.. start, .. push[..n]], 1e-8);
            if (
                solver.Advance(time).Take(MostStepsInAPeriod).Count() == MostStepsInAPeriod
                || solver.Failure is not null
            )
                return null;
            end = solver.State[..n];
            for (var i = 0; i < n; i++)
                jacobian[i, j] = solver.State[n + i] / Unit(i, end[i]) - (i == j ? 1 : 0);
            field.Rates(start, rates, push, slopes);
            jacobian[n, j] =
                period
                * (slopes[peaking] - (j == peaking && isPositive[j] ? rates[peaking] : 0))
                / Unit(peaking, start[peaking]);
        }
        foreach (var (i, rate) in field.Rates(end).Index())
            jacobian[i, n] = time * rate / Unit(i, end[i]);
        double[] values =
        [
            .. end.Select((x, i) => isPositive[i] ? Math.Log(x / start[i]) : (x - start[i]) / scales[i]),
            period * rates[peaking] / Unit(peaking, start[peaking]),
        ];
        return values.Concat(jacobian.Enumerate()).All(double.IsFinite) ? (values, jacobian) : null;
    }

    private bool IsInRange(Node node) => node.Place[n + 1] is >= 0 and <= Width;

    private double Unit(int state, double value) => isPositive[state] ? value : scales[state];

    private double[] PointAt(Place place) =>
        [
            .. scales.Select((scale, i) => scale * (isPositive[i] ? Math.Exp(place[i]) : place[i])),
            from + (to - from) * place[n + 1] / Width,
        ];

    private Envelope Range(Node node) =>
        Envelope.Along(search.FieldAt(PointAt(node.Place)), PointAt(node.Place)[..n], period * Math.Exp(node.Place[n]));

    private CyclePoint Describe(Node node)
    {
        var (point, time) = (PointAt(node.Place), period * Math.Exp(node.Place[n]));
        var range = new Envelope(search.Expand(point));
        foreach (var step in new OdeSolver(search.FieldAt(point), point[..n]).Advance(time))
        {
            Budget.Spend(100 * n);
            for (var k = 1; k <= 8; k++)
                range.Add(search.Expand([.. step.At(step.From + k * step.Length / 8), point[n]]));
        }
        // Projecting along the flow removes the multiplier 1, and leaves those of the return map.
        var (flow, identity) = (node.Jacobian.Column(n, 0, n).Normalize(2), CreateMatrix.DenseIdentity<double>(n));
        var returning = (identity - flow.OuterProduct(flow)) * (node.Jacobian.SubMatrix(0, n, 0, n) + identity);
        return new(
            point[n],
            time,
            range,
            Eigenvalues.Of(returning.ToArray())?.Values.All(multiplier => multiplier.Magnitude < 1) == true
        );
    }
}
