using System.Runtime.ExceptionServices;

namespace EpiSymbolic;

/// <summary>Runs independent jobs on every core, on stacks deep enough for the algebra's recursion.</summary>
internal static class Workers
{
    public const int StackSize = Algebra.Budget.StackSize;

    /// <summary>The results in the order of the items. Of several failures, that of the first item is thrown.</summary>
    public static ImmutableArray<TResult> Map<T, TResult>(IReadOnlyList<T> items, Func<T, TResult> job)
    {
        var (results, failures) = (new TResult[items.Count], new ExceptionDispatchInfo?[items.Count]);
        var next = -1;
        void Work()
        {
            for (var i = Interlocked.Increment(ref next); i < items.Count; i = Interlocked.Increment(ref next))
            {
                try
                {
                    results[i] = job(items[i]);
                }
                catch (Exception error)
                {
                    failures[i] = ExceptionDispatchInfo.Capture(error);
                    Volatile.Write(ref next, items.Count);
                }
            }
        }
        var count = Math.Min(items.Count, Environment.ProcessorCount);
        List<Thread> threads =
        [
            .. Enumerable.Range(0, count).Select(_ => new Thread(Work, StackSize) { IsBackground = true }),
        ];
        threads.ForEach(thread => thread.Start());
        threads.ForEach(thread => thread.Join());
        Array.Find(failures, failure => failure is not null)?.Throw();
        return [.. results];
    }

    public static T Run<T>(Func<T> job) => Map([job], run => run())[0];
}
