using System.Numerics;
using EpiSymbolic.Algebra;
using EpiSymbolic.Facts;

namespace EpiSymbolic.Search;

/// <summary>
/// Refutes g &gt;= 0 by adding multiples of the other literals and of their products (Handelman 1988), and AM-GM
/// brackets, until no positive term is left; g may first get a Pólya multiplier. An exact linear program picks the
/// weights.
/// </summary>
internal sealed class CombinationSearch
{
    private const int MostColumns = 2500;
    private const int MostRows = 500;
    private readonly Monomials monomials;
    private readonly Dictionary<Exponents, BigInteger> target;
    private readonly List<Column> columns = [];
    private readonly HashSet<Polynomial> seen = [];

    private CombinationSearch(Monomials monomials, Polynomial target)
    {
        this.monomials = monomials;
        this.target = monomials.Terms(target).ToDictionary(term => term.Monomial, term => term.Coefficient);
    }

    /// <summary>
    /// A nonnegative product, its terms, and the inequality of means that makes it nonnegative if it is a bracket.
    /// </summary>
    private sealed record Column(
        ImmutableArray<(Polynomial, int)> Factors,
        List<(Exponents Monomial, BigInteger Coefficient)> Terms,
        Means? Lemma
    );

    public static IEnumerable<Step>? Find(Branch branch, Random random, int polya)
    {
        var monomials = new Monomials(branch);
        Polynomial[] known =
        [
            .. branch.Literals.OrderByDescending(l => l.Polynomial.TermCount).SelectMany(Monomials.Nonnegative),
        ];
        var sum = monomials
            .Variables.Where(v => branch.RangeOf(v) == Signs.Positive)
            .Aggregate(Polynomial.One, (total, v) => total + v);
        foreach (var g in known.Take(3).Where(g => polya == 0 || g.TermCount * Math.Pow(sum.TermCount, polya) < 4000))
        {
            ImmutableArray<(Polynomial, int)> factors = polya == 0 ? [(g, 1)] : [(g, 1), (sum, polya)];
            var search = new CombinationSearch(monomials, g * sum.Pow(polya));
            if (search.Cancel([.. known.Where(h => !h.Equals(g) && !h.Equals(-g))], random) is { } weights)
            {
                var used = search.columns.Zip(weights).Where(pair => !pair.Second.IsZero).ToArray();
                return
                [
                    .. used.Select(u => u.First.Lemma).OfType<Step>(),
                    Monomials.Weighted([(1, factors), .. used.Select(u => (u.Second, u.First.Factors))]),
                ];
            }
        }
        return null;
    }

    private bool IsInTheWay(Exponents monomial, BigInteger coefficient) =>
        coefficient.Sign > 0 || !monomials.IsNonnegative(monomial);

    /// <summary>Weights of columns that cancel every term in the way, from ever richer sets of columns.</summary>
    private ImmutableArray<Rational>? Cancel(Polynomial[] hypotheses, Random random)
    {
        var obstacles = target
            .Where(term => IsInTheWay(term.Key, term.Value))
            .Select(term => (term.Key, term.Value))
            .ToList();
        for (var order = 2; order <= 4 && obstacles.Count is > 0 and <= MostRows; order++)
        {
            AddMultiples(hypotheses, order == 2 ? obstacles : NewObstacles(), withProducts: order == 3);
            Exponents[] spare = [.. Spare()];
            var pending = obstacles
                .Concat(order == 4 ? NewObstacles() : [])
                .TakeWhile(_ => columns.Count < MostColumns);
            foreach (var (centre, coefficient) in pending)
            {
                foreach (var circuit in Circuits.Around(centre, spare, order, random).Take(40))
                    AddBrackets(circuit, centre, coefficient.Sign);
            }
            if (Solve() is { } weights)
                return weights;
        }
        return null;
    }

    private IEnumerable<(Exponents Monomial, BigInteger Coefficient)> AllTerms() =>
        target
            .Select(term => (term.Key, term.Value))
            .Concat(columns.Where(column => column.Lemma is null).SelectMany(column => column.Terms));

    private IEnumerable<Exponents> Spare() =>
        AllTerms().Where(t => !IsInTheWay(t.Monomial, t.Coefficient)).Select(t => t.Monomial).Distinct();

    private List<(Exponents, BigInteger)> NewObstacles() =>
        [
            .. AllTerms()
                .Where(t => IsInTheWay(t.Monomial, t.Coefficient) && !(target.GetValueOrDefault(t.Monomial).Sign < 0))
                .DistinctBy(t => t.Monomial)
                .Take(80),
        ];

    private void AddMultiples(
        Polynomial[] hypotheses,
        List<(Exponents Monomial, BigInteger Coefficient)> obstacles,
        bool withProducts
    )
    {
        var small = hypotheses.Where(h => withProducts && h.TermCount <= 6).Take(6).ToArray();
        var products = hypotheses
            .Select(h => new[] { h })
            .Concat(small.SelectMany((h, i) => small.Skip(i).Select(k => new[] { h, k })));
        foreach (var factors in products)
        {
            var product = factors.Aggregate((a, b) => a * b);
            var terms = monomials.Terms(product);
            Budget.Spend(10L * terms.Count * obstacles.Count);
            var multipliers =
                from obstacle in obstacles
                from term in terms
                where term.Coefficient.Sign != obstacle.Coefficient.Sign && term.Monomial.Divides(obstacle.Monomial)
                select obstacle.Monomial - term.Monomial;
            var usable = multipliers
                .Where(monomials.IsNonnegative)
                .Select(m => monomials.Term(m, 1))
                .TakeWhile(_ => columns.Count < MostColumns / 2);
            foreach (var multiplier in usable)
                Add([(multiplier, 1), .. factors.Select(factor => (factor, 1))], multiplier * product, null);
        }
    }

    /// <summary>
    /// The bracket that vanishes where the monomials are equal, and one that vanishes where the target's own terms
    /// balance.
    /// </summary>
    private void AddBrackets((Exponents Vertex, int Weight)[] circuit, Exponents centre, int sign)
    {
        var total = circuit.Sum(vertex => vertex.Weight);
        BigInteger[] own = [.. circuit.Select(v => BigInteger.Max(1, -target.GetValueOrDefault(v.Vertex)))];
        BigInteger[][] scalings =
        [
            [.. circuit.Select(_ => BigInteger.One)],
            [
                .. circuit.Select(
                    (v, i) => own[i] * circuit.Aggregate(1000L, (product, w) => product * w.Weight) / v.Weight
                ),
            ],
            .. total == 2 ? new BigInteger[][] { [1, 4], [4, 1] } : [],
        ];
        foreach (var scales in scalings)
        {
            var mean = IntegerRoots.Floor(
                scales.Zip(circuit).Aggregate(BigInteger.One, (p, f) => p * BigInteger.Pow(f.First, f.Second.Weight)),
                total
            );
            var lemma = new Means(
                [.. circuit.Select((v, i) => (monomials.Term(v.Vertex, scales[i]), v.Weight))],
                monomials.Term(centre, sign * mean)
            );
            var bracket = lemma.Bracket;
            Add([(bracket, 1)], bracket, lemma);
        }
    }

    private void Add(ImmutableArray<(Polynomial, int)> factors, Polynomial product, Means? lemma)
    {
        Budget.Spend(400);
        if (!product.IsZero && seen.Add(new Literal(product, Signs.Positive).Polynomial * product.CoefficientSign(0)))
            columns.Add(new(factors, monomials.Terms(product), lemma));
    }

    private ImmutableArray<Rational>? Solve()
    {
        var binding = target
            .Select(term => (Monomial: term.Key, Coefficient: term.Value))
            .Concat(columns.SelectMany(column => column.Terms))
            .Where(term => IsInTheWay(term.Monomial, term.Coefficient))
            .Select(term => term.Monomial)
            .Distinct()
            .ToArray();
        if (columns.Count == 0 || binding.Length > MostRows)
            return null;
        var rowOf = binding.Index().ToDictionary(row => row.Item, row => row.Index);
        Rational[][] rows = [.. binding.Select(_ => new Rational[columns.Count + binding.Length])];
        Budget.Spend((long)binding.Length * (columns.Count + binding.Length));
        foreach (var (j, column) in columns.Index())
        {
            foreach (var (monomial, coefficient) in column.Terms.Where(term => rowOf.ContainsKey(term.Monomial)))
                rows[rowOf[monomial]][j] = coefficient;
        }
        foreach (var (i, monomial) in binding.Index())
            rows[i][columns.Count + i] = monomials.IsNonnegative(monomial) ? 1 : 0;
        return LinearProgram.Solve(
            rows,
            [.. binding.Select(monomial => (Rational)(-target.GetValueOrDefault(monomial)))]
        );
    }
}
