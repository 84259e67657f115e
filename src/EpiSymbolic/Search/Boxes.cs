using System.Numerics;
using EpiSymbolic.Algebra;
using EpiSymbolic.Facts;
using EpiSymbolic.Syntax;

namespace EpiSymbolic.Search;

/// <summary>
/// Signs by Bernstein's basis in the variables that range over [0, 1], such as fractions. Changing each such variable
/// would need a case for each end of its range; this needs none.
/// </summary>
internal static class Boxes
{
    private const int MostProducts = 700;

    /// <summary>A step that closes the branch at once, if some literal has the opposite sign in that basis.</summary>
    public static Step? Find(Branch branch)
    {
        var monomials = new Monomials(branch);
        Variable[] fractions =
        [
            .. monomials.Variables.Where(v =>
                branch.RangeOf(v).Within(Signs.Nonnegative)
                && branch.SignsOf(1 - (Polynomial)v).Within(Signs.Nonnegative)
            ),
        ];
        var nonnegatives = fractions.Length == 0
            ? []
            : branch.Literals.Where(l => l.Polynomial.TermCount > 2).SelectMany(Monomials.Nonnegative);
        foreach (var g in nonnegatives)
        {
            Variable[] own = [.. fractions.Where(v => g.Degree(v) > 0)];
            if (
                own.Length > 0
                && own.Aggregate(1.0, (count, v) => count * (g.Degree(v) + 1)) <= MostProducts
                && Expanded(-g, own, branch) is { } terms
                && new Combine([.. terms]) is var step
                && step.Apply(branch) is { IsClosed: true }
            )
            {
                return step;
            }
        }
        return null;
    }

    /// <summary>
    /// The polynomial as a part free of the fractions, as large as can be, plus nonnegative multiples of the basis.
    /// </summary>
    private static List<Factorization>? Expanded(Polynomial polynomial, Variable[] fractions, Branch branch)
    {
        List<(Polynomial Coefficient, ImmutableArray<(Polynomial, int)> Basis, BigInteger Share)> parts =
        [
            (polynomial, [], 1),
        ];
        foreach (var (x, degree) in fractions.Select(x => (x, polynomial.Degree(x))))
        {
            parts =
            [
                .. parts.SelectMany(part =>
                    InBasis(part.Coefficient, x, degree)
                        .Select(
                            (c, k) =>
                                (
                                    c,
                                    part.Basis.AddRange(
                                        new[] { ((Polynomial)x, k), (1 - (Polynomial)x, degree - k) }.Where(f =>
                                            f.Item2 > 0
                                        )
                                    ),
                                    part.Share * Binomial(degree, k)
                                )
                        )
                ),
            ];
        }
        if (parts.Exists(part => !branch.Plain(part.Coefficient).Within(Signs.Nonnegative)))
            return null;
        // The basis, weighted by the shares, adds up to 1. So what all coefficients have in common is free of the
        // fractions.
        ImmutableArray<Variable> others = [.. polynomial.Variables.Except(fractions)];
        var scale = parts.Aggregate(BigInteger.One, (multiple, part) =>
            multiple / BigInteger.GreatestCommonDivisor(multiple, part.Share) * part.Share
        );
        var common = parts
            .SelectMany(part =>
                Monomials
                    .Terms(part.Coefficient, others)
                    .Select(term => (term.Monomial, Size: term.Coefficient * scale / part.Share))
            )
            .GroupBy(term => term.Monomial)
            .Where(group => group.Count() == parts.Count && group.All(term => term.Size.Sign > 0));
        var floor = Polynomial.FromTerms(
            others,
            common.Select(group => (group.Min(term => term.Size), group.Key.Powers.ToArray()))
        );
        var products = parts
            .Select(part => (Left: scale * part.Coefficient - part.Share * floor, part.Basis))
            .Append((Left: floor, Basis: []));
        return [.. products.Where(p => !p.Left.IsZero).Select(p => new Factorization(1, p.Basis.Add((p.Left, 1))))];
    }

    /// <summary>The c_k of the sum of c_k x^k (1 - x)^(degree - k).</summary>
    private static IEnumerable<Polynomial> InBasis(Polynomial polynomial, Variable x, int degree)
    {
        var a = polynomial.Coefficients(x);
        return Enumerable
            .Range(0, degree + 1)
            .Select(k => Polynomial.Sum(a.Take(k + 1).Select((c, j) => Binomial(degree - j, k - j) * c)));
    }

    private static BigInteger Binomial(int n, int k) =>
        Enumerable.Range(0, k).Aggregate(BigInteger.One, (c, i) => c * (n - i) / (i + 1));
}
