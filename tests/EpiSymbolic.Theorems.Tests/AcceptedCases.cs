using static EpiSymbolic.Theorems.Tests.Written;

namespace EpiSymbolic.Theorems.Tests;

/// <summary>Uses of the rules that the tactics try only when others fail.</summary>
internal static class AcceptedCases
{
    private const string Decay = "x' = -x | y' = x - 2*y";

    public static ImmutableArray<Case> All { get; } =
    [
        new(Decay, m => new AttractedOrbit(Within("x > y"), m.Suppose(new Attracts(Set("x >= y"), m.At(0, 0))))),
        new(
            "x' = -x - x^2 | y' = x - y",
            _ => new BendixsonMuldowney(Within("x >= 0"), new(Entries("[[-2 - 2*x]]"), Entries("[[-2 - 2*x]]")))
        ),
        new(Decay, m => new Constancy(m.From(Within("x^2 <= 0")), Pins(X, 0))),
        new(
            "x' = p - 2*x - x^2",
            m => new FallingState(m.Suppose(new BoundedStates(Set("x >= 0"), [], true)), X, P, 1)
        ),
        new(
            "x' = -p*x",
            _ => new Gershgorin(
                Entries("[[-2*p, p], [p, -2*p]]"),
                ByColumns: false,
                [P, P],
                new(Entries("[[-2*p, p], [p, -2*p]]"), Entries("[[-2*p, p], [p, -2*p]]"))
            )
        ),
        new(Decay, _ => new IntegralFromZero(Value("y + x/(1 + x)"), X, Signs.Nonnegative)),
        new(
            "x' = y - x | y' = x - y",
            m => new LevelOfATotal(Enclosure.Of(True), Value("x + y"), S, m.Suppose(new NoCycleIn(Enclosure.Of(True))))
        ),
        new("x' = -x*y | y' = x*y - 2*y", m => new LineOfEquilibria(m.Near(1, 0), [1, 0], S)),
        new("x' = p*(1 - y) | y' = x - 1", m => new LinearOscillator(m.Near(1, 1))),
        new("x' = 1 - x - y | y' = y*(x - 2)", m => new LocalNagumo(m.At(1, 0))),
        new(
            "x' = x",
            m => new LyapunovStability(
                new(m.At(0), X, True, Set("x >= 0"), True, True),
                m.Suppose(new Unstable(m.At(0))),
                m.Suppose(new Invariant(Set("x >= 0")))
            )
        ),
        new(
            "infected y | x' = 1 - x*y - x | y' = 1 + x*y - y | claim \"\": stable(dfe)",
            m => new NoDiseaseFreeEquilibrium(new(m.Claim, Witness.Empty))
        ),
        new(
            "parameters p in [0, 1] | infected y | x' = 1 - x*y - p*x | y' = x*y - y | claim \"\": stable(dfe)",
            m => new NoDiseaseFreeEquilibrium(new(m.Claim, new(Pins(P, 0), [])))
        ),
        new(
            "x' = x*(1 - x)",
            m => new NoEquilibrium(
                Set("x > 2, x*(1 - x) = 0"),
                m.Suppose(new Narrows(Within("x > 0"), Within("x <= 1")))
            )
        ),
        new(
            "x' = p*(1 - x) | y' = x - y | diffusion x = 1, y = 2",
            m => new NoWaveGrows(new(m.At(1, 1), Elimination.Empty))
        ),
        new(
            Decay,
            m => new OnlyAttractor(Set("x = 0, x = 2*y"), m.Suppose(new Attracts(Set("x >= 0"), m.At(0, 0))))
        ),
        new("x' = -x*y | y' = x*y - (1 + p)*y", m => new PlaneOfEquilibria(m.Near(1, 0), [S])),
        new(
            "x' = 1 - x",
            m => new SoonPositive(
                m.Suppose(new Invariant(Set("x >= 0"))),
                [X],
                m.Suppose(new Attracts(Set("x > 0"), m.At(1)))
            )
        ),
    ];
}
