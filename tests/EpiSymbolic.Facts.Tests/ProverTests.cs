using CsCheck;
using EpiSymbolic.Algebra;
using EpiSymbolic.Search;
using static EpiSymbolic.Algebra.RationalFunction;
using static EpiSymbolic.Facts.Formula;

namespace EpiSymbolic.Facts.Tests;

public class ProverTests
{
    private static readonly Symbol Sx = new("x"),
        Sy = new("y"),
        Sz = new("z");
    private static readonly RationalFunction X = Sx,
        Y = Sy,
        Z = Sz;
    private static readonly Formula Orthant = Positive(X) & Positive(Y) & Positive(Z);

    /// <summary>Hypotheses, a goal that follows, and a near one that does not.</summary>
    private static readonly Dictionary<string, (Formula Given, Formula True, Formula False)> Neighbours = new()
    {
        ["means"] = (Orthant, Nonnegative(X / Y + Y / Z + Z / X - 3), Positive(X / Y + Y / Z + Z / X - 3)),
        ["Motzkin"] = (True, Nonnegative(Motzkin(3)), Nonnegative(Motzkin(new Rational(301, 100)))),
        ["squares"] = (
            True,
            Nonnegative(X * X + Y * Y + Z * Z - X * Y - Y * Z - Z * X),
            Nonnegative(X * X + Y * Y - X * Y - Y * Z)
        ),
        ["simplex"] = (Orthant & Nonpositive(X + Y + Z - 1), Negative(X * Y + Z - 1), Negative(5 * X * Y + Z - 1)),
        ["equation"] = (Orthant & Formula.Zero(X * Y - Y - Z), Positive(X - 1), Positive(X - Z)),
        ["thin set"] = (Positive(X), Nonnegative((X * X - 2).Pow(2)), Positive((X * X - 2).Pow(2))),
        ["far scale"] = (Positive(X), Positive(X * X - X + 1), Positive(1 - X / ((RationalFunction)10).Pow(30))),
        ["root"] = (Orthant, Negative(Root(X * X + Y, 2) - X - Y - 1), Negative(Root(X * X + Y, 2) - X - Y)),
        ["maximum"] = (Orthant, Negative(Max([X, Y]) - X - Y), Negative(Max([X, Y]) - X - Y / 2)),
        ["modulus"] = (True, Nonpositive(Abs(X + Y) - Abs(X) - Abs(Y)), Nonnegative(Abs(X + Y) - Abs(X))),
        ["logarithm"] = (Positive(X), Nonpositive(Log(X) - X + 1), Negative(Log(X) - X + 1)),
        ["exponential"] = (Positive(X), Positive(Exp(X) - 1 - X), Positive(Exp(X) - 1 - 2 * X)),
        ["monotone"] = (Orthant & Law(F(X, 1)), Nonnegative(F(X + Y) - F(X)), Positive(F(X + Y) - F(X))),
        ["concave"] = (
            Orthant & Law(-F(X, 2)),
            Nonnegative(F(X + Y) - F(X) - Y * F(X + Y, 1)),
            Nonnegative(F(X + Y) - F(X) - Y * F(X, 1))
        ),
    };

    public static TheoryData<string> Kinds => [.. Neighbours.Keys];

    [Theory]
    [MemberData(nameof(Kinds))]
    public void ATrueGoalIsProvedAndItsFalseNeighbourRefuted(string kind)
    {
        var (given, right, wrong) = Neighbours[kind];
        var prover = new Prover();
        var fact = prover.Attempt(given, right);
        Assert.NotNull(fact);
        Assert.Null(Fact.Check(given, wrong, fact.Certificate));
        Assert.Null(prover.Attempt(given, wrong));
        var witness = prover.Sample(given & !wrong);
        Assert.NotNull(witness);
        Assert.False(witness.At(wrong).Evaluate());
    }

    [Fact]
    public void ASubstitutionKeepsTheDenominatorThatItCancels()
    {
        Assert.Equal(Nonzero(Y), Formula.Zero(X / Y).Substitute(Sx, 0));
        Assert.Equal(Positive(Z) & Nonzero(Y), Positive(X / Y).Substitute(Sx, Y * Z));
        Assert.Equal(Positive(Z / Y), Positive(X / Y).Substitute(Sx, Z));
        Assert.Equal(False, Nonnegative(X / Y).Substitute(Sy, 0));
    }

    [Fact]
    public void NoRandomFormulaThatIsRefutedHasAPointOnAGrid()
    {
        Rational[] axis = [-2, -1, 0, new(1, 2), 1, 2, 3];
        var grid = (from x in axis from y in axis from z in axis select Point(x, y, z)).ToArray();
        var (formulas, refuted, satisfied) = (RandomFormulas(), 0, 0);
        for (var seed = 0u; seed < 400; seed++)
        {
            var (formula, prover) = (formulas.Generate(new PCG(1, seed), null, out _), new Prover());
            if (prover.Prove(formula, False, 1_000_000) is not null)
            {
                refuted++;
                Assert.False(Array.Exists(grid, point => point.At(formula) == True), formula.ToString());
            }
            else if (prover.Sample(formula, 1_000_000, simplest: false) is not null)
            {
                satisfied++;
            }
        }
        Assert.True(refuted >= 40 && refuted + satisfied >= 380, $"{refuted} refuted, {satisfied} satisfied");
    }

    [Fact]
    public void TheCheckerUsesTheStoredStepsAndDoesNotSearch()
    {
        var (given, right, _) = Neighbours["means"];
        Assert.NotNull(Fact.Check(given, right, new Prover().Attempt(given, right)!.Certificate));
        Assert.Null(Fact.Check(given, right, new([])));
    }

    [Fact]
    public void AnOracleTakesNoAnswerToAnotherQuestion()
    {
        var (given, right, wrong) = Neighbours["means"];
        var oracle = new Oracle(new Obstinate(new Prover().Attempt(given, right)!, Point(1, 1, 1)));
        Assert.NotNull(oracle.Prove(given, right));
        Assert.Null(oracle.Prove(given, wrong));
        Assert.Null(oracle.Prove(True, right));
        Assert.NotNull(oracle.Find(given & !wrong));
        Assert.Null(oracle.Find(given & wrong));
    }

    private static RationalFunction Motzkin(Rational middle) => X * X * Y * Y * (X * X + Y * Y - middle) + 1;

    private static RationalFunction F(RationalFunction argument, int order = 0) =>
        new FunctionAtom("f", [order], [argument]);

    private static Formula Law(RationalFunction nonnegative) => ForAll([Sx], Nonnegative(X), Nonnegative(nonnegative));

    private static Witness Point(Rational x, Rational y, Rational z) =>
        Witness.Empty with
        {
            Values = Witness.Empty.Values.Add(Sx, x).Add(Sy, y).Add(Sz, z),
        };

    private static Gen<Formula> RandomFormulas()
    {
        static Gen<RationalFunction> OneOf(params RationalFunction[] all) =>
            Gen.Int[0, all.Length - 1].Select(i => all[i]);
        var term = Gen.Select(Gen.Int[-2, 2], OneOf(X, Y, Z, 1), OneOf(X, Y, 1, 1), (c, u, v) => c * u * v);
        var sum = term.Array[1, 3].Select(terms => Sum(terms));
        var value = Gen.Select(sum, OneOf(1, 1, 1, X, Y - 1), (above, below) => above / below);
        var condition = Gen.Select(value, Gen.Int[1, 6], (v, signs) => Sign(v, (Signs)signs));
        return condition.Array[1, 2].Select(parts => Any(parts)).Array[4, 7].Select(parts => All(parts));
    }

    private sealed class Obstinate(Fact fact, Witness witness) : IProver
    {
        public Fact Prove(Formula hypotheses, Formula goal, long work) => fact;

        public Witness Find(Formula formula, long work, bool simplest) => witness;
    }
}
