using EpiSymbolic.Algebra;
using EpiSymbolic.Facts;
using EpiSymbolic.Theorems;

namespace EpiSymbolic.Tactics;

/// <summary>
/// Solves the equations of a setting for parameters or coordinates, as far as they are linear in them. Where possible
/// the solved symbols are plainly positive in those that remain.
/// </summary>
internal sealed class EliminationSearch(ProofState proof, bool plainOnly)
{
    private const int MostNodes = 60,
        MostTerms = 40;

    // A symbol inside an atom stays: H(I*, S*) must keep its arguments.
    private readonly HashSet<Symbol> inner =
    [
        .. proof
            .Given.Conditions.Where(c => c.Signs == Signs.Zero)
            .Select(c => c.Value)
            .Concat(proof.Model.Rates)
            .SelectMany(value => value.Atoms)
            .SelectMany(atom => atom.Symbols),
    ];

    private int nodes;

    /// <param name="proof">Its equations are solved.</param>
    /// <param name="plainOnly">Whether to leave an equation unsolved rather than hide the sign of a symbol.</param>
    public static Elimination Of(ProofState proof, bool plainOnly = false)
    {
        var given = proof
            .Given.Conjuncts.OfType<SignCondition>()
            .Where(c => c.Signs == Signs.Zero && !proof.Model.HasStates(c.Value));
        var located = proof.Fixed.Values.RemoveRange(proof.Model.States);
        var open = given.Select(c => new Equation(c.Value, c.Value.Substitute(located))).Where(e => !e.Now.IsZero);
        var search = new EliminationSearch(proof, plainOnly);
        ImmutableList<Equation> all = [.. open];
        ImmutableList<(RationalFunction Equation, Symbol Pivot)> start =
        [
            .. located.Select(x => (x.Key - x.Value, x.Key)),
        ];
        var steps = search.Plain(all, start) ?? search.Greedy(all, start);
        return new([.. steps.Select(step => step.Item1)], [.. steps.Select(step => step.Item2)]);
    }

    /// <summary>Depth first, for an elimination in which every solved symbol is plainly positive.</summary>
    private ImmutableList<(RationalFunction, Symbol)>? Plain(
        ImmutableList<Equation> equations,
        ImmutableList<(RationalFunction, Symbol)> steps
    ) =>
        equations.IsEmpty
            ? steps
            : Choices(equations)
                .Where(IsPlain)
                .Take(3)
                .FirstOf(choice =>
                    nodes++ < MostNodes && Rest(choice, equations) is { } rest
                        ? Plain(rest, steps.Add((choice.Equation.AsGiven, choice.Symbol)))
                        : null
                );

    private ImmutableList<(RationalFunction, Symbol)> Greedy(
        ImmutableList<Equation> equations,
        ImmutableList<(RationalFunction, Symbol)> steps
    )
    {
        var choices = Choices(equations).ToList();
        var choice =
            choices.Find(IsPlain)
            ?? (
                plainOnly
                    ? null
                    : choices.Find(c => IsSigned(c.Lead))
                        ?? choices.Take(4).FirstOrDefault(c => proof.Shows(Formula.Nonzero(c.Lead)))
            );
        return choice is not null && Rest(choice, equations) is { } rest
            ? Greedy(rest, steps.Add((choice.Equation.AsGiven, choice.Symbol)))
            : steps;
    }

    private bool IsSigned(RationalFunction value) => proof.Plainly(Formula.Nonzero(value));

    private bool IsPlain(Choice choice) =>
        IsSigned(choice.Lead) && (choice.Value.Symbols.IsEmpty || proof.Plainly(Formula.Nonnegative(choice.Value)));

    private IEnumerable<Choice> Choices(ImmutableList<Equation> equations) =>
        from equation in equations
        let numerator = equation.Now.Numerator
        where numerator.TermCount <= MostTerms
        from symbol in numerator.Variables.OfType<Symbol>()
        where numerator.Degree(symbol) == 1 && !inner.Contains(symbol)
        let parts = numerator.Coefficients(symbol)
        let value = -(RationalFunction)parts[0] / parts[1]
        orderby Cost(symbol, value, equations)
        select new Choice(equation, symbol, value, parts[1]);

    /// <summary>Sums in a denominator spread furthest, and so do symbols that occur often.</summary>
    private double Cost(Symbol symbol, RationalFunction value, ImmutableList<Equation> equations)
    {
        var uses =
            equations.Count(equation => equation.Now.DependsOn(symbol))
            + proof.Model.Rates.Count(rate => rate.DependsOn(symbol));
        var size = value.Numerator.TermCount + 3.0 * (value.Denominator.TermCount - 1);
        return size * (symbol.Name.Contains('.') ? uses + 3 : uses);
    }

    /// <summary>The other equations after a choice; null if that makes a denominator 0.</summary>
    private static ImmutableList<Equation>? Rest(Choice choice, ImmutableList<Equation> equations) =>
        Attempts.Within<ImmutableList<Equation>>(
            1,
            () =>
                [
                    .. equations
                        .Remove(choice.Equation)
                        .Select(e => e with { Now = e.Now.Substitute(choice.Symbol, choice.Value) })
                        .Where(e => !e.Now.IsZero),
                ]
        );

    private sealed record Equation(RationalFunction AsGiven, RationalFunction Now);

    private sealed record Choice(Equation Equation, Symbol Symbol, RationalFunction Value, RationalFunction Lead);
}

internal static class Eliminations
{
    /// <summary>
    /// The value as it stands or in the elimination, whichever is shorter. One that is plainly positive counts for
    /// less.
    /// </summary>
    public static RationalFunction Shorter(this Elimination elimination, RationalFunction value)
    {
        static double Length(Polynomial p) =>
            (p.TermCount + p.Variables.Length)
            * (Enumerable.Range(0, p.TermCount).Any(t => p.CoefficientSign(t) < 0) ? 2 : 1);
        static double Size(RationalFunction f) =>
            Length(f.Numerator) + f.DenominatorFactors.Factors.Sum(factor => Length(factor.Factor));
        var eliminated = elimination[value];
        return Size(value) <= Size(eliminated) ? value : eliminated;
    }
}
