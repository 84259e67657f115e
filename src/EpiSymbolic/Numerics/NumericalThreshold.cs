using EpiSymbolic.Algebra;
using EpiSymbolic.Conventions;
using EpiSymbolic.Facts;
using EpiSymbolic.Syntax;
using EpiSymbolic.Systems;
using MathNet.Numerics.LinearAlgebra;

namespace EpiSymbolic.Numerics;

/// <summary>R0 at the values that a file gives, from F and V in floating point.</summary>
internal sealed record NumericalThreshold(double R0)
{
    private const double LongTime = 1e9;

    /// <summary>
    /// The values go in before the equilibrium is sought, since one of them may be a 0 that the formulas divide by.
    /// Where that leaves no single equilibrium, the general one serves, or else the one that a simulation settles on.
    /// </summary>
    public static NumericalThreshold Of(Model model)
    {
        var sample = Sample.Of(model.Values);
        return At(model.AtValues.NextGeneration, sample)
            ?? At(model.NextGeneration, sample)
            ?? BySimulation(model.AtValues)
            ?? throw new NoValueException("R0 has no value at the numbers that the file gives.");
    }

    /// <summary>The spectral radius of F V⁻¹; NaN where it is undefined.</summary>
    public static double SpectralRadius(Matrix<double> f, Matrix<double> v)
    {
        Budget.Spend(2L * f.RowCount * f.RowCount * f.RowCount);
        var k = f * v.Inverse();
        return k.Enumerate().All(double.IsFinite) ? k.Evd().EigenValues.Max(value => value.Magnitude) : double.NaN;
    }

    /// <summary>(p / R0) dR0/dp at the file's values; null where R0 has no value or no derivative there.</summary>
    public static double? Elasticity(Model model, NextGeneration next, Symbol p)
    {
        var sample = Sample.Of(model.Values);
        if (!sample.Values.TryGetValue(p, out var value) || At(next, sample) is null)
            return null;
        double Logarithm(Sample at) => Math.Log(SpectralRadius(at.Of(next.F), at.Of(next.V)));
        // The added term keeps an elasticity of 0 from being mistaken for one that does not settle.
        var slope = Differences.Derivative(h => [Logarithm(sample.With(p, value * Math.Exp(h))), h], 1.0 / 256)[0];
        return double.IsFinite(slope) ? Math.Round(slope, 8) + 0.0 : null;
    }

    /// <summary>
    /// Follows the initial population with nobody infected. Only states that no rate depends on may go on changing.
    /// </summary>
    private static NumericalThreshold? BySimulation(Model model)
    {
        var face = model.PointAt(
            "",
            model.States.Select((x, i) => model.Infected.Contains(i) ? RationalFunction.Zero : x)
        );
        if (
            model.Infected.IsEmpty
            || model.Syntax.Initial.IsEmpty
            || model.Functions.Any()
            || !model.Rates.SelectMany(f => f.Symbols).All(model.IsState)
            || model.Infected.Any(i => !face.At(model.Rates[i]).IsZero)
        )
            return null;
        var sample = Sample.Of(Witness.Empty);
        var start = sample.Of(
            (VirginPopulation.Of(model, fromInitial: true)?.State ?? [.. model.Initial.Select(x => x ?? 0)]).Select(
                (x, i) => model.Infected.Contains(i) ? 0 : x
            )
        );
        var solver = new OdeSolver(new VectorField(model.States, model.Rates.Select(face.At)), start, 1e-11);
        if (
            !start.All(double.IsFinite)
            || solver.StateAt(LongTime) is not { } late
            || solver.StateAt(2 * LongTime) is not { } later
        )
            return null;
        int[] influential =
        [
            .. Enumerable.Range(0, start.Length).Where(i => model.Rates.Any(rate => rate.DependsOn(model.States[i]))),
        ];
        if (influential.Any(i => Math.Abs(later[i] - late[i]) > 1e-8 * influential.Max(k => Math.Abs(later[k]))))
            return null;
        sample = sample with { Values = sample.Values.SetItems(model.States.Zip(later, KeyValuePair.Create)) };
        ImmutableArray<Symbol> infected = [.. model.Infected.Select(i => model.States[i])];
        var f = sample.Of(Model.Derivatives(model.NewInfections, infected));
        var radius = SpectralRadius(f, f - sample.Of(model.Jacobian.Submatrix(model.Infected, model.Infected)));
        return radius is > 1e-12 and < double.PositiveInfinity ? new(radius) : null;
    }

    private static NumericalThreshold? At(NextGeneration? next, Sample sample) =>
        next is not null
        && SpectralRadius(sample.Of(next.F), sample.Of(next.V)) is var radius
        && double.IsFinite(radius)
            ? new(radius)
            : null;
}
