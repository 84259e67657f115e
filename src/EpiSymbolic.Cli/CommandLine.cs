using System.CommandLine;
using EpiSymbolic.Cli.Commands;
using EpiSymbolic.Syntax;

namespace EpiSymbolic.Cli;

/// <summary>Reads the arguments, runs the command, and turns every failure into a message and an exit status.</summary>
internal static class CommandLine
{
    public static int Run(string[] args, Terminal terminal)
    {
        try
        {
            return Invoke(args, terminal);
        }
        catch (InputException error)
        {
            terminal.Warn(error.Diagnostics);
            return ExitStatus.BadInput;
        }
        catch (OperationCanceledException)
        {
            return Fail(terminal, "interrupted.", ExitStatus.Interrupted);
        }
        catch (Exception error) when (error is UsageException or IOException or UnauthorizedAccessException)
        {
            return Fail(terminal, error.Message, ExitStatus.BadInput);
        }
        catch (Exception error)
        {
            var details = Environment.GetEnvironmentVariable("EPISYM_TRACE") is { Length: > 0 }
                ? error.ToString()
                : $"{error.Message} Please report it with the model file; EPISYM_TRACE=1 shows where it arose.";
            return Fail(terminal, $"internal error: {details}", ExitStatus.Fault);
        }
    }

    private static int Invoke(string[] args, Terminal terminal)
    {
        var root = new RootCommand("Symbolic analysis and stability proofs for epidemic ODE models.")
        {
            AnalyzeCommand.Create(terminal),
            VerifyCommand.Create(terminal),
            EvalCommand.Create(terminal),
            SimulateCommand.Create(terminal),
            BranchCommand.Create(terminal),
            CheckCommand.Create(terminal),
            SnapshotCommand.Create(terminal),
            ConvertCommand.Create(terminal),
            WatchCommand.Create(terminal),
            NewCommand.Create(terminal),
        };
        root.Directives.Clear();
        var parsed = root.Parse(args.Length == 0 ? ["--help"] : args, new() { ResponseFileTokenReplacer = null });
        if (parsed.Errors.Count > 0)
        {
            var help = parsed.CommandResult.Command == root ? "" : parsed.CommandResult.Command.Name + " ";
            var messages = string.Join("\nepisym: ", parsed.Errors.Select(error => error.Message));
            throw new UsageException($"{messages}\nSee 'episym {help}--help'.");
        }
        var status = parsed.Invoke(
            new()
            {
                Output = terminal.Out,
                Error = terminal.Error,
                EnableDefaultExceptionHandler = false,
            }
        );
        return args.Length == 0 ? ExitStatus.BadInput : status;
    }

    private static int Fail(Terminal terminal, string message, int status)
    {
        terminal.Error.WriteLine($"episym: {message}");
        return status;
    }
}
