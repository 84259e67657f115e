using EpiSymbolic.Facts;
using EpiSymbolic.Systems;
using EpiSymbolic.Theorems;

namespace EpiSymbolic.Tactics;

/// <summary>For <c>lyapunov(V, P)</c>.</summary>
internal sealed class LyapunovStrategy(LyapunovFunction statement) : EquilibriumStrategy(statement)
{
    public override IEnumerable<Lead> Leads(ProofState proof, bool truth)
    {
        var (model, state) = (proof.Model, Family.Symbolic(proof.Model, EverywhereStrategy.Prefix));
        Lead At(Formula further, bool increases) =>
            Lead.By(
                state.At(NotLyapunov.Shown(model, statement, increases) & further),
                here => here.By(new NotLyapunov(statement, state, increases))
            );
        // A function that leaves out a state has the same value all along that state's axis.
        var agrees = Sets.At(Point, model.States.Where(statement.V.DependsOn));
        Lead[] blind = model.States.All(statement.V.DependsOn) ? [] : [At(agrees, increases: false)];
        return truth
            ? []
            :
            [
                new(!AtRest),
                new(Point.At(statement.Defined & Formula.Nonzero(statement.V))),
                At(Formula.True, increases: true),
                .. blind,
                At(Formula.True, increases: false),
            ];
    }

    protected override Theorem? Establish(ProofState proof, Point point, bool truth)
    {
        var goal = statement with { Point = point };
        if (!truth)
            return proof.Quietly().By(new ByDefinition(!goal)) ?? WouldBeStable(proof, goal);
        if (!proof.Proves(Includes))
            return proof.Stop<Theorem>($"The function was not shown to be 0 at {Point}.");
        var given = new GivenFunction(proof, goal.V, point, goal.Domain);
        var definite = Attempts.Within(0.3, given.Rising);
        if (definite is null && !proof.Proves(Formula.Positive(goal.V), goal.Elsewhere(proof.Model)))
            return proof.Stop<Theorem>("The function was not shown to be positive away from the point.");
        return proof.By(
            new IsLyapunov(
                goal,
                definite,
                proof.Model.Rate(goal.V).IsZero ? null : Attempts.Within(0.6, given.Falling)
            )
        );
    }

    private static Theorem? WouldBeStable(ProofState proof, LyapunovFunction denied) =>
        proof.Shows(denied.Point.At(Regularity.Of(proof.Model, [denied.V], 1)))
        && new LocalStability(proof, denied.Point).Repels() is { } unstable
        && proof.Confinement(denied.Point) is { } confinement
            ? proof.By(new LyapunovStability(denied, unstable, confinement))
            : null;
}
