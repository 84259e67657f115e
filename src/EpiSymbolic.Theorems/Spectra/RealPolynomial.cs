namespace EpiSymbolic.Theorems;

/// <summary>A quantity that must be positive for stability, under its usual name.</summary>
internal sealed record HurwitzQuantity(Symbol Name, Lazy<RationalFunction> Value);

/// <summary>
/// A monic real factor x^n + a_1 x^(n-1) + ... + a_n of a characteristic polynomial, and where its roots lie.
/// </summary>
internal sealed class RealPolynomial(ImmutableArray<RationalFunction> a)
{
    public ImmutableArray<RationalFunction> Coefficients => a;
    public int Degree => a.Length - 1;

    /// <summary>The criterion of Liénard and Chipart: every coefficient, and every other Hurwitz determinant.</summary>
    public ImmutableArray<HurwitzQuantity> Criteria { get; } =
    [
        .. Enumerable.Range(1, a.Length - 1).Select(k => new HurwitzQuantity(Symbol.Letter($"a{k}"), new(a[k]))),
        .. Enumerable
            .Range(2, Math.Max(a.Length - 3, 0))
            .Where(k => (a.Length - k) % 2 == 0)
            .Select(k => new HurwitzQuantity(Symbol.Letter($"Delta{k}"), new(() => Hurwitz.Determinant(a, k)))),
    ];

    /// <summary>
    /// The criteria that imply the rest: of the coefficients, the last and those of odd index are enough.
    /// </summary>
    public IEnumerable<HurwitzQuantity> Decisive => Criteria.Where((_, i) => i >= Degree - 1 || i % 2 == 0);

    /// <summary>Exactly where every root has a negative real part.</summary>
    public Formula Stable => All(Decisive.Select(criterion => Positive(criterion.Value.Value)));

    /// <summary>
    /// Enough for a root with a positive real part: without one, no criterion is negative, by continuity.
    /// </summary>
    public Formula Unstable => Any(Criteria.Select(criterion => Negative(criterion.Value.Value)));

    /// <summary>Enough for no root to be purely imaginary and not 0; also necessary up to degree 3.</summary>
    public Formula HasNoImaginaryPair => Degree <= 3 ? !HasImaginaryPair : Nonzero(Determinant(Degree - 1));

    /// <summary>The quotient by x, which is a factor where the last coefficient is 0.</summary>
    public RealPolynomial Deflated => new(a[..^1]);

    /// <summary>Exactly where i sqrt(z) is a root, for z &gt; 0.</summary>
    public Formula HasImaginaryRoot(RationalFunction z)
    {
        RationalFunction Part(int parity) =>
            Enumerable
                .Range(0, a.Length)
                .Where(k => (Degree - k) % 2 == parity)
                .Aggregate(RationalFunction.Zero, (sum, k) => a[k] - z * sum);
        return Degree < 2 ? False : Zero(Part(0)) & Zero(Part(1));
    }

    /// <summary>
    /// Enough for a pair of imaginary roots: the even and odd parts have a common root, and their last subresultant,
    /// Δ(n-2) x^2 + a_n Δ(n-3), has only imaginary ones. It is also necessary up to degree 3.
    /// </summary>
    public Formula HasImaginaryPair =>
        Degree switch
        {
            < 2 => False,
            2 or 3 => Zero(Determinant(Degree - 1)) & Positive(a[2]),
            4 => Zero(Determinant(3))
                & (
                    (Positive(a[1]) & Positive(a[3]))
                    | (Negative(a[1]) & Negative(a[3]))
                ),
            _ => Zero(Determinant(Degree - 1))
                & Any(
                    new[] { Signs.Positive, Signs.Negative }.Select(sign =>
                        Sign(Determinant(Degree - 2), sign)
                        & Sign(a[^1] * Determinant(Degree - 3), sign)
                    )
                ),
        };

    public RationalFunction Determinant(int k) => k <= 0 ? 1 : Hurwitz.Determinant(a, k);

    /// <summary>Enough for exactly this many roots with a positive real part; also necessary up to degree 3.</summary>
    public Formula HasUnstableRoots(int count) =>
        (Degree, count) switch
        {
            _ when count > Degree => False,
            (0, _) => True,
            (1, _) => Sign(a[1], count == 1 ? Signs.Negative : Signs.Nonnegative),
            _ => (Zero(a[^1]) & Deflated.HasUnstableRoots(count))
                | (Sign(a[^1], count % 2 == 0 ? Signs.Positive : Signs.Negative) & OfThatParity(count)),
        };

    /// <summary>The last coefficient gives the parity of the count; Routh's theorem gives the rest.</summary>
    private Formula OfThatParity(int count) =>
        (Degree, count) switch
        {
            (2, 1) => True,
            (2, _) => Sign(a[1], count == 2 ? Signs.Negative : Signs.Nonnegative),
            (3, 0) => Positive(a[1]) & Nonnegative(Determinant(2)),
            (3, 3) => Negative(a[1]) & Negative(Determinant(2)),
            (3, _) => Sign(a[1], count == 2 ? Signs.Nonpositive : Signs.Nonnegative)
                | Sign(Determinant(2), count == 2 ? Signs.Negative : Signs.Nonnegative),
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
                return Of(left is 0 or 1);
            Formula Next(Signs sign, int changes) =>
                left < changes
                    ? False
                    : Sign(determinants[k], sign) & From(k + 1, last, sign, left - changes);
            return Next(before, 0) | Next(before.Negated(), 1);
        }
    }
}
