using EpiSymbolic.Algebra;
using EpiSymbolic.Dynamics;
using EpiSymbolic.Facts;
using EpiSymbolic.Systems;
using EpiSymbolic.Theorems;
using MathNet.Numerics;
using MathNet.Numerics.LinearAlgebra;

namespace EpiSymbolic.Tactics;

/// <summary>A few solutions of an example in floating point. They give evidence, and decide nothing.</summary>
internal sealed class Simulations
{
    private const int Starts = 3,
        MostSteps = 5000;
    private const double Huge = 1e12,
        Close = 1e-3;
    private readonly Model model;
    private readonly LongRun[] runs;

    private Simulations(Model model, LongRun[] runs) => (this.model, this.runs) = (model, runs);

    /// <summary>Null at values so extreme that a solution would seem to rest while it still moves.</summary>
    public static Simulations? Of(ProofState example)
    {
        var model = example.Model;
        if (model.Chosen.Values.Values.Any(value => !value.IsZero && Math.Abs(Math.Log10(Math.Abs(Number(value)))) > 5))
            return null;
        var inside = model.Region & model.RatesDefined & Sets.AllPositive(model);
        LongRun[] runs =
        [
            .. from k in Enumerable.Range(0, Starts)
               let level = ((RationalFunction)10).Pow(1 - 2 * k)
               let start = example.Example(inside & Formula.Negative(model.States[^1] - level))
               where start is not null
               let state = model.States.Select(x => Number(start.At(x))).ToArray()
               select Observer.Follow(model, state, withExponent: false, MostSteps),
        ];
        return runs.Length == 0 ? null : new(model, runs);
    }

    /// <summary>The largest real part of an eigenvalue; null where it is too near 0 to tell.</summary>
    public static double? Abscissa(ProofState example, Point point)
    {
        var jacobian = example.Model.JacobianAt(point);
        var numbers = Matrix<double>.Build.Dense(jacobian.Rows, jacobian.Columns, (i, j) => Number(jacobian[i, j]));
        return
            numbers.ForAll(double.IsFinite)
            && numbers.Evd().EigenValues.Max(z => z.Real) is var real
            && Math.Abs(real) > 1e-9
            ? real
            : null;
    }

    public bool? AreBounded() =>
        runs.Any(run => run.State.Max(Math.Abs) > Huge) ? false
        : runs.All(run => run.Fate is Fate.Equilibrium or Fate.Cycle) ? true
        : null;

    /// <summary>A spiral that is only slowly damped says nothing either way.</summary>
    public bool? ComeToRest() =>
        runs.Any(run => run.Fate == Fate.Cycle) ? false
        : runs.All(run => run.Fate == Fate.Equilibrium) ? true
        : null;

    public bool? TendTo(Point point) => TendTo([.. point.Coordinates.Select(Number)]);

    public bool? TendToOnePositivePoint() =>
        TendTo(runs[0].State) is var same && same != true ? same : runs[0].State.All(x => x > 1 / Huge);

    public bool? KeepInfected() =>
        runs.Any(run => run.Fate == Fate.Equilibrium && model.Infected.Sum(i => run.State[i]) < 1 / Huge) ? false
        : runs.All(run => run.Fate is Fate.Equilibrium or Fate.Cycle) ? true
        : null;

    private bool? TendTo(double[] point) =>
        ComeToRest() is var rest && rest != true
            ? rest
            : runs.All(run => Distance.Chebyshev(run.State, point) <= Close * (1 + point.Max(Math.Abs)));

    private static double Number(RationalFunction value) => value.Evaluate(_ => double.NaN);
}
