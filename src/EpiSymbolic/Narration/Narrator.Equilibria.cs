using EpiSymbolic.Facts;
using EpiSymbolic.Syntax;
using EpiSymbolic.Systems;
using EpiSymbolic.Tactics;
using EpiSymbolic.Theorems;

namespace EpiSymbolic.Narration;

// How many equilibria there are.
internal sealed partial class Narrator
{
    private static string Kind(Formula set, Theorem theorem) =>
        set == EquilibriumSets.Endemic(theorem.Context.Model) ? "an endemic equilibrium" : "a disease-free equilibrium";

    private bool Equilibria(Theorem theorem)
    {
        switch (theorem.Rule)
        {
            case Member(_, var first, { } second):
                return Conclude(
                    $"At these values both {Coordinates(first)} and {Coordinates(second)} are such equilibria."
                );
            case Member rule:
                return AMember(rule, theorem);
            case OnlyMember:
                return Conclude("No other equilibrium has those signs.");
            case ExactlyOne(var existence, var uniqueness):
                IsNew(existence);
                Tell(existence);
                Recall(uniqueness);
                return Sum($"{summary ?? "There is such an equilibrium."} It is the only one.");
            case PositiveRoot(var equation):
                return ByARoot(equation, "By the signs of its coefficients it has a positive root.");
            case IntermediateValue(var equation, var power, var from, var to) rule:
                Prose side = power is null ? "The left side" : (Prose)$"Its multiple {rule.Function()!}";
                return ByARoot(
                    equation,
                    $"{side} has opposite signs at {from} and at {to}, so it has a root between them."
                );
            case TwoPositiveRoots(var equation):
                return Reduce(equation)
                    && Say("This quadratic has two positive roots, and each gives an equilibrium of its own.")
                    && Sum("There are two such equilibria, from the two positive roots of a quadratic.");
            case DescartesRule(var equation):
                return Reduce(equation)
                    && Say(
                        "By the signs of its coefficients, or of its discriminant, it has at most one positive root."
                    )
                    && Sum("There is at most one such equilibrium, by Descartes' rule of signs.");
            default:
                return ByDynamics(theorem);
        }
    }

    private bool ByDynamics(Theorem theorem)
    {
        switch (theorem.Rule)
        {
            case NoEquilibrium(_, var limits):
                Say($"Let {Omega} be an equilibrium, or any compact invariant set.");
                Recall(limits);
                return Sum("The infected states are 0 at every equilibrium, by comparison with their linearisation.");
            case FixedPoint(var set, var (orbits, limits), _):
                Recall(orbits, limits);
                return Say(
                        "The positive solutions fill a convex set, so their attractor holds an equilibrium, and this "
                            + "lies in the region.",
                        Sources.Zhao
                    ) && Sum($"Solutions are ultimately bounded and persist, so there is {Kind(set, theorem)}.");
            case IndexSum(_, var (orbits, limits), _, var index):
                Recall(orbits, limits, index);
                return Say("So each has the index 1, and as the indices add up to 1 there is only one.", Sources.Index)
                    && Sum(
                        "Solutions persist and every positive equilibrium has the same index, so there is only one."
                    );
            case IndexOne:
                return Say(
                    $"At each positive equilibrium the determinant of minus the Jacobian is positive. "
                        + $"{Certified(theorem)}"
                );
            case OnlyAttractor(_, var attraction):
                Tell(attraction);
                return Say("An equilibrium does not move, so there is no other.");
            default:
                return false;
        }
    }

    private bool AMember(Member rule, Theorem theorem)
    {
        if (rule.Point.IsEndemic && numbers.Values.IsEmpty)
            return Conclude("The claim is about an endemic equilibrium, so there is one.");
        if (
            rule.Point.Coordinates.Any(x =>
                x.Symbols.Any(s => s.Name.StartsWith(EverywhereStrategy.Prefix + ".", StringComparison.Ordinal))
            )
        )
            return Conclude("The condition on the states fails at this state.");
        if (!numbers.Values.IsEmpty)
            return Conclude($"At these values {Coordinates(rule.Point)} is such an equilibrium.");
        AsLemma(
            $"there is {Kind(rule.Set, theorem)}",
            () =>
                Say(
                    $"The point {rule.Point.Coordinates:display} is an equilibrium, and its coordinates have the signs "
                        + $"required."
                )
        );
        return Sum("There is such an equilibrium, in closed form.");
    }

    private bool Reduce(ScalarEquation equation) =>
        SayOnce(
            $"Put {equation.S} = {equation.Meaning}. The equilibrium equations give the coordinates "
                + $"{equation.Coordinates} and reduce to {Formula.Zero(equation.G):display}"
        );

    private bool ByARoot(ScalarEquation equation, Prose why) =>
        Reduce(equation)
        && Say(why)
        && Say("At such a root every coordinate is positive.")
        && Sum("There is such an equilibrium, from a positive root of one equation.");
}
