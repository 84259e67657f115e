using static EpiSymbolic.Theorems.Tests.Written;

namespace EpiSymbolic.Theorems.Tests;

/// <summary>Witnesses for which a hypothesis is false, where spoiling an accepted use does not reach it.</summary>
internal static class RejectedCases
{
    private const string Line = "x' = 1 - x",
        Square = "x' = 1 - x | y' = 1 - y",
        Cube = "x' = 1 - x | y' = 1 - y | z' = 1 - z",
        Predation = "x' = x*(1 - y) | y' = y*(x - 1)",
        Brusselator = "x' = 1 - (p + 1)*x + x^2*y | y' = p*x - x^2*y",
        Deathless = "parameters p in [0, 1] | infected y | x' = 1 - x*y - p*x | y' = x*y - y";

    public static ImmutableArray<Rejection> All { get; } =
    [.. Logic(), .. Claims(), .. Local(), .. Global(), .. Geometric(), .. WrongSigns.All(), .. Forgeries.All()];

    private static Rejection[] Logic() =>
        [
            new("it is a rule of the trusted core", Line, _ => new Foreign()),
            new(
                "a quantifier ranges over the states",
                Line,
                _ => new ByDefinition(new RealStatement(ForAll([S], True, Set("s > x"))))
            ),
            new(
                "the cases have one conclusion",
                Line,
                m => new Cases([Set("x > 1"), Set("x <= 1")], [m.Suppose(new Bounded()), m.Suppose(new NoCycles())])
            ),
            new("the set has a member", Line, m => new SomeState(Set("x^2 < 0"), [S], null, m.Suppose(new Bounded()))),
            new("the points differ", Line, m => new Member(Set("x = 1"), m.At(1), m.At(1))),
            new(
                "the count settles the question",
                Line,
                _ => new RouthCount(CharacteristicPolynomial.Of(Entries("[[1]]")), [0, 1], [0])
            ),
        ];

    private static Rejection[] Claims() =>
        [
            new(
                "each denial is contradictory",
                Line + " | claim \"\": not bounded",
                m => new NoCounterexample(
                    m.Claim,
                    Structural: false,
                    [Apply(new Supposition(0), Roots.Denying(m.Claim, m.Claim.Implications()[0]))]
                )
            ),
            new(
                "the claim is about these values",
                "x' = -p*x | claim \"\": 1/(p - 1)^2 > 0",
                m => new ByCounterexample(new(m.Claim, new(Pins(P, 1), [])), 0, [null], null)
            ),
            new(
                "there is an endemic equilibrium",
                "x' = -x | claim \"\": unstable(endemic)",
                m => AtAnyEndemic(m, Witness.Empty, _ => True)
            ),
            new(
                "its coordinates have no values",
                Line + " | claim \"\": endemic.x = 1",
                m => AtAnyEndemic(m, new(Pins(new("endemic.x"), 2), []), EquilibriumSets.Endemic)
            ),
            new("a simple pair of eigenvalues crosses the axis", Brusselator + " | claim \"\": no_cycles", Hopf(1)),
            new("the conditions hold nearby", Brusselator + " | claim \"\": no_cycles if p <= 2", Hopf(2)),
            new("the orbits lie in the region", Brusselator + " | region x <= 1 | claim \"\": no_cycles", Hopf(2)),
            new(
                "the claim is about all values that meet plain conditions",
                Deathless + " | claim \"\": possibly stable(dfe)",
                WithoutDiseaseFree(0)
            ),
            new(
                "the values meet the conditions",
                Deathless + " | claim \"\": stable(dfe) if p > 0",
                WithoutDiseaseFree(0)
            ),
            new(
                "there is no disease-free equilibrium",
                Deathless + " | claim \"\": stable(dfe)",
                WithoutDiseaseFree(1)
            ),
        ];

    private static Rejection[] Local() =>
        [
            new(
                "the solutions that count lie in the plane",
                "x' = 1 - x | y' = y - 1",
                m => new LinearOscillator(m.OnThePlane(Y, 1, 1, 1))
            ),
            new(
                "nearby solutions stay where the equations are defined",
                "parameters p in [2, 3] | states x in (-inf, inf) | x' = x^p - x",
                m => new LinearStability(m.Near(0), m.Suppose(new Abscissa(Entries("[[-1]]"), Signs.Negative)), null)
            ),
            new("the system is linear", "x' = x^2", m => new LinearOscillator(m.Near(0))),
            new("each point of the plane is an equilibrium", "x' = x^2", m => new PlaneOfEquilibria(m.Near(0), [S])),
            new("the ray starts inwards", "x' = y | y' = -y", m => new LineOfEquilibria(m.Near(0, 0), [-1, 0], S)),
            new(
                "there are two states",
                Predation + " | z' = 0",
                m => new FirstIntegral(m.Near(1, 1, 1), [1, 1, 1], new NoCycles())
            ),
            new(
                "the point is isolated, inside the region",
                Predation + " | region x <= 1",
                m => new FirstIntegral(m.Near(1, 1), [1, 1], new NoCycles())
            ),
            new(
                "one pair of eigenvalues is imaginary, and the others are stable",
                Square,
                m => new WeakFocus(m.Near(1, 1), Attracts: false)
            ),
            new(
                "the plane is that of the region's equalities",
                Cube,
                m => new WeakFocus(m.OnThePlane(Z, 1, 1, 1, 1), Attracts: false)
            ),
            new("the set lies in the plane", Square, m => new IndexOne(m.OnThePlane(Y, 1, 1, 1), Set("x > 0, y > 0"))),
            new("the equations are Lipschitz", "x' = sqrt(x)", m => new LocalNagumo(m.At(0))),
            new(
                "the solutions that count fill a polyhedron",
                Square + " | region x^2 + y^2 = 2",
                m => new LocalNagumo(m.At(1, 1))
            ),
            new(
                "the function is smooth at the point",
                "x' = x",
                m => new LyapunovStability(
                    new(m.At(0), Value("sqrt(x)"), True, Set("x >= 0"), True, True),
                    m.Suppose(new Unstable(m.At(0))),
                    m.Suppose(new Invariant(Set("x >= 0")))
                )
            ),
        ];

    private static Rejection[] Global() =>
        [
            new("the equations are continuous", "x' = y^x | y' = -y", _ => new AnyInvariantSet(Within("y >= 0"))),
            new("one point at most is left", Predation, m => new NarrowedOrbit(m.From(Within("x > 0")), null)),
            new("it is another point of the region", Line, m => new OtherEquilibrium(m.At(1), m.At(1))),
            new(
                "the gains are bounded",
                "x' = x^2 - x",
                m => new DampedTotal(
                    m.Suppose(new BoundedStates(Set("x >= 0"), [], true)),
                    new(X, [], [new(Value("x^2"), 1)], Pins(X, Value("-x")))
                )
            ),
            new(
                "the function keeps every state bounded",
                "x' = x",
                m => new ProperFunction(m.Suppose(new Invariant(Set("x > 0"))), null, [])
            ),
            new(
                "each equilibrium has the index 1",
                Line,
                m => new IndexSum(
                    Set("x = 1"),
                    m.Permanent(Set("x > 0")),
                    m.At(S),
                    m.Suppose(new HasIndexOne(m.At(1), Set("x > 0")))
                )
            ),
            new(
                "the point lies on the edge",
                Square,
                m => new SinkOnTheEdge(m.From(Within("x >= 0, y >= 0")), new([X, Y], Plane.Whole), m.At(1, 1))
            ),
            new(
                "the region is convex",
                "infected y | x' = 1 - x | y' = -y | region (x - 2)*y >= 0",
                m => new StableExtinction(m.Suppose(new Stable(m.At(1, 0))), m.At(3, 1))
            ),
            new(
                "solutions start near the point",
                "infected y | x' = 1 - x | y' = -y*sqrt(x - 1 - y)",
                m => new StableExtinction(m.Suppose(new Stable(m.At(1, 0))), m.At(3, 1))
            ),
            new("solutions are unique", "x' = sqrt(2*x - 1) - 1 | y' = y - 1", m => Trapping(m, [], 1, 1)),
            new("the point repels", Square, m => Trapping(m, [], 1, 1)),
            new(
                "the point is an irreducible saddle with two unstable eigenvalues",
                Cube,
                m => Trapping(m, [1, 1, 1], 1, 1, 1)
            ),
        ];

    private static Rejection[] Geometric() =>
        [
            new(
                "the equations are smooth on a convex set",
                "x' = -abs(x - 1) | y' = -2*y",
                m => new BendixsonMuldowney(Within("x >= 0"), m.Compound())
            ),
            new(
                "the measure is negative",
                "x' = 1 - y | y' = x - 1 | z' = z - 1",
                m => Measured(m, "x > 0", Within("x > 0"), Plane.Whole)
            ),
            new("no state is constant", Cube, m => Measured(m, "x > 0", Enclosure.Of(m.At(1, 1, 1)), Plane.Whole)),
            new(
                "the equalities are invariant",
                Cube + " | w' = x - w",
                m => Measured(m, "x > 0", Within("x > 0, w = 1"), new(Pins(new("w"), 1)))
            ),
            new(
                "the equations are smooth on the domain",
                "x' = abs(x - 2) - x | y' = 1 - y | z' = 1 - z",
                m => Measured(m, "x > 0", Within("x > 0"), Plane.Whole)
            ),
            new(
                "the attractor lies inside the domain",
                Cube,
                m => Measured(m, "x >= 1", Within("x >= 1"), Plane.Whole)
            ),
        ];

    private static ByCounterexample AtAnyEndemic(Written m, Witness values, Func<Model, Formula> set)
    {
        var example = new Example(m.Claim, values);
        var model = example.Specialised.Model;
        return new(example, 0, [null], Apply(new Member(set(model), model.PointAt("", [1])), Context.Of(model)));
    }

    private static Func<Written, Rule> Hopf(int p) =>
        m => new HopfBifurcation(
            new(m.Claim, new(Pins(P, p).Add(new("endemic.x"), 1).Add(new("endemic.y"), p), [])),
            0,
            P
        );

    private static Func<Written, Rule> WithoutDiseaseFree(int p) =>
        m => new NoDiseaseFreeEquilibrium(new(m.Claim, new(Pins(P, p), [])));

    private static TrappedRepeller Trapping(Written m, ImmutableArray<int> orthant, params RationalFunction[] point)
    {
        var (orbits, limits) = m.Permanent(Sets.AllPositive(m.Model));
        return new(orbits, limits, m.Near(point), orthant);
    }

    /// <summary>The geometric method with the plainest measure.</summary>
    private static LiMuldowney Measured(Written m, string domain, Enclosure attractor, Plane plane) =>
        new(
            m.Permanent(Set(domain)) with
            {
                Limits = m.Suppose(new Narrows(Within(domain), attractor)),
            },
            new([X, Y, Z], plane),
            new(Matrix.Identity(3), m.Compound(), [[0], [1], [2]], [1, 1, 1], [0, 0, 0]),
            Tight: -1,
            m.At([.. m.Model.States.Select(_ => RationalFunction.One)])
        );

    private sealed record Foreign : Rule
    {
        public override Proposition Conclude(Obligations must) => Proposition.Absurd;
    }
}
