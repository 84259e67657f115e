using EpiSymbolic.Algebra;
using EpiSymbolic.Claims;
using EpiSymbolic.Facts;
using EpiSymbolic.Syntax;
using EpiSymbolic.Systems;

namespace EpiSymbolic.Stability.Global;

/// <summary>
/// Forward invariance by Nagumo's theorem: the field is Lipschitz, and on no face does it point outwards. A face that a
/// strict inequality leaves out is then not reached either, since the distance to it falls at most exponentially.
/// </summary>
internal static class Invariance
{
    /// <summary>The value of a condition, turned so that it is nonnegative where the condition holds.</summary>
    public static RationalFunction Inward(SignCondition condition) =>
        condition.Signs is Signs.Negative or Signs.Nonpositive ? -condition.Value : condition.Value;

    public static Argument? Of(Setting start, Formula set)
    {
        var model = start.Model;
        var setting = start.With(Formula.All(set.Conjuncts.Where(part => !model.HasStates(part))));
        Formula[] parts = [.. set.Conjuncts.Where(model.HasStates)];
        if (!parts.All(part => part is SignCondition { Signs: not (Signs.Nonzero or Signs.Any) }))
            return setting.Stop<Argument>("Invariance: the set is not given by equations and inequalities alone.");
        var closure = Sets.Closure(Formula.All(parts));
        // A curved face must be smooth on both sides, or a solution could leave where its formula has a pole.
        var smooth = Regularity.Of(model, closure.Conditions.Select(face => face.Value), 1);
        if (
            setting.Prove(smooth, Sets.Polyhedron(model, closure) & model.RatesDefined) is null
            || (Lipschitz(setting, closure) ?? PowerLaws.Confine(setting, Formula.All(parts))) is not { } confined
        )
            return setting.Stop<Argument>("Invariance: the equations were not shown to be Lipschitz on the set.");
        var steps = new List<ProofStep>();
        foreach (var face in parts.Cast<SignCondition>())
        {
            if (Face(setting, face, closure) is not { } grounds)
                return setting.Stop<Argument>(
                    $"Invariance: the flow was not shown to stay on its side of {Formula.Zero(face.Value)}."
                );
            steps.Add(Written(model, face, grounds));
        }
        return new(
            "On no face of the set does the flow point outwards.",
            Upshot(model, set).From([.. Condensed(steps), confined])
        );
    }

    private static ProofStep? Lipschitz(Setting setting, Formula closure) =>
        setting.Prove(Regularity.OfRates(setting.Model, 0), closure & setting.Model.RatesDefined) is { } grounds
            ? new("As the equations are locally Lipschitz, no solution leaves the set.", grounds, Sources.Nagumo)
            : null;

    /// <summary>That the set is invariant, as a clause.</summary>
    public static Lemma Upshot(Model model, Formula set) =>
        new(
            set.Conjuncts.ToHashSet().SetEquals(model.States.Select(x => Formula.Nonnegative(x)))
                ? "solutions that start nonnegative stay so"
                : (Prose)$"the set where {set} is forward invariant"
        );

    /// <summary>
    /// On a flat face the flow may be tangent. On a curved one it must cross inwards, or turn back from beyond it.
    /// </summary>
    public static Grounds? Face(Setting setting, SignCondition face, Formula closure)
    {
        var model = setting.Model;
        var (g, within) = (Inward(face), closure & model.RatesDefined);
        var rate = model.Rate(g);
        if (model.IsAffine(g))
            return setting.Prove(
                face.Signs == Signs.Zero ? Formula.Zero(rate) : Formula.Nonnegative(rate),
                within & Formula.Zero(g)
            );
        if (face.Signs == Signs.Zero)
            return rate.IsZero && IsAlone(model, face, closure) ? FlatFacesHold(setting, closure) : null;
        return setting.Prove(Formula.Positive(rate), within & Formula.Zero(g))
            ?? (
                face.Signs.Allows(Signs.Zero) && IsAlone(model, face, closure)
                    ? Grounds.All(
                        FlatFacesHold(setting, closure),
                        setting.Prove(
                            Formula.Nonnegative(rate),
                            Sets.Polyhedron(model, closure) & model.RatesDefined & Formula.Nonpositive(g)
                        )
                    )
                    : null
            );
    }

    /// <summary>
    /// Points of a face at which the flow leaves. For a face that is left out, solutions arrive there from inside.
    /// </summary>
    public static IEnumerable<Lead> Exits(Model model, Formula set)
    {
        var faces = set
            .Conjuncts.OfType<SignCondition>()
            .Where(c => model.HasStates(c) && c.Signs is not (Signs.Nonzero or Signs.Any));
        foreach (var face in faces)
        {
            var (g, others) = (Inward(face), Formula.All(set.Conjuncts.Where(part => part != face)));
            var rate = model.Rate(g);
            var place = face.Signs.Allows(Signs.Zero) ? others : Inside(model, others, g);
            var leaves = face.Signs == Signs.Zero ? Formula.Nonzero(rate) : Formula.Negative(rate);
            yield return new(
                Formula.All(place, Formula.Zero(g), leaves, Regularity.OfRates(model, 0), Regularity.Of(model, [g], 1)),
                witness =>
                    Argument.Of(
                        $"At this state {Formula.Zero(g)} and {Claims.Written.Rate(g)} = {witness.At(rate)}, "
                            + $"so solutions leave the set there."
                    )
            );
        }
    }

    /// <summary>
    /// Strictly inside the other conditions, leaving out the weak form of this one; equalities cannot be strict.
    /// </summary>
    private static Formula Inside(Model model, Formula others, RationalFunction g) =>
        Formula.All(
            others.Conjuncts.Select(part =>
                part switch
                {
                    _ when !model.HasStates(part) => part,
                    SignCondition { Signs: Signs.Zero } equality => model.Rate(equality.Value).IsZero
                        ? part
                        : Formula.False,
                    SignCondition side when (Inward(side) / g).AsRational?.Sign > 0 => Formula.True,
                    SignCondition side => Sets.Interior(side) & Regularity.Of(model, [side.Value], 0),
                    _ => Formula.False,
                }
            )
        );

    private static bool IsAlone(Model model, SignCondition face, Formula closure) =>
        closure.Conditions.All(other => model.IsAffine(other.Value) || other.Value == face.Value);

    private static Grounds? FlatFacesHold(Setting setting, Formula closure)
    {
        var model = setting.Model;
        var flat = Sets.Polyhedron(model, closure);
        var regular = setting.Prove(Regularity.OfRates(model, 0), flat & model.RatesDefined);
        return Grounds.All(flat.Conditions.Select(face => Face(setting, face, flat)).Prepend(regular));
    }

    private static ProofStep Written(Model model, SignCondition face, Grounds grounds)
    {
        var g = Inward(face);
        var pivot = model.IsAffine(g)
            ? model.States.FirstOrDefault(x => g.Derivative(x).AsRational is { IsZero: false })
            : null;
        var rate = pivot is null ? model.Rate(g) : OnFace(model.Rate(g), pivot, pivot - g / g.Derivative(pivot));
        // A total is written with positive coefficients, and so falls at an upper bound.
        var turn = pivot is not null && g.Derivative(pivot).AsRational?.Sign < 0 ? -1 : 1;
        var total = pivot is null
            ? g
            : turn * (g - g.Substitute(model.States.ToDictionary(x => x, _ => RationalFunction.Zero)));
        var relation =
            face.Signs == Signs.Zero ? " = "
            : turn > 0 ? " ≥ "
            : " ≤ ";
        Prose sign = rate.IsZero ? "" : (Prose)$"{relation}{RationalFunction.Zero}";
        var onFace = new Printing.RestrictedExpr(
            Claims.Written.Rate(total),
            Claims.Written.Value(total),
            Claims.Written.Value(total - turn * g)
        );
        var item = (Prose)$"{onFace:display} = {turn * rate}{sign}";
        static Prose Sentence(Prose all) => $"On the boundary of the set we have {all}.";
        return new(Sentence(item), grounds) { Refrain = new("face", item, Sentence) };
    }

    private static RationalFunction OnFace(RationalFunction rate, Symbol pivot, RationalFunction value)
    {
        try
        {
            return rate.Substitute(pivot, value);
        }
        catch (DivideByZeroException)
        {
            return rate;
        }
    }

    private static List<ProofStep> Condensed(List<ProofStep> faces) =>
        faces.Count <= 12
            ? faces
            :
            [
                new(
                    $"On each of the {faces.Count} faces of the set, the flow is tangent to it or points inwards.",
                    Grounds.All(faces.Select(face => face.Grounds))
                ),
            ];
}
