using EpiSymbolic.Algebra;
using EpiSymbolic.Facts;

namespace EpiSymbolic.Search;

/// <summary>Splits the polynomials of a branch into factors, as far as that is cheap.</summary>
internal sealed class Factoriser
{
    private const int MostTermsInALiteral = 2500;
    private const int MostTermsInAnAlternative = 150;
    private readonly Dictionary<Polynomial, Factorization> seen = [];

    /// <summary>The step that factors all that can be factored, and where it leads; null if nothing can.</summary>
    public (Step Step, Branch Next)? Next(Branch branch)
    {
        var inAlternatives = branch
            .Alternatives.SelectMany(clause => clause.Literals)
            .Where(l => l.Polynomial.TermCount <= MostTermsInAnAlternative);
        (Polynomial Expanded, Factorization Product)[] products =
        [
            .. branch
                .Literals.Concat(inAlternatives)
                .Select(literal => literal.Polynomial)
                .Distinct()
                .Select(polynomial => (polynomial, Product: Factors(polynomial)))
                .Where(p => p.Product.Factors is not [(_, 1)]),
        ];
        return products.Length == 0
            ? null
            : (new Factorise([.. products.Select(p => p.Product)]), Factorise.Rewrite(branch, products));
    }

    private Factorization Factors(Polynomial polynomial)
    {
        if (seen.TryGetValue(polynomial, out var known))
            return known;
        var allowance = Math.Min(Budget.Remaining / 4, 200_000 + 4000L * polynomial.TermCount);
        return seen[polynomial] =
            polynomial.TermCount <= MostTermsInALiteral && Budget.Try(allowance, polynomial.Factor, out var product)
                ? product
                : WithoutMonomial(polynomial);
    }

    private static Factorization WithoutMonomial(Polynomial polynomial)
    {
        (Polynomial Factor, int Power)[] common =
        [
            .. polynomial
                .Variables.Select(
                    (v, k) =>
                        (
                            (Polynomial)v,
                            Power: Enumerable.Range(0, polynomial.TermCount).Min(t => polynomial.Exponent(t, k))
                        )
                )
                .Where(factor => factor.Power > 0),
        ];
        return new(
            1,
            [.. common, (common.Aggregate(polynomial, (rest, f) => rest.DivideExactly(f.Factor.Pow(f.Power))!), 1)]
        );
    }
}
