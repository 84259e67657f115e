using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;

namespace EpiSymbolic.Algebra;

/// <summary>A computation needed more work than it was allowed, or passed one of the <see cref="Limits"/>.</summary>
internal sealed class BudgetExceededException(string message = Budget.OutOfWork) : Exception(message);

/// <summary>
/// The work that the current thread may still do. Work is counted, not timed, so that a result does not depend on the
/// machine; a unit is roughly 10 ns.
/// </summary>
[SuppressMessage("Design", "CA1068", Justification = "The computation and its result read best last.")]
internal static class Budget
{
    public const long UnitsPerSecond = 100_000_000;
    public const string OutOfWork = "the allowance of work ran out";
    public const string OutOfTime = "the time limit was reached";

    /// <summary>A stack deep enough for the algebra's recursion.</summary>
    public const int StackSize = 256 << 20;
    private const int MillisecondsOfGrace = 500;
    private const long Unlimited = long.MaxValue / 4;
    private const long WorkBetweenChecks = 10_000;

    [ThreadStatic]
    private static long spent;

    [ThreadStatic]
    private static long nextCheck;

    [ThreadStatic]
    private static Scope? scope;

    public static long Remaining => scope is null ? Unlimited : Math.Max(0, scope.Limit - spent);

    /// <summary>All the work that this thread has done. Only differences mean anything.</summary>
    public static long Spent => spent;

    /// <summary>
    /// Throws if the time is up or the run is cancelled. Threads that share this thread's work may call it.
    /// </summary>
    public static Action Watchdog => scope is { } current ? current.CheckClock : static () => { };

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Spend(long work)
    {
        if ((spent += Math.Min(work, Unlimited)) > nextCheck)
            Check(Math.Min(work, Unlimited));
    }

    /// <summary>
    /// Computes within an allowance that also counts against the enclosing one. False if this allowance ran out or a
    /// limit was passed; the exhaustion of the enclosing one is not caught.
    /// </summary>
    public static bool Try<T>(long work, Func<T> compute, [MaybeNullWhen(false)] out T result) =>
        Try(work, compute, out result, out _);

    /// <summary>As the shorter overload, and says what ran out.</summary>
    public static bool Try<T>(long work, Func<T> compute, [MaybeNullWhen(false)] out T result, out string? reason) =>
        Within(
            new(scope, LimitAfter(work), scope?.Deadline ?? long.MaxValue, default),
            compute,
            out result,
            out reason
        );

    /// <summary>Computes one claim or derivation. This is the only way to start a clock.</summary>
    public static bool Run<T>(WorkLimit limit, Func<T> compute, [MaybeNullWhen(false)] out T result) =>
        Run(limit, compute, out result, out _);

    /// <summary>As the shorter overload, and says what ran out.</summary>
    public static bool Run<T>(WorkLimit limit, Func<T> compute, [MaybeNullWhen(false)] out T result, out string? reason)
    {
        limit.Cancellation.ThrowIfCancellationRequested();
        var own = Environment.TickCount64 + (long)(1000 * Math.Clamp(limit.Seconds, 0, 1e9));
        var deadline = Math.Min(scope?.Deadline ?? long.MaxValue, own);
        var inner = new Scope(scope, LimitAfter(limit.Work), deadline, limit.Cancellation);
        return Within(inner, limit.Timeout is null ? compute : () => Watched(inner, compute), out result, out reason);
    }

    /// <summary>The end of a sentence on why a run stopped, with advice unless a fixed limit was the cause.</summary>
    public static string Explained(string? reason) =>
        reason is OutOfWork or OutOfTime ? $"{reason}. A longer --timeout may help." : $"{reason}.";

    /// <summary>
    /// Computes on another thread, so that the timeout holds even in a step that spends nothing. A thread that is left
    /// behind in such a step ends when it next looks at the clock.
    /// </summary>
    private static T Watched<T>(Scope inner, Func<T> compute)
    {
        var (tally, outcome) = (spent, new TaskCompletionSource<T>());
        void Work()
        {
            (scope, spent, nextCheck) = (inner, tally, tally);
            try
            {
                outcome.SetResult(compute());
            }
            catch (Exception error)
            {
                outcome.SetException(error);
            }
            tally = spent;
        }
        var thread = new Thread(Work, StackSize) { IsBackground = true };
        thread.Start();
        while (!thread.Join(MillisecondsOfGrace))
        {
            if (inner.IsLate && !thread.Join(MillisecondsOfGrace))
                throw new BudgetExceededException(OutOfTime);
        }
        spent = tally;
        return outcome.Task.GetAwaiter().GetResult();
    }

    private static long LimitAfter(long work) =>
        Math.Min(scope?.Limit ?? long.MaxValue, spent + Math.Clamp(work, 0, Unlimited));

    private static bool Within<T>(Scope inner, Func<T> compute, [MaybeNullWhen(false)] out T result, out string? reason)
    {
        (scope, nextCheck) = (inner, Math.Min(nextCheck, inner.Limit));
        try
        {
            (result, reason) = (Unwrapping(compute), null);
            return true;
        }
        catch (BudgetExceededException exceeded)
            when (inner.Outer is not { } outer || (spent <= outer.Limit && !outer.IsLate))
        {
            // Once the time is up, whatever ran out further in is no longer caught there.
            (result, reason) = (default, spent <= inner.Limit && inner.IsLate ? OutOfTime : exceeded.Message);
            return false;
        }
        finally
        {
            scope = inner.Outer;
        }
    }

    /// <summary>The framework's sorts wrap whatever a comparison throws.</summary>
    private static T Unwrapping<T>(Func<T> compute)
    {
        try
        {
            return compute();
        }
        catch (InvalidOperationException wrapper)
            when (wrapper.GetBaseException() is BudgetExceededException or OperationCanceledException)
        {
            throw wrapper.GetBaseException();
        }
    }

    private static void Check(long work)
    {
        if (scope is not { } current)
        {
            // Only differences matter, so an absurd charge outside any scope need not be kept.
            spent -= work == Unlimited ? work : 0;
            nextCheck = spent + WorkBetweenChecks;
            return;
        }
        if (spent > current.Limit)
        {
            // Work is paid for in advance, so what was refused was not done.
            (spent, nextCheck) = (current.Limit + 1, current.Limit);
            throw new BudgetExceededException();
        }
        current.CheckClock();
        nextCheck = Math.Min(current.Limit, spent + WorkBetweenChecks);
    }

    private sealed record Scope(Scope? Outer, long Limit, long Deadline, CancellationToken Cancellation)
    {
        public bool IsLate => Environment.TickCount64 > Deadline;

        public void CheckClock()
        {
            for (var enclosing = this; enclosing is not null; enclosing = enclosing.Outer)
                enclosing.Cancellation.ThrowIfCancellationRequested();
            if (IsLate)
                throw new BudgetExceededException(OutOfTime);
        }
    }
}
