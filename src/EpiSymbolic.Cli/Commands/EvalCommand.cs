using System.CommandLine;
using EpiSymbolic.Systems;

namespace EpiSymbolic.Cli.Commands;

internal static class EvalCommand
{
    public static Command Create(Terminal terminal)
    {
        var input = new InputOptions(terminal);
        var file = new Argument<string>("FILE") { Description = "The model file." };
        var quantity = new Argument<string>("QUANTITY")
        {
            Description = "'QUANTITY [at P] [with ...]', as in 'hurwitz(2) at dfe'.",
        };
        var expand = new Option<bool>("--expand") { Description = "Give a ratio of two coprime expanded polynomials." };
        var digits = new Option<bool>("--decimal")
        {
            Description = "Give 15 digits, with the file's values for free parameters.",
        };
        var command = input.AddTo(
            new("eval", "Print one value in the language's own syntax.") { file, quantity, expand, digits }
        );
        command.SetAction(given =>
        {
            var form = (given.GetValue(expand), given.GetValue(digits)) switch
            {
                (true, true) => throw new UsageException("give --expand or --decimal, not both."),
                (true, _) => ValueForm.Expanded,
                (_, true) => ValueForm.Digits,
                _ => ValueForm.Exact,
            };
            return Print(input.Read(given, given.GetValue(file)!), given.GetValue(quantity)!, form, terminal);
        });
        return command;
    }

    private static int Print(Subject subject, string quantity, ValueForm form, Terminal terminal)
    {
        try
        {
            var (text, warnings) = terminal.While($"Deriving {quantity}", () => subject.Evaluate(quantity, form));
            terminal.Warn(warnings);
            terminal.Out.WriteLine(text);
            return ExitStatus.Success;
        }
        catch (NoValueException missing)
        {
            terminal.Error.WriteLine($"{subject.Syntax.Path}: {missing.Message}");
            return ExitStatus.NoValue;
        }
    }
}
