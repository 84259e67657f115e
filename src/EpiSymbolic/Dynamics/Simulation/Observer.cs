using EpiSymbolic.Numerics;
using EpiSymbolic.Systems;

namespace EpiSymbolic.Dynamics;

/// <summary>Follows a solution until it comes to rest, repeats itself, or has had its share of steps.</summary>
internal sealed class Observer
{
    private const int MostSteps = 40_000,
        StepsForAnExponent = 500_000,
        MostPeaksInAPeriod = 16;
    private const double Still = 1e-8,
        Repeats = 3e-7;
    private readonly VectorField system;
    private readonly OdeSolver solver;
    private readonly int[] watched;
    private readonly Envelope whole;
    private readonly List<(double Time, double[] State)> history = [],
        peaks = [];

    // The solution is looked at over windows of time, each as long as all before it. Peaks are those of one state.
    private (double From, double[] Start, Envelope Range) window;
    private Envelope lastWindow;
    private int reference;

    private Observer(VectorField system, double[] start, int[] watched)
    {
        (this.system, this.watched, solver) = (system, watched, new(system, start, 1e-10));
        (whole, lastWindow, window, reference) = (new(start), new(start), (0, start, new(start)), watched[0]);
    }

    /// <summary>
    /// A state that no rate depends on, such as a count of cases, may grow for ever; it is not watched.
    /// </summary>
    public static LongRun Follow(Model model, double[] start, bool withExponent = true, int mostSteps = MostSteps)
    {
        int[] all = [.. Enumerable.Range(0, start.Length)],
            active = [.. all.Where(i => model.Rates.Any(f => f.DependsOn(model.States[i])))];
        var observer = new Observer(VectorFields.Of(model), start, active.Length > 0 ? active : all);
        return observer.Run(withExponent, mostSteps);
    }

    private LongRun Run(bool withExponent, int mostSteps)
    {
        foreach (var step in solver.Advance(LongRun.Forever).Take(mostSteps))
        {
            history.Add((step.To, step.End));
            whole.Add(step.End);
            window.Range.Add(step.End);
            if (
                step.SlopeAt(step.From, reference) > 0
                && step.SlopeAt(step.To, reference) <= 0
                && AfterPeak(step) is { } cycle
            )
                return Ended(Fate.Cycle, OnCycle(cycle)) with
                {
                    Cycle = cycle,
                    Exponent = withExponent ? Exponent(StepsForAnExponent / 10) : null,
                };
            if (step.To > 2 * window.From && NextWindow())
                return Ended(Fate.Equilibrium, Settling());
        }
        if (solver.Failure is { } failure)
            return Ended(
                Fate.Failed,
                history.Find(h => h.State.Max(Math.Abs) > 1e3 * history[0].State.Max(Math.Abs)).Time
            ) with
            {
                Failure = failure,
            };
        var exponent = withExponent && peaks.Count > MostPeaksInAPeriod ? Exponent(StepsForAnExponent / 10) : null;
        exponent = exponent?.Value > exponent?.Error ? Exponent(StepsForAnExponent) : exponent;
        // Nearby solutions must also part quickly: a centre's shear gives a small positive estimate.
        var isChaotic = exponent?.Value > 3 * exponent?.Error && exponent!.Value * solver.Time > 3;
        var shown =
            peaks.Count > 2
                ? 40 * (peaks[^1].Time - peaks[0].Time) / (peaks.Count - 1)
                : Math.Min(Settling(), history[Math.Min(history.Count - 1, 1500)].Time);
        return Ended(isChaotic ? Fate.Chaotic : Fate.Unsettled, shown) with { Exponent = exponent };
    }

    private LongRun Ended(Fate fate, double horizon)
    {
        var shown =
            horizon > 0 ? horizon
            : fate == Fate.Failed && solver.Time > 0 ? solver.Time
            : 1;
        var unit = Math.Pow(10, Math.Floor(Math.Log10(shown)));
        return new(
            fate,
            solver.Time,
            solver.State,
            unit * new[] { 1, 1.5, 2, 3, 4, 5, 6, 8, 10, 15 }.First(round => round * unit >= shown)
        );
    }

    /// <summary>A little after each state has come within a hundredth of its range of where it ends.</summary>
    private double Settling() =>
        1.1
        * history.FindLast(h => watched.Any(i => Math.Abs(h.State[i] - solver.State[i]) > 0.01 * whole.Spread(i))).Time;

    private Estimate? Exponent(int steps) =>
        Variational.LyapunovExponent(
            system,
            solver.State,
            [
                .. solver.State.Select(
                    (_, i) =>
                        !watched.Contains(i) ? 1e50
                        : whole.Size(i) > 0 ? whole.Size(i)
                        : 1
                ),
            ],
            steps
        );

    /// <summary>Long enough for the solution to near the cycle, within 10 to 40 periods.</summary>
    private double OnCycle(Cycle cycle)
    {
        var (top, margin) = (cycle.Range.Greatest[reference], 0.02 * cycle.Range.Spread(reference));
        var near = Math.Max(
            history.FindLast(h => h.State[reference] > top + margin).Time,
            history.Find(h => h.State[reference] > top - margin).Time
        );
        return Math.Clamp(near + 3 * cycle.Period, 10 * cycle.Period, 40 * cycle.Period);
    }

    /// <summary>Closes the window, and says whether the solution was at rest in it.</summary>
    private bool NextWindow()
    {
        var (from, start, range) = window;
        (lastWindow, window) = (range, (solver.Time, solver.State, new(solver.State)));
        double Activity(int i) => range.Size(i) > Still * whole.Size(i) ? range.Spread(i) / range.Size(i) : 0;
        if (watched.MaxBy(Activity) is var liveliest && Activity(liveliest) > 2 * Activity(reference))
        {
            reference = liveliest;
            peaks.Clear();
        }
        // A tiny state that is growing will come back, and what is slower than the window has not been seen yet.
        bool IsStill(int i) =>
            range.Spread(i) <= Still * whole.Size(i)
            && Math.Abs(solver.State[i])
                <= 1.001 * Math.Abs(start[i])
                    + (Math.Sign(start[i]) * solver.State[i] > 0 && !IsNoise(i) ? 0 : Still * whole.Size(i));
        return watched.All(IsStill) && from * SlowestRate() > 10;
    }

    private double SlowestRate()
    {
        if (Eigenvalues.Of(system.Jacobian(solver.State)) is not { } spectrum)
            return 1;
        double[] rates = [.. spectrum.Values.Select(value => value.Magnitude)];
        return rates.Where(rate => rate > 1e-12 * rates.Max()).DefaultIfEmpty(1e-9).Min();
    }

    private bool IsNoise(int state) => lastWindow.Least[state] < 0;

    private Cycle? AfterPeak(OdeStep step)
    {
        var time = step.Crossing(t => step.SlopeAt(t, reference));
        peaks.Add((time, step.At(time)));
        bool Matches(int lag, double tolerance) =>
            peaks.Count > 2 * lag
            && Enumerable
                .Range(1, lag + 1)
                .All(k =>
                    watched.All(i =>
                        Math.Abs(peaks[^k].State[i] - peaks[^(k + lag)].State[i])
                        <= tolerance * lastWindow.Spread(i) + 1e-12 * whole.Size(i)
                    )
                );
        if (!Enumerable.Range(1, MostPeaksInAPeriod).Any(lag => Matches(lag, Repeats)))
            return null;
        // A negative multiplier makes every second peak agree before every one does.
        var count = Enumerable.Range(1, MostPeaksInAPeriod).First(lag => Matches(lag, 1000 * Repeats));
        var period = time - peaks[^(count + 1)].Time;
        var range = Envelope.Along(system, peaks[^1].State, period);
        var isSteady =
            range.Spread(reference) > Math.Max(0.5 * lastWindow.Spread(reference), 1e-5 * whole.Size(reference));
        return isSteady ? new(period, count, range) : null;
    }
}
