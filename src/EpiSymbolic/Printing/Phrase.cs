using EpiSymbolic.Algebra;
using EpiSymbolic.Syntax;

namespace EpiSymbolic.Printing;

/// <summary>Where a factor stands in a product: parameters before states, as in β(1 − p)SI.</summary>
internal enum Rank
{
    Number,
    Parameter,
    Name,
    ParameterSum,
    Threshold,
    State,
    Function,
    StateSum,
    Unknown,
}

/// <summary>A printed form of a value, with its sign held apart and a measure of how hard it is to read.</summary>
/// <param name="Magnitude">The form without its sign.</param>
/// <param name="Cost">About one for each symbol, and more for brackets and fractions.</param>
/// <param name="Rank">Its place among factors.</param>
/// <param name="Order">Its place among those of its rank: the positions of its symbols, compared as words are.</param>
internal sealed record Phrase(Expr Magnitude, double Cost, Rank Rank, string Order)
{
    public static Phrase One { get; } = Number(1);

    public bool Negative { get; init; }

    /// <summary>The terms, if it is a sum that may be merged into a longer one.</summary>
    public ImmutableArray<Phrase> Terms { get; init; } = [];

    /// <summary>Whether it is a sum that must keep its orientation, as 1 − p does.</summary>
    public bool Fixed { get; init; }

    /// <summary>
    /// Whether it holds a difference other than one like 1 − p, so that its sign is not plain to see.
    /// </summary>
    public bool HasDifference =>
        Magnitude
            .Nodes()
            .Any(node =>
                node is SumExpr { Terms: not [NumberExpr, _] } sum && sum.Terms.Any(term => term is NegationExpr)
            );

    public Expr Expr => Negative ? new NegationExpr(Magnitude) : Magnitude;

    private bool HasState => Rank >= Rank.State;

    private bool CanTurn => !Fixed && Terms.Any(term => term.Negative);

    // Brackets cost the more, the more they hold, so that deep nesting loses to a flat sum.
    private double BracketedCost =>
        Magnitude is SumExpr && !Fixed ? 1.1 * Cost + 0.6 + (HoldsBrackets ? 0.3 : 0) : Cost;

    private bool HoldsBrackets => Magnitude.Nodes().Skip(1).Any(node => node is SumExpr);

    public static Phrase Number(Rational value) =>
        new(new NumberExpr(value.Abs()), value.Abs() == 1 ? 0.5 : 0.8, Rank.Number, "") { Negative = value.Sign < 0 };

    public static Phrase Cheaper(Phrase best, Phrase other) => other.Cost < best.Cost - 1e-9 ? other : best;

    public Phrase Negated() => this with { Negative = !Negative };

    /// <summary>The sum, with positive terms first; if all are negative, the negative of their sum.</summary>
    public static Phrase Sum(IEnumerable<Phrase> parts, bool sort = true)
    {
        List<Phrase> terms = [.. parts.SelectMany(part => part.Spread())];
        if (terms.Count == 1)
            return terms[0];
        if (terms.All(term => term.Negative))
            return Sum(terms.Select(term => term.Negated()), sort).Negated();
        if (sort)
            terms =
            [
                .. terms
                    .OrderBy(term => (term.Negative, term.HasState, term.Rank == Rank.Threshold))
                    .ThenBy(t => t.Order, StringComparer.Ordinal),
            ];
        var highest = terms.Max(term => term.Rank);
        var rank =
            highest >= Rank.State ? (highest == Rank.Unknown ? highest : Rank.StateSum)
            : highest == Rank.Threshold ? highest
            : Rank.ParameterSum;
        // A difference under a minus sign is hard to read.
        var cost = terms.Sum(term =>
            term.Cost
            + (
                !term.Negative ? 0
                : term.HasDifference ? 1.5
                : 0.3
            )
        );
        return new(
            new SumExpr([.. terms.Select(term => term.Expr)]),
            cost,
            rank,
            string.Concat(terms.Select(t => t.Order))
        )
        {
            Terms = [.. terms],
        };
    }

    /// <summary>The product of a number and these powers, as one fraction.</summary>
    public static Phrase Product(Rational number, IEnumerable<(Phrase Base, int Power)> powers)
    {
        var factors = powers.OrderBy(f => f.Base.Rank).ThenBy(f => f.Base.Order, StringComparer.Ordinal).ToList();
        var negative = factors.Aggregate(number.Sign < 0, (sign, f) => sign ^ (f.Base.Negative && f.Power % 2 != 0));
        factors = factors.ConvertAll(f => (f.Base with { Negative = false }, f.Power));
        if (
            negative
            && factors.FindLastIndex(f => f.Base.CanTurn && f.Power > 0 && f.Power % 2 != 0) is >= 0 and var turned
        )
        {
            var (sum, power) = factors[turned];
            var opposite = Sum(sum.Terms.Select(term => term.Negated()));
            // A threshold's discount holds for 1 − R0 as for R0 − 1.
            factors[turned] = (sum.Cost < 1 ? opposite with { Cost = sum.Cost } : opposite, power);
            negative = false;
        }
        var top = Monomial(number.Abs().Numerator, factors.Where(f => f.Power > 0));
        var bottom = Monomial(number.Denominator, factors.Where(f => f.Power < 0).Select(f => (f.Base, -f.Power)));
        if (bottom == One)
            return top with { Negative = negative };
        var rank = (Rank)Math.Max((int)top.Rank, (int)bottom.Rank);
        return new(
            new QuotientExpr(top.Magnitude, bottom.Magnitude),
            top.Cost + bottom.Cost + 0.7,
            rank,
            top.Order + bottom.Order
        )
        {
            Negative = negative,
        };
    }

    /// <summary>This followed by a bracket, for a sum of fractions that would look wrong inside a numerator.</summary>
    public Phrase Times(Phrase sum)
    {
        if (Magnitude == One.Magnitude)
            return Negative ? sum.Negated() : sum;
        ImmutableArray<Expr> factors = Magnitude is ProductExpr product ? product.Factors : [Magnitude];
        var rank = (Rank)Math.Max((int)Rank, (int)sum.Rank);
        return new(
            new ProductExpr([.. factors, sum.Magnitude]),
            BracketedCost + sum.BracketedCost,
            rank,
            Order + sum.Order
        )
        {
            Negative = Negative ^ sum.Negative,
        };
    }

    private IEnumerable<Phrase> Spread() =>
        Terms.IsEmpty || (Fixed && Negative) ? [this]
        : Negative ? Terms.Select(term => term.Negated())
        : Terms;

    private static Phrase Monomial(Rational number, IEnumerable<(Phrase Base, int Power)> powers)
    {
        List<Phrase> factors = [.. powers.Select(f => f.Base.Raised(f.Power))];
        if (number != 1)
            factors.Insert(0, Number(number));
        if (factors.Count < 2)
            return factors.FirstOrDefault(One);
        var order = string.Concat(factors.Select(factor => factor.Order));
        return new(
            new ProductExpr([.. factors.Select(f => f.Magnitude)]),
            factors.Sum(f => f.BracketedCost),
            factors[^1].Rank,
            order
        );
    }

    private Phrase Raised(int power) =>
        power == 1
            ? this
            : new(
                Magnitude is PowerExpr { Exponent: NumberExpr inner } nested
                    ? nested with
                    {
                        Exponent = new NumberExpr(inner.Value * power),
                    }
                    : new PowerExpr(Magnitude, new NumberExpr(power)),
                BracketedCost + 0.4,
                Rank,
                string.Concat(Enumerable.Repeat(Order, Math.Min(power, 4)))
            );
}
