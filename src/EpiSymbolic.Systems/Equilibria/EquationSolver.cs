using EpiSymbolic.Algebra;
using EpiSymbolic.Facts;
using EpiSymbolic.Syntax;

namespace EpiSymbolic.Systems;

/// <summary>
/// One case of a system of equations. The unknowns that have no value are free, but for the unsolved equations.
/// </summary>
/// <param name="Values">In terms of the parameters and the other unknowns.</param>
/// <param name="Conditions">
/// What the case supposes of those, and what the equations that had no unknown left demand.
/// </param>
/// <param name="Unsolved">The equations that could not be solved in closed form.</param>
internal sealed record SolvedCase(
    ImmutableDictionary<Symbol, RationalFunction> Values,
    Formula Conditions,
    ImmutableArray<Polynomial> Unsolved
)
{
    /// <summary>The equations in the parameters alone. They are among the conditions.</summary>
    public Formula Residue { get; init; } = Formula.True;

    public RationalFunction ValueOf(Symbol unknown) => Values.GetValueOrDefault(unknown, unknown);
}

/// <summary>
/// Solves equations with parameters by factoring and elimination, into cases that together hold every solution in the
/// domain, at all parameter values where no polynomial of <see cref="Pivots"/> is 0.
/// </summary>
/// <param name="model">Supplies the hypotheses on the parameters.</param>
/// <param name="unknowns">In the order in which they are best eliminated.</param>
/// <param name="domain">What is known of the unknowns.</param>
internal sealed class EquationSolver(Model model, ImmutableArray<Symbol> unknowns, Formula domain)
{
    private readonly KnownSigns signs = model.Signs.Given(domain);
    private readonly Dictionary<Polynomial, Equation> factored = [];
    private readonly List<Polynomial> pivots = [];

    /// <summary>
    /// The irreducible polynomials in the parameters that were divided by, and not shown to be nonzero.
    /// </summary>
    public IEnumerable<Polynomial> Pivots => pivots.Distinct();

    /// <summary>
    /// Whether quadratics, and any polynomial with numbers for coefficients, are solved or left unsolved.
    /// </summary>
    public bool TakesRoots { get; init; } = true;

    public ImmutableArray<SolvedCase> Solve(IEnumerable<RationalFunction> equations) =>
        [
            .. Solve(
                new SolvedCase(
                    ImmutableDictionary<Symbol, RationalFunction>.Empty,
                    Formula.True,
                    [.. equations.Select(e => e.Numerator)]
                )
            ),
        ];

    private IEnumerable<SolvedCase> Solve(SolvedCase current)
    {
        Budget.Spend(1000);
        var isOpen = current.Unsolved.Where(p => !p.IsZero).Distinct().ToLookup(HasUnknown);
        var residue = Formula.All(isOpen[false].Select(p => Formula.Zero(p)));
        if (model.Holds(!residue) || isOpen[true].Any(p => signs.Of(p)?.Allows(Signs.Zero) == false))
            return [];
        residue = model.Holds(residue) ? Formula.True : residue;
        current = current with
        {
            Unsolved = [.. isOpen[true]],
            Conditions = current.Conditions & residue,
            Residue = current.Residue & residue,
        };
        if (
            current.Unsolved.Select(Factored).MinBy(equation => equation.Rank) is not { } easiest
            || easiest.Rank.Difficulty == Difficulty.Hopeless
        )
            return [current];
        pivots.AddRange(easiest.Content);
        var rest = current with { Unsolved = current.Unsolved.Remove(easiest.Whole) };
        return easiest.Factors is [var factor]
            ? Using(factor, rest).SelectMany(Solve)
            : easiest.Factors.SelectMany(f => Solve(rest with { Unsolved = rest.Unsolved.Add(f) }));
    }

    private bool HasUnknown(Polynomial p) => ((RationalFunction)p).Symbols.Any(unknowns.Contains);

    private Equation Factored(Polynomial whole)
    {
        if (factored.TryGetValue(whole, out var known))
            return known;
        var isOpen = FactorsOf(whole).Where(f => signs.Of(f)?.Allows(Signs.Zero) != false).ToLookup(HasUnknown);
        ImmutableArray<Polynomial> content = [.. isOpen[false].Where(f => !model.Holds(Formula.Nonzero(f)))];
        var (difficulty, unknown) = isOpen[true].ToArray() is [var only] ? DifficultyOf(only) : (Difficulty.Product, 0);
        difficulty = content.IsEmpty ? difficulty : (Difficulty)Math.Max((int)difficulty, (int)Difficulty.UnsurePivot);
        return factored[whole] = new(whole, content, [.. isOpen[true]], (difficulty, unknown, whole.TermCount));
    }

    private static IEnumerable<Polynomial> FactorsOf(Polynomial p) => p.Factor().Factors.Select(f => f.Factor);

    private (Difficulty Difficulty, int Unknown) DifficultyOf(Polynomial f) =>
        IsSumOfNonnegatives(f) ? (Difficulty.Plain, 0)
        : Linear(f) is var (x, difficulty) ? (difficulty, unknowns.IndexOf(x))
        : TakesRoots && Sole(f) is { } y && (f.Degree(y) == 2 || f.Variables.Length == 1) ? (Difficulty.Root, 0)
        : (Difficulty.Hopeless, 0);

    private bool IsSumOfNonnegatives(Polynomial f) =>
        f.TermCount > 1 && signs.Of(f) == Signs.Nonnegative && f.Variables.All(v => v is Symbol);

    /// <summary>The unknowns of <paramref name="f"/> that occur in none of its atoms.</summary>
    private IEnumerable<Symbol> Exposed(Polynomial f) =>
        unknowns.Where(x => f.Degree(x) > 0 && !f.Variables.Any(v => v is Atom && ((RationalFunction)v).DependsOn(x)));

    private Symbol? Sole(Polynomial f) =>
        ((RationalFunction)f).Symbols.Count(unknowns.Contains) == 1 ? Exposed(f).FirstOrDefault() : null;

    private (Symbol Unknown, Difficulty Difficulty)? Linear(Polynomial f)
    {
        (Symbol, Difficulty Difficulty)? best = null;
        foreach (var x in Exposed(f).Where(x => f.Degree(x) == 1))
        {
            var slope = f.Coefficients(x)[1];
            var isSure = signs.Of(slope)?.Allows(Signs.Zero) == false;
            var difficulty = HasUnknown(slope)
                ? (isSure ? Difficulty.VaryingPivot : Difficulty.VanishingPivot)
                : (isSure || model.Holds(Formula.Nonzero(slope)) ? Difficulty.Plain : Difficulty.UnsurePivot);
            best = best is null || difficulty < best.Value.Difficulty ? (x, difficulty) : best;
            if (difficulty == Difficulty.Plain)
                break;
        }
        return best;
    }

    /// <summary>The cases in which the irreducible polynomial <paramref name="f"/> is 0.</summary>
    private IEnumerable<SolvedCase> Using(Polynomial f, SolvedCase rest)
    {
        if (IsSumOfNonnegatives(f))
            return
            [
                rest with
                {
                    Unsolved =
                    [
                        .. rest.Unsolved,
                        .. Enumerable.Range(0, f.TermCount).Select(term => Monomial(f, term)),
                    ],
                },
            ];
        if (Linear(f) is not var (x, difficulty))
            return Roots(f, Sole(f)!).SelectMany(root => Substituted(rest, Sole(f)!, root, Domain.Of(root)));
        var (constant, slope) = (f.Coefficients(x)[0], f.Coefficients(x)[1]);
        if (difficulty == Difficulty.UnsurePivot)
            pivots.AddRange(FactorsOf(slope).Where(factor => !model.Holds(Formula.Nonzero(factor))));
        var solved = Substituted(rest, x, -(RationalFunction)constant / slope, signs.Simplify(Formula.Nonzero(slope)));
        return difficulty == Difficulty.VanishingPivot
            ? solved.Append(rest with { Unsolved = [.. rest.Unsolved, slope, constant] })
            : solved;
    }

    private static Polynomial Monomial(Polynomial f, int term) =>
        Polynomial.FromTerms(f.Variables, [(1, [.. f.Variables.Select((_, k) => f.Exponent(term, k))])]);

    private ImmutableArray<RationalFunction> Roots(Polynomial f, Symbol x)
    {
        if (f.Variables.Length == 1)
            return RealRoots.Of(f, x);
        var coefficients = f.Coefficients(x);
        var sign = model.Holds(Formula.Negative(coefficients[2])) ? -1 : 1;
        var (a, b, c) = (sign * coefficients[2], sign * coefficients[1], sign * coefficients[0]);
        pivots.AddRange(FactorsOf(a).Where(factor => !model.Holds(Formula.Nonzero(factor))));
        RationalFunction discriminant = b * b - 4 * a * c;
        if (model.Holds(Formula.Negative(discriminant)))
            return [];
        var root = RationalFunction.Sqrt(discriminant);
        var hasOneInRange =
            signs.Of((Polynomial)x)!.Value.Within(Signs.Nonnegative)
            && model.Holds(Formula.Positive(a) & Formula.Negative(c));
        return hasOneInRange ? [(root - b) / (2 * a)] : [(root - b) / (2 * a), (-root - b) / (2 * a)];
    }

    /// <summary>The case with the unknown replaced, unless that leaves the domain or makes a denominator 0.</summary>
    private IEnumerable<SolvedCase> Substituted(SolvedCase current, Symbol x, RationalFunction value, Formula supposing)
    {
        RationalFunction Here(RationalFunction u) =>
            u.DependsOn(x) ? model.Simplify(u.Substitute(x, value), domain) : u;
        var own = signs.Of((Polynomial)x)!.Value;
        var conditions = signs.Simplify((current.Conditions & supposing).Substitute(x, value));
        if (conditions == Formula.False || signs.Simplify(Formula.Sign(value, own)) == Formula.False)
            return [];
        try
        {
            var values = current.Values.ToImmutableDictionary(pair => pair.Key, pair => Here(pair.Value)).Add(x, value);
            return
            [
                current with
                {
                    Values = values,
                    Conditions = conditions,
                    Unsolved = [.. current.Unsolved.Select(p => Here(p).Numerator)],
                },
            ];
        }
        catch (DivideByZeroException)
        {
            // The equations are undefined there, or a slope is 0, which is a case of its own.
            return [];
        }
    }

    private enum Difficulty
    {
        Plain,
        VaryingPivot,
        Product,
        UnsurePivot,
        Root,
        VanishingPivot,
        Hopeless,
    }

    /// <param name="Whole">The polynomial that is to be 0.</param>
    /// <param name="Content">Its factors in the parameters alone that may be 0.</param>
    /// <param name="Factors">Its other factors that may be 0.</param>
    /// <param name="Rank">The equation of least rank is used first.</param>
    private sealed record Equation(
        Polynomial Whole,
        ImmutableArray<Polynomial> Content,
        ImmutableArray<Polynomial> Factors,
        (Difficulty Difficulty, int, int) Rank
    );
}
