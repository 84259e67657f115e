using System.CommandLine;
using EpiSymbolic.Algebra;
using EpiSymbolic.Dynamics;
using EpiSymbolic.Numerics;
using EpiSymbolic.Reports.Dynamics;
using EpiSymbolic.Reports.Figures;
using EpiSymbolic.Syntax;
using EpiSymbolic.Systems;
using EpiSymbolic.Typesetting;

namespace EpiSymbolic.Cli.Commands;

internal sealed class SimulateCommand(Terminal terminal)
{
    private const int MostRows = 2_000_000;

    private readonly NumericalOptions options = new(terminal);
    private readonly Option<string> until = new("--until")
    {
        Description = "The last time. [default: long enough to settle]",
        HelpName = "TIME",
    };
    private readonly Option<int?> points = new("--points")
    {
        Description = "The number of equal intervals. [default: 1000]",
        HelpName = "N",
    };
    private readonly Option<string> initial = new("--initial")
    {
        Description = "Starting values, over the file's.",
        HelpName = "'S = 1, I = 2'",
    };
    private readonly Option<string> states = new("--states")
    {
        Description = "The states to write. [default: all]",
        HelpName = "E,I",
    };
    private readonly Option<string> phase = new("--phase")
    {
        Description = "Draw one state against another.",
        HelpName = "S,I",
    };
    private readonly Option<bool> noise = new("--noise") { Description = "Give sample paths of the stochastic model." };
    private readonly Option<int?> paths = new("--paths")
    {
        Description = "How many sample paths. [default: 1]",
        HelpName = "N",
    };
    private readonly Option<int?> seed = new("--seed")
    {
        Description = "The seed of the sample paths. [default: 1]",
        HelpName = "N",
    };
    private readonly Option<bool> space = new("--space")
    {
        Description = "Follow an invading front along a line, and measure its speed.",
    };

    public static Command Create(Terminal terminal) => new SimulateCommand(terminal).Create();

    /// <summary>The file's starting values, and after them those of the option.</summary>
    private static ModelSyntax WithInitial(ModelSyntax syntax, string? text)
    {
        string[] names = [.. syntax.States.Select(state => state.Name)];
        Assignment Read(string item) =>
            item.Split('=') is [var name, var value]
                ? new(
                    names[NumericalOptions.Position(syntax, name, names, "a state")],
                    [],
                    Parser.ParseQuery(syntax, value).Quantity
                )
                : throw new UsageException($"--initial takes items such as 'S = 0.9', not '{item.Trim()}'.");
        return text is null ? syntax : syntax with { Initial = [.. syntax.Initial, .. text.Split(',').Select(Read)] };
    }

    private Command Create()
    {
        var command = options.Create(
            "simulate",
            "Solve the equations numerically, and say what the solution does in the long run."
        );
        foreach (var option in (Option[])[until, points, initial, states, phase, noise, paths, seed, space])
            command.Options.Add(option);
        command.SetAction(given =>
        {
            Check(given);
            var subject = options.Read(given);
            return options.Run(subject, WithInitial(subject.Syntax, given.GetValue(initial)), model =>
                given.GetValue(space) ? Front(given, subject, model) : Solutions(given, subject, model)
            );
        });
        return command;
    }

    private void Check(ParseResult given)
    {
        bool Has(Option option) => given.GetResult(option) is { Implicit: false };
        if (Has(space) && ((Option[])[until, points, initial, phase, noise]).FirstOrDefault(Has) is { } other)
            throw new UsageException(
                $"--space chooses its own start, time and grid, and does not go with {other.Name}."
            );
        if (!Has(noise) && (Has(paths) || Has(seed)))
            throw new UsageException("--paths and --seed go with --noise.");
        if (Has(phase) && Has(states))
            throw new UsageException("give --phase or --states, not both.");
        if (
            given.GetValue(points) < 1
            || given.GetValue(paths) < 1
            || (long)(given.GetValue(points) ?? 1000) * (given.GetValue(paths) ?? 1) > MostRows
        )
            throw new UsageException($"--points and --paths must be at least 1, and their product at most {MostRows}.");
        _ = options.Format(given);
    }

    private int[] Shown(ParseResult given, Model model)
    {
        string[] names = [.. model.States.Select(x => x.Name)];
        var listed = (given.GetValue(phase) ?? given.GetValue(states))?.Split(',') ?? names;
        int[] shown =
        [
            .. listed.Select(name => NumericalOptions.Position(model.Syntax, name, names, "a state")).Distinct(),
        ];
        return given.GetValue(phase) is null || shown.Length == 2
            ? shown
            : throw new UsageException("--phase takes two states, as in S,I.");
    }

    private int Front(ParseResult given, Subject subject, Model model)
    {
        if (model.Syntax.Diffusion.IsEmpty)
            throw new UsageException("--space needs a line 'diffusion' in the model.");
        var shown = Shown(given, model);
        var front = terminal.While("Following the front", () => FrontSimulation.Run(model));
        var data = new SimulationOutput(model.States, shown);
        options.Deliver(
            given,
            options.Format(given) switch
            {
                DataFormat.Csv => data.Csv(front),
                DataFormat.Json => data.Json(front),
                _ => SvgFigure.Write(Plots(model).Profile(front, shown), "front"),
            }
        );
        options.Note(
            subject,
            FormattableString.Invariant(
                $"the front moves at {front.Speed:G4}; the linearisation gives {front.LinearSpeed:G4}"
            )
        );
        return ExitStatus.Success;
    }

    private int Solutions(ParseResult given, Subject subject, Model model)
    {
        if (given.GetValue(noise) && model.Syntax.Noises.IsEmpty)
            throw new UsageException("--noise needs a line 'noise' in the model.");
        var (shown, field, start) = (Shown(given, model), VectorFields.Of(model), StartingState.Of(model));
        var from = start.Numbers(model);
        var end = given.GetValue(until) is { } text
            ? NumericalOptions.Number(model.Syntax, text, "--until").ToDouble()
            : (double?)null;
        if (end <= 0)
            throw new UsageException("--until must be positive.");
        if (start.Note is not null)
            options.Note(subject, $"note: {start.Note}");
        var run =
            end is not null && given.GetValue(noise)
                ? null
                : terminal.While("Following the solution", () =>
                    Budget.Try(Budget.Remaining / 2, () => Observer.Follow(model, from), out var found) ? found : null
                );
        var horizon = end
            ?? run?.Horizon
            ?? throw new UsageException("the long run was not found in the time allowed; give --until.");
        var intervals = given.GetValue(points) ?? (options.Format(given) == DataFormat.Svg ? 10_000 : 1000);
        var sampler = given.GetValue(noise) ? SamplePaths.Of(model, given.GetValue(seed) ?? 1) : null;
        Trajectory[] solutions = terminal.While("Solving", () =>
            Enumerable
                .Range(0, given.GetValue(paths) ?? 1)
                .Select(_ => sampler?.Next(from, horizon, intervals) ?? Trajectory.Of(field, from, horizon, intervals))
                .ToArray()
        );
        options.Deliver(given, Write(given, model, shown, solutions, sampler is null ? run : null));
        foreach (var failure in solutions.Select(solution => solution.Failure).OfType<OdeFailure>())
            options.Note(subject, $"error: {failure.Message}");
        if (solutions.Any(solution => solution.Failure is not null))
            return ExitStatus.NoValue;
        if (sampler is null && run is not null)
            options.Note(subject, $"in the long run {run.Description}");
        return ExitStatus.Success;
    }

    private string Write(ParseResult given, Model model, int[] shown, Trajectory[] solutions, LongRun? run) =>
        options.Format(given) switch
        {
            DataFormat.Csv => new SimulationOutput(model.States, shown).Csv(solutions),
            DataFormat.Json => new SimulationOutput(model.States, shown).Json(solutions, run),
            _ when given.GetValue(phase) is null => SvgFigure.Write(
                Plots(model).TimeSeries(solutions, shown),
                "simulation"
            ),
            _ => SvgFigure.Write(
                Plots(model).PhasePortrait(solutions, shown[0], shown[1], Equilibria.Of(model)),
                "phase"
            ),
        };

    private static DynamicPlots Plots(Model model) => new(i => new Typesetter(model.Syntax).Name(model.States[i].Name));
}
