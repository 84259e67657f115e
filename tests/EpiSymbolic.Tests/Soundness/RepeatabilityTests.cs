using System.Runtime.CompilerServices;
using System.Runtime.Loader;
using EpiSymbolic.Algebra;
using EpiSymbolic.Claims;
using EpiSymbolic.Import;
using EpiSymbolic.Syntax;

namespace EpiSymbolic.Tests.Soundness;

/// <summary>A verdict depends on work alone, and work on nothing but the claim.</summary>
public class RepeatabilityTests
{
    [Theory]
    [InlineData("classics/sis-stochastic.epi")]
    [InlineData("classics/sir-births.epi")]
    [InlineData("papers/chahrazed-siqs/stochastic.epi")]
    public void AClaimCostsTheSameBesideOtherThreads(string file)
    {
        var model = ModelReader.Read(Language.Reading.Repository($"specs/{file}")).Model;
        (Verdict, long Work, Exception? Defect) Cost(ClaimSyntax claim)
        {
            var start = Budget.Spent;
            var result = Verifier.Verify(model, claim, new());
            return (result.Verdict, Budget.Spent - start, result.Defect);
        }
        var together = Workers.Map([.. model.Claims.SelectMany(claim => new[] { claim, claim })], Cost);
        var alone = Workers.Run(() => model.Claims.Select(Cost).ToArray());
        Assert.Equal(alone.SelectMany(cost => new[] { cost, cost }), together);
        Assert.All(alone, cost => Assert.Null(cost.Defect));
    }

    /// <summary>Whichever claim came first would pay for it, and one that could not pay would break the type.</summary>
    [Fact]
    public void NoStaticConstantCostsWork()
    {
        var fresh = new AssemblyLoadContext("fresh");
        var assemblies = Directory
            .GetFiles(AppContext.BaseDirectory, "EpiSymbolic*.dll")
            .Where(path => !path.EndsWith(".Tests.dll", StringComparison.Ordinal))
            .Select(fresh.LoadFromAssemblyPath)
            .ToArray();
        Type[] types = [.. assemblies.SelectMany(a => a.GetTypes()).Where(type => !type.ContainsGenericParameters)];
        var spent = types.Single(type => type.FullName == typeof(Budget).FullName).GetProperty(nameof(Budget.Spent))!;
        Assert.All(types, type =>
        {
            var before = spent.GetValue(null);
            RuntimeHelpers.RunClassConstructor(type.TypeHandle);
            Assert.Equal(before, spent.GetValue(null));
        });
    }

    [Fact]
    public void AShareOfTheWorkLeavesTheClockAlone()
    {
        var (plain, timed) = (new VerifyOptions(), new VerifyOptions { Timeout = TimeSpan.FromSeconds(20) });
        Assert.Equal(new(WorkLimit.DefaultWork / 4), (plain with { Share = 0.25 }).Limit);
        Assert.Equal(new(WorkLimit.DefaultWork / 2, timed.Timeout), (timed with { Share = 0.25 }).Limit);
    }

    /// <summary>The search for a counterexample tries q = 0, where the Jacobian has log(0).</summary>
    [Fact]
    public void APowerOfAParameterThatMayBeZeroEndsWithinItsWork()
    {
        const string Text = """
            parameters A, b, g, mu
            parameters q in [0, 1]
            infected I
            S' = A - b*S*(1 - q^I) - mu*S
            I' = b*S*(1 - q^I) - (g + mu)*I
            claim "stability": stable(endemic)
            """;
        var model = ModelReader.Parse(Text).Model;
        var limit = new WorkLimit(long.MaxValue, TimeSpan.FromMinutes(10));
        var brief = new VerifyOptions { Share = 0.07 };
        Assert.True(Budget.Run(limit, () => Verifier.Verify(model, model.Claims[0], brief), out var result));
        Assert.Null(result.Defect);
        Assert.NotEqual(Verdict.Refuted, result.Verdict);
    }
}
