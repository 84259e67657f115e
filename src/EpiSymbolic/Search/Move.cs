using EpiSymbolic.Algebra;
using EpiSymbolic.Facts;

namespace EpiSymbolic.Search;

/// <summary>
/// Something to try next. The lower its cost, about the logarithm of the terms it makes, the sooner it is tried.
/// </summary>
internal abstract record Move(double Cost);

/// <summary>Steps that keep a branch's solutions, and the way from a solution after them to one before.</summary>
internal sealed record Rewrite(double Cost, Func<IEnumerable<Step>> Steps, Func<Solution, Solution?> Lift) : Move(Cost)
{
    /// <summary>
    /// Whether the branch gets simpler for certain: a variable or a literal goes, and no case is opened.
    /// </summary>
    public bool IsPlain { get; init; } = true;
}

internal sealed record CaseSplit(double Cost, Literal Literal) : Move(Cost);

/// <summary>A polynomial whose sign is read off its factors where its terms do not show it.</summary>
internal sealed record Signed(Polynomial Polynomial, Factorization Product, Signs Signs)
{
    private const int MostTermsToFactor = 600;

    public bool IsStrict => Signs is Signs.Positive or Signs.Negative;

    public static Signed Of(Polynomial polynomial, Branch branch)
    {
        var whole = new Signed(polynomial, new(1, [(polynomial, 1)]), branch.SignsOf(polynomial));
        if (whole.IsStrict || polynomial.IsZero || polynomial.TermCount > MostTermsToFactor)
            return whole;
        var product = polynomial.Factor();
        var signs = branch.SignsOf(product);
        return signs.Within(whole.Signs) ? new(polynomial, product, signs) : whole;
    }

    /// <summary>The step that lets the checker see the sign, if it does not already.</summary>
    public IEnumerable<Step> Lemma => Product.Factors is [(_, 1)] ? [] : [new Combine([Product])];

    /// <summary>This times a whole number and further factors, as a term of a <see cref="Combine"/> step.</summary>
    public Factorization Times(int multiple, params IEnumerable<(Polynomial Factor, int Power)> factors) =>
        new(Product.Unit * multiple, [.. Product.Factors, .. factors.Where(factor => factor.Power > 0)]);

    /// <summary>A case split that brings the sign nearer to being known.</summary>
    public CaseSplit Split(double cost, Branch branch)
    {
        var doubtful = Product
            .Factors.Select(f => (f.Factor, Signs: branch.SignsOf(f.Factor), f.Power))
            .Where(f => f.Signs.Power(f.Power) is not (Signs.Positive or Signs.Negative))
            .ToArray();
        var (factor, signs, _) = doubtful.MinBy(f => f.Factor.TermCount);
        var first = signs.Allows(Signs.Positive) ? Signs.Positive : Signs.Negative;
        return new(cost + doubtful.Sum(f => Math.Log(2 * f.Factor.TermCount)), new Literal(factor, first));
    }
}

/// <summary>
/// A literal as a polynomial in one variable, turned so that it is positive, nonnegative, zero or nonzero.
/// </summary>
internal sealed class Occurrence(Literal literal, Variable variable, Branch branch)
{
    private readonly Dictionary<int, Signed> known = [];
    private ImmutableArray<Polynomial> coefficients;

    public Literal Literal => literal;
    public int Degree { get; } = literal.Polynomial.Degree(variable);
    public Signs Signs => IsTurned ? literal.Signs.Negated() : literal.Signs;
    public Polynomial Polynomial => field ??= IsTurned ? -literal.Polynomial : literal.Polynomial;
    public bool IsInequality => Signs is Signs.Positive or Signs.Nonnegative;
    public Signed Lead => this[Degree];
    private bool IsTurned => literal.Signs is Signs.Negative or Signs.Nonpositive;

    public Signed this[int power]
    {
        get
        {
            if (coefficients.IsDefault)
                coefficients = Polynomial.Coefficients(variable);
            return known.TryGetValue(power, out var signed)
                ? signed
                : known[power] = Signed.Of(coefficients[power], branch);
        }
    }
}
