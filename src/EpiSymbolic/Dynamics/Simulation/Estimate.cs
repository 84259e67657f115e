using EpiSymbolic.Algebra;
using MathNet.Numerics.Statistics;

namespace EpiSymbolic.Dynamics;

/// <summary>A measured number, with twice its standard error.</summary>
internal sealed record Estimate(double Value, double Error)
{
    public const int Batches = 20;

    /// <summary>
    /// A rate of growth, from what grew in each of some long stretches of time (the method of batch means).
    /// </summary>
    public static Estimate OfRate(IReadOnlyList<(double Growth, double Time)> batches) =>
        new(
            batches.Sum(batch => batch.Growth) / batches.Sum(batch => batch.Time),
            2 * batches.Select(batch => batch.Growth / batch.Time).StandardDeviation() / Math.Sqrt(batches.Count)
        );

    /// <summary>Both to the second digit of the error.</summary>
    public override string ToString()
    {
        if (Math.Abs(Value) + Error < 1e-12)
            return "0";
        var format = $"F{Math.Clamp(1 - (int)Math.Floor(Math.Log10(Math.Max(Error, 1e-12))), 0, 12)}";
        string Text(double number) => number.ToString(format, System.Globalization.CultureInfo.InvariantCulture);
        return $"{Text(Value)} ± {Text(Error)}";
    }
}
