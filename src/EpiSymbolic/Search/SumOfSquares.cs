using System.Numerics;
using EpiSymbolic.Algebra;
using EpiSymbolic.Facts;
using MathNet.Numerics.LinearAlgebra;

namespace EpiSymbolic.Search;

/// <summary>
/// Refutes g &gt;= 0 by writing -g as nonnegative monomials times squares. The Gram matrices come from Douglas-Rachford
/// projections in floating point, and are then rounded and repaired exactly (Peyrl and Parrilo 2008).
/// </summary>
internal sealed class SumOfSquares
{
    private const int LargestBasis = 90;
    private readonly Monomials monomials;
    private readonly Dictionary<Exponents, BigInteger> target;

    // One Gram matrix for all: entry (i, j) is the coefficient of Odd * Half[i] * Half[j], and is 0 where the odd parts
    // differ.
    private readonly (Exponents Odd, Exponents Half)[] basis;
    private readonly ILookup<Exponents, (int Row, int Column)> entries;

    private SumOfSquares(Monomials monomials, Polynomial target)
    {
        this.monomials = monomials;
        this.target = monomials.Terms(target).ToDictionary(term => term.Monomial, term => term.Coefficient);
        basis = Basis();
        entries = Entries(basis);
    }

    public static IEnumerable<Step>? Find(Branch branch)
    {
        var largest = branch
            .Literals.Where(l => l.Polynomial.TermCount <= 200)
            .OrderByDescending(l => l.Polynomial.TermCount);
        foreach (var g in largest.SelectMany(Monomials.Nonnegative).Take(2))
        {
            if (new SumOfSquares(new Monomials(branch), -g).Squares() is { } squares)
                return [Monomials.Weighted([(1, [(g, 1)]), .. squares])];
        }
        return null;
    }

    private List<(Rational, ImmutableArray<(Polynomial, int)>)>? Squares()
    {
        if (basis.Length is 0 or > LargestBasis || !target.Keys.All(entries.Contains))
            return null;
        foreach (var margin in new[] { 1e-3, 0 })
        {
            var gram = Approximate(margin);
            foreach (var denominator in new[] { 1, 2, 12, 840, 1_000_000 })
            {
                if (Factored(Rounded(gram, denominator)) is { } squares)
                    return squares;
            }
        }
        return null;
    }

    /// <summary>
    /// The target's monomials and the midpoints between them, less those whose square nothing can supply.
    /// </summary>
    private (Exponents Odd, Exponents Half)[] Basis()
    {
        Budget.Spend(100L * target.Count * target.Count);
        var sums = target
            .Keys.SelectMany(a => target.Keys.Select(b => a + b))
            .Where(sum => sum.Powers.All(p => p % 2 == 0));
        var squares = sums.Select(sum => new Exponents([.. sum.Powers.Select(p => p / 2)]))
            .Distinct()
            .Where(monomials.IsNonnegative);
        (Exponents Odd, Exponents Half)[] all =
        [
            .. squares.Select(s =>
                (new Exponents([.. s.Powers.Select(p => p % 2)]), new Exponents([.. s.Powers.Select(p => p / 2)]))
            ),
        ];
        for (var before = int.MaxValue; all.Length < before && all.Length < 5 * LargestBasis;)
        {
            var products = Entries(all);
            before = all.Length;
            all =
            [
                .. all.Where(b =>
                    b.Odd + b.Half + b.Half is var square
                    && (target.ContainsKey(square) || products[square].Count() > 1)
                ),
            ];
        }
        return all.Length > LargestBasis ? [] : all;
    }

    private static ILookup<Exponents, (int Row, int Column)> Entries((Exponents Odd, Exponents Half)[] basis)
    {
        Budget.Spend(10L * basis.Length * basis.Length);
        var pairs = from i in basis.Index() from j in basis.Index() where i.Item.Odd.Equals(j.Item.Odd) select (i, j);
        return pairs.ToLookup(p => p.i.Item.Odd + p.i.Item.Half + p.j.Item.Half, p => (p.i.Index, p.j.Index));
    }

    private Matrix<double> Approximate(double margin)
    {
        var z = Matrix<double>.Build.Dense(basis.Length, basis.Length);
        for (var i = 0; i < 400; i++)
        {
            Budget.Spend(500 + (long)basis.Length * basis.Length * basis.Length);
            var matching = Matching(z);
            var spectrum = (2 * matching - z).Evd(Symmetricity.Symmetric);
            var clipped = Matrix<double>.Build.DenseOfDiagonalVector(
                spectrum.D.Diagonal().Map(value => Math.Max(value, margin), Zeros.Include)
            );
            z += spectrum.EigenVectors * clipped * spectrum.EigenVectors.Transpose() - matching;
        }
        return Matching(z);
    }

    /// <summary>The nearest matrix whose polynomial is the target.</summary>
    private Matrix<double> Matching(Matrix<double> gram)
    {
        var nearest = Matrix<double>.Build.Dense(basis.Length, basis.Length);
        foreach (var group in entries)
        {
            var shift =
                ((double)target.GetValueOrDefault(group.Key) - group.Sum(e => gram[e.Row, e.Column])) / group.Count();
            foreach (var (row, column) in group)
                nearest[row, column] = (gram[row, column] + gram[column, row]) / 2 + shift;
        }
        return nearest;
    }

    private Rational[][] Rounded(Matrix<double> gram, int denominator)
    {
        Rational Entry(int i, int j) =>
            double.IsFinite(gram[i, j])
                ? new Rational(new BigInteger(Math.Round(gram[i, j] * denominator)), denominator)
                : 0;
        Rational[][] exact = [.. basis.Select(_ => new Rational[basis.Length])];
        foreach (var group in entries)
        {
            var shift =
                group.Aggregate((Rational)target.GetValueOrDefault(group.Key), (rest, e) =>
                    rest - Entry(e.Row, e.Column)
                ) / group.Count();
            foreach (var (row, column) in group)
                exact[row][column] = Entry(row, column) + shift;
        }
        return exact;
    }

    /// <summary>
    /// The squares of an exact L D L^T factorisation; null if the matrix is not positive semidefinite.
    /// </summary>
    private List<(Rational, ImmutableArray<(Polynomial, int)>)>? Factored(Rational[][] gram)
    {
        var squares = new List<(Rational, ImmutableArray<(Polynomial, int)>)>();
        foreach (var (k, row) in gram.Index())
        {
            int[] used = [.. Enumerable.Range(k, basis.Length - k).Where(j => !row[j].IsZero)];
            if (used.Length == 0)
                continue;
            if (row[k].Sign <= 0)
                return null;
            Budget.Spend(200L * used.Length * used.Length);
            var form = RationalFunction.Sum(
                used.Select(j => (RationalFunction)row[j] * monomials.Term(basis[j].Half, 1))
            );
            Rational below = form.Denominator.ConstantValue;
            squares.Add((1 / (row[k] * below * below), [(monomials.Term(basis[k].Odd, 1), 1), (form.Numerator, 2)]));
            foreach (var (i, j) in used.Skip(1).SelectMany(i => used.Skip(1).Select(j => (i, j))))
                gram[i][j] -= row[i] * row[j] / row[k];
        }
        return squares;
    }
}
