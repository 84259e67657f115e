using System.Diagnostics;
using EpiSymbolic.Claims;
using EpiSymbolic.Import;
using EpiSymbolic.Syntax;

namespace EpiSymbolic.Benchmarks;

/// <summary>Times each claim below a folder once, on one thread, and prints the quantiles and the slowest.</summary>
internal static class ClaimTimes
{
    private const int SlowestShown = 5;

    public static int Run(string folder)
    {
        var claims =
            from path in Directory.GetFiles(folder, "*.epi", SearchOption.AllDirectories).Order(StringComparer.Ordinal)
            let model = ModelReader.Read(path).Model
            from claim in model.Claims
            select (Seconds: Time(model, claim), Name: $"{path}: {claim.Label}");
        var times = Workers.Run(() => claims.Order().ToArray());
        Console.WriteLine($"{times.Length} claims in {times.Sum(time => time.Seconds):F1} s");
        foreach (var percent in new[] { 50, 90, 99 })
            Console.WriteLine($"{percent}% take at most {times[times.Length * percent / 100].Seconds:F4} s");
        foreach (var (seconds, name) in times.TakeLast(SlowestShown))
            Console.WriteLine($"{seconds:F2} s  {name}");
        return 0;
    }

    private static double Time(ModelSyntax model, ClaimSyntax claim)
    {
        var start = Stopwatch.GetTimestamp();
        Verifier.Verify(model, claim, new());
        return Stopwatch.GetElapsedTime(start).TotalSeconds;
    }
}
