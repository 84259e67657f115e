using EpiSymbolic.Algebra;
using EpiSymbolic.Facts;
using EpiSymbolic.Printing;
using EpiSymbolic.Syntax;
using EpiSymbolic.Systems;
using EpiSymbolic.Tactics;
using EpiSymbolic.Theorems;

namespace EpiSymbolic.Narration;

// Invariant sets, and bounds on solutions.
internal sealed partial class Narrator
{
    private const int MostFacesShown = 12;
    private static readonly Symbol Big = Symbol.Letter("C"),
        Small = Symbol.Letter("c");

    private static Expr Damping(RationalFunction total) =>
        Written.Sum(Written.Value(Big), Written.Minus(Written.Times(Small, Written.Value(total))));

    private static Prose Invariance(Model model, Formula set) =>
        set == Formula.True ? "there is no set for solutions to leave"
        : IsThe(set, Sets.AllNonnegative(model.States)) ? "solutions that start nonnegative stay so"
        : IsThe(set, Sets.AllPositive(model)) ? "solutions that start positive stay so"
        : (Prose)$"the set where {Trimmed(set)} is forward invariant";

    private static bool IsThe(Formula set, Formula other) =>
        Trimmed(set).Conjuncts.ToHashSet().SetEquals(other.Conjuncts);

    /// <summary>The set without x ≥ 0 where it has x > 0.</summary>
    private static Formula Trimmed(Formula set) =>
        Formula.All(
            set.Conjuncts.Where(part => Sets.Interior(part) == part || !set.Conjuncts.Contains(Sets.Interior(part)))
        );

    private bool Bounds(Theorem theorem)
    {
        var model = theorem.Context.Model;
        switch (theorem.Rule, theorem.Conclusion)
        {
            case (Nagumo or NagumoWithPowers, Invariant(var set)):
                AsLemma(
                    Invariance(model, set),
                    () => OnEachFace(model, set, hasPowers: theorem.Rule is NagumoWithPowers)
                );
                return Sum("On no face of the set does the flow point outwards.");
            case (LocalNagumo, _):
                return Say(
                    "Near the point, the flow points outwards on no face of the states' ranges.",
                    Sources.Nagumo
                );
            case (Exit(_, SignCondition face, var point), _) when Sets.Inward(face) is var g:
                return Conclude(
                    $"At this state {Formula.Zero(g)} and {Written.Rate(g)} = {numbers.At(point.At(model.Rate(g)))}, "
                        + $"so solutions leave the set there."
                );
            case (AllBounded(var bound), _):
                Tell(bound);
                return true;
            case (GrowingTotal(var invariance, var total, _, _), _):
                Recall(invariance);
                return Say(
                    $"In that set, {Written.Rate(total)} is positive wherever {total} is at least 1, so solutions that "
                        + $"start there are unbounded."
                ) && Sum($"In an invariant set, {total} grows without bound.");
            case (_, BoundedStates(_, _, var ultimately)):
                AsLemma($"solutions are {(ultimately ? "ultimately " : "")}bounded", () => Bound(theorem));
                return Sum(
                    ultimately
                        ? "Weighted totals of the states are ultimately bounded."
                        : "A weighted total of the states never grows."
                );
            default:
                return false;
        }
    }

    private void OnEachFace(Model model, Formula set, bool hasPowers)
    {
        var faces = model.OnStates(set).Conditions.ToArray();
        if (isLemma)
        {
            Say(
                faces.Length == 0
                    ? "The states are not restricted, so there is no set for solutions to leave."
                    : (Prose)$"As the flow points outwards on no face, {Invariance(model, set)}.",
                Sources.Nagumo
            );
            return;
        }
        if (faces.Length > MostFacesShown)
            Say($"On each of the {faces.Length} faces of the set, the flow is tangent to it or points inwards.");
        foreach (var face in faces.Length > MostFacesShown ? [] : faces)
            OnAFace(model, face);
        Say(
            hasPowers
                ? "The equations are continuous, and Lipschitz but for powers of states, which have no value where "
                    + "those are negative. So no solution leaves the set."
                : "As the equations are locally Lipschitz, no solution leaves the set.",
            Sources.Nagumo
        );
        if (model.OnStates(model.RatesDefined) != Formula.True && !hasPowers)
            Say("Nor does a solution reach a state at which the equations are undefined.");
    }

    private void OnAFace(Model model, SignCondition face)
    {
        var g = Sets.Inward(face);
        var pivot = model.IsAffine(g)
            ? model.States.FirstOrDefault(x => g.Derivative(x).AsRational is { IsZero: false })
            : null;
        var rate =
            (
                pivot is null
                    ? null
                    : Attempts.Within(1, () => model.Rate(g).Substitute(pivot, pivot - g / g.Derivative(pivot)))
            ) ?? model.Rate(g);
        // A total is written with positive coefficients, and so falls at an upper bound.
        var turn = pivot is not null && g.Derivative(pivot).AsRational?.Sign < 0 ? -1 : 1;
        var total = pivot is null ? g : turn * (g - Sets.Origin(model).At(g));
        Prose sign = rate.IsZero
            ? ""
            : (Prose)$"{(face.Signs == Signs.Zero ? " = " : turn > 0 ? " ≥ " : " ≤ ")}{RationalFunction.Zero}";
        var onFace = new RestrictedExpr(Written.Rate(total), Written.Value(total), Written.Value(total - turn * g));
        var item = (Prose)$"{onFace:display} = {turn * rate}{sign}";
        static Prose Sentence(Prose all) => $"On the boundary of the set we have {all}.";
        Say(Sentence(item), new ListedStep("face", item, Sentence));
    }

    private void Bound(Theorem theorem)
    {
        var (model, earlier) = (theorem.Context.Model, theorem.Premises.FirstOrDefault());
        if (earlier is not null)
            Bound(earlier);
        var before = (earlier?.Conclusion as BoundedStates)?.States ?? [];
        _ = theorem.Rule switch
        {
            BoundsOfTheSet when ((BoundedStates)theorem.Conclusion).States is [_, ..] states => Say(
                $"The set itself bounds {(states.Length < model.States.Length ? Prose.List(states) : "every state")}."
            ),
            DampedTotal(_, { Total: var total })
                when (Prose)$"{Written.Rate(total)} = {model.Rate(total)} ≤ {Damping(total)}" is var rate => Say(
                before.IsEmpty
                    ? $"We have {rate} for some positive constants {Big} and {Small}, so {total} is ultimately bounded."
                    : (Prose)
                        $"Within the bounds so far, {rate} for some positive constants, so {total} is ultimately "
                            + $"bounded."
            ),
            NonincreasingTotal(_, var total) => Say(
                $"The total {total} has the derivative {model.Rate(total)}, so it never exceeds its initial value."
            ),
            FallingState(_, var x, var level, var margin) => Say(
                $"Wherever {x} is at least {level}, its derivative is at most {-margin * x}. So it is ultimately "
                    + $"bounded."
            ),
            FallingSquares(_, var level) => Say(
                $"The derivative of {FallingSquares.Sum(model.States.Except(before))} is negative wherever that sum is "
                    + $"at least {level}."
            ),
            AbsorbingBall rule => Say(
                $"The squared distance from {rule.Centre} has the derivative {rule.Rate(model)}, which is negative "
                    + $"outside some ball. So every state is ultimately bounded."
            ),
            RegulatedTotal rule => Regulated(model, rule),
            _ => true,
        };
    }

    private bool Regulated(Model model, RegulatedTotal rule)
    {
        var (total, x, y, multiple) = (rule.Balance.Total, rule.Gainer, rule.Regulator, Symbol.Letter("m"));
        var (logarithm, floor) = (
            Written.Log(RationalFunction.One + y),
            rule.Floor[0] * x + rule.Floor[1] * x * y + rule.Floor[2] * y
        );
        var corrected = Written.Sum(Written.Value(total), Written.Minus(Written.Times(multiple, logarithm)));
        return Say(
            $"We have {Written.Rate(total)} = {model.Rate(total)} and {Written.Rate(y)} ≥ {floor}, so the derivative "
                + $"of {logarithm} is at least a positive "
                + $"multiple of {x}, less a constant. For a large {multiple}, that of {corrected} is then at most "
                + $"{Damping(total)} with positive constants "
                + $"{Big} and {Small}. So {total} is ultimately bounded."
        );
    }
}
