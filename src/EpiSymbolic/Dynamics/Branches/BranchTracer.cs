using EpiSymbolic.Algebra;
using EpiSymbolic.Systems;
using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.Statistics;
using Complex = System.Numerics.Complex;

namespace EpiSymbolic.Dynamics;

/// <summary>
/// Draws a bifurcation diagram. All equilibria at each value of a grid are the seeds of branches, and so is the second
/// branch wherever two cross, so no starting value is needed. A change in the number of unstable eigenvalues is
/// bisected.
/// </summary>
internal sealed class BranchTracer
{
    private const int GridIntervals = 16,
        MostNodes = 5000,
        MostBranches = 100;
    private readonly EquilibriumSearch search;
    private readonly EquilibriumCurve curve;
    private readonly Queue<Node> seeds;
    private readonly List<List<Node>> traced = [];
    private readonly List<(Vector<double> Place, BranchPoint Point)> marks = [];
    private bool isCutShort;

    private BranchTracer(EquilibriumSearch search, Rational from, Rational to)
    {
        // The uneven grid keeps off the round values at which bifurcations like to lie.
        var shares = Enumerable
            .Range(0, GridIntervals)
            .Select(k => new Rational(100 * k + 37, 100 * GridIntervals))
            .Concat([0, 1, new(1, 997)]);
        double[][] points = [.. shares.SelectMany(share => search.At(from + share * (to - from)))];
        double Scale(int i) => points.Select(x => Math.Abs(x[i])).Where(size => size > 0).DefaultIfEmpty(1).Median();
        (this.search, curve) = (
            search,
            new(search, [.. search.System.States.Select((_, i) => Scale(i))], from.ToDouble(), to.ToDouble())
        );
        seeds = new(
            points
                .Where(point => search.Spectrum(point) is not { IsSingular: true })
                .Select(curve.Through)
                .OfType<Node>()
        );
    }

    /// <param name="model">Has a number for every parameter but one.</param>
    /// <param name="parameter">That one.</param>
    /// <param name="from">The lesser end of its range.</param>
    /// <param name="to">The greater end.</param>
    /// <param name="withCycles">Whether to follow the cycles from each Hopf point.</param>
    /// <exception cref="NoValueException">Another parameter has no number.</exception>
    public static BifurcationDiagram Trace(
        Model model,
        Symbol parameter,
        Rational from,
        Rational to,
        bool withCycles = true
    )
    {
        var search = new EquilibriumSearch(model, parameter);
        var tracer = new BranchTracer(search, from, to);
        ImmutableArray<ImmutableArray<BranchPoint>> branches = [.. tracer.Branches(parameter)];
        ImmutableArray<ImmutableArray<CyclePoint>> cycles = withCycles
            ? [.. tracer.Cycles(from.ToDouble(), to.ToDouble())]
            : [];
        return new(parameter, search.States, branches, cycles, search.IsComplete)
        {
            AreCyclesCutShort = tracer.isCutShort,
        };
    }

    private static bool Passes(Node from, Node to, Vector<double> place, double within)
    {
        var (chord, offset) = (to.Place - from.Place, place - from.Place);
        var share = chord * chord > 0 ? Math.Clamp(offset * chord / (chord * chord), 0, 1) : 0;
        var isOnFace = Enumerable
            .Range(0, place.Count - 1)
            .All(i => place[i] == 0 || from.Place[i] != 0 || to.Place[i] != 0);
        return isOnFace && (offset - share * chord).L2Norm() < within;
    }

    private IEnumerable<ImmutableArray<BranchPoint>> Branches(Symbol parameter)
    {
        while (traced.Count < MostBranches && seeds.TryDequeue(out var seed))
        {
            Budget.Spend(30L * traced.Sum(nodes => nodes.Count) * seed.Place.Count);
            if (
                !curve.IsInside(seed)
                || traced.Any(nodes =>
                    nodes.Zip(nodes.Skip(1)).Any(pair => Passes(pair.First, pair.Second, seed.Place, 6e-4))
                )
            )
                continue;
            var onward = Half(seed, out var isClosed);
            var back = isClosed ? [] : Half(seed with { Tangent = -seed.Tangent }, out _);
            List<Node> nodes = [.. Enumerable.Reverse(back), seed, .. onward];
            if (nodes.Count < 2)
                continue;
            traced.Add(nodes);
            var inner = nodes
                .Zip(nodes.Skip(1))
                .SelectMany(pair => Between(pair.First, pair.Second, parameter))
                .SkipLast(1);
            yield return [DescribeEnd(nodes[0]), .. inner, DescribeEnd(nodes[^1])];
        }
    }

    /// <summary>
    /// The branch on one side of a seed: to the edge of the region or of the range, or round to the seed again.
    /// </summary>
    private List<Node> Half(Node seed, out bool isClosed)
    {
        var (nodes, last) = (new List<Node>(), seed);
        isClosed = false;
        foreach (var node in curve.Follow(seed).Take(MostNodes))
        {
            if (!curve.IsInside(node))
                return
                    curve.Bisect(last, node, curve.IsInside).Before is var end
                    && (end.Place - last.Place).L2Norm() > 1e-9
                    ? [.. nodes, end]
                    : nodes;
            if (
                isClosed =
                    nodes.Count > 10
                    && node.Tangent * seed.Tangent > 0.9
                    && Passes(last, node, seed.Place, 0.05 * (node.Place - last.Place).L2Norm())
            )
                return [.. nodes, seed];
            nodes.Add(last = node);
        }
        return nodes;
    }

    private BranchPoint Describe(Node node)
    {
        var point = curve.PointAt(node.Place.Map(y => Math.Abs(y) < 1e-8 ? 0 : y));
        var spectrum = search.Spectrum(curve.PointAt(node.Place));
        return new(
            point[^1],
            search.Expand(point),
            spectrum?.Stability ?? NumericalStability.Neutral,
            spectrum?.UnstableDimension ?? 0
        );
    }

    /// <summary>
    /// A branch that ends on another does so where an eigenvalue is 0, whatever sign rounding gives it.
    /// </summary>
    private BranchPoint DescribeEnd(Node node) =>
        node.Place.SkipLast(1).Any(y => y != 0 && Math.Abs(y) < 1e-8) && Critical(node) is { } critical
            ? AtCrossing(node, critical)
            : Describe(node);

    /// <summary>
    /// The eigenvalue that is on the imaginary axis. Stability also changes at a corner or a pole, where none is.
    /// </summary>
    private Complex? Critical(Node node)
    {
        if (search.Spectrum(curve.PointAt(node.Place)) is not { Values: var values })
            return null;
        var nearest = values.MinBy(z => Math.Abs(z.Real));
        return values.Length == 1 || Math.Abs(nearest.Real) <= 1e-5 * values.Max(z => z.Magnitude) ? nearest : null;
    }

    private BranchPoint AtCrossing(Node node, Complex critical)
    {
        var others = search.Spectrum(curve.PointAt(node.Place))!.Values.Count(z => z.Real > critical.Real);
        return Describe(node) with
        {
            UnstableDimension = others,
            Stability = others > 0 ? NumericalStability.Unstable : NumericalStability.Neutral,
        };
    }

    /// <summary>The bifurcations between two neighbours, and then the second.</summary>
    private IEnumerable<BranchPoint> Between(Node from, Node to, Symbol parameter)
    {
        var (chord, end) = ((to.Place - from.Place).Normalize(2), Describe(to));
        var turns = from.Tangent[^1] * (from.Tangent * chord) * to.Tangent[^1] * (to.Tangent * chord) < 0;
        for (
            var k = 0;
            k < from.Place.Count && Describe(from).UnstableDimension is var count && count != end.UnstableDimension;
            k++
        )
        {
            from = curve.Bisect(from, to, node => Describe(node).UnstableDimension == count).After;
            if (
                marks.Exists(mark => (mark.Place - from.Place).L2Norm() < 1e-4)
                || Classify(from, chord, turns, parameter) is not { } point
            )
                continue;
            marks.Add((from.Place, point));
            yield return point;
        }
        yield return end;
    }

    private BranchPoint? Classify(Node node, Vector<double> tangent, bool turns, Symbol parameter)
    {
        if (Critical(node) is not { } critical)
            return null;
        var (point, described) = (curve.PointAt(node.Place), AtCrossing(node, critical));
        if (Math.Abs(critical.Imaginary) is var omega && omega > 100 * Math.Abs(critical.Real))
            return described with
            {
                Bifurcation = BifurcationKind.Hopf,
                Period = 2 * Math.PI / omega,
                LyapunovCoefficient = Lyapunov(point, omega, parameter),
            };
        if (turns)
            return described with { Bifurcation = BifurcationKind.Fold };
        Node[] beside = [.. curve.Beside(node, tangent)];
        foreach (var seed in beside)
            seeds.Enqueue(seed);
        var isSymmetric =
            beside is [var a, var b]
            && curve.IsInside(a)
            && curve.IsInside(b)
            && (a.Place[^1] - node.Place[^1]) * (b.Place[^1] - node.Place[^1]) > 0;
        return described with { Bifurcation = isSymmetric ? BifurcationKind.Pitchfork : BifurcationKind.Transcritical };
    }

    private double? Lyapunov(double[] point, double omega, Symbol parameter)
    {
        static Rational Exactly(double x) =>
            x == 0 ? 0 : (long)Math.ScaleB(x, 52 - Math.ILogB(x)) * ((Rational)2).Pow(Math.ILogB(x) - 52);
        var exact = new ExactValues(
            search
                .System.States.Add(parameter)
                .Zip(point)
                .ToImmutableDictionary(x => x.First, x => (RationalFunction)Exactly(x.Second))
        );
        return NormalForm
            .Enclose(search.System, exact, Interval.Of(Exactly(omega), 128), 128, form =>
                form.FirstLyapunovCoefficient()
            )
            ?.ToDouble();
    }

    /// <summary>The family from each Hopf point, unless an earlier family ended there.</summary>
    private IEnumerable<ImmutableArray<CyclePoint>> Cycles(double from, double to)
    {
        var ends = new List<CyclePoint>();
        foreach (var (place, hopf) in marks.Where(mark => mark.Point.Bifurcation == BifurcationKind.Hopf))
        {
            bool EndsHere(CyclePoint end) =>
                Math.Abs(end.Parameter - hopf.Parameter) < 0.03 * (to - from)
                && Math.Abs(end.Period / hopf.Period!.Value - 1) < 0.05
                && hopf.State.Select((x, i) => end.Range.Spread(i) <= 0.5 * Math.Max(Math.Abs(x), 1e-9))
                    .All(small => small);
            if (ends.Exists(EndsHere))
                continue;
            var family = new List<CyclePoint>();
            var cycles = new CycleCurve(search, curve.PointAt(place), hopf.Period!.Value, from, to);
            bool Collect()
            {
                foreach (var cycle in cycles.Cycles())
                    family.Add(cycle);
                return true;
            }
            isCutShort |= !Budget.Try(Budget.Remaining / 3, Collect, out _);
            if (family.Count == 0)
                continue;
            ends.Add(family[^1]);
            yield return [.. family];
        }
    }
}
