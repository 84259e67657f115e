using System.CommandLine;
using EpiSymbolic.Algebra;
using EpiSymbolic.Dynamics;
using EpiSymbolic.Reports.Dynamics;
using EpiSymbolic.Reports.Figures;
using EpiSymbolic.Systems;
using EpiSymbolic.Typesetting;

namespace EpiSymbolic.Cli.Commands;

internal static class BranchCommand
{
    public static Command Create(Terminal terminal)
    {
        var options = new NumericalOptions(terminal);
        var parameter = new Argument<string>("PARAMETER") { Description = "The parameter to vary." };
        var from = new Argument<string>("FROM") { Description = "One end of its range." };
        var to = new Argument<string>("TO") { Description = "The other end." };
        var state = new Option<string>("--state")
        {
            Description = "The state to draw. [default: the last infected one]",
            HelpName = "NAME",
        };
        var command = options.Create(
            "branch",
            "Follow every equilibrium and cycle as a parameter varies, and mark the bifurcations."
        );
        foreach (var argument in (Argument[])[parameter, from, to])
            command.Arguments.Add(argument);
        command.Options.Add(state);
        command.SetAction(given =>
        {
            var (format, subject) = (options.Format(given), options.Read(given));
            var syntax = subject.Syntax;
            string[] names = [.. syntax.Parameters.Select(p => p.Name)];
            var varied = new Algebra.Symbol(
                names[NumericalOptions.Position(syntax, given.GetValue(parameter)!, names, "a parameter")]
            );
            Rational[] ends =
            [
                .. new[] { from, to }
                    .Select(end => NumericalOptions.Number(syntax, given.GetValue(end)!, end.Name))
                    .Order(),
            ];
            if (ends[1] - ends[0] <= ends[1].Abs() / 1_000_000_000)
                throw new UsageException("FROM and TO must differ within their first nine digits.");
            return options.Run(subject, syntax, model =>
            {
                var diagram = terminal.While("Following the branches", () =>
                    BranchTracer.Trace(model.Freeing(varied.Name), varied, ends[0], ends[1])
                );
                var drawn = given.GetValue(state) is { } name
                    ? NumericalOptions.Position(
                        syntax,
                        name,
                        [.. diagram.States.Select(x => x.Name)],
                        "a state on which a rate depends"
                    )
                    : diagram.MostTelling(model);
                options.Deliver(given, Write(diagram, format, model, drawn));
                foreach (var remark in Remarks(diagram))
                    options.Note(subject, remark);
                return diagram.Branches.IsEmpty ? ExitStatus.NoValue : ExitStatus.Success;
            });
        });
        return command;
    }

    private static string Write(BifurcationDiagram diagram, DataFormat format, Model model, int state) =>
        format switch
        {
            DataFormat.Csv => BranchOutput.Csv(diagram),
            DataFormat.Json => BranchOutput.Json(diagram),
            _ => SvgFigure.Write(
                DynamicPlots.Bifurcations(diagram, state, new Typesetter(model.Syntax).Name),
                "branch"
            ),
        };

    private static IEnumerable<string> Remarks(BifurcationDiagram diagram)
    {
        foreach (var point in diagram.Bifurcations)
        {
            var period = point.Period is { } time ? FormattableString.Invariant($", with period {time:G6}") : "";
            yield return FormattableString.Invariant(
                $"{BranchOutput.Name(point)} bifurcation at {diagram.Parameter.Name} = {point.Parameter:G8}{period}"
            );
        }
        if (diagram.AreCyclesCutShort)
            yield return "warning: a family of cycles was not followed to its end; a longer --timeout may help";
        if (diagram.Branches.IsEmpty)
            yield return "no isolated equilibrium was found in the region over this range";
        else if (!diagram.IsSeededExactly)
            yield return "warning: the equilibria could not all be found exactly, so a numerical search "
                + "seeded the branches; one may be missing";
    }
}
