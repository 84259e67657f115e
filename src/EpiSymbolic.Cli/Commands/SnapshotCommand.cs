using System.CommandLine;
using EpiSymbolic.Reports;
using EpiSymbolic.Reports.Data;
using EpiSymbolic.Reports.Writers;
using EpiSymbolic.Syntax;

namespace EpiSymbolic.Cli.Commands;

internal static class SnapshotCommand
{
    public static Command Create(Terminal terminal)
    {
        var input = new InputOptions(terminal);
        var paths = new Argument<string[]>("PATH")
        {
            Description = "Model files, or folders of .epi files.",
            Arity = ArgumentArity.OneOrMore,
        };
        var accept = new Option<bool>("--accept") { Description = "Store the present formulas and verdicts." };
        var command = input.AddTo(
            new("snapshot", "Compare each model's formulas and verdicts with those stored beside it.") { paths, accept }
        );
        command.SetAction(given =>
        {
            var files = InputOptions.Expand(given.GetValue(paths)!);
            string[] inputs = [.. files, .. input.Tables(given)];
            var models = VerifyCommand.Verify(input.Read(given, files), terminal);
            var snapshots = terminal.While("Deriving formulas", () =>
                Workers.Map(models, model => new Snapshot(model))
            );
            var changed = snapshots.Count(snapshot => !Compare(snapshot, given.GetValue(accept), inputs, terminal));
            terminal.Out.WriteLine(
                $"{Wording.Count(models.Length, "model")}: "
                    + (
                        changed == 0 ? "no change."
                        : given.GetValue(accept) ? $"{changed} stored."
                        : $"{changed} not as stored. If that is intended, run again with --accept."
                    )
            );
            return changed == 0 || given.GetValue(accept) ? ExitStatus.Success : ExitStatus.Unexpected;
        });
        return command;
    }

    /// <summary>
    /// Whether the stored snapshot says the same. Shows the differences, and stores the new one if asked to.
    /// </summary>
    private static bool Compare(Snapshot snapshot, bool accept, string[] inputs, Terminal terminal)
    {
        var path = snapshot.ModelPath + Snapshot.Ending;
        var changes = File.Exists(path) ? Changes(snapshot, path, accept) : null;
        if (changes is [])
            return true;
        if (accept)
            OutputFile.Check([path], inputs);
        terminal.Out.WriteLine(
            $"{snapshot.ModelPath}: "
                + $"{(changes is not null ? "changed" : accept ? "new snapshot" : "no snapshot is stored")}"
        );
        foreach (var (name, old, now) in changes ?? [])
            terminal.Out.WriteLine(
                string.Join(
                    "\n",
                    ((string[])[$"  {name}", $"    old: {old ?? "(none)"}", $"    new: {now ?? "(none)"}"]).Select(
                        Escaping.Printable
                    )
                )
            );
        if (accept)
            terminal.Deliver(snapshot.Write(), path);
        return false;
    }

    private static IReadOnlyList<Change>? Changes(Snapshot snapshot, string path, bool accept)
    {
        try
        {
            return snapshot.ChangesFrom(TextFile.Read(path).Text, path);
        }
        catch (InputException) when (accept)
        {
            return null;
        }
    }
}
