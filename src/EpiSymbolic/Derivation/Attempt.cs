using EpiSymbolic.Algebra;
using EpiSymbolic.Syntax;
using EpiSymbolic.Systems;

namespace EpiSymbolic.Derivation;

/// <summary>A derived object, or one sentence on why there is none. Exactly one of the two is null.</summary>
internal sealed record Attempt<T>(T? Value, Prose? Failure)
    where T : class
{
    /// <summary>Whether the object may well exist, but was too large for the time allowed.</summary>
    public bool IsOutOfBudget { get; init; }
}

/// <summary>The time allowed for each derivation, so that one that is out of reach hides no other.</summary>
internal sealed record Allowance(TimeSpan Timeout, CancellationToken Cancellation)
{
    private const double UsualSeconds = 10;

    /// <param name="what">Names the object at the start of a sentence.</param>
    /// <param name="derive">Derives it.</param>
    /// <param name="work">
    /// The most work that it is worth in the usual time, and in proportion more in a longer one. What no report could
    /// show is not worth all of the time.
    /// </param>
    public Attempt<T> Try<T>(string what, Func<T> derive, long work = long.MaxValue)
        where T : class
    {
        try
        {
            var scaled = long.CreateSaturating(work * Math.Max(1, Timeout.TotalSeconds / UsualSeconds));
            return
                Budget.Run(
                    Timeout,
                    Cancellation,
                    () => Budget.Try(scaled, derive, out var derived) ? derived : null,
                    out var value
                ) && value is not null
                ? new(value, null)
                : new(null, $"{what} is too large to derive in the time allowed.") { IsOutOfBudget = true };
        }
        catch (NoValueException missing)
        {
            return new(null, missing.Reason);
        }
        catch (ArithmeticException)
        {
            return new(null, $"{what} is undefined.");
        }
    }
}
