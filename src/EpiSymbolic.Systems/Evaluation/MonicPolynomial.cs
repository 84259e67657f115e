using EpiSymbolic.Algebra;

namespace EpiSymbolic.Systems;

/// <summary>x^n + a1 x^(n-1) + ... + an, held as 1, a1, ..., an.</summary>
internal sealed record MonicPolynomial(ImmutableArray<RationalFunction> Coefficients)
{
    private static readonly Symbol Indeterminate = new("$x");

    public static MonicPolynomial One { get; } = new([RationalFunction.One]);

    public int Degree => Coefficients.Length - 1;

    /// <summary>
    /// The roots of a linear or quadratic polynomial, the larger first; a radicand may be negative. Otherwise null.
    /// </summary>
    public ImmutableArray<RationalFunction>? Roots =>
        Coefficients switch
        {
            [_, var a] => [-a],
            [_, var a, var b]
                when Constants.Sign(a * a - 4 * b) is not < 0 && RationalFunction.Sqrt(a * a - 4 * b) is var root =>
            [
                (root - a) / 2,
                (-root - a) / 2,
            ],
            _ => null,
        };

    public static MonicPolynomial WithRoot(RationalFunction root) => new([RationalFunction.One, -root]);

    /// <summary>The characteristic polynomials of the matrix's strongly connected blocks.</summary>
    public static ImmutableArray<MonicPolynomial> OfBlocks(Matrix matrix) =>
        [
            .. matrix
                .Blocks()
                .Select(block => new MonicPolynomial(matrix.Submatrix(block, block).CharacteristicCoefficients())),
        ];

    /// <summary>The polynomial in <paramref name="x"/> divided by its leading coefficient.</summary>
    public static MonicPolynomial Of(Polynomial polynomial, Variable x)
    {
        var coefficients = polynomial.Coefficients(x);
        return new([.. coefficients.Reverse().Select(c => (RationalFunction)c / coefficients[^1])]);
    }

    public static MonicPolynomial operator *(MonicPolynomial p, MonicPolynomial q) =>
        new([
            .. Enumerable
                .Range(0, p.Degree + q.Degree + 1)
                .Select(k =>
                    RationalFunction.Sum(
                        Enumerable
                            .Range(0, p.Degree + 1)
                            .Where(i => i <= k && k - i <= q.Degree)
                            .Select(i => p.Coefficients[i] * q.Coefficients[k - i])
                    )
                ),
        ]);

    public RationalFunction At(RationalFunction x) =>
        Coefficients.Aggregate(RationalFunction.Zero, (total, coefficient) => total * x + coefficient);

    public MonicPolynomial Map(Func<RationalFunction, RationalFunction> change) =>
        new([.. Coefficients.Select(change)]);

    /// <summary>The irreducible factors, each as often as it divides.</summary>
    public ImmutableArray<MonicPolynomial> Factors() =>
        Degree < 2
            ? [this]
            :
            [
                .. At(Indeterminate)
                    .Numerator.Factor()
                    .Factors.Where(f => f.Factor.Degree(Indeterminate) > 0)
                    .SelectMany(f => Enumerable.Repeat(Of(f.Factor, Indeterminate), f.Power)),
            ];

    public bool Equals(MonicPolynomial? other) => other is not null && Coefficients.SequenceEqual(other.Coefficients);

    public override int GetHashCode() => Coefficients.Aggregate(Degree, HashCode.Combine);
}
