using System.Numerics;
using EpiSymbolic.Algebra;
using EpiSymbolic.Facts;
using EpiSymbolic.Syntax;

namespace EpiSymbolic.Systems;

/// <summary>
/// The roots of a function of one variable with exponentials, logarithms or powers in it, by bisection in interval
/// arithmetic. A piece is dropped once the function or a side condition rules it out, and holds exactly one root once
/// the function is strictly monotone on it and changes sign. So no root that meets the conditions is missed.
/// </summary>
internal sealed class TranscendentalRoots(RationalFunction function, Symbol x, Formula conditions)
{
    private const int Bits = 160,
        Deepest = 120;
    private readonly RationalFunction slope = function.Derivative(x);
    private readonly SignCondition[] sides = [.. conditions.Conjuncts.OfType<SignCondition>()];

    /// <summary>
    /// Every root that meets the conditions, and perhaps others; null unless they are bounded and all are simple.
    /// </summary>
    public List<RationalFunction>? Find()
    {
        if (Pieces() is not { } start)
            return null;
        var roots = new List<RationalFunction>();
        var pending = new Stack<(Rational From, Rational To, int Depth)>(start.Select(p => (p.From, p.To, 0)));
        while (pending.TryPop(out var piece))
        {
            var (from, to, depth) = piece;
            var whole = Span(from, to, Bits);
            if (At(function, whole)?.Sign is -1 or 1 || sides.Any(side => Fails(side, whole)))
                continue;
            var (rate, middle) = (At(slope, whole), Interval.Of((from + to) / 2, Bits));
            if ((At(function, middle) + rate * (whole - middle))?.Sign is -1 or 1)
                continue;
            if (rate?.Sign is -1 or 1 && SignAt(from, Bits) * SignAt(to, Bits) is { } product and not 0)
            {
                if (product < 0)
                    roots.Add(new ComputedAtom($"root({function}, {from}, {to})", bits => Narrow(from, to, bits)));
                continue;
            }
            if (depth == Deepest)
                return null;
            // Off the middle, so that a round root does not fall on the cut.
            var cut = from + (to - from) * new Rational(127, 256);
            pending.Push((cut, to, depth + 1));
            pending.Push((from, cut, depth + 1));
        }
        return roots;
    }

    private static Interval Span(Rational from, Rational to, int bits) =>
        Interval.Hull(Interval.Of(from, bits), Interval.Of(to, bits));

    private Interval? At(RationalFunction value, Interval place) =>
        new ConstantEvaluator(new Dictionary<Symbol, Interval> { [x] = place }).At(value, place.Bits);

    private int? SignAt(Rational place, int bits) => At(function, Interval.Of(place, bits))?.Sign;

    /// <summary>Numerator and denominator are taken apart, since the latter may reach 0 at an end.</summary>
    private bool Fails(SignCondition side, Interval place)
    {
        static Signs Possible(Interval? value) =>
            value is not { } known
                ? Signs.Any
                : (known.Lower.Sign < 0 ? Signs.Negative : 0)
                    | (known.Contains(0) ? Signs.Zero : 0)
                    | (known.Upper.Sign > 0 ? Signs.Positive : 0);
        var signs = side.Value.DenominatorFactors.Factors.Aggregate(
            Possible(At(side.Value.Numerator, place)),
            (product, f) => product.Times((Possible(At(f.Factor, place)) & Signs.Nonzero).Power(f.Power))
        );
        return !signs.Allows(side.Signs);
    }

    /// <summary>
    /// The closed stretches on which those conditions that are rational in x can hold; null if one is unbounded.
    /// </summary>
    private List<(Rational From, Rational To)>? Pieces()
    {
        SignCondition[] rational = [.. sides.Where(side => side.Value.Atoms.IsEmpty)];
        var ends = rational
            .SelectMany(side =>
                side.Value.DenominatorFactors.Factors.Select(f => f.Factor).Append(side.Value.Numerator)
            )
            .SelectMany(p => AlgebraicNumber.RootsOf(DensePolynomial.Of(p)))
            .Distinct()
            .Order(AlgebraicNumber.Ascending)
            .ToArray();
        bool Holds(RationalFunction value) => !rational.Any(side => side.Substitute(x, value).Evaluate() == false);
        bool[] open = [.. AlgebraicNumber.Separators(ends).Select(value => Holds(value))];
        if (open[0] || open[^1])
            return null;
        var pieces = new List<(Rational From, Rational To)>();
        var bordering = ends.Index()
            .Where(end => open[end.Index] || open[end.Index + 1] || Holds(end.Item.ToConstant()));
        foreach (var (i, end) in bordering)
        {
            var (from, to) = end.AsRational is { } exact
                ? (exact, exact)
                : (end.Enclose(Bits / 2).Lower, end.Enclose(Bits / 2).Upper);
            if (open[i] || (pieces.Count > 0 && from <= pieces[^1].To))
                pieces[^1] = (pieces[^1].From, to);
            else
                pieces.Add((from, to));
        }
        return pieces;
    }

    /// <summary>The interval form of Newton's method (Moore 1966), which doubles the digits at each step.</summary>
    private Interval? Narrow(Rational from, Rational to, int bits)
    {
        for (var step = 0; step < 200 + BitOperations.Log2((uint)bits); step++)
        {
            var (whole, middle) = (Span(from, to, bits + Bits), Interval.Of((from + to) / 2, bits + Bits));
            if (
                whole.Accuracy >= bits
                || At(slope, whole) is not { Sign: -1 or 1 } rate
                || middle - At(function, middle) / rate is not { } next
            )
                return whole;
            (from, to) = (next.Lower > from ? next.Lower : from, next.Upper < to ? next.Upper : to);
        }
        return Span(from, to, bits + Bits);
    }
}
