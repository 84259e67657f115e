using System.Numerics;
using EpiSymbolic.Algebra;
using EpiSymbolic.Syntax;

namespace EpiSymbolic.Systems;

/// <summary>A rectangle of complex numbers. The default value is 0.</summary>
internal readonly record struct ComplexInterval(Interval Real, Interval Imaginary)
{
    public ComplexInterval Conjugate => new(Real, -Imaginary);
    public Interval SquaredSize => Real.Pow(2) + Imaginary.Pow(2);

    public static implicit operator ComplexInterval(Interval real) => new(real, default);

    public static ComplexInterval operator -(ComplexInterval a) => new(-a.Real, -a.Imaginary);

    public static ComplexInterval operator +(ComplexInterval a, ComplexInterval b) =>
        new(a.Real + b.Real, a.Imaginary + b.Imaginary);

    public static ComplexInterval operator -(ComplexInterval a, ComplexInterval b) => a + -b;

    public static ComplexInterval operator *(ComplexInterval a, ComplexInterval b) =>
        new(a.Real * b.Real - a.Imaginary * b.Imaginary, a.Real * b.Imaginary + a.Imaginary * b.Real);

    /// <exception cref="DivideByZeroException">The divisor may be 0.</exception>
    public static ComplexInterval operator /(ComplexInterval a, ComplexInterval b)
    {
        var (product, size) = (a * b.Conjugate, b.SquaredSize);
        return new(product.Real / size, product.Imaginary / size);
    }

    /// <summary>The sum of the products, with no conjugation.</summary>
    public static ComplexInterval Dot(IEnumerable<ComplexInterval> a, IEnumerable<ComplexInterval> b) =>
        a.Zip(b).Aggregate(default(ComplexInterval), (sum, pair) => sum + pair.First * pair.Second);

    /// <summary>Encloses the solution of A x = b.</summary>
    /// <exception cref="DivideByZeroException">The matrix may be singular.</exception>
    public static ComplexInterval[] Solve(Func<int, int, ComplexInterval> matrix, ComplexInterval[] b) =>
        Eliminate(matrix, b, b.Length);

    /// <summary>Encloses a null vector of a matrix that is known to be singular.</summary>
    /// <exception cref="DivideByZeroException">The null space may have more than one dimension.</exception>
    public static ComplexInterval[] NullVector(Func<int, int, ComplexInterval> matrix, int order) =>
        Eliminate(matrix, new ComplexInterval[order], order - 1);

    /// <summary>Gaussian elimination with complete pivoting. An unknown that gets no pivot is 1.</summary>
    private static ComplexInterval[] Eliminate(Func<int, int, ComplexInterval> matrix, ComplexInterval[] b, int rank)
    {
        var n = b.Length;
        var columns = Enumerable.Range(0, n).ToList();
        var open = columns.ConvertAll(i => columns.Select(j => matrix(i, j)).Append(b[i]).ToArray());
        var pivots = new Stack<(ComplexInterval[] Row, int Column)>();
        while (pivots.Count < rank)
        {
            var (pivot, k) = open.SelectMany(row => columns.Select(j => (row, j)))
                .MaxBy(entry => entry.row[entry.j].SquaredSize is { Sign: > 0 } size ? size.Magnitude : long.MinValue);
            open.Remove(pivot);
            columns.Remove(k);
            pivots.Push((pivot, k));
            foreach (var row in open)
            {
                var factor = row[k] / pivot[k];
                foreach (var j in columns.Append(n))
                    row[j] -= factor * pivot[j];
            }
        }
        var x = new ComplexInterval[n];
        foreach (var j in columns)
            x[j] = Interval.Of(BigInteger.One, 0);
        foreach (var (row, k) in pivots)
            x[k] = (row[n] - Dot(row, x)) / row[k];
        return x;
    }
}
