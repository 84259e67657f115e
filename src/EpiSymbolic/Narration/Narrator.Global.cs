using EpiSymbolic.Algebra;
using EpiSymbolic.Facts;
using EpiSymbolic.Syntax;
using EpiSymbolic.Systems;
using EpiSymbolic.Theorems;

namespace EpiSymbolic.Narration;

// Where solutions go in the long run.
internal sealed partial class Narrator
{
    private static ProofStep AnInvariantSet =>
        field ??= new($"Let {Omega} be a compact invariant set, such as the limit set of a solution.");

    private static bool IsOfPositive(Theorem orbits) =>
        Sets.AllPositive(orbits.Context.Model).Conjuncts.All(((Trapped)orbits.Conclusion).Start.Conjuncts.Contains);

    /// <summary>The method that narrows the invariant sets most.</summary>
    private static Prose Method(Theorem orbits, Theorem limits)
    {
        static IEnumerable<Rule> Chain(Theorem? t) =>
            t is null
                ? []
                : Chain(
                        (t.Rule as Narrowing)?.Earlier
                            ?? (t.Rule as Cases)?.Arguments.FirstOrDefault(a => a.Conclusion is Narrows)
                    )
                    .Prepend(t.Rule);
        Rule[] rules = [.. Chain(limits)];
        return rules.Any(rule => rule is LinearComparison or VanishingTotal)
                ? "The infection dies out, by comparison with its linearisation, and the other states then settle."
            : rules.Any(rule => rule is LaSalle)
                ? "A Lyapunov function decreases towards the equilibrium, and LaSalle's principle applies."
            : rules.Any(rule => rule is LiMuldowney)
                ? "Solutions persist, and a Lozinskii measure of the second compound is negative."
            : rules.Any(rule => rule is PoincareBendixson)
                ? "Solutions persist, and in the plane of their limit sets Dulac's criterion leaves only the "
                    + "equilibrium."
            : rules.Any(rule => rule is SinkOnTheEdge)
                ? "The limit sets lie in a plane whose only equilibrium is a sink on its boundary."
            : (Prose)
                $"Every compact invariant set{(IsOfPositive(orbits) ? " with positive states" : "")} is the "
                    + $"equilibrium, by the derivatives at its extremes.";
    }

    private bool Global(Theorem theorem)
    {
        switch (theorem.Rule)
        {
            case CompactOrbits(var invariance, var bound):
                Recall(invariance, bound);
                return Trap(
                    theorem,
                    invariance,
                    kept =>
                        $"The derivative of {kept} is positive where that is small, so bounded solutions keep it away "
                            + $"from 0."
                );
            case ProperFunction(var invariance, var bound, var functions):
                Recall([invariance, bound, .. functions]);
                return (bound is not null || Say("Solutions are therefore bounded."))
                    && Trap(theorem, invariance, kept =>
                        $"The function does not increase along solutions, so they keep {kept} away from 0."
                    );
            case Repeller rule:
                return Repels(rule);
            case Convergence(var orbits, var limits, _):
                Recall(orbits, limits);
                var which = IsOfPositive(orbits) ? "every positive solution" : "every solution";
                return Say($"So {Omega} is the equilibrium alone, which therefore attracts {which}.")
                    && Sum(Method(orbits, limits));
            case SoonPositive(_, var states, var attraction):
                Say($"Along each solution {Prose.List(states)} must be positive from the first instant on.");
                Tell(attraction);
                return true;
            case IsolatedAttractor(var orbits, var limits, _, _):
                var before = steps.Count;
                Recall(orbits, limits);
                return Say(
                        steps.Count == before
                            ? "Being the only such set, it is also stable."
                            : (Prose)$"So {Omega} is the equilibrium alone. Being the only such set, it is stable."
                    )
                    && Sum(Method(orbits, limits));
            case GlobalStability(var attraction, var stability, _):
                Tell(attraction);
                _ = stability.Rule is IsolatedAttractor || Say("It is also stable, as follows.");
                Recall(stability);
                return true;
            case LiMuldowney rule:
                return Geometrically(rule, theorem.Context.Model);
            default:
                return Otherwise(theorem);
        }
    }

    private bool Otherwise(Theorem theorem)
    {
        switch (theorem.Rule)
        {
            case OtherEquilibrium(_, var other):
                return numbers.Values.IsEmpty
                    ? Conclude("There is an endemic equilibrium as well.")
                    : Conclude(
                        $"At these values {Coordinates(other)} is another equilibrium in the region, and does not move."
                    );
            case UnstableEndemic(var point, var fails):
                _ = point.IsEndemic || Say($"The point {point} is an endemic equilibrium.");
                Tell(fails);
                return true;
            case UniformPersistence(var orbits, var limits):
                Recall(orbits, limits);
                return Say(
                        $"All these limit sets lie in one such set, on which "
                            + $"{Sets.InfectedTotal(theorem.Context.Model)} has a positive minimum."
                    )
                    && Sum(
                        "Solutions are ultimately bounded, and their limit sets keep away from the states without "
                            + "infection."
                    );
            case StableExtinction(var stability, _):
                Tell(stability);
                return Conclude("The disease-free equilibrium is stable, so it attracts some positive solutions.");
            case Burnout(var orbits, var monotone, var limits, _):
                Recall(orbits);
                if (steps is [.., var last] && last == AnInvariantSet)
                    steps.RemoveAt(steps.Count - 1);
                Say($"Let {Omega} be the limit set of a solution.");
                Say($"Being monotone and bounded, {Prose.List(monotone)} must be constant on it.");
                Recall(limits);
                return Say("So the infected states tend to 0.")
                    && Sum("The epidemic burns out: the infected states tend to 0 along every solution.");
            default:
                return false;
        }
    }

    private bool Trap(Theorem theorem, Theorem invariance, Func<Prose, Prose> because)
    {
        var closure = Sets.Closure(theorem.Context.Model, ((Invariant)invariance.Conclusion).Set);
        RationalFunction[] kept =
        [
            .. Formula
                .All(((Trapped)theorem.Conclusion).Closure.Conjuncts.Except(closure.Conjuncts))
                .Conditions.Select(c => c.Value),
        ];
        if (kept.Length > 0)
            Say(because(kept is [var only] ? $"{only}" : (Prose)$"each of {Prose.List(kept)}"));
        steps.Add(AnInvariantSet);
        return true;
    }

    private bool Repels(Repeller rule)
    {
        Recall(rule.Orbits, rule.Limits);
        var total = Sets.Total(rule.Groups.SelectMany(group => group));
        AsLemma(
            $"solutions that start with {Formula.Positive(total)} keep away from the face where {total} = "
                + $"{RationalFunction.Zero}",
            () =>
            {
                Say($"Suppose first that {Omega} lies in the face where {total} = {RationalFunction.Zero}.");
                Recall(rule.OnTheFace);
                Say($"So {Omega} can only be the equilibrium {rule.Point.Coordinates}.");
                foreach (var (group, growth) in rule.Groups.Zip(rule.Growth))
                    Grows(group, growth);
                Say(
                    "That equilibrium therefore repels the solutions that start off the face, and they keep away from "
                        + "the whole face.",
                    Sources.Thieme
                );
            }
        );
        return true;
    }

    private void Grows(ImmutableArray<Symbol> group, Theorem growth)
    {
        if (growth.Rule is not PrincipalMinors)
            Recall(growth);
        else if (group is [var x])
            Say(
                $"There {x} grows from small values.",
                new ListedStep("grows", $"{x}", all => $"There {all} each grow from small values.")
            );
        else
            ByMinors($"The linearisation in {group}", Signs.Positive);
    }

    private bool Geometrically(LiMuldowney rule, Model model)
    {
        var (measure, p, b) = (rule.Measure, Symbol.Letter("P"), Symbol.Letter("B"));
        Symbol[] letters = [Symbol.Letter("u"), Symbol.Letter("v"), Symbol.Letter("w")];
        RationalFunction Length(ImmutableArray<int> group) =>
            RationalFunction.Sum(group.Select(i => RationalFunction.Abs(letters[i])));
        Recall(rule.Permanence.Orbits, rule.Permanence.Limits);
        Tell(rule.System.Plane);
        var set = ((Narrows)rule.Permanence.Limits.Conclusion).To;
        Say(
            $"The second compound of the Jacobian in {rule.System.States} is "
                + $"{Model.Derivatives(rule.System.Rates(model, set), rule.System.States).SecondCompound():display}"
        );
        if (measure.Shear != Matrix.Identity(3))
            Say(
                $"With the coordinates {(measure.Shear * new Matrix(3, 1, (i, _) => letters[i])).Entries.ToArray()} "
                    + $"for vectors {letters}, it is {measure.Compound.Matrix:display}"
            );
        Say(
            $"Conjugate it by the diagonal matrix {p} with the entries {measure.Diagonal}, add the logarithmic "
                + $"derivative of {p}, and call the result {b}. "
                + $"Give vectors {letters} the norm {RationalFunction.Max([.. measure.Norm.Select(Length)])}."
        );
        var largest = (Prose)
            $"The Lozinskii measure of {b} is at most the largest of "
                + $"{Prose.List(measure.Bounds().Select(bound => bound.Whole).Distinct())}";
        Say(
            rule.Tight < 0
                ? (Prose)$"{largest}, which are negative on {Omega}."
                : $"{largest}. None is positive on {Omega}. Only those from the rows of "
                    + $"{Length(measure.Norm[rule.Tight])} can be 0, and then they hold a positive term "
                    + $"from the other columns. So all are negative once the other coordinates are given a weight a "
                    + $"little above 1.",
            Sources.LiMuldowney
        );
        return Say(
            $"These states have one positive equilibrium, so {Sets.At(rule.Point, rule.System.States)} on {Omega}.",
            Sources.LiMuldowney
        );
    }
}
