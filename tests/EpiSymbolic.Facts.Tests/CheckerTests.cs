using EpiSymbolic.Algebra;
using static EpiSymbolic.Facts.Formula;

namespace EpiSymbolic.Facts.Tests;

/// <summary>
/// Each rule on a true statement, and the same steps on a false one that breaks only its side condition.
/// </summary>
public class CheckerTests
{
    private static readonly Symbol Sx = new("x"),
        Sy = new("y"),
        St = new("t");
    private static readonly Polynomial X = Sx,
        Y = Sy;

    [Fact]
    public void TheRuleOfSignsNeedsStrictRangesForAStrictGoal()
    {
        Assert.True(Checks(Positive(X) & Nonnegative(Y), Positive(X + X * Y)));
        Assert.False(Checks(Nonnegative(X) & Nonnegative(Y), Positive(X + X * Y)));
    }

    [Fact]
    public void AQuotientHasNoSignWhereItsDenominatorMayVanish()
    {
        Assert.True(Checks(Nonzero(X), Positive(1 / (RationalFunction)(X * X))));
        Assert.False(Checks(True, Positive(1 / (RationalFunction)(X * X))));
    }

    [Fact]
    public void BothCasesOfASplitMustClose()
    {
        var eitherSide = (Positive(X) | Positive(Y)) & (Nonpositive(X) | Positive(Y));
        Assert.False(Checks(eitherSide, Positive(X)));
        Assert.True(Checks(Nonzero(X), Positive(X * X * X) | Negative(X * X * X), OnTheSignOfX()));
        Assert.False(Checks(True, Positive(X * X * X) | Negative(X * X * X), OnTheSignOfX()));
        Assert.False(Checks(Nonzero(X), Negative(X * X * X), OnTheSignOfX()));

        static Split OnTheSignOfX() => new(new(X, Signs.Positive), new([]));
    }

    [Fact]
    public void AFactorisationIsMultipliedOut()
    {
        var square = new Factorise([Product((X - Y, 2))]);
        Assert.True(Checks(True, Nonnegative(X * X - 2 * X * Y + Y * Y), square));
        Assert.False(Checks(True, Nonnegative(X * X - 3 * X * Y + Y * Y), square));
        Assert.False(Checks(True, Positive(X * X - 2 * X * Y + Y * Y), square));
    }

    [Fact]
    public void ASumOfSquaresIsAddedUp()
    {
        var squares = new Combine([Product((X - Y, 2)), Product((Y - 1, 2))]);
        var sum = X * X - 2 * X * Y + 2 * Y * Y - 2 * Y + 1;
        Assert.True(Checks(True, Nonnegative(sum), squares));
        Assert.False(Checks(True, Positive(sum), squares));
        Assert.False(Checks(True, Nonnegative(sum - 1), squares));
    }

    [Theory]
    [InlineData(0, 1)]
    [InlineData(1, 0)]
    [InlineData(1, -2)]
    public void AProductNeedsAUnitAndPositivePowers(int unit, int power) =>
        Assert.Null(new Combine([new(unit, [(X, power)])]).Apply(Branch.Of()));

    [Fact]
    public void ANewVariableMustBeNewAndHaveAValue()
    {
        var branch = Branch.Of(new Literal(X, Signs.Positive), new Literal(Y, Signs.Nonnegative));
        Assert.Equal(Signs.Nonnegative, new Define(St, Y, X).Apply(branch)!.RangeOf(St));
        Assert.Null(new Define(St, X, Y).Apply(branch));
        Assert.Null(new Define(Sy, -X, 1).Apply(branch));
        Assert.Null(new Define(St, (Polynomial)St + 1, 1).Apply(branch));
    }

    [Fact]
    public void OnlyAKnownEquationWithANonzeroLeadEliminates()
    {
        var step = new Eliminate(X * Y - X, Sy);
        Assert.True(Checks(Positive(X) & Zero(X * Y - X), Positive(Y), step));
        Assert.False(Checks(Nonnegative(X) & Zero(X * Y - X), Positive(Y), step));
        Assert.False(Checks(Positive(X) & Nonpositive(X * Y - X), Positive(Y), step));
    }

    [Fact]
    public void ClearingANegativeDenominatorTurnsTheInequality()
    {
        var step = new Eliminate(X * Y - 1, Sy);
        Assert.True(Checks(Negative(X) & Zero(X * Y - 1), Negative(Y), step));
        Assert.False(Checks(Negative(X) & Zero(X * Y - 1), Positive(Y), step));
        Assert.False(Checks(Nonzero(X) & Zero(X * Y - 1), Negative(Y), step));
    }

    [Fact]
    public void TheMeansNeedNonnegativeTermsAndTheRightProduct()
    {
        var step = new Means([(X * X * X, 1), (1, 2)], X);
        Assert.True(Checks(Nonnegative(X), Nonnegative(X * X * X + 2 - 3 * X), step));
        Assert.False(Checks(True, Nonnegative(X * X * X + 2 - 3 * X), step));
        Assert.False(Checks(Nonnegative(X), Positive(X * X * X + 2 - 3 * X), step));
        Assert.False(Checks(Nonnegative(X), Nonnegative(X * X * X + 2 - 6 * X), step with { Mean = 2 * X }));
    }

    [Fact]
    public void ADecompositionLooksAtTheCellsOfLowerDimension()
    {
        var disc = Nonpositive(X * X + Y * Y - 2);
        Assert.True(Checks(disc, Nonpositive(X + Y - 2), new Decompose()));
        Assert.False(Checks(disc, Negative(X + Y - 2), new Decompose()));
    }

    [Fact]
    public void AnEnumerationNeedsFinitelyManySolutionsAndLooksAtEach()
    {
        var circle = Zero(X * X + Y * Y - 4);
        Assert.True(Checks(circle & Zero(X - Y), Positive(X * Y - 1), new Enumerate()));
        Assert.False(Checks(circle & Zero(X - Y), Positive(X + Y), new Enumerate()));
        Assert.False(Checks(circle, Positive(X * Y - 1), new Enumerate()));
    }

    [Fact]
    public void SettingAsideProvesNothing()
    {
        Assert.False(Checks(Positive(X - Y), Positive(X + Y), new Drop(X + Y)));
        Assert.False(Checks(Positive(X - Y), Positive(X + Y), new Forget([Sx, Sy])));
    }

    private static Factorization Product(params (Polynomial, int)[] factors) => new(1, [.. factors]);

    private static bool Checks(Formula hypotheses, Formula goal, params Step[] steps) =>
        Fact.Check(hypotheses, goal, new([.. steps])) is not null;
}
