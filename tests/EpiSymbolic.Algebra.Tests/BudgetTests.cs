using static EpiSymbolic.Algebra.Tests.Samples;

namespace EpiSymbolic.Algebra.Tests;

public class BudgetTests
{
    private static readonly RationalFunction x = X,
        y = Y;

    public static TheoryData<string, string> Excesses { get; } =
        new()
        {
            { "tower", "digits" },
            { "power of a sum", "terms" },
            { "squarings of a number", "digits" },
            { "squarings of a name", "exponent" },
            { "squarings of a sum", "steps" },
            { "dense degree", "degrees" },
            { "nesting", "nested" },
            { "doubling arguments", "characters" },
        };

    [Fact]
    public void AnInnerAllowanceFailsAloneAndCountsInTheOuter()
    {
        Assert.True(
            Budget.Try(1000, () => (Budget.Try(100, () => Spend(5000), out _), Budget.Remaining), out var result)
        );
        Assert.Equal((false, 899), result);
    }

    [Fact]
    public void TheOuterAllowanceIsNotCaughtInside()
    {
        var wentOn = false;
        Assert.False(Budget.Try(100, () => wentOn = !Budget.Try(1000, () => Spend(500), out _), out _));
        Assert.False(wentOn);
        Assert.True(Budget.Remaining > long.MaxValue / 8);
    }

    [Fact]
    public void AnAllowanceMayRunOutDuringASort() =>
        Assert.False(
            Budget.Try(
                100,
                () => Enumerable.Range(0, 9).Order(Comparer<int>.Create((_, _) => (int)Spend(500))).ToList(),
                out _
            )
        );

    [Fact]
    public void CancellationPassesThroughEveryAllowance()
    {
        using var source = new CancellationTokenSource();
        Assert.Throws<OperationCanceledException>(() =>
            Budget.Run(
                WorkLimit.Of(TimeSpan.FromHours(1), source.Token),
                () =>
                {
                    source.Cancel();
                    return Budget.Try(long.MaxValue, () => (x + y + 1).Pow(100), out _);
                },
                out _
            )
        );
    }

    [Fact]
    public void WithNoTimeoutTheWorkIsFixedAndTheClockDistant()
    {
        var limit = WorkLimit.Of(null);
        Assert.True(Budget.Run(limit, () => Budget.Remaining, out var work));
        Assert.Equal(WorkLimit.DefaultWork, work);
        Assert.Equal((600.0, 600.0), (limit.Seconds, limit.Share(0.2).Seconds));
    }

    [Fact]
    public void ATimeoutGivesWorkInProportionThatCountsInTheOuterAllowance()
    {
        var (limit, start) = (WorkLimit.Of(TimeSpan.FromHours(1)), Budget.Spent);
        Assert.True(Budget.Run(limit, () => Budget.Remaining - Spend(70), out var left));
        Assert.Equal((3600 * WorkLimit.WorkPerSecond - 70, 70), (left, Budget.Spent - start));
        Assert.False(Budget.Run(limit, () => Spend(long.MaxValue), out _, out var reason));
        Assert.Equal(Budget.OutOfWork, reason);
    }

    [Fact]
    public void ATimeoutStopsAStepThatSpendsNothing()
    {
        var never = new TaskCompletionSource();
        var limit = WorkLimit.Of(TimeSpan.FromMilliseconds(1));
        Assert.False(Budget.Run(limit, () => never.Task.Wait(Timeout.Infinite), out _, out var reason));
        Assert.Equal(Budget.OutOfTime, reason);
        never.SetResult();
    }

    [Fact]
    public void ATimeoutIsNamedEvenIfAnInnerAllowanceRunsOutAfterIt()
    {
        static bool Late() => Enumerable.Range(0, int.MaxValue).Any(_ => Budget.Try(0, () => Spend(1), out var _));
        Assert.False(Budget.Run(new(long.MaxValue, TimeSpan.FromMilliseconds(1)), Late, out _, out var reason));
        Assert.Equal(Budget.OutOfTime, reason);
    }

    [Fact]
    public void TheSameComputationCostsTheSame()
    {
        static long Cost()
        {
            var start = Budget.Spent;
            var p = ((RationalFunction)new Symbol("a") + new Symbol("b") + new Symbol("c") + 1).Pow(14);
            _ = p * (p + 1);
            return Budget.Spent - start;
        }
        Assert.Equal(Cost(), Cost());
    }

    [Theory]
    [MemberData(nameof(Excesses))]
    public void AnExcessIsRefusedAndItsLimitNamed(string excess, string limit)
    {
        Func<RationalFunction> compute = excess switch
        {
            "tower" => () => Repeated(9, 3, u => RationalFunction.Power(9, u)),
            "power of a sum" => () =>
                RationalFunction.Sum(Enumerable.Range(0, 6).Select(k => (RationalFunction)Named(k))).Pow(900),
            "squarings of a number" => () => Repeated(3, 60, u => u * u),
            "squarings of a name" => () => Repeated(x, 60, u => u * u),
            "squarings of a sum" => () => Repeated(x + y, 60, u => u * u),
            "dense degree" => () => 1 / (x.Pow(1_000_000_000) + x + 1),
            "nesting" => () => Repeated(x, 1000, u => RationalFunction.Exp(u + 1)),
            _ => () => Repeated(x, 60, u => RationalFunction.Function("H", u, u)),
        };
        Assert.Contains(limit, Assert.Throws<BudgetExceededException>(compute).Message, StringComparison.Ordinal);
    }

    private static RationalFunction Repeated(
        RationalFunction u,
        int times,
        Func<RationalFunction, RationalFunction> step
    ) => Enumerable.Range(0, times).Aggregate(u, (value, _) => step(value));

    private static long Spend(long work)
    {
        Budget.Spend(work);
        return work;
    }
}
