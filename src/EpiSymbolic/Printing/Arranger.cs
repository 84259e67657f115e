using EpiSymbolic.Algebra;
using EpiSymbolic.Syntax;

namespace EpiSymbolic.Printing;

/// <summary>
/// Searches for the most readable form of a rational function: factors it, then takes sums and variables out of parts
/// of each factor, and keeps the cheapest <see cref="Phrase"/>. Every move is an identity, so the value never changes.
/// </summary>
/// <param name="leaves">How variables are printed.</param>
/// <param name="sums">The sums to look for, each with its name if it has one.</param>
/// <param name="breadth">How many moves of each kind to try on a small polynomial; 0 only factors.</param>
internal sealed class Arranger(Leaves leaves, ImmutableArray<(Polynomial Sum, Symbol? Name)> sums, int breadth)
{
    private const int MostTermsSearched = 250;

    private readonly Dictionary<RationalFunction, Phrase> fractions = [];
    private readonly Dictionary<Polynomial, Phrase> irreducibles = [];

    public static bool IsOneSigned(RationalFunction value) =>
        IsOneSigned(value.Numerator) && value.DenominatorFactors.Factors.All(f => IsOneSigned(f.Factor));

    public static bool IsOneSigned(Polynomial polynomial) =>
        Enumerable
            .Range(0, polynomial.TermCount)
            .All(term => polynomial.CoefficientSign(term) == polynomial.CoefficientSign(0));

    public Phrase Of(RationalFunction value)
    {
        if (value.AsRational is { } number)
            return Phrase.Number(number);
        if (!fractions.TryGetValue(value, out var phrase))
            fractions[value] = phrase = Search(value);
        return phrase;
    }

    private Phrase Search(RationalFunction value)
    {
        var (top, bottom) = (value.Numerator.Factor(), value.DenominatorFactors);
        var unit = new Rational(top.Unit, bottom.Unit);
        var best = Product(unit, [.. top.Factors, .. bottom.Factors.Select(f => (f.Factor, -f.Power))]);
        if (breadth == 0 || top.Factors.IsEmpty)
            return best;
        if (
            bottom.Factors.IsEmpty
            && value.Numerator.TermCount <= 3
            && top.Factors.Count(f => f.Factor.TermCount > 1) > 1
        )
            best = Phrase.Cheaper(best, leaves.Expanded(value));
        // A difference of fractions would hide a sign that is plain from the factors.
        var showsSign = top.Factors.All(f => !Irreducible(f.Factor).HasDifference);
        return Splits(unit, top, bottom)
            .Where(split => !(showsSign && split.HasDifference))
            .Aggregate(best, Phrase.Cheaper);
    }

    /// <summary>Forms in which the longest factor of the numerator is split into a sum of fractions.</summary>
    private IEnumerable<Phrase> Splits(Rational unit, Factorization top, Factorization bottom)
    {
        var (main, power) = top.Factors.MaxBy(f => f.Factor.TermCount);
        if (power > 1 || main.TermCount is 1 or > MostTermsSearched || Known(main) is not null)
            yield break;
        var divisors = bottom
            .Factors.Select(f => f.Factor)
            .Concat(unit.IsInteger ? [] : [(Polynomial)unit.Denominator]);
        var divisions = divisors
            .Select(divisor => Grouping.Weak(main, divisor))
            .OfType<Grouping>()
            .Where(d => !d.Remainder.IsZero);
        foreach (var division in divisions.OrderByDescending(Coverage).Take(Breadth(main)))
        {
            bool Involved(Polynomial factor) =>
                factor == division.Divisor
                || (
                    factor.TermCount > 1
                    && (Grouping.Weak(division.Quotient, factor) ?? Grouping.Weak(division.Remainder, factor))
                        is not null
                );
            var inner = RationalFunction.Product(
                bottom.Factors.Where(f => Involved(f.Factor)).Select(f => ((RationalFunction)f.Factor).Pow(-f.Power))
            );
            var scale = division.Divisor.IsConstant ? new Rational(1, unit.Denominator) : 1;
            List<(Polynomial Factor, int Power)> outer =
            [
                .. top.Factors.Where(f => f.Factor != main),
                .. bottom.Factors.Where(f => !Involved(f.Factor)).Select(f => (f.Factor, -f.Power)),
            ];
            Phrase Parts(RationalFunction weight) =>
                Phrase.Sum([Of(weight * (main - division.Remainder)), Of(weight * division.Remainder)]);
            var rest = RationalFunction.Product(outer.Select(f => ((RationalFunction)f.Factor).Pow(f.Power)));
            if (outer.Count <= 2)
                yield return Parts(inner * rest * unit);
            if (outer.Count > 0)
                yield return Product((unit / scale).Abs(), outer).Times(Parts(inner * scale * unit.Sign));
        }
    }

    private Phrase Product(Rational unit, IEnumerable<(Polynomial Factor, int Power)> factors)
    {
        var merged = factors
            .GroupBy(f => f.Factor, (factor, same) => (Factor: factor, Power: same.Sum(f => f.Power)))
            .ToList();
        return Phrase.Product(unit, leaves.Powers(merged, Irreducible));
    }

    private Phrase Irreducible(Polynomial polynomial)
    {
        if (!irreducibles.TryGetValue(polynomial, out var phrase))
            irreducibles[polynomial] = phrase = Known(polynomial) is { } known
                ? Recognised(polynomial, known)
                : Oriented(EitherWay(polynomial));
        return phrase;
    }

    /// <summary>Turning a sum round turns no bracket in it, so a + b(1 − R0) has to be sought as such.</summary>
    private Phrase EitherWay(Polynomial polynomial) =>
        Collected(polynomial) is var phrase
        && polynomial.TermCount <= 40
        && phrase.Terms.Any(term => term.HasDifference)
            ? Phrase.Cheaper(phrase, Collected(Polynomial.Zero - polynomial).Negated())
            : phrase;

    private (Polynomial Sum, Symbol? Name)? Known(Polynomial polynomial)
    {
        foreach (var known in sums)
        {
            if (
                known.Sum.TermCount == polynomial.TermCount
                && (known.Sum == polynomial || (known.Sum + polynomial).IsZero)
            )
                return known;
        }
        return null;
    }

    private Phrase Recognised(Polynomial polynomial, (Polynomial Sum, Symbol? Name) known)
    {
        var phrase = known.Name is { } name ? leaves.Of(name) : Collected(known.Sum);
        if (known.Name is null)
        {
            var isThreshold = known.Sum.Variables is [var only] && leaves.Of(only).Rank is Rank.Threshold or Rank.Name;
            phrase = phrase with { Cost = phrase.Cost * (isThreshold ? 0.01 : 0.7), Fixed = !isThreshold };
        }
        return known.Sum == polynomial ? phrase : phrase.Negated();
    }

    /// <summary>
    /// A sum with fewer negative terms than positive ones, where that can be had by taking out a sign.
    /// </summary>
    private static Phrase Oriented(Phrase sum) =>
        IsComplement(sum.Terms, negative: true)
        || (
            2 * sum.Terms.Count(term => term.Negative) > sum.Terms.Length + 1
            && !IsComplement(sum.Terms, negative: false)
        )
            ? Phrase.Sum(sum.Terms.Select(term => sum.Negative ? term : term.Negated())).Negated()
            : sum;

    /// <summary>
    /// Whether the terms are those of 1 − S − I, which is how shares are written, or of its negative.
    /// </summary>
    private static bool IsComplement(ImmutableArray<Phrase> terms, bool negative) =>
        terms.Any(term => term.Magnitude == Phrase.One.Magnitude && term.Negative == negative)
        && terms.All(term =>
            term.Rank == Rank.Number
            || (term is { Magnitude: NameExpr, Rank: Rank.State or Rank.Parameter } && term.Negative != negative)
        );

    private Phrase Collected(Polynomial polynomial)
    {
        if (polynomial.TermCount == 1 || polynomial.TermCount > MostTermsSearched || breadth == 0)
            return leaves.Expanded(polynomial);
        if (
            polynomial.Variables.Where(leaves.IsUnknown).Take(2).ToList() is [var unknown]
            && polynomial.Degree(unknown) > 1
        )
            return InPowersOf(polynomial, unknown);
        var others = sums.Where(known => known.Sum.TermCount < polynomial.TermCount).ToList();
        IEnumerable<Grouping> Best(IEnumerable<Grouping?> divisions, int count) =>
            divisions.OfType<Grouping>().Where(d => !d.Remainder.IsZero).OrderByDescending(Coverage).Take(count);
        var count = Breadth(polynomial);
        // Without a name, γ + 2μ is not to become γ + μ + μ.
        bool PartsLikeTerms(Grouping d) =>
            d.Quotient.IsConstant && d.Divisor.TermCount + d.Remainder.TermCount > polynomial.TermCount;
        Grouping? By((Polynomial Sum, Symbol? Name) known) =>
            Grouping.Weak(polynomial, known.Sum) is { } d && (known.Name is not null || !PartsLikeTerms(d)) ? d : null;
        var bySum = Best(others.Select(By), count).ToList();
        var byVariable = Best(
            polynomial.Variables.Select(v => Grouping.Weak(polynomial, v)).Where(d => d?.Quotient.TermCount > 1),
            count
        );
        var moves = count > 1 ? bySum.Concat(byVariable) : bySum.Concat(byVariable).OrderByDescending(Merit).Take(1);
        var best = moves
            .Select(Divided)
            .Concat(BySign(polynomial))
            .Concat(ByPowers(polynomial))
            .Aggregate(leaves.Expanded(polynomial), Phrase.Cheaper);

        // A form with cancelling terms hides the sign of the whole, so it has to be much shorter to win.
        var cancelling = others
            .SelectMany(known => Grouping.Strong(polynomial, known.Sum))
            .Where(d => d.Quotient.TermCount + d.Remainder.TermCount < 0.7 * polynomial.TermCount)
            .MinBy(d => d.Quotient.TermCount + d.Remainder.TermCount);
        return
            cancelling is not null
            && Divided(cancelling) is var shorter
            && shorter.Cost * (IsOneSigned(polynomial) ? 1.5 : 1) < best.Cost
            ? shorter
            : best;
    }

    /// <summary>The polynomial in descending powers of one variable, with each coefficient arranged.</summary>
    public Phrase InPowersOf(Polynomial polynomial, Variable variable)
    {
        Phrase Term(Polynomial coefficient, int power)
        {
            if (power == 0)
                return Of(coefficient);
            var monomial = Phrase.Product(1, [(leaves.Of(variable), power)]);
            return Of(coefficient).Times(monomial) with { Terms = [] };
        }
        var terms = polynomial
            .Coefficients(variable)
            .Select((c, power) => c.IsZero ? null : Term(c, power))
            .OfType<Phrase>();
        return Phrase.Sum(terms.Reverse(), sort: false) with { Fixed = true };
    }

    private Phrase Divided(Grouping division)
    {
        var (divisor, quotient) = (division.Divisor.Factor(), division.Quotient.Factor());
        return Phrase.Sum([
            Product(divisor.Unit * quotient.Unit, [.. divisor.Factors, .. quotient.Factors]),
            Of(division.Remainder),
        ]);
    }

    /// <summary>
    /// A paper collects a long sum in the one thing that varies with the state, even at some cost in length.
    /// </summary>
    private IEnumerable<Phrase> ByPowers(Polynomial polynomial) =>
        from variable in polynomial.TermCount > 12 ? polynomial.Variables : []
        where leaves.Of(variable).Rank is Rank.Function or Rank.Threshold && polynomial.Degree(variable) > 1
        let phrase = InPowersOf(polynomial, variable)
        select phrase with
        {
            Cost = 0.85 * phrase.Cost,
            Fixed = false,
        };

    private IEnumerable<Phrase> BySign(Polynomial polynomial)
    {
        if (IsOneSigned(polynomial) || polynomial.TermCount < 3)
            yield break;
        var terms = Grouping.Terms(polynomial, polynomial.Variables);
        var positive = Polynomial.FromTerms(polynomial.Variables, terms.Where(term => term.Coefficient.Sign > 0));
        yield return Phrase.Sum([Of(positive), Of(polynomial - positive)]);
    }

    private int Breadth(Polynomial polynomial) =>
        polynomial.TermCount switch
        {
            <= 12 => breadth,
            <= 40 => Math.Min(breadth, 2),
            _ => 1,
        };

    private static int Coverage(Grouping division) => division.Divisor.TermCount * division.Quotient.TermCount;

    private static int Merit(Grouping division) => division.Quotient.TermCount * (2 * division.Divisor.TermCount - 1);
}
