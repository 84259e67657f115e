using EpiSymbolic.Algebra;
using EpiSymbolic.Facts;
using EpiSymbolic.Stability;
using EpiSymbolic.Stability.Equilibria;
using EpiSymbolic.Stability.Local;
using EpiSymbolic.Stability.Lyapunov;
using EpiSymbolic.Syntax;
using EpiSymbolic.Systems;

namespace EpiSymbolic.Claims.Predicates;

/// <summary>
/// <c>lyapunov(V, P)</c>: V(P) = 0, and elsewhere in the region, where V is defined, V &gt; 0 and V' &lt;= 0.
/// </summary>
internal sealed class LyapunovFunction(Model model, Evaluated function, Point point) : AtAPoint(model, point)
{
    private static readonly Symbol Name = Symbol.Letter("V");

    public override Formula Scope =>
        base.Scope & Formula.All(function.Guards.Conjuncts.Where(guard => !Model.HasStates(guard)));
    public override Formula Obligations => base.Obligations & function.Obligations;

    private RationalFunction V => ((ScalarValue)function.Value).Value;
    private Formula Defined => Formula.All(function.Guards.Conjuncts.Where(Model.HasStates));
    private Formula Domain => Model.Region & Defined & (Point.IsEndemic ? Sets.AllPositive(Model) : Formula.True);
    private Formula Elsewhere => !Family.Coincide(Model.States.Select(x => (RationalFunction)x), Point.Coordinates);
    private Formula VanishesThere => Point.At(Defined & Formula.Zero(V));

    public override Argument? Establish(Setting setting, bool truth)
    {
        if (!truth)
        {
            return IsNoEquilibriumOr(setting, (known, _) =>
                known.Prove(Point.At(Defined & Formula.Nonzero(V))) is { } grounds
                    ? Argument.Of($"The function is not 0 at {Point}.", grounds)
                    : WouldBeStable(known)
            );
        }
        return IsEquilibriumAnd(setting, _ =>
        {
            if (setting.Prove(VanishesThere) is not { } zero)
                return setting.Stop<Argument>($"The function was not shown to be 0 at {Point}.");
            var given = new GivenFunction(setting, V, Point, Domain);
            return given.IsDefinite(Elsewhere) is { } definite && given.DoesNotIncrease() is { } decline
                ? new(
                    "The function is positive away from the equilibrium, and does not increase along solutions.",
                    [new($"Call the function {Name}. It is 0 at {Point}.", zero), .. definite, .. decline]
                )
                : null;
        });
    }

    /// <summary>
    /// An unstable equilibrium has no Lyapunov function that is smooth around it, by Lyapunov's theorem.
    /// </summary>
    private Argument? WouldBeStable(Setting setting)
    {
        var system = new Linearisation(setting, setting.Locate(Point));
        var isAround = Point.At(
            Regularity.Of(Model, [V], 1) & Sets.Interior(Formula.All(Domain.Conjuncts.Except(system.Counted.Conjuncts)))
        );
        return
            Domain.Conjuncts.All(part => part is SignCondition)
            && !Domain
                .Conjuncts.Except(system.Counted.Conjuncts)
                .Any(part => part is SignCondition { Signs: Signs.Zero })
            && setting.Shows(isAround)
            && CentreManifold.IsConfined(system)
            && LocalStability.Repels(setting, system.Point) is { } unstable
            ? unstable with
            {
                Summary = "The equilibrium is unstable, so it has no Lyapunov function.",
            }
            : null;
    }

    public override IEnumerable<Lead> Leads(Setting setting, bool truth) =>
        truth
            ? []
            :
            [
                new(!AtRest),
                new(Point.At(Defined & Formula.Nonzero(V))),
                new(
                    Domain
                        & Elsewhere
                        & Model.RatesDefined
                        & Regularity.Of(Model, [V], 1)
                        & Formula.Positive(Model.Rate(V)),
                    witness =>
                        Argument.Of(
                            $"At this state the function increases: its derivative is {witness.At(Model.Rate(V))}."
                        )
                ),
                .. Blind(),
                new(Domain & Elsewhere & Formula.Nonpositive(V), witness =>
                    Argument.Of(
                        $"At this state, which is not the equilibrium, the function has the value {witness.At(V)}."
                    )
                ),
            ];

    /// <summary>A function that leaves out a state has the same value all along that state's axis.</summary>
    private IEnumerable<Lead> Blind()
    {
        Symbol[] missing = [.. Model.States.Where(x => !V.DependsOn(x))];
        var agrees = Formula.All(Model.States.Except(missing).Select(x => Formula.Zero(x - Point.At(x))));
        if (missing.Length > 0)
            yield return new(Domain & Elsewhere & agrees & VanishesThere, _ =>
                Argument.Of(
                    $"The function does not depend on {Prose.List(missing)}. "
                        + $"So it is 0 at this state, which is not the equilibrium."
                )
            );
    }
}
