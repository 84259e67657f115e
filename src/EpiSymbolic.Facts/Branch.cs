using EpiSymbolic.Algebra;

namespace EpiSymbolic.Facts;

/// <summary>
/// One case of a proof by contradiction: all that is supposed in it. The only reasoning done here is the rule of
/// signs, term by term, and striking out alternatives that it excludes.
/// </summary>
internal sealed class Branch
{
    private readonly OrderedDictionary<Variable, Signs> ranges = [];
    private readonly OrderedDictionary<Polynomial, Signs> literals = [];
    private List<Clause> alternatives = [];

    private Branch() { }

    /// <summary>Whether what is supposed is contradictory.</summary>
    public bool IsClosed { get; private set; }

    /// <summary>What is known of single variables.</summary>
    public IEnumerable<Literal> Ranges => ranges.Select(range => new Literal(range.Key, range.Value));

    /// <summary>What is known of other polynomials, unless it is plain from their terms.</summary>
    public ImmutableArray<Literal> Literals { get; private set; } = [];

    /// <summary>The disjunctions that are still open.</summary>
    public IReadOnlyList<Clause> Alternatives => alternatives;

    public IEnumerable<Clause> Clauses => IsClosed ? [Clause.False] : [.. Ranges, .. Literals, .. alternatives];

    public IEnumerable<Variable> Variables =>
        Clauses.SelectMany(clause => clause.Literals).SelectMany(literal => literal.Polynomial.Variables).Distinct();

    public static Branch Of(params IEnumerable<Clause> clauses)
    {
        var branch = new Branch();
        branch.Suppose(Clause.All(clauses));
        while (!branch.IsClosed && branch.Propagate())
            continue;
        Budget.Spend(200 + 60L * (branch.ranges.Count + branch.literals.Count));
        branch.Literals = [.. branch.literals.Select(known => new Literal(known.Key, known.Value))];
        return branch;
    }

    public Branch With(params IEnumerable<Clause> clauses) => Of(Clauses.Concat(clauses));

    public Branch Map(Func<Literal, Clause> change) => Of(Clauses.Select(clause => clause.Map(change)));

    public Signs RangeOf(Variable variable) =>
        Theory.IsConstant(variable) && Constants.Sign(variable) is { } sign
            ? SignArithmetic.Of(sign)
            : ranges.GetValueOrDefault(variable, Signs.Any);

    public Signs SignsOf(Polynomial polynomial)
    {
        var unit = new Literal(polynomial, Signs.Positive);
        return Plain(polynomial) & literals.GetValueOrDefault(unit.Polynomial, Signs.Any).Times(unit.Signs);
    }

    public Signs SignsOf(Factorization product) =>
        product.Factors.Aggregate(SignArithmetic.Of(product.Unit.Sign), (signs, f) =>
            signs.Times(SignsOf(f.Factor).Power(f.Power))
        );

    /// <summary>"The product has one of these signs", as cases on the signs that its factors may have here.</summary>
    public Clause Product(Factorization product, Signs signs)
    {
        return From(0, signs.Times(SignArithmetic.Of(product.Unit.Sign)));

        Clause From(int index, Signs wanted)
        {
            if (wanted is Signs.Any or Signs.None || index == product.Factors.Length)
                return wanted.Allows(Signs.Positive) ? Clause.True : Clause.False;
            var (factor, power) = product.Factors[index];
            var possible = SignsOf(factor);
            var zero = wanted.Allows(Signs.Zero) ? Case(Signs.Zero, () => Clause.True) : Clause.False;
            if (power % 2 == 0 || wanted == wanted.Negated())
                return Clause.Any(zero, Case(Signs.Nonzero | (wanted & Signs.Zero), () => From(index + 1, wanted)));
            return Clause.Any(
                zero,
                Case(Signs.Positive, () => From(index + 1, wanted)),
                Case(Signs.Negative, () => From(index + 1, wanted.Negated()))
            );

            Clause Case(Signs some, Func<Clause> rest) =>
                !possible.Allows(some) ? Clause.False
                : possible.Within(some) ? rest()
                : Clause.All(new Literal(factor, some), rest());
        }
    }

    /// <summary>The signs that the terms allow, given the signs of the variables.</summary>
    public Signs Plain(Polynomial polynomial)
    {
        var variables = polynomial.Variables;
        if (!variables.IsEmpty && variables.All(Theory.IsNumber) && Constants.Sign(polynomial) is { } exact)
            return SignArithmetic.Of(exact);
        var doubtful = variables
            .Index()
            .Select(v => (v.Index, Range: RangeOf(v.Item)))
            .Where(v => v.Range != Signs.Positive)
            .ToArray();
        var (sum, count) = (Signs.Zero, 0);
        for (; count < polynomial.TermCount && sum != Signs.Any; count++)
        {
            var term = SignArithmetic.Of(polynomial.CoefficientSign(count));
            foreach (var (index, range) in doubtful)
                term = term.Times(range.Power(polynomial.Exponent(count, index)));
            sum = sum.Plus(term);
        }
        Budget.Spend(60 + 8 * variables.Length + 2 * count);
        return sum;
    }

    private void Suppose(Clause clause)
    {
        if (clause is AllOf all)
        {
            foreach (var part in all.Parts)
                Suppose(part);
        }
        else if (clause is Literal { Polynomial: { TermCount: 1, TotalDegree: 1, Variables: [var variable] } } range)
            IsClosed |= (ranges[variable] = range.Signs & RangeOf(variable)) == Signs.None;
        else if (clause is Literal literal)
            literals[literal.Polynomial] = literal.Signs & literals.GetValueOrDefault(literal.Polynomial, Signs.Any);
        else if (clause is AnyOf { Parts.IsEmpty: false })
            alternatives.Add(clause);
        else
            IsClosed = true;
    }

    /// <summary>
    /// Drops what is plain and strikes out what is excluded. True if that left something new to suppose.
    /// </summary>
    private bool Propagate()
    {
        foreach (var (polynomial, signs) in literals.ToArray())
        {
            var plain = Plain(polynomial);
            if (plain.Within(signs))
                literals.Remove(polynomial);
            else
                IsClosed |= (literals[polynomial] = signs & plain) == Signs.None;
        }
        if (IsClosed)
            return false;
        var pending = alternatives.Select(clause => Merged(clause.Map(Decided))).ToList();
        alternatives = [];
        pending.ForEach(Suppose);
        return pending.Exists(clause => clause is not (AnyOf or AllOf { Parts.IsEmpty: true }));
    }

    private Clause Decided(Literal literal)
    {
        var possible = SignsOf(literal.Polynomial);
        return possible.Within(literal.Signs) ? Clause.True
            : possible.Allows(literal.Signs) ? literal
            : Clause.False;
    }

    /// <summary>"p = 0 or p &gt; 0" as the one literal "p &gt;= 0".</summary>
    private static Clause Merged(Clause clause) =>
        clause is AnyOf { Parts: [Literal first, ..] parts }
        && parts.All(part => part is Literal l && l.Polynomial.Equals(first.Polynomial))
            ? first with
            {
                Signs = parts.Aggregate(Signs.None, (signs, part) => signs | ((Literal)part).Signs),
            }
            : clause;
}
