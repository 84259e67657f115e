using EpiSymbolic.Algebra;
using EpiSymbolic.Syntax;
using EpiSymbolic.Systems;
using EpiSymbolic.Theorems;

namespace EpiSymbolic.Narration;

// Whether there are periodic orbits.
internal sealed partial class Narrator
{
    private bool Cycles(Theorem theorem)
    {
        switch (theorem.Rule)
        {
            case NoCycleInTheRegion(var argument):
                Say($"Suppose that {Omega} is a periodic orbit in the region.");
                Recall(argument);
                return Sum(
                    "A periodic orbit would contradict Dulac's criterion, a compound matrix bound or a global "
                        + "stability result."
                );
            case NarrowedOrbit(var limits, var rest):
                Recall(limits, rest);
                return rest is not null || Say($"So {Omega} is no more than a point.");
            case LevelOfATotal(_, var total, var level, var argument):
                Say($"The total {total} has some constant value {level} on it.");
                Recall(argument);
                return true;
            case OnOrOffAFace(_, var x, var on, var off):
                Say($"Once positive, {x} stays so. Suppose first that it is 0 on all of {Omega}.");
                Recall(on);
                Say($"Now suppose that {x} is positive on {Omega}.");
                Recall(off);
                return true;
            case ConstantInTurn rule:
                return InTurn(rule, theorem.Context.Model);
            case AttractedOrbit(_, var attraction):
                Recall(attraction);
                return Say("So none of them is periodic.");
            case BendixsonMuldowney:
                return Say(
                    "Throughout the region each diagonal entry of the second compound is negative and outweighs the "
                        + "rest of its row, or each the rest of its column. So there is no periodic orbit.",
                    Sources.Muldowney
                );
            case TrappedRepeller rule:
                return AroundARepeller(rule);
            default:
                return false;
        }
    }

    private bool InTurn(ConstantInTurn rule, Model model)
    {
        Symbol[] single = [.. rule.Parts.Where(part => part.States.Length == 1).SelectMany(part => part.States)];
        Prose each = single is [var only] ? $"{only}" : (Prose)$"each of {Prose.List(single)}";
        if (rule.Multipliers.IsEmpty && rule.Parts is [var first, ..])
            Tell(first.Plane);
        return rule.Multipliers.All(multiplier => Tell(multiplier, model, rule.Set))
            && (
                single.Length == 0
                || Say(
                    $"Once the states that drive it are constant, {each} obeys one autonomous equation, and so is "
                        + $"constant too."
                )
            );
    }

    private bool AroundARepeller(TrappedRepeller rule)
    {
        var (system, jacobian) = (rule.System, rule.System.Jacobian);
        Recall(rule.Orbits, rule.Limits);
        Tell(system.Plane);
        return rule.Orthant.IsEmpty
            ? Say(
                $"The only equilibrium there is {system.Point.Coordinates}, where in the plane of {system.States} the "
                    + $"Jacobian has the trace {jacobian.Trace()} and the determinant "
                    + $"{jacobian.Determinant()}. It repels, so by the Poincaré–Bendixson theorem the solutions that "
                    + $"start near it tend to a periodic orbit.",
                Sources.Perko
            )
                && Sum(
                    "Bounded solutions in an invariant plane cannot tend to its only equilibrium, so they tend to a "
                        + "periodic orbit."
                )
            : Say(
                $"In the coordinates "
                    + $"{system.States.Zip(rule.Orthant, (x, sign) => sign * (RationalFunction)x).ToArray()}, no entry "
                    + $"off the diagonal of the Jacobian is positive. "
                    + $"The only equilibrium in the set is {system.Point.Coordinates}, where the Jacobian is "
                    + $"irreducible and has one negative eigenvalue and two with positive real parts. "
                    + $"So the solutions that start near it, but for one curve of them, tend to a periodic orbit.",
                Sources.Competitive
            )
                && Sum(
                    "The system is competitive, and its bounded solutions cannot all tend to its only equilibrium, so "
                        + "some tend to a periodic orbit."
                );
    }
}
