namespace EpiSymbolic.Theorems;

/// <summary>How far a characteristic polynomial is taken apart.</summary>
internal enum Splitting
{
    Whole,
    ByBlocks,
    Irreducible,
}

/// <summary>The characteristic polynomial of a matrix, in an elimination, as a product.</summary>
internal sealed class CharacteristicPolynomial(Matrix matrix, Elimination elimination, Splitting splitting) : IDatum
{
    private const int MostTermsToFactor = 1500;

    public Matrix Matrix => matrix;

    public Elimination Elimination => elimination;

    public Splitting Splitting => splitting;

    public Matrix Eliminated => field ??= elimination[matrix];

    /// <summary>Repeated ones repeated, lowest degree first.</summary>
    public IReadOnlyList<RealPolynomial> Factors =>
        field ??=
            splitting == Splitting.Whole
                ? [new(Eliminated.CharacteristicCoefficients())]
                :
                [
                    .. MonicPolynomial
                        .OfBlocks(Eliminated)
                        .SelectMany(block => Split(block))
                        .Select(p => new RealPolynomial(p.Coefficients))
                        .OrderBy(f => f.Degree),
                ];

    /// <summary>Exactly where every eigenvalue has a negative real part.</summary>
    public Formula Stable => All(Factors.Select(factor => factor.Stable));

    /// <summary>Enough for an eigenvalue with a positive real part.</summary>
    public Formula Unstable => Any(Factors.Select(factor => factor.Unstable));

    /// <summary>0 is a simple eigenvalue, and the others have negative real parts.</summary>
    public Formula Critical => ButForOne(factor => Zero(factor.Coefficients[^1]) & factor.Deflated.Stable);

    public static CharacteristicPolynomial Of(Matrix matrix) => new(matrix, Elimination.Empty, Splitting.Irreducible);

    /// <summary>One factor meets the condition, and the others are stable.</summary>
    public Formula ButForOne(Func<RealPolynomial, Formula> condition) =>
        Any(
            Factors.Select(
                (factor, i) => condition(factor) & All(Factors.Where((_, k) => k != i).Select(other => other.Stable))
            )
        );

    public void Check(Obligations must)
    {
        Hold("the matrix is square", matrix.Rows == matrix.Columns);
        elimination.Check(must);
        must.Prove("the entries are real", Domain.Of(matrix.Entries));
    }

    private ImmutableArray<MonicPolynomial> Split(MonicPolynomial p) =>
        splitting == Splitting.Irreducible && p.Coefficients.Sum(c => c.Numerator.TermCount) <= MostTermsToFactor
            ? p.Factors()
            : [p];
}
