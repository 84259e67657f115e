using EpiSymbolic.Claims;
using EpiSymbolic.Syntax;
using EpiSymbolic.Systems;

namespace EpiSymbolic.Dynamics;

/// <summary>
/// <c>chaotic</c>. No computation here is rigorous, so it is never proved or refuted: it only gets evidence.
/// </summary>
internal sealed class Chaos(Model model) : Predicate
{
    private readonly Lazy<(LongRun? Run, Prose Report)> simulated = new(() => Simulate(model));

    public override Prose Observation => simulated.Value.Report;

    public override Argument? Establish(Setting setting, bool truth) => null;

    public override bool? Appears(Setting example) =>
        simulated.Value.Run?.Fate switch
        {
            Fate.Chaotic => true,
            Fate.Equilibrium or Fate.Cycle => false,
            _ => null,
        };

    private static (LongRun?, Prose) Simulate(Model model)
    {
        try
        {
            var start = StartingState.Of(model);
            var run = Observer.Follow(model, start.Numbers(model));
            return (
                run,
                $"Chaos is judged by evidence alone: {run.Description}{(start.Note is null ? "" : $" ({start.Note})")}."
            );
        }
        catch (NoValueException missing)
        {
            return (null, $"Chaos is judged by simulation alone. {missing.Reason}");
        }
    }
}
