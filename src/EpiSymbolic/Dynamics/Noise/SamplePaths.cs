using EpiSymbolic.Algebra;
using EpiSymbolic.Numerics;
using EpiSymbolic.Syntax;
using EpiSymbolic.Systems;
using EpiSymbolic.Theorems;
using MathNet.Numerics.Distributions;

namespace EpiSymbolic.Dynamics;

/// <summary>
/// Seeded solutions of an Itô equation, by Euler-Maruyama steps with Heun's correction to the drift. The step is a
/// fixed share of the shortest time scale at the current state, and so does not depend on the noise that is to come.
/// </summary>
internal sealed class SamplePaths(VectorField drift, IReadOnlyList<VectorField> noises, int seed)
{
    private const double Share = 0.01;
    private const int StepsBetweenReviews = 25,
        MostSteps = 20_000_000,
        StepsForAnExponent = 200_000;
    private readonly Random random = new(seed);

    /// <summary>
    /// The states that are put back to 0 where the equations are undefined below it, as for a square root.
    /// </summary>
    private ImmutableArray<int> Nonnegative { get; init; } = [];

    /// <exception cref="NoValueException">A parameter has no number.</exception>
    public static SamplePaths Of(Model model, int seed)
    {
        ParameterValues.Require(model, model.Rates.Concat(model.Noises.SelectMany(noise => noise.Coefficients)));
        return new(
            VectorFields.Of(model),
            [.. model.Noises.Select(noise => new VectorField(model.States, noise.Coefficients))],
            seed
        )
        {
            Nonnegative =
            [
                .. model.Syntax.States.Index().Where(x => x.Item.Range.Lower?.IsZero == true).Select(x => x.Index),
            ],
        };
    }

    /// <summary>
    /// The rate at which one long path of a linear equation grows; null unless its matrices hold numbers.
    /// </summary>
    public static Estimate? LyapunovExponent(LinearNoise system)
    {
        if (
            system
                .Noises.Append(system.Drift)
                .SelectMany(m => m.Entries)
                .Any(entry => !double.IsFinite(entry.ToDouble()))
        )
            return null;
        Symbol[] x = [.. Enumerable.Range(0, system.Order).Select(i => new Symbol($"x{i}"))];
        VectorField Field(Matrix m) => new(x, (m * new Matrix(x.Length, 1, (i, _) => x[i])).Entries);
        var paths = new SamplePaths(Field(system.Drift), [.. system.Noises.Select(Field)], 1);
        double[] state = [.. x.Select((_, i) => 1 + Math.Sin(i) / 2)];
        var (h, batches) = (Math.Min(1e6, paths.StepLength(state)), new List<(double, double)>());
        while (batches.Count <= Estimate.Batches)
        {
            var growth = 0.0;
            for (var k = 0; k < StepsForAnExponent / Estimate.Batches; k++)
            {
                state = paths.Step(state, h);
                var length = state.Max(Math.Abs);
                (state, growth) = (Array.ConvertAll(state, value => value / length), growth + Math.Log(length));
            }
            batches.Add((growth, h * StepsForAnExponent / Estimate.Batches));
        }
        return Estimate.OfRate(batches[1..]) is var rate && double.IsFinite(rate.Value + rate.Error) ? rate : null;
    }

    /// <summary>The next path, at time 0 and at the end of each of a number of equal intervals.</summary>
    public Trajectory Next(double[] start, double until, int intervals)
    {
        var (times, states) = (new List<double> { 0 }, new List<double[]> { start });
        var (time, state, longest, steps) = (0.0, start, 0.0, 0);
        Trajectory Ended(OdeTrouble? trouble) =>
            new([.. times], [.. states], trouble is { } cause ? new(cause, time) : null);
        while (times.Count <= intervals)
        {
            var target = until * times.Count / intervals;
            longest = steps++ % StepsBetweenReviews == 0 ? Math.Min(StepLength(state), until / 2000) : longest;
            var next = Step(state, Math.Min(longest, target - time));
            if (!next.All(x => Math.Abs(x) < 1e100) || steps > MostSteps || time + longest == time)
                return Ended(
                    state.Max(Math.Abs) > 1e6 * (1 + start.Max(Math.Abs)) ? OdeTrouble.BlowUp
                    : next.All(double.IsFinite) ? OdeTrouble.Stalled
                    : OdeTrouble.Undefined
                );
            (time, state) = (Math.Min(time + longest, target), next);
            if (time < target)
                continue;
            times.Add(time);
            states.Add(state);
        }
        return Ended(null);
    }

    /// <summary>The fastest rate at which one state, or a pair of them, acts on itself.</summary>
    private static double Rate(double[,] m)
    {
        var indices = Enumerable.Range(0, m.GetLength(0));
        return indices
            .SelectMany(i => indices.Select(j => Math.Sqrt(Math.Abs(m[i, j] * m[j, i]))))
            .Where(double.IsFinite)
            .DefaultIfEmpty()
            .Max();
    }

    private double StepLength(double[] state)
    {
        // The noise of a square root is steep without bound near 0, which must not stop the clock.
        var ofDrift = Rate(drift.Jacobian(state));
        var ofNoise = noises.Sum(noise => Math.Pow(Rate(noise.Jacobian(state)), 2));
        return Share / (ofDrift + (ofDrift > 0 ? Math.Min(ofNoise, 1000 * ofDrift) : ofNoise));
    }

    private double[] Step(double[] state, double h)
    {
        Budget.Spend(30 + 5 * state.Length * (2 + noises.Count));
        double[] before = drift.Rates(state),
            next = [.. state];
        foreach (var noise in noises)
            Add(next, Math.Sqrt(h) * Normal.Sample(random, 0, 1), noise.Rates(state));
        Add(next, h, before);
        var after = drift.Rates(Defined(next));
        Add(next, h / 2, after);
        Add(next, -h / 2, before);
        return Defined(next);
    }

    private static void Add(double[] target, double weight, double[] values)
    {
        for (var i = 0; i < target.Length; i++)
            target[i] += weight * values[i];
    }

    private double[] Defined(double[] state)
    {
        if (Nonnegative.Any(i => state[i] < 0) && noises.Append(drift).Any(part => part.Rates(state).Any(double.IsNaN)))
        {
            foreach (var i in Nonnegative)
                state[i] = Math.Max(0, state[i]);
        }
        return state;
    }
}
