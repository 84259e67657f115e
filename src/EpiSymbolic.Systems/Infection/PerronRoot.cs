using EpiSymbolic.Algebra;
using EpiSymbolic.Facts;

namespace EpiSymbolic.Systems;

/// <summary>The largest eigenvalue of one irreducible block.</summary>
/// <param name="Polynomial">The block's characteristic polynomial without its zero roots.</param>
/// <param name="Value">Its largest root.</param>
/// <param name="Obligations">Enough for that root to be real, and for no other to have a larger modulus.</param>
internal sealed record PerronBlock(MonicPolynomial Polynomial, RationalFunction Value, Formula Obligations);

/// <summary>The spectral radius of a nonnegative matrix, in the simplest form that its structure allows.</summary>
internal sealed record PerronRoot(ImmutableArray<PerronBlock> Blocks)
{
    public RationalFunction Value { get; } =
        Blocks.IsEmpty ? 0 : RationalFunction.Max([.. Blocks.Select(block => block.Value)]);

    public Formula Obligations => Formula.All(Blocks.Select(block => block.Obligations));

    public static PerronRoot Of(Matrix matrix) =>
        new([
            .. matrix
                .Blocks()
                .OrderBy(block => block.Min())
                .Select(block => OfBlock(matrix.Submatrix(block, block)))
                .OfType<PerronBlock>(),
        ]);

    /// <summary>The modulus of a block's only nonzero eigenvalue needs no obligation.</summary>
    public PerronRoot WithAbsoluteValues(Func<Formula, Formula> unproved) =>
        new([
            .. Blocks.Select(block =>
                block.Polynomial.Degree == 1 && unproved(block.Obligations) != Formula.True
                    ? block with
                    {
                        Value = RationalFunction.Abs(block.Value),
                        Obligations = Formula.True,
                    }
                    : block
            ),
        ]);

    private static PerronBlock? OfBlock(Matrix block)
    {
        var p = new MonicPolynomial([
            .. block.CharacteristicCoefficients().Reverse().SkipWhile(c => c.IsZero).Reverse(),
        ]);
        if (p.Degree == 0)
            return null;
        if (p.Coefficients is [_, var a1])
            return new(p, -a1, Formula.Nonnegative(-a1));
        var obligations =
            block.Rows == 2
                ? Formula.Nonnegative(block.Trace()) & Formula.Nonnegative(block[0, 1] * block[1, 0])
                : Formula.All(block.Entries.Select(Formula.Nonnegative));
        return new(p, LargestRoot(p), obligations);
    }

    /// <summary>A cycle of k steps, as from host to vector and back, makes the polynomial one in x^k.</summary>
    private static RationalFunction LargestRoot(MonicPolynomial p)
    {
        var period = (int)
            Enumerable
                .Range(1, p.Degree)
                .Where(k => !p.Coefficients[k].IsZero)
                .Aggregate(System.Numerics.BigInteger.Zero, (divisor, k) =>
                    System.Numerics.BigInteger.GreatestCommonDivisor(divisor, k)
                );
        if (period > 1)
            return RationalFunction.Root(
                LargestRoot(new([.. p.Coefficients.Where((_, k) => k % period == 0)])),
                period
            );
        if (p.Degree == 1)
            return -p.Coefficients[1];
        if (p.Degree == 2)
            return p.Roots?[0]
                ?? throw new NoValueException(
                    "The next-generation matrix has negative entries and complex eigenvalues."
                );
        return Budget.Try(FactoringWork, p.Factors, out var factors) && factors.All(factor => factor.Degree == 1)
            ? RationalFunction.Max([.. factors.Distinct().Select(LargestRoot)])
            : RationalFunction.DominantRoot([.. p.Coefficients.Skip(1)]);
    }

    private const long FactoringWork = 5_000_000;
}
