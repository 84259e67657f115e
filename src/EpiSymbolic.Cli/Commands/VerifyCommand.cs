using System.CommandLine;
using System.Runtime.ExceptionServices;
using EpiSymbolic.Algebra;
using EpiSymbolic.Reports.Audits;

namespace EpiSymbolic.Cli.Commands;

internal static class VerifyCommand
{
    public static Command Create(Terminal terminal)
    {
        var (input, output) = (new InputOptions(terminal), new ReportOptions(terminal));
        var paths = new Argument<string[]>("PATH")
        {
            Description = "Model files, or folders of .epi files.",
            Arity = ArgumentArity.OneOrMore,
        };
        var proofs = new Option<bool>("--proofs")
        {
            Description = "In text, give the whole audit and not just the verdicts.",
        };
        var command = input.AddTo(
            output.AddTo(new("verify", "Give a verdict on each claim in the files.") { paths, proofs })
        );
        command.SetAction(given =>
        {
            var files = InputOptions.Expand(given.GetValue(paths)!);
            string[] inputs = [.. files, .. input.Tables(given)];
            var layout = output.Layout(given, inputs) with { Brief = !given.GetValue(proofs) };
            var models = Verify(input.Read(given, files), terminal);
            var report = terminal.While("Writing the report", () => Audit.Write(models, layout));
            output.Deliver(given, report, models, inputs);
            if (output.WantsSummary(given))
                terminal.Out.Write(new AuditSummary(terminal.Colour).Write(models));
            // The other verdicts have been given, so a defect can now be reported like any other.
            if (models.SelectMany(m => m.Results).FirstOrDefault(r => r.Defect is not null)?.Defect is { } defect)
                ExceptionDispatchInfo.Throw(defect);
            return models.All(model => model.Results.All(result => result.AsExpected))
                ? ExitStatus.Success
                : ExitStatus.Unexpected;
        });
        return command;
    }

    public static ImmutableArray<VerifiedModel> Verify(ImmutableArray<Subject> subjects, Terminal terminal)
    {
        var (started, total) = (0, subjects.Sum(subject => subject.Syntax.Claims.Length));
        ImmutableArray<VerifiedModel> models;
        using (var progress = new Progress(terminal, "Verifying"))
            models = VerifiedModel.Of(subjects, claim =>
                progress.Show($"Claim {Interlocked.Increment(ref started)} of {total}: {claim.Label}")
            );
        terminal.Warn(models.SelectMany(model => model.Results).SelectMany(result => result.Warnings));
        return models;
    }
}
