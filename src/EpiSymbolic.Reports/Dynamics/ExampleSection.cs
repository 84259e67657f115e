using EpiSymbolic.Algebra;
using EpiSymbolic.Dynamics;
using EpiSymbolic.Numerics;
using EpiSymbolic.Reports.Derivations;
using EpiSymbolic.Reports.Documents;
using EpiSymbolic.Syntax;
using EpiSymbolic.Systems;
using EpiSymbolic.Typesetting;

namespace EpiSymbolic.Reports.Dynamics;

/// <summary>The model at the file's values: its equilibria with their eigenvalues, and one solution.</summary>
internal sealed class ExampleSection(Draft draft) : DynamicSection(draft)
{
    private const int MostEquilibria = 4,
        MostDiscs = 8,
        Intervals = 3000;
    private Equilibria equilibria = new([], false);

    public void Write()
    {
        if (Model.States.Length > 5 * MostStates || Example is not { } example)
            return;
        if (Model.States.Length <= 2 * MostStates)
            Part(0.1, () => Table(equilibria = Equilibria.Of(example)));
        if (equilibria.All is [.., { Spectrum: { Values.Length: > 1 and <= MostDiscs } spectrum } last])
        {
            var columns = Enumerable.Range(0, spectrum.Values.Length);
            var isDominant = columns.All(j =>
                last.Jacobian[j, j] + columns.Where(i => i != j).Sum(i => Math.Abs(last.Jacobian[i, j])) < 0
            );
            var remark = isDominant
                ? "All discs lie in the left half-plane, which is enough for stability."
                : "The discs reach the right half-plane, so they alone do not settle stability.";
            Composer.Figure(
                DynamicPlots.Gershgorin(last.Jacobian, spectrum.Values),
                $"The eigenvalues at equilibrium {equilibria.All.Length}, "
                    + $"and the Gershgorin discs of the Jacobian's columns. "
                    + $"{remark}"
            );
        }
        Part(0.3, () => Solution(example));
    }

    private void Table(Equilibria found)
    {
        if (found.All.IsEmpty)
            return;
        Composer.Say(
            found.IsComplete
                ? $"At the given values the region holds exactly {Count(found.All.Length)}, "
                    + $"found by exact elimination. The eigenvalues are numerical."
                : (Prose)$"At the given values a numerical search found {Count(found.All.Length)} in the region; "
                    + $"there may be others."
        );
        if (found.All[0].Jacobian.GetLength(0) < Model.States.Length)
            Composer.Say(
                "Conserved totals keep their starting values, and states on which no rate depends are left out.",
                continues: true
            );
        foreach (var page in found.All.Index().Chunk(MostEquilibria).Take(2))
        {
            IEnumerable<Prose> Row(Prose title, Func<NumericalEquilibrium, Prose> cell) =>
                page.Select(e => cell(e.Item)).Prepend(title);
            Composer.Table(
                page.Select(e => ((Prose)$"Equilibrium {e.Index + 1}", 0.82 / page.Length)).Prepend(("Quantity", 0.18)),
                [
                    .. Model
                        .States.Index()
                        .Where(x => !double.IsNaN(page[0].Item.State[x.Index]))
                        .Select(x => Row($"{x.Item}", e => $"{Number(e.State[x.Index])}")),
                    Row("Eigenvalues", e =>
                        Prose.Join(
                            ", ",
                            (e.Spectrum?.Values ?? []).Where(z => z.Imaginary >= 0).Select(z => (Prose)$"{Pair(z)}")
                        )
                    ),
                    Row("Stability", e => e.Spectrum?.Stability switch
                        {
                            NumericalStability.Stable => "stable",
                            NumericalStability.Unstable => "unstable",
                            _ => "not settled by the eigenvalues",
                        }),
                ]
            );
        }
    }

    private static string Count(int equilibria) => equilibria == 1 ? "one equilibrium" : $"{equilibria} equilibria";

    private static Box Pair(System.Numerics.Complex z) =>
        z.Imaginary == 0
            ? Number(z.Real, 4)
            : Box.Of(
                Number(Math.Abs(z.Real) < 1e-12 * z.Imaginary ? 0 : z.Real, 4),
                new Glyph("±", GlyphKind.Binary),
                Number(z.Imaginary, 4),
                Glyph.Times,
                Lettering.Set("i")
            );

    /// <summary>When the infected have fallen from their peak to a hundredth of it, if they do.</summary>
    private double? EndOfAnOutbreak(Trajectory solution)
    {
        var infected = solution.States.Select(state => Model.Infected.Sum(i => state[i])).ToList();
        var peak = infected.IndexOf(infected.Max());
        var end = infected.FindIndex(Math.Max(peak, 0), total => total < infected[peak] / 100);
        return peak > 0 && end > peak ? solution.Times[end] : null;
    }

    private void Solution(Model example)
    {
        var start = StartingState.Of(example);
        var from = start.Numbers(example);
        var run = Observer.Follow(example, from);
        Trajectory Until(double end) => Trajectory.Of(VectorFields.Of(example), from, end, Intervals, 1e-7);
        var solution = Until(run.Horizon);
        var origin = start.Note is null
            ? "From the file's initial values"
            : $"{char.ToUpperInvariant(start.Note[0])}{start.Note[1..]}. From there";
        Composer.Say($"{origin} {run.Description}.");
        if (solution.Times.Length < 2)
            return;
        if (EndOfAnOutbreak(solution) is { } end && end < run.Horizon / 20)
        {
            Composer.Say("The figures show its first outbreak, which is over far sooner.", continues: true);
            solution = Until(1.5 * end);
        }
        int[] telling = Telling(),
            others = [.. Enumerable.Range(0, from.Length).Except(telling).Except(Model.Infected).Take(7)];
        double Peak(int[] states) => solution.States.Max(state => states.Max(i => Math.Abs(state[i])));
        // Few infected beside many susceptibles would be a flat line.
        var isApart = others.Length > 0 && (from.Length > 7 || Peak(telling) < 0.1 * Peak(others));
        Composer.Figure(
            Plots.TimeSeries([solution], isApart ? others : [.. others.Concat(telling).Order()]),
            isApart ? "The uninfected compartments over time." : "The solution over time."
        );
        if (isApart)
            Composer.Figure(Plots.TimeSeries([solution], telling), "The infected compartments over time.");
        if (others.Concat(telling).First() is var x && x != Infectious())
            Composer.Figure(
                Plots.PhasePortrait([solution], x, Infectious(), equilibria),
                $"The same solution in the plane of {Model.States[x]} and {Model.States[Infectious()]}, "
                    + $"with the equilibria near it."
            );
    }
}
