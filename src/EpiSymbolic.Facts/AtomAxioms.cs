using EpiSymbolic.Algebra;
using static EpiSymbolic.Facts.Formula;

namespace EpiSymbolic.Facts;

/// <summary>
/// What is true of roots, absolute values, maxima, exponentials, logarithms and powers where they are defined.
/// </summary>
internal static class AtomAxioms
{
    /// <summary>The axioms of one atom, and those that compare it with the atoms met before it.</summary>
    public static Formula Of(Atom atom, IEnumerable<Atom> earlier) =>
        All([
            RealInside(atom).Implies(Alone(atom)),
            .. earlier.Select(other => (RealInside(atom) & RealInside(other)).Implies(Compared(atom, other))),
        ]);

    /// <summary>Holds if a + b sqrt(u) has one of the signs.</summary>
    public static Formula SignWithSquareRoot(RationalFunction a, RationalFunction b, RationalFunction u, Signs signs)
    {
        var norm = a * a - b * b * u;
        return !Nonnegative(u)
            | signs switch
            {
                Signs.Positive => Above(a, b),
                Signs.Negative => Above(-a, -b),
                Signs.Nonzero => Nonzero(norm) | Positive(a * b),
                Signs.Zero => Zero(norm) & Nonpositive(a * b),
                Signs.Nonnegative => !Above(-a, -b),
                Signs.Nonpositive => !Above(a, b),
                _ => True,
            };

        Formula Above(RationalFunction x, RationalFunction y) =>
            Any(Positive(x) & Positive(norm), Positive(y) & Negative(norm), Positive(x) & Nonnegative(y));
    }

    /// <summary>
    /// Holds if a + b r has one of the signs. No root of p has a real part above r, so r &lt; c exactly if every
    /// coefficient of p(c + z) is positive, and r &lt;= c exactly if none is negative.
    /// </summary>
    public static Formula SignWithDominantRoot(RationalFunction a, RationalFunction b, DominantRootAtom r, Signs signs)
    {
        var shifted = TaylorCoefficients(r, -a / b);
        var (below, atMost) = (All(shifted.Select(Positive)), All(shifted.Select(Nonnegative)));
        return Any(
            Zero(b) & Sign(a, signs),
            Positive(b) & Difference(signs),
            Negative(b) & Difference(signs.Negated())
        );

        Formula Difference(Signs wanted) =>
            wanted switch
            {
                Signs.Negative => below,
                Signs.Nonpositive => atMost,
                Signs.Zero => atMost & Zero(shifted[0]),
                Signs.Nonnegative => !below,
                Signs.Positive => !atMost,
                Signs.Nonzero => below | !atMost,
                _ => True,
            } | !All(r.Arguments.Select(Defined));
    }

    /// <summary>
    /// Arithmetic on an atom's arguments squares the roots in them, which is right only if those are real.
    /// </summary>
    private static Formula RealInside(Atom atom) =>
        All(atom.Arguments.SelectMany(u => u.Atoms).OfType<RootAtom>().Select(root => Nonnegative(root.Radicand)));

    private static Formula Alone(Atom atom) =>
        atom switch
        {
            RootAtom root => Nonnegative(root.Radicand).Implies(Nonnegative(root)),
            AbsAtom { Arguments: [var u] } => Nonnegative(atom)
                & Nonnegative(u).Implies(Zero(atom - u))
                & Negative(u).Implies(Zero(atom + u)),
            MaxAtom => All(atom.Arguments.Select(Defined))
                .Implies(
                    All(atom.Arguments.Select(u => Nonnegative(atom - u)))
                        & Any(atom.Arguments.Select(u => Zero(atom - u)))
                ),
            DominantRootAtom root => All(root.Arguments.Select(Defined))
                .Implies(
                    All(TaylorCoefficients(root, root).Select((c, power) => power == 0 ? Zero(c) : Nonnegative(c)))
                ),
            ExpAtom { Arguments: [var u] } => Positive(atom) & Tangents(atom, u),
            LogAtom { Arguments: [var u] } => Positive(u).Implies(Tangents(u, atom)) & LogOfProduct(atom, u),
            PowerAtom power => OfPower(power),
            _ => True,
        };

    /// <summary>For e = exp(l): 1 + l &lt;= e and e (1 - l) &lt;= 1, with equality only at l = 0.</summary>
    private static Formula Tangents(RationalFunction e, RationalFunction l) =>
        Defined(l)
            .Implies(
                Nonnegative(e - 1 - l)
                    & Nonnegative(1 - e + e * l)
                    & ((Zero(l) & Zero(e - 1)) | (Positive(e - 1 - l) & Positive(1 - e + e * l)))
            );

    private static Formula LogOfProduct(Atom log, RationalFunction u)
    {
        // Every prime divides 0, without end.
        if (u.IsZero)
            return True;
        var (above, below) = (u.Numerator.Factor(), u.DenominatorFactors);
        (Polynomial Factor, int Power)[] factors =
        [
            .. above.Factors,
            .. below.Factors.Select(f => (f.Factor, -f.Power)),
            .. PrimePowers(above.Unit),
            .. PrimePowers(below.Unit).Select(f => (f.Factor, -f.Power)),
        ];
        if (factors is [(_, 1)] || above.Unit.Sign * below.Unit.Sign < 0)
            return True;
        var sum = RationalFunction.Sum(factors.Select(f => f.Power * RationalFunction.Log(f.Factor)));
        return All(factors.Select(f => Positive(f.Factor))).Implies(Zero(log - sum));
    }

    /// <summary>The small primes of |n| with their powers, and what is left.</summary>
    private static IEnumerable<(Polynomial Factor, int Power)> PrimePowers(System.Numerics.BigInteger n)
    {
        n *= n.Sign;
        for (var prime = 2; prime < 100; prime++)
        {
            var power = 0;
            for (; (n % prime).IsZero; n /= prime, power++)
                Budget.Spend(2 * Work.OfProduct(n, prime));
            if (power > 0)
                yield return (prime, power);
        }
        if (!n.IsOne)
            yield return (n, 1);
    }

    private static Formula OfPower(PowerAtom y)
    {
        var (x, p) = (y.Base, y.Exponent);
        var side = (x - 1) * p;
        var aboutOne =
            Positive(side).Implies(Positive(y - RationalFunction.One))
            & Negative(side).Implies(Negative(y - RationalFunction.One));
        return (Positive(x) & Defined(p)).Implies(
                Positive(y) & aboutOne & Zero(side).Implies(Zero(y - RationalFunction.One))
            ) & (Zero(x) & Positive(p)).Implies(Zero(y));
    }

    private static Formula Compared(Atom a, Atom b) =>
        (a, b) switch
        {
            (ExpAtom, ExpAtom) => Increasing(a, b),
            (LogAtom, LogAtom) => (Positive(a.Arguments[0]) & Positive(b.Arguments[0])).Implies(Increasing(a, b)),
            (PowerAtom x, PowerAtom y) when x.Exponent.Equals(y.Exponent) => All(
                    Nonnegative(x.Base),
                    Nonnegative(y.Base),
                    Positive(x.Exponent)
                )
                .Implies(Increasing(a, b))
                & All(Positive(x.Base), Positive(y.Base), Negative(x.Exponent)).Implies(Increasing(a, b, -1)),
            _ => True,
        };

    private static Formula Increasing(Atom a, Atom b, int direction = 1) =>
        All(
            new[] { Signs.Negative, Signs.Zero, Signs.Positive }.Select(sign =>
                Sign(a.Arguments[0] - b.Arguments[0], sign).Implies(Sign(direction * ((RationalFunction)a - b), sign))
            )
        );

    /// <summary>The coefficients of p(c + z) below the leading one, lowest first, by Horner's scheme.</summary>
    private static RationalFunction[] TaylorCoefficients(DominantRootAtom root, RationalFunction c)
    {
        RationalFunction[] p = [RationalFunction.One, .. root.Arguments];
        for (var end = p.Length; end > 1; end--)
        {
            for (var i = 1; i < end; i++)
                p[i] += c * p[i - 1];
        }
        return [.. p.Skip(1).Reverse()];
    }
}
