using System.CommandLine;
using EpiSymbolic.Reports;
using EpiSymbolic.Reports.Derivations;

namespace EpiSymbolic.Cli.Commands;

internal static class AnalyzeCommand
{
    public static Command Create(Terminal terminal)
    {
        var (input, output) = (new InputOptions(terminal), new ReportOptions(terminal));
        var file = new Argument<string>("FILE") { Description = "A model: .epi, LaTeX, SBML or AMR JSON." };
        var summary = new Option<bool>("--summary")
        {
            Description = "Give the results alone, without their derivation.",
        };
        var command = input.AddTo(
            output.AddTo(new("analyze", "Derive all that can be derived, with no claims given.") { file, summary })
        );
        command.Aliases.Add("analyse");
        command.SetAction(given =>
        {
            var path = given.GetValue(file)!;
            string[] inputs = [path, .. input.Tables(given)];
            var layout = output.Layout(given, inputs) with { Brief = given.GetValue(summary) };
            var subject = input.Read(given, path);
            var study = terminal.While("Deriving formulas and proving theorems", () => Study.Of(subject));
            var report = terminal.While("Writing the report", () => DerivationReport.Write(study, layout));
            terminal.Warn(study.Analysis.Model.Warnings);
            output.Deliver(given, report, [study.Verified], inputs);
            if (output.WantsSummary(given))
                terminal.Out.Write(
                    DerivationReport
                        .Write(study, new(ReportFormat.Text) { Brief = true, Colour = terminal.Colour })
                        .Text
                );
            foreach (var check in study.Disagreements)
            {
                terminal.Error.WriteLine(
                    string.Create(
                        System.Globalization.CultureInfo.InvariantCulture,
                        $"{path}: error: a cross-check failed ({check.Subject} against {check.Method}, "
                            + $"relative error {check.LargestError:G2}). Do not rely on that result."
                    )
                );
            }
            return study.Disagreements.Any() ? ExitStatus.Unexpected : ExitStatus.Success;
        });
        return command;
    }
}
