using System.Diagnostics;

namespace EpiSymbolic.Tests.Soundness;

/// <summary>Examines one seed after another on every core. <c>scripts/soundness</c> starts it.</summary>
internal sealed class WideRun(Action<Complaint> report)
{
    private readonly Lock gate = new();
    private readonly List<Outcome> outcomes = [];
    private readonly List<Complaint> complaints = [];

    public IReadOnlyList<Complaint> Complaints => complaints;

    /// <summary>Takes the number of claims, the first seed, and the folder for complaints.</summary>
    public static int Main(string[] args)
    {
        if (
            args is not [var claims, var seed, var folder]
            || !int.TryParse(claims, out var count)
            || !int.TryParse(seed, out var first)
        )
        {
            Console.Error.WriteLine("usage: soundness [CLAIMS [FIRST_SEED [FOLDER]]]");
            return 2;
        }
        // Every core is busy already, and the judge's matrices are tiny.
        MathNet.Numerics.Control.UseSingleThread();
        var (run, start) = (new WideRun(complaint => Log(complaint, folder)), Stopwatch.GetTimestamp());
        var seeds = run.Examine(first, _ => run.outcomes.Count < count);
        Console.WriteLine(run.Table());
        Console.WriteLine(
            $"{run.outcomes.Count:N0} claims from the seeds {first} to {first + seeds - 1}, in "
                + $"{Stopwatch.GetElapsedTime(start).TotalSeconds:F0} s "
                + $"({Environment.CpuUsage.TotalTime.TotalSeconds:F0} s of processor time). "
                + $"{run.complaints.Count} complaints."
        );
        return run.complaints.Count == 0 ? 0 : 1;
    }

    /// <summary>Goes on while <paramref name="wantsMore"/> of the number of seeds so far, and returns that.</summary>
    public int Examine(int first, Func<int, bool> wantsMore)
    {
        var taken = 0;
        int? Next()
        {
            lock (gate)
                return wantsMore(taken) ? first + taken++ : null;
        }
        Workers.Map(new int[Environment.ProcessorCount], _ =>
        {
            while (Next() is { } seed)
                Add(seed);
            return 0;
        });
        return taken;
    }

    public int Count(Verdict verdict, Opinion? opinion) => outcomes.Count(new Outcome(verdict, opinion).Equals);

    public string Table()
    {
        Opinion?[] opinions = [Opinion.Agrees, Opinion.Silent, Opinion.Contradicts, null];
        string Row(Verdict verdict) =>
            $"| {verdict} | {outcomes.Count(outcome => outcome.Verdict == verdict):N0} | "
            + string.Concat(opinions.Select(opinion => $"{Count(verdict, opinion):N0} | ")).TrimEnd();
        string[] lines =
        [
            "| Verdict | Claims | The numbers agree | say nothing | contradict it | Variants |",
            "|---|---|---|---|---|---|",
            .. new[] { Verdict.Proved, Verdict.Refuted, Verdict.Undecided }.Select(Row),
            "",
            .. complaints.CountBy(complaint => complaint.Kind).Select(kind => $"{kind.Key}: {kind.Value}").Order(),
        ];
        return string.Join('\n', lines);
    }

    private static void Log(Complaint complaint, string folder)
    {
        Directory.CreateDirectory(folder);
        var stem = Path.Combine(folder, $"{complaint.Seed}-{complaint.Kind.Replace(",", "").Replace(' ', '-')}");
        foreach (var text in complaint.Files)
        {
            var paths = Enumerable.Range(1, int.MaxValue).Select(k => $"{stem}-{k}.epi");
            var path = paths.First(path => !File.Exists(path) || File.ReadAllText(path) == text);
            File.WriteAllText(path, text);
            Console.Error.WriteLine(path);
        }
    }

    /// <summary>A fault in the run itself is reported too, and does not end a long run.</summary>
    private void Add(int seed)
    {
        try
        {
            var examination = Examination.Of(seed);
            Add(examination.Outcomes, examination.Complaints);
        }
        catch (Exception fault)
        {
            Add([], [new(seed, "not examined", [$"# Seed {seed}: {fault}".ReplaceLineEndings("\n# ")])]);
        }
    }

    private void Add(IEnumerable<Outcome> more, IEnumerable<Complaint> found)
    {
        lock (gate)
        {
            outcomes.AddRange(more);
            complaints.AddRange(found);
            foreach (var complaint in found)
                report(complaint);
        }
    }
}
