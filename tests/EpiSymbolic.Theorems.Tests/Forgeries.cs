using static EpiSymbolic.Theorems.Tests.Written;

namespace EpiSymbolic.Theorems.Tests;

/// <summary>Witnesses that fail one hypothesis alone, so that nothing else stands between them and a theorem.</summary>
internal static class Forgeries
{
    /// <summary>Here p may be 0, and a set with a condition on x/p is then empty.</summary>
    private const string MayVanish = "parameters p in [0, 1] | ",
        Line = MayVanish + "x' = 1 - x";

    public static Rejection[] All() => [.. CancelledDenominators(), .. Others()];

    private static Rejection[] CancelledDenominators() =>
        [
            new("the point lies in the set", Line, m => new Member(Set("x/p = 0"), m.At(0))),
            new(
                "each root gives a member",
                Line,
                _ => new PositiveRoot(new(Set("x/p = 0"), S, Value("s - 1"), [0], X))
            ),
            new(
                "the convex set is not empty",
                Line,
                m => new FixedPoint(True, m.Permanent(Set("(x - 1)/p = 0")), m.At(1))
            ),
            new(
                "the flow leaves there",
                MayVanish + "x' = -1 | y' = 0",
                m => new Exit(Set("x >= 0, y/p = 0"), Set("x >= 0"), m.At(0, 0))
            ),
            new(
                "a solution starts in the set, beyond 1",
                MayVanish + "x' = 1 | y' = 0",
                m => new GrowingTotal(
                    m.Suppose(new Invariant(Set("x >= 0, y >= 0, y/p = 0"))),
                    X,
                    m.At(1, 0),
                    new Bounded()
                )
            ),
            new(
                "a positive solution starts in the region",
                MayVanish + "infected x | x' = 1 - x",
                m => new Burnout(
                    m.Suppose(new Trapped(Set("(x - 1)/p = 0"), True, false)),
                    [],
                    m.Suppose(new Narrows(Enclosure.Of(True), Within("x = 0"))),
                    m.At(1)
                )
            ),
            new(
                "a sign fails at that state",
                Line,
                m => new NotLyapunov(new(m.At(1), X, True, Set("x/p = 0"), True, True), m.At(0), Increases: false)
            ),
            new(
                "the point is an equilibrium at which the function is 0",
                Line,
                m => new IsLyapunov(new(m.At(1), Value("(x - 1)^2/p"), True, False, True, True), null, null)
            ),
            new(
                "the point lies inside the set",
                MayVanish + "x' = 1 - x | y' = -y",
                m => new IndexOne(m.OnThePlane(Y, 0, 1, 0), Set("y/p = 0"))
            ),
            new(
                "the point attracts the set",
                MayVanish + "x' = 0 | y' = 1 - z | z' = y - 1",
                m => new AttractedOrbit(
                    new(True, new(Pins(X, 0))),
                    m.Suppose(new Attracts(Set("x/p = 0"), m.At(0, 1, 1)))
                )
            ),
            new(
                "the entries are real",
                Line,
                m => new BlockTriangular(
                    Entries("[[-1, 1/p], [0, -1]]"),
                    [0],
                    [m.Suppose(new Abscissa(Entries("[[-1]]"), Signs.Negative))],
                    new(Entries("[[-1, 1/p], [0, -1]]"), Signs.Negative)
                )
            ),
        ];

    private static Rejection[] Others() =>
        [
            // Every solution of this set has y = 0, where y^x is defined but jumps.
            new(
                "the equations are continuous",
                "x' = 0 | y' = -y | z' = -1 - y^x",
                _ => new Nagumo(Set("x >= 0, y = 0, z >= 0"))
            ),
            // As y decays x comes to rest, as near to 0 as one likes.
            new(
                "solutions keep away from where the equations are undefined",
                "x' = -x*y*log(x) | y' = -y",
                m => new CompactOrbits(
                    m.Suppose(new Invariant(Set("x > 0, y >= 0"))),
                    m.Suppose(new BoundedStates(Set("x > 0, y >= 0"), [X, Y], Ultimately: true))
                )
            ),
            new(
                "only a rule about claims decides one",
                Line + " | claim \"\": bounded",
                m => new Weakening(m.Suppose(Proposition.Absurd), new Decided(m.Claim, IsTrue: false))
            ),
            new(
                "the one statement includes the other",
                Line,
                m => new Weakening(
                    m.Suppose(!new Everywhere(True, Nonnegative(Value("sqrt(x)")))),
                    new Exists(Negative(Value("sqrt(x)")))
                )
            ),
            new(
                "the domain is convex",
                Line,
                _ => new MeanValue(
                    new(new Conjunction([Set("x^2 >= 1"), Set("p >= 0, p <= 1")]), Value("x - 1"), X, 1, true),
                    null
                )
            ),
            new(
                "each diagonal entry outweighs its row",
                "x' = -x | y' = -y | z' = -z | w' = w*(x + y - 1)/4",
                m => new BendixsonMuldowney(Within("x >= 0, y >= 0, w = 0, x + y <= 1"), m.Compound())
            ),
            new(
                "each law that the grounds suppose is about the states' ranges",
                "function h(x) | x' = -x*h(x)^2 | claim \"\": bounded",
                BeyondAPole
            ),
        ];

    /// <summary>No smooth function has (1 + x) h(x) = 1 everywhere, though 1/(1 + x) seems to.</summary>
    private static ByCounterexample BeyondAPole(Written m)
    {
        static RationalFunction H(RationalFunction x) => new FunctionAtom("h", [0], [x]);
        var context = Context.Of(m.Model).With(ForAll([X], True, Zero(Value("1 + x") * H(X) - 1)));
        Formula[] sides = [Positive(H(-1)), !Positive(H(-1))];
        var arguments = sides.Select(side => Apply(new Cases([], []), context.With(side)));
        var absurd = Apply(new Cases([.. sides], [.. arguments]), context);
        var values = Witness.Empty with { Functions = [new("h", [X], Value("1/(1 + x)"))] };
        return new(new(m.Claim, values), 0, [Apply(new Weakening(absurd, !new Bounded()), context)], null);
    }
}
