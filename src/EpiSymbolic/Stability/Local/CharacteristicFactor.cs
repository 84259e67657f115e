using EpiSymbolic.Algebra;
using EpiSymbolic.Claims;
using EpiSymbolic.Facts;
using EpiSymbolic.Syntax;
using EpiSymbolic.Systems;

namespace EpiSymbolic.Stability.Local;

/// <summary>A quantity that must be positive for stability, under its usual name.</summary>
internal sealed record Criterion(Symbol Name, Lazy<RationalFunction> Value);

/// <summary>
/// A monic real factor x^n + a_1 x^(n-1) + ... + a_n of a characteristic polynomial, and where its roots lie.
/// </summary>
internal sealed class CharacteristicFactor(ImmutableArray<RationalFunction> a)
{
    private const int MostTermsToFactor = 1500;
    private static readonly Symbol Lambda = Symbol.Letter("lambda");

    public ImmutableArray<RationalFunction> Coefficients => a;
    public int Degree => a.Length - 1;

    /// <summary>The criterion of Liénard and Chipart: every coefficient, and every other Hurwitz determinant.</summary>
    public ImmutableArray<Criterion> Criteria { get; } =
    [
        .. Enumerable.Range(1, a.Length - 1).Select(k => new Criterion(Symbol.Letter($"a{k}"), new(a[k]))),
        .. Enumerable
            .Range(2, Math.Max(a.Length - 3, 0))
            .Where(k => (a.Length - k) % 2 == 0)
            .Select(k => new Criterion(Symbol.Letter($"Delta{k}"), new(() => Hurwitz.Determinant(a, k)))),
    ];

    /// <summary>
    /// The criteria that imply the rest: of the coefficients, the last and those of odd index are enough.
    /// </summary>
    public IEnumerable<Criterion> Decisive => Criteria.Where((_, i) => i >= Degree - 1 || i % 2 == 0);

    /// <summary>Exactly where every root has a negative real part.</summary>
    public Formula Stable => Formula.All(Decisive.Select(criterion => Formula.Positive(criterion.Value.Value)));

    /// <summary>
    /// Enough for a root with a positive real part: without one, no criterion is negative, by continuity.
    /// </summary>
    public Formula Unstable => Formula.Any(Criteria.Select(criterion => Formula.Negative(criterion.Value.Value)));

    /// <summary>The quotient by x, which is a factor where the last coefficient is 0.</summary>
    public CharacteristicFactor Deflated => new(a[..^1]);

    /// <summary>The polynomial with letters for its coefficients.</summary>
    public Expr Lettered =>
        Written.Sum(
            Enumerable
                .Range(0, Degree + 1)
                .Select(k =>
                    k == Degree
                        ? Written.Value(Criteria[k - 1].Name)
                        : Written.Times(
                            k == 0 ? 1 : Criteria[k - 1].Name,
                            Written.Value(((RationalFunction)Lambda).Pow(Degree - k))
                        )
                )
        );

    /// <summary>
    /// The factors of a matrix's characteristic polynomial, repeated ones repeated, lowest degree first.
    /// </summary>
    public static ImmutableArray<CharacteristicFactor> Of(Matrix matrix) =>
        [
            .. matrix
                .Blocks()
                .SelectMany(block => Split(matrix.Submatrix(block, block).CharacteristicCoefficients()))
                .OrderBy(f => f.Degree),
        ];

    /// <summary>
    /// Proves a statement about the unfactored polynomial without the equilibrium equations. A claim whose conditions
    /// are about its coefficients then meets them in the very form in which it gave them.
    /// </summary>
    public static Grounds? Supposed(
        Setting setting,
        Point point,
        Matrix jacobian,
        Func<CharacteristicFactor, Formula> statement
    )
    {
        var coordinates = point.Coordinates.SelectMany(x => x.Symbols).Except(setting.Model.Parameters).ToHashSet();
        var stated = setting
            .Given.Conjuncts.Except(point.Guards.Conjuncts)
            .Any(part => part.Symbols.Any(coordinates.Contains));
        var bare = setting with
        {
            Suppositions = setting.Suppositions.Where(part =>
                part is not SignCondition { Signs: Signs.Zero } || !point.Guards.Conjuncts.Contains(part)
            ),
        };
        return stated && jacobian.Rows <= 6
            ? Setting.Within(0.1, () => bare.Probe(statement(new(jacobian.CharacteristicCoefficients()))))
            : null;
    }

    /// <summary>Exactly where i sqrt(z) is a root, for z &gt; 0.</summary>
    public Formula HasImaginaryRoot(RationalFunction z)
    {
        RationalFunction Part(int parity) =>
            Enumerable
                .Range(0, a.Length)
                .Where(k => (Degree - k) % 2 == parity)
                .Aggregate(RationalFunction.Zero, (sum, k) => a[k] - z * sum);
        return Degree < 2 ? Formula.False : Formula.Zero(Part(0)) & Formula.Zero(Part(1));
    }

    /// <summary>
    /// Enough for a pair of imaginary roots: the even and odd parts have a common root, and their last subresultant,
    /// Δ(n-2) x^2 + a_n Δ(n-3), has only imaginary ones. It is also necessary up to degree 3.
    /// </summary>
    public Formula HasImaginaryPair =>
        Degree switch
        {
            < 2 => Formula.False,
            2 or 3 => Formula.Zero(Determinant(Degree - 1)) & Formula.Positive(a[2]),
            4 => Formula.Zero(Determinant(3))
                & (
                    (Formula.Positive(a[1]) & Formula.Positive(a[3]))
                    | (Formula.Negative(a[1]) & Formula.Negative(a[3]))
                ),
            _ => Formula.Zero(Determinant(Degree - 1))
                & Formula.Any(
                    new[] { Signs.Positive, Signs.Negative }.Select(sign =>
                        Formula.Sign(Determinant(Degree - 2), sign)
                        & Formula.Sign(a[^1] * Determinant(Degree - 3), sign)
                    )
                ),
        };

    public RationalFunction Determinant(int k) => k <= 0 ? 1 : Hurwitz.Determinant(a, k);

    /// <summary>Enough for exactly this many roots with a positive real part; also necessary up to degree 3.</summary>
    public Formula HasUnstableRoots(int count) =>
        (Degree, count) switch
        {
            _ when count > Degree => Formula.False,
            (0, _) => Formula.True,
            (1, _) => Formula.Sign(a[1], count == 1 ? Signs.Negative : Signs.Nonnegative),
            _ => (Formula.Zero(a[^1]) & Deflated.HasUnstableRoots(count))
                | (Formula.Sign(a[^1], count % 2 == 0 ? Signs.Positive : Signs.Negative) & OfThatParity(count)),
        };

    /// <summary>The last coefficient gives the parity of the count; Routh's theorem gives the rest.</summary>
    private Formula OfThatParity(int count) =>
        (Degree, count) switch
        {
            (2, 1) => Formula.True,
            (2, _) => Formula.Sign(a[1], count == 2 ? Signs.Negative : Signs.Nonnegative),
            (3, 0) => Formula.Positive(a[1]) & Formula.Nonnegative(Determinant(2)),
            (3, 3) => Formula.Negative(a[1]) & Formula.Negative(Determinant(2)),
            (3, _) => Formula.Sign(a[1], count == 2 ? Signs.Nonpositive : Signs.Nonnegative)
                | Formula.Sign(Determinant(2), count == 2 ? Signs.Negative : Signs.Nonnegative),
            _ => Variations([1, 1, .. Enumerable.Range(1, Degree - 1).Select(Determinant)], count),
        };

    /// <summary>
    /// The sign changes in 1, Δ1, Δ2/Δ1, ..., a_n, where no determinant is 0, number <paramref name="count"/>.
    /// </summary>
    private static Formula Variations(RationalFunction[] determinants, int count)
    {
        return From(2, Signs.Positive, Signs.Positive, count);

        // The k-th and (k-1)-th entries of Routh's column differ in sign exactly if Δ(k) and Δ(k-2) do.
        Formula From(int k, Signs before, Signs last, int left)
        {
            if (k == determinants.Length)
                return Formula.Of(left is 0 or 1);
            Formula Next(Signs sign, int changes) =>
                left < changes
                    ? Formula.False
                    : Formula.Sign(determinants[k], sign) & From(k + 1, last, sign, left - changes);
            return Next(before, 0) | Next(before.Negated(), 1);
        }
    }

    private static IEnumerable<CharacteristicFactor> Split(ImmutableArray<RationalFunction> coefficients)
    {
        if (coefficients.Length <= 2 || coefficients.Sum(c => c.Numerator.TermCount) > MostTermsToFactor)
            return [new(coefficients)];
        var whole = new MonicPolynomial(coefficients).At(Lambda).Numerator;
        if (Setting.Within<Factorization>(0.1, whole.Factor) is not { } product)
            return [new(coefficients)];
        return product
            .Factors.Where(f => f.Factor.Degree(Lambda) > 0)
            .SelectMany(f => Enumerable.Repeat(Monic(f.Factor), f.Power));
    }

    private static CharacteristicFactor Monic(Polynomial factor)
    {
        var parts = factor.Coefficients(Lambda);
        return new([.. parts.Reverse().Select(part => (RationalFunction)part / parts[^1])]);
    }
}
