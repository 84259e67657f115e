using EpiSymbolic.Algebra;
using EpiSymbolic.Facts;
using EpiSymbolic.Syntax;
using EpiSymbolic.Systems;
using EpiSymbolic.Tactics;
using EpiSymbolic.Theorems;

namespace EpiSymbolic.Narration;

// What holds on an arbitrary compact invariant set.
internal sealed partial class Narrator
{
    private const int MostStatesShown = 6,
        MostRowsShown = 4;
    private const long WorkOnAWording = 1_000_000;
    private static readonly Symbol Omega = Symbol.Letter("Omega"),
        M = Symbol.Letter("M"),
        X = Symbol.Letter("x");

    private bool LimitSets(Theorem theorem)
    {
        if (theorem.Rule is AnyInvariantSet)
            return true;
        if (((theorem.Rule as Narrowing)?.Earlier ?? (theorem.Rule as Restriction)?.Earlier) is not { } earlier)
            return false;
        Recall(earlier);
        var (model, set) = (theorem.Context.Model, ((Narrows)earlier.Conclusion).To);
        return theorem.Rule switch
        {
            Restriction(_, var part) => Say($"For their limit sets we may thus suppose that {part} on {Omega}."),
            Constancy(_, var values) => Hence(Equalities(new(values))),
            Extremum rule => AtExtremes(rule, set.On(model.Rate(rule.Function)), IsPlain(rule, set, theorem.Context)),
            OffTheFace(_, [var x, ..]) => OffAFace(x),
            LargestMultiple rule => AtTheExtremeMultiple(rule),
            StableLinearSystem(_, var forms, var levels, _) => Say(
                forms.Length == 1
                    ? $"On {Omega}, {forms[0]} obeys a stable linear equation, so it equals {levels[0]}."
                    : (Prose)
                        $"On {Omega}, {Prose.List(forms)} obey a stable linear system, so they equal "
                            + $"{Prose.List(levels)}."
            ),
            LinearComparison rule => ByComparison(rule),
            VanishingTotal rule => Vanishes(rule, set.On(model.Rate(rule.Total))),
            BelowTheTangent rule => Say(
                $"Since {rule.G / rule.State} does not increase with {rule.State}, we have {rule.Bound()}."
            ),
            PoincareBendixson(_, var dulac, var point) => Tell(dulac, model, set)
                && Say(
                    $"That plane has no other equilibrium in the set, so by the Poincaré–Bendixson theorem "
                        + $"{Sets.At(point, dulac.System.States)} on {Omega}.",
                    Sources.Perko
                ),
            SinkOnTheEdge(_, var plane, var point) when Sets.At(point, plane.States) is var isThePoint => Tell(
                plane.Plane
            )
                && Say(
                    $"The only equilibrium in the plane of {plane.States} has {isThePoint}. It lies on the boundary, "
                        + $"so no periodic orbit can surround it."
                )
                && Say($"It is a sink, so by the Poincaré–Bendixson theorem {isThePoint} on {Omega}.", Sources.Perko),
            LaSalle rule => ByLaSalle(rule),
            _ => false,
        };
    }

    private bool Tell(Plane plane) => plane.Eliminated.IsEmpty || Say($"On {Omega} we may put {Equalities(plane)}.");

    private bool Tell(DulacMultiplier b, Model model, Enclosure set)
    {
        var power = b.Exponent.IsZero ? 1 : RationalFunction.Power(b.System.States[1], b.Exponent);
        return Tell(b.System.Plane)
            && Say(
                $"In the plane of {b.System.States}, the multiplier {Symbol.Letter("B")} = {b.Factor * power} gives "
                    + $"the divergence {b.Divergence(model, set) * power:display} "
                    + $"which has one sign on a convex set that holds {Omega}. So there is no periodic or homoclinic "
                    + $"orbit.",
                Sources.Perko
            );
    }

    private bool Hence(Prose result) =>
        Say($"Hence {result} on {Omega}.", new ListedStep("constant", result, all => $"Hence {all} on {Omega}."));

    /// <summary>Whether the bound follows from what is known of the set, with no look at a derivative.</summary>
    private bool IsPlain(Extremum rule, Enclosure set, Context context)
    {
        var bound = set.Pinned.On(Formula.Sign(rule.Function - rule.Level, rule.Side));
        bool Follows() => ProofState.Of(context, prover).Shows(bound, set.Known);
        return set.Known.Conjuncts.Contains(bound) || (Budget.Try(WorkOnAWording, Follows, out var follows) && follows);
    }

    private bool AtExtremes(Extremum rule, RationalFunction rate, bool isPlain)
    {
        var (extreme, relation) = rule.Side switch
        {
            Signs.Zero => ("largest or least", "="),
            Signs.Nonpositive => ("largest", "≤"),
            Signs.Negative => ("largest", "<"),
            Signs.Nonnegative => ("least", "≥"),
            _ => ("least", ">"),
        };
        Prose derivative = $"{Written.Rate(rule.Function)} = {rate}",
            result = $"{rule.Function} {relation} {rule.Level}";
        return isPlain
            ? Hence(result)
            : Say(
                $"Where {rule.Function} is {extreme} on {Omega}, {derivative} is zero; so {result} on all of {Omega}.",
                new ListedStep(
                    "extremes",
                    $"{derivative} gives {result}",
                    all =>
                        $"A function's derivative is zero where the function is largest or least on {Omega}. So, on "
                            + $"{Omega}, {all}."
                )
            );
    }

    private bool OffAFace(Symbol x) =>
        Say(
            $"Were {x} zero at a point of {Omega}, its derivative would be zero there too. The equations rule that "
                + $"out, so {Formula.Positive(x)} on {Omega}.",
            new ListedStep(
                "off",
                $"{x}",
                all =>
                    $"Were any of {all} zero at a point of {Omega}, its derivative would be zero there too. The "
                        + $"equations rule that out, so they are positive on {Omega}."
            )
        );

    private bool AtTheExtremeMultiple(LargestMultiple rule)
    {
        var (most, beyond) = rule.Side > 0 ? ("largest", "above") : ("least", "below");
        var bounds = Formula.All(rule.Levels.Select(x => Formula.Nonpositive(rule.Side * (x.Key - x.Value))));
        return (rule.Side < 0 || Tell(rule.Plane))
            && Say(
                $"Let {rule.Multiple} be the {most} value on {Omega} of "
                    + $"{Prose.List(rule.Levels.Select(x => x.Key / x.Value))}. Were it {beyond} 1, "
                    + $"the state that attains it would not be at rest there. So {bounds} on {Omega}.",
                Sources.LajmanovichYorke
            );
    }

    private bool ByComparison(LinearComparison rule)
    {
        var (states, matrix, w) = (rule.States, ((Abscissa)rule.Eigenvalues.Conclusion).Matrix, Symbol.Letter("w"));
        Prose named = states.Length <= MostStatesShown ? (Prose)$"{states}" : $"({states[0]}, …, {states[^1]})";
        Prose shown = states.Length <= MostRowsShown ? $", {M} = {matrix:display}" : (Prose)".";
        Say(
            $"On {Omega} the vector {X} = {named} satisfies {Written.Rate(X)} ≤ {(RationalFunction)M * X}, where {M} "
                + $"is their block of the Jacobian at the disease-free equilibrium{shown}"
        );
        Recall(rule.Eigenvalues);
        if (rule.NeverExact is null)
            return Say($"By comparison these states decay exponentially, so they are 0 on {Omega}.");
        Say(
            $"If {M} is stable, these states decay to 0. Otherwise {M} is irreducible and has a positive left null "
                + $"vector {w}, so that {V} = {(RationalFunction)w * X} does not increase.",
            Sources.PerronVector
        );
        return NeverAtRest(
            rule.NeverExact,
            $"On it {V} is constant, so these states are positive and {Written.Rate(X)} = {(RationalFunction)M * X}."
        );
    }

    private bool Vanishes(VanishingTotal rule, RationalFunction rate) =>
        rule.NeverAtRest.Rule is AnyInvariantSet
            ? Say(
                $"On {Omega} we have {Written.Rate(rule.Total)} = {rate}, which is negative unless {rule.Total} = "
                    + $"{RationalFunction.Zero}. Hence {rule.Total} = {RationalFunction.Zero} there."
            )
            : Say($"On {Omega} the function {V} = {rule.Total} has the derivative {rate}, which is not positive.")
                && NeverAtRest(rule.NeverAtRest, $"On it {Written.Rate(V)} = {RationalFunction.Zero}.");

    private bool NeverAtRest(Theorem impossibility, Prose there)
    {
        Say(
            $"Suppose that {V} is positive on some limit set in {Omega}, and take that set for {Omega}. {there}",
            Sources.LaSalle
        );
        Recall(impossibility);
        return Say(
            $"These relations cannot all hold. So {V} is 0 on every limit set, forwards or backwards in time, and "
                + $"hence on all of {Omega}."
        );
    }
}
