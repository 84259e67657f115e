using EpiSymbolic.Algebra;
using EpiSymbolic.Syntax;
using EpiSymbolic.Systems;
using EpiSymbolic.Tactics;
using EpiSymbolic.Theorems;

namespace EpiSymbolic.Narration;

// Lyapunov functions.
internal sealed partial class Narrator
{
    private const int MostTermsOfAFunction = 14;
    private static readonly Symbol V = Symbol.Letter("V"),
        Theta = Symbol.Letter("Theta"),
        Z = Symbol.Letter("z");

    private bool Lyapunov(Theorem theorem)
    {
        switch (theorem.Rule)
        {
            case LyapunovIdentity rule:
                foreach (var (k, descent) in rule.Choices.Index())
                {
                    if (rule.Choices.Length > 1)
                        Say($"Case {k + 1}: the weights below are nonnegative.");
                    Introduce(theorem.Context.Model, descent.Function);
                    Derivative(descent, rule.Elimination, ProofState.Of(theorem.Context, prover));
                }
                return rule.Choices.Length == 1 || Say("One of these cases always holds.");
            case DerivativeSign or AtThisState:
                Tell(theorem.Premises.Single());
                return Sum("The derivative is minus a sum of terms that are not negative.");
            case QuadraticForm:
                return Say(
                    "The derivative is a quadratic form in the displacements from the equilibrium, and by its leading "
                        + "principal minors is never positive."
                );
            case RisingAlongRays:
                return Say(
                    $"{V} increases along every ray from the point, by the signs of its first and second derivatives. "
                        + $"So it is positive elsewhere."
                );
            case IsLyapunov rule:
                return IsALyapunovFunction(rule, theorem);
            case NotLyapunov({ V: var v }, var state, var increases):
                return Conclude(
                    increases
                        ? $"At this state the function increases: its derivative is "
                            + $"{numbers.At(state.At(state.Model.Rate(v)))}."
                        : (Prose)
                            $"At this state, which is not the equilibrium, the function has the value "
                                + $"{numbers.At(state.At(v))}."
                );
            case LyapunovStability(_, var instability, _):
                Tell(instability);
                return Conclude("The equilibrium is unstable, so it has no Lyapunov function.");
            default:
                // The brackets that rest on these are told with their identity.
                return theorem.Rule is MeanValue or IntegralFromZero;
        }
    }

    private bool IsALyapunovFunction(IsLyapunov rule, Theorem theorem)
    {
        Say($"Call the function {V}. It is 0 at the equilibrium {rule.Goal.Point}.");
        Recall(rule.Definite);
        if (rule.Definite is null)
            Say($"{V} is positive elsewhere.");
        Recall(rule.Falling);
        if (rule.Falling is null)
            Say(
                theorem.Context.Model.Rate(rule.Goal.V).IsZero
                    ? "Its derivative along solutions is 0."
                    : (Prose)$"Its derivative is not positive. {Certified(theorem)}"
            );
        return Sum("The function is positive away from the equilibrium, and does not increase along solutions.");
    }

    private bool ByLaSalle(LaSalle rule)
    {
        Recall(rule.Functions);
        if (rule.Functions.Length > 1)
            Say($"From here on {V} is the sum of these functions.");
        Say(
            $"By LaSalle's principle we may suppose that {Written.Rate(V)} = {RationalFunction.Zero} on all of "
                + $"{Omega}.",
            Sources.LaSalle
        );
        Recall(rule.AtRest);
        return true;
    }

    private void Introduce(Model model, ImmutableArray<Summand> function)
    {
        if (function is [GivenTerm])
            return;
        if (function.Length > MostTermsOfAFunction)
        {
            Say(
                $"Let {V} be a weighted sum of Volterra terms and squares in {function.Length} states, with weights "
                    + $"found by linear programming."
            );
            return;
        }
        IntegralTerm[] integrals = [.. function.OfType<IntegralTerm>()];
        Symbol Name(IntegralTerm term) =>
            Array.IndexOf([.. integrals.Where(other => other.State == term.State)], term) is var k
                ? Symbol.Letter($"Phi{model.IndexOf(term.State.Name) + 1}{(k == 0 ? "" : $"_{k + 1}")}")
                : term.State;
        Expr Form(Summand term) => term is IntegralTerm i ? Written.Value(Name(i)) : LyapunovForms.Of(term, model);
        Prose Meaning(IntegralTerm i) => $"{Name(i)} is the integral of {i.Integrand} in {i.State} from {i.Level}";
        Say($"Let {V} = {Written.Sum(function.Select(term => Written.Weighted(term.Weight, Form(term)))):display}");
        if (integrals.Length > 0)
            Say($"Here {Prose.List(integrals.Select(Meaning))}.", Sources.Korobeinikov);
    }

    private void Derivative(Descent descent, Elimination elimination, ProofState proof)
    {
        LogBracket[] logarithms = [.. descent.Decrease.OfType<LogBracket>()];
        var means =
            logarithms.Length <= MostTermsOfAFunction
                ? Attempts.Within(0.1, () => LyapunovForms.Means(logarithms, elimination, proof))
                : null;
        // A bracket that only relates a sum to its own terms is identically 0.
        var others = descent.Decrease.Where(bracket =>
            (means is null || bracket is not LogBracket) && !bracket.Value().IsZero
        );
        Expr[] terms =
        [
            .. means ?? [],
            .. others.Select(bracket =>
                Written.Minus(Written.Times(bracket.Weight, LyapunovForms.Of(bracket, Theta, proof.Model)))
            ),
        ];
        if (terms.Length > MostTermsOfAFunction)
        {
            Say($"Then {Written.Rate(V)} is minus a sum of {terms.Length} nonnegative terms.");
            return;
        }
        Say(
            $"Then{(elimination.Values.IsEmpty ? "" : ", by the equilibrium equations,")} {Written.Rate(V)} = "
                + $"{Written.Sum(terms):display}"
        );
        var theta = Written.Sum(Written.Value(Z), Written.Minus(Written.Value(1)), Written.Minus(Written.Log(Z)));
        if (terms.Length > 0)
            Say(
                means is not null ? "No term is positive, by the inequality of arithmetic and geometric means."
                : logarithms.Length == 0 ? "No term is positive."
                : (Prose)
                    $"Here {new ApplicationExpr(Theta.Name, [Written.Value(Z)])} = {theta} is positive except at {Z} = "
                        + $"{RationalFunction.One}, so no term is positive."
            );
    }
}
