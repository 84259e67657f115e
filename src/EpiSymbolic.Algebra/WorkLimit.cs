namespace EpiSymbolic.Algebra;

/// <summary>What one claim or derivation may spend.</summary>
/// <param name="Work">In the units of <see cref="Budget"/>. It decides a result, unless the clock strikes.</param>
/// <param name="Timeout">The hard stop that the user asked for, if any.</param>
/// <param name="Cancellation">Ends the run with an exception.</param>
internal sealed record WorkLimit(long Work, TimeSpan? Timeout = null, CancellationToken Cancellation = default)
{
    /// <summary>The work for each second of a timeout. It leaves a margin, so that work runs out first.</summary>
    public const long WorkPerSecond = Budget.UnitsPerSecond * 4 / 5;

    /// <summary>The work where no timeout is given. It is the same on every machine.</summary>
    public const long DefaultWork = 10 * WorkPerSecond;

    private const double LeastBackstop = 600,
        BackstopFactor = 60;

    /// <summary>When the clock strikes. With no timeout, even a busy machine does not get there.</summary>
    public double Seconds => Timeout?.TotalSeconds ?? Math.Max(LeastBackstop, BackstopFactor * Work / WorkPerSecond);

    /// <summary>The default for null, and no limit for an infinite timeout.</summary>
    public static WorkLimit Of(TimeSpan? timeout, CancellationToken cancellation = default) =>
        timeout is not { } given ? new(DefaultWork, null, cancellation)
        : given == System.Threading.Timeout.InfiniteTimeSpan ? new(long.MaxValue, null, cancellation)
        : new(long.CreateSaturating(given.TotalSeconds * WorkPerSecond), given, cancellation);

    /// <summary>A part or a multiple of the work, under the same clock.</summary>
    public WorkLimit Share(double share) => this with { Work = long.CreateSaturating(Work * share) };
}
