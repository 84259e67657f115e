using System.CommandLine;
using EpiSymbolic.Syntax;

namespace EpiSymbolic.Cli.Commands;

internal static class ConvertCommand
{
    public static Command Create(Terminal terminal)
    {
        var input = new InputOptions(terminal);
        var file = new Argument<string>("FILE") { Description = "A model in LaTeX, SBML or AMR JSON." };
        var output = new Option<string>("--output", "-o") { Description = "The file to write.", HelpName = "OUT.epi" };
        var command = input.AddTo(
            new("convert", "Write an imported model as .epi.") { file, output },
            readingOnly: true
        );
        command.SetAction(given =>
        {
            OutputFile.Check([given.GetValue(output)], [given.GetValue(file)!, .. input.Tables(given)]);
            var read = input.Read(given, given.GetValue(file)!).File;
            var isPlain = read.Model.Path.EndsWith(".epi", StringComparison.OrdinalIgnoreCase);
            terminal.Deliver(isPlain ? EpiWriter.Write(read.Model) : read.EpiText, given.GetValue(output));
        });
        return command;
    }
}
