using EpiSymbolic.Algebra;
using EpiSymbolic.Syntax;

namespace EpiSymbolic.Systems;

/// <summary>
/// Imaginary roots of x^n + a_1 x^(n-1) + ... + a_n by Hurwitz determinants (Liu 1994). Two roots add up to 0 exactly
/// where Δ(n-1) = 0. If Δ(n-2) is not 0, they are the only such pair, and their product is a_n Δ(n-3) / Δ(n-2).
/// </summary>
internal sealed class LiuCriterion(ImmutableArray<RationalFunction> coefficients)
{
    private readonly Dictionary<int, RationalFunction> determinants = [];

    public ImmutableArray<RationalFunction> Coefficients => coefficients;
    public int Degree => coefficients.Length - 1;

    /// <summary>Δ(n-1).</summary>
    public RationalFunction Test => Determinant(Degree - 1);

    /// <summary>ω², where <see cref="Test"/> is 0. It is negative at a neutral saddle.</summary>
    public RationalFunction SquaredFrequency =>
        field ??= coefficients[^1] * Determinant(Degree - 3) / Determinant(Degree - 2);

    /// <summary>One for each diagonal block of the matrix.</summary>
    public static ImmutableArray<LiuCriterion> OfBlocks(Matrix matrix) =>
        [
            .. matrix
                .Blocks()
                .Select(block => new LiuCriterion(matrix.Submatrix(block, block).CharacteristicCoefficients())),
        ];

    public RationalFunction Determinant(int k) =>
        k <= 0 ? 1
        : determinants.TryGetValue(k, out var known) ? known
        : determinants[k] = Hurwitz.Determinant(coefficients, k);

    /// <summary>
    /// All are positive exactly if the roots, or those other than an imaginary pair, have negative real parts.
    /// </summary>
    public IEnumerable<RationalFunction> Stability(bool apartFromPair) =>
        Enumerable.Range(1, Degree - (apartFromPair ? 2 : 1)).Select(Determinant).Append(coefficients[^1]);
}
