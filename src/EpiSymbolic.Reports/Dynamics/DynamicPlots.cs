using System.Numerics;
using EpiSymbolic.Algebra;
using EpiSymbolic.Dynamics;
using EpiSymbolic.Numerics;
using EpiSymbolic.Reports.Figures;
using EpiSymbolic.Typesetting;

namespace EpiSymbolic.Reports.Dynamics;

/// <summary>The figures of simulations and bifurcations.</summary>
/// <param name="nameOf">Typesets the name of the state at a position.</param>
internal sealed class DynamicPlots(Func<int, Box> nameOf)
{
    /// <summary>
    /// Each state has one colour in all the solutions. A deterministic solution beside sample paths is dashed.
    /// </summary>
    public Plot TimeSeries(
        IReadOnlyList<Trajectory> solutions,
        IReadOnlyList<int> states,
        Trajectory? deterministic = null
    ) =>
        new(
            Lettering.Set("t"),
            YLabel(states),
            [
                .. solutions.SelectMany(
                    (solution, k) =>
                        states.Select(
                            (i, place) =>
                                Curve(
                                    solution.Of(i),
                                    states.Count == 1 && solutions.Count > 1 ? k : place,
                                    k == 0 && states.Count > 1 ? nameOf(i) : null
                                )
                        )
                ),
                .. states
                    .Where(_ => deterministic is not null)
                    .Select(
                        (i, place) =>
                            new Series(
                                Stroke.Dashed,
                                Palette.Black,
                                Spots(deterministic!.Of(i)),
                                place == 0 ? Text("no noise") : null
                            )
                    ),
            ]
        );

    public Plot Profile(SimulatedFront front, IReadOnlyList<int> states) =>
        new(
            Text("position"),
            YLabel(states),
            states.Select(
                (i, place) =>
                    Curve(
                        front.Positions.Zip(front.States, (x, state) => (x, state[i])),
                        place,
                        states.Count > 1 ? nameOf(i) : null
                    )
            )
        );

    /// <summary>Equilibria that are far from the solutions are left out, so as not to shrink them.</summary>
    public Plot PhasePortrait(IReadOnlyList<Trajectory> solutions, int x, int y, Equilibria equilibria)
    {
        var range = new Envelope(solutions[0].States[0]);
        foreach (var state in solutions.SelectMany(solution => solution.States))
            range.Add(state);
        var near = equilibria
            .All.Where(e =>
                new[] { x, y }.All(i =>
                    Math.Abs(e.State[i] - (range.Least[i] + range.Greatest[i]) / 2) <= 1.5 * range.Spread(i)
                )
            )
            .ToLookup(e => e.Spectrum?.Stability == NumericalStability.Stable, e => (e.State[x], e.State[y]));
        return new(
            nameOf(x),
            nameOf(y),
            [
                .. solutions.Select(
                    (solution, k) => Curve(solution.States.Select(state => (state[x], state[y])), k, null)
                ),
                new(
                    Stroke.Triangle,
                    Palette.Green,
                    [new(solutions[0].States[0][x], solutions[0].States[0][y])],
                    Text("start")
                ),
                new(Stroke.Dot, Palette.Black, Spots(near[true]), Text("stable")),
                new(Stroke.Ring, Palette.Black, Spots(near[false]), Text("not stable")),
            ]
        );
    }

    /// <summary>One of the diagram's states against the parameter.</summary>
    public static Plot Bifurcations(BifurcationDiagram diagram, int state, Func<string, Box> typeset)
    {
        var equilibria = diagram.Branches.SelectMany(branch =>
            Stretches([.. branch.Select(p => new Spot(p.Parameter, p.State[state]))], k =>
                branch[k].Stability == NumericalStability.Stable || branch[k + 1].Stability == NumericalStability.Stable
            )
        );
        var cycles = diagram.Cycles.SelectMany(family =>
            new Func<Envelope, double[]>[] { r => r.Least, r => r.Greatest }.SelectMany(end =>
                Stretches([.. family.Select(c => new Spot(c.Parameter, end(c.Range)[state]))], k =>
                    family[k + 1].IsStable
                )
            )
        );
        var marks = diagram
            .Bifurcations.GroupBy(point => point.Bifurcation!.Value)
            .Select(group => new Series(
                group.Key switch
                {
                    BifurcationKind.Fold => Stroke.Square,
                    BifurcationKind.Hopf => Stroke.Dot,
                    _ => Stroke.Ring,
                },
                Palette.Black,
                Spots(group.Select(p => (p.Parameter, p.State[state]))),
                Text(BranchOutput.Name(group.Key))
            ));
        var named = new HashSet<string>();
        Series Line(ImmutableArray<Spot> spots, Stroke stroke, int colour, string name) =>
            new(stroke, colour, spots, named.Add(name) ? Text(name) : null);
        return new(
            typeset(diagram.Parameter.Name),
            typeset(diagram.States[state].Name),
            [
                .. equilibria.Select(s =>
                    s.IsStable
                        ? Line(s.Spots, Stroke.Solid, Palette.Blue, "stable")
                        : Line(s.Spots, Stroke.Dashed, Palette.Vermilion, "not stable")
                ),
                .. cycles.Select(s =>
                    Line(
                        s.Spots,
                        s.IsStable ? Stroke.Solid : Stroke.Dotted,
                        Palette.Green,
                        s.IsStable ? "stable cycles" : "unstable cycles"
                    )
                ),
                .. marks,
            ]
        );
    }

    /// <summary>The discs of a matrix's columns, and its eigenvalues.</summary>
    public static Plot Gershgorin(double[,] matrix, IEnumerable<Complex> eigenvalues)
    {
        var indices = Enumerable.Range(0, matrix.GetLength(0));
        var discs = indices
            .Select(j => (Centre: matrix[j, j], Radius: indices.Where(i => i != j).Sum(i => Math.Abs(matrix[i, j]))))
            .ToList();
        var reach = discs.Max(disc => disc.Radius);
        return new(
            Text("real part"),
            Text("imaginary part"),
            [
                new(Stroke.Dotted, Palette.Grey, [new(0, -reach), new(0, reach)]),
                .. discs.Select(disc => new Series(
                    Stroke.Solid,
                    Palette.Blue,
                    Spots(
                        Enumerable
                            .Range(0, 73)
                            .Select(k =>
                                (
                                    disc.Centre + disc.Radius * double.CosPi(k / 36.0),
                                    disc.Radius * double.SinPi(k / 36.0)
                                )
                            )
                    )
                )),
                new(
                    Stroke.Dot,
                    Palette.Vermilion,
                    Spots(eigenvalues.Select(z => (z.Real, z.Imaginary))),
                    Text("eigenvalues")
                ),
            ]
        )
        {
            IsToScale = true,
        };
    }

    private static Glyph Text(string words) => new(words, GlyphKind.Text);

    private static ImmutableArray<Spot> Spots(IEnumerable<(double X, double Y)> points) =>
        [.. points.Select(p => new Spot(p.X, p.Y))];

    private static Series Curve(IEnumerable<(double, double)> points, int place, Box? label) =>
        new(Palette.OfCurve(place).Stroke, Palette.OfCurve(place).Colour, Spots(points), label);

    /// <summary>A curve cut where its segments, numbered by their first ends, change stability.</summary>
    private static IEnumerable<(ImmutableArray<Spot> Spots, bool IsStable)> Stretches(
        ImmutableArray<Spot> spots,
        Func<int, bool> isStable
    )
    {
        for (var (from, k) = (0, 1); k < spots.Length; k++)
        {
            if (k < spots.Length - 1 && isStable(k) == isStable(from))
                continue;
            yield return (spots[from..(k + 1)], isStable(from));
            from = k;
        }
    }

    private Box YLabel(IReadOnlyList<int> states) => states is [var only] ? nameOf(only) : Text("value");
}
