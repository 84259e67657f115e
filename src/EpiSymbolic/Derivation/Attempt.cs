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

/// <summary>The work allowed for each derivation, so that one that is out of reach hides no other.</summary>
internal sealed record Allowance(WorkLimit Limit)
{
    /// <param name="what">Names the object at the start of a sentence.</param>
    /// <param name="derive">Derives it.</param>
    /// <param name="work">
    /// The most work that it is worth by default, and in proportion more under a longer timeout. What no report could
    /// show is not worth all of the work.
    /// </param>
    public Attempt<T> Try<T>(string what, Func<T> derive, long work = long.MaxValue)
        where T : class
    {
        try
        {
            var scaled = long.CreateSaturating(work * Math.Max(1, (double)Limit.Work / WorkLimit.DefaultWork));
            if (Budget.Run(Limit with { Work = Math.Min(Limit.Work, scaled) }, derive, out var value, out var reason))
                return new(value, null);
            var failure =
                reason == Budget.OutOfTime
                    ? $"{what} was not derived: {reason}."
                    : $"{what} is too large to derive in the time allowed.";
            return new(null, failure) { IsOutOfBudget = true };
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
