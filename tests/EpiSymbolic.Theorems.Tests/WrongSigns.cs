using static EpiSymbolic.Theorems.Tests.Written;

namespace EpiSymbolic.Theorems.Tests;

/// <summary>Witnesses with a sign that is wrong, where spoiling an accepted use only leaves it unproved.</summary>
internal static class WrongSigns
{
    private const string Line = "x' = 1 - x",
        Quadrant = "x >= 0, y >= 0";

    public static Rejection[] All() => [.. Algebraic(), .. Local(), .. Bounds(), .. LimitSets()];

    private static Rejection[] Algebraic() =>
        [
            new("the roots in its witness are real", "x' = -p*x", m => new Member(True, m.At(Value("sqrt(p - 1)")))),
            new(
                "the coefficients have those signs",
                Line,
                _ => new DescartesRule(new(Set("(x - 1)*(x - 2) = 0"), S, Value("(s - 1)*(s - 2)"), [S], X))
            ),
            new(
                "the function is continuous",
                Line,
                _ => new IntermediateValue(new(False, S, Value("1/(s - 1)"), [S], X), null, 0, 2)
            ),
            new("the units are positive", Line, _ => Disc("[[-1]]", unit: -1)),
            new("each disc lies in the left half-plane", Line, _ => Disc("[[0]]", unit: 1)),
            new("its derivative has that sign", Line, _ => new IntegralFromZero(Value("-x"), X, Signs.Nonnegative)),
            new(
                "the value is smooth",
                Line,
                _ => new MeanValue(new(Set("x >= 0"), Value("1 - 1/x"), X, 1, IsStrict: true), null)
            ),
            new(
                "the form is defined",
                Line,
                _ => new QuadraticForm(True, Value("-1/x^2"), Elimination.Empty, [Value("1/x")], Entries("[[1]]"))
            ),
            new(
                "the minors are positive",
                Line,
                _ => new QuadraticForm(True, Value("x^2"), Elimination.Empty, [X], Entries("[[-1]]"))
            ),
        ];

    private static Rejection[] Local() =>
        [
            new(
                "other solutions start nearby",
                "x' = x*(1 - y) | y' = y*(x - 1) | region x = 1, y = 1",
                m => new FirstIntegral(m.Near(1, 1), [1, 1], new Stable(m.At(1, 1)))
            ),
            new(
                "the eigenvalues on the axis are simple, and the others stable",
                "x' = y | y' = 0",
                m => new LinearOscillator(m.Near(0, 0))
            ),
            new(
                "F is nonnegative",
                "parameters p in [-1, 1] | infected y | new y: p*x*y | x' = 1 - x | y' = p*x*y - y",
                _ => new NextGenerationTheorem()
            ),
            new(
                "no wave number grows",
                "x' = 1 + x - 2*y | y' = 2*x - 2*y | diffusion x = 1, y = 100",
                m => new NoWaveGrows(new(m.At(1, 1), Elimination.Empty))
            ),
        ];

    private static Rejection[] Bounds() =>
        [
            new("the equations are Lipschitz", "x' = sqrt(x)", _ => new Nagumo(Set("x = 0"))),
            new(
                "the equations are Lipschitz but for powers of states",
                "x' = -sqrt(x + y) | y' = 0",
                _ => new NagumoWithPowers(Set(Quadrant))
            ),
            new("no positive state reaches 0", "x' = -sqrt(x)", _ => new NagumoWithPowers(Set("x > 0"))),
            new("the squares have negative coefficients", "x' = x", m => new AbsorbingBall(NoBound(m), [0])),
            new(
                "the losses are not positive",
                "x' = x^2 - x",
                m => new DampedTotal(NoBound(m), new(X, [Value("x^2")], [], Pins(X, Value("-x"))))
            ),
            new(
                "each state's highest power has a negative coefficient",
                "x' = x^2 - x",
                m => new DampedTotal(NoBound(m), new(X, [], [], Pins(X, Value("x^2 - x"))))
            ),
        ];

    private static Rejection[] LimitSets() =>
        [
            new("no member is left", Line, m => new NoEquilibrium(Set("x = 1"), m.From(Within("x > 0")))),
            new(
                "the function is defined",
                "x' = -p*x",
                m => new Extremum(m.From(Within("x >= 0")), X, Value("1/(p - 1)^2"), Signs.Nonpositive)
            ),
            new(
                "the total does not increase",
                "x' = x*(1 - x)",
                m => new VanishingTotal(m.From(Within("x >= 0")), X, m.From(Within("x >= 0")))
            ),
            new(
                "each state is 0 if those before it rest at 0",
                "x' = -x | y' = 1 - y",
                m => new OffTheFace(m.From(Within(Quadrant)), [X, Y])
            ),
            new(
                "the matrix is irreducible",
                "x' = -x | y' = 0",
                m => new LinearComparison(
                    m.From(Within(Quadrant)),
                    [X, Y],
                    m.Suppose(new Abscissa(Entries("[[-1, 0], [0, 0]]"), Signs.Nonpositive)),
                    m.Suppose(new Narrows(Within("x > 0"), Enclosure.Of(False)))
                )
            ),
            new(
                "the point is a sink",
                "x' = x | y' = -y",
                m => new SinkOnTheEdge(m.From(Within(Quadrant)), new([X, Y], Plane.Whole), m.At(0, 0))
            ),
            new("no entry off the diagonal is negative", "x' = x - y | y' = y", Repelled),
            new("each state leads to those that grow", "x' = x | y' = -y", Repelled),
        ];

    private static Gershgorin Disc(string matrix, int unit) =>
        new(Entries(matrix), ByColumns: false, [unit], new(Entries(matrix), Entries(matrix)));

    private static Theorem NoBound(Written m) => m.Suppose(new BoundedStates(Set("x >= 0"), [], Ultimately: true));

    private static Repeller Repelled(Written m)
    {
        var orbits = m.Suppose(new Trapped(Set(Quadrant + ", x + y > 0"), Set(Quadrant), Uniformly: true));
        var growth = m.Suppose(new Abscissa(m.Model.Jacobian, Signs.Positive));
        return new(orbits, m.From(Within(Quadrant)), m.At(0, 0), [[X, Y]], [growth], m.From(Within(Quadrant)));
    }
}
