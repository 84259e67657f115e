using EpiSymbolic.Claims;
using EpiSymbolic.Dynamics;
using EpiSymbolic.Systems;
using EpiSymbolic.Tests.Models;
using static EpiSymbolic.Verdict;

namespace EpiSymbolic.Tests.Dynamics;

public class BranchDirectionTests
{
    // I' = I (beta (1 - I)(1 + k I) - g), so beta / g = 1 + (1 - k) I + (k + (1 - k)^2) I^2 + ... along the branch.
    public const string Cooperative = """
        parameters beta, k, g
        infected I
        I' = beta*(1 - I)*(1 + k*I)*I - g*I
        case example: beta = 7, k = 3, g = 1

        """;

    private const string Reinfection = """
        parameters A, beta, k, r, mu, p
        infected E, I
        new E: beta*S*I
        S' = A - beta*S*I - mu*S
        E' = beta*S*I - p*beta*E*I - (k + mu)*E
        I' = p*beta*E*I + k*E - (r + mu)*I

        """;

    private const string TwoStrains = """
        infected I, J
        S' = mu - b1*S*I*(1 + k*I) - b2*S*J - mu*S
        I' = b1*S*I*(1 + k*I) - (g + mu)*I
        J' = b2*S*J - (h + mu)*J

        """;

    private const string ClosedSis = """
        parameters beta, g, N
        infected I
        S' = -beta*S*I + g*I
        I' = beta*S*I - g*I

        """;

    [Theory]
    [InlineData(Proved, Examples.Sir, "forward(beta)")]
    [InlineData(Proved, Examples.Sir, "forward(gamma)")]
    [InlineData(Proved, Examples.Sir, "not backward(A)")]
    [InlineData(Refuted, Examples.Sir, "possibly backward(beta)")]
    [InlineData(Proved, Cooperative, "backward(beta) iff k > 1")]
    [InlineData(Proved, Cooperative, "forward(beta) with k = 1")]
    [InlineData(Refuted, Cooperative, "forward(beta) iff k < 1")]
    [InlineData(Proved, Cooperative, "backward(beta) with example")]
    [InlineData(Refuted, Cooperative, "forward(g) with example")]
    [InlineData(Proved, Reinfection, "backward(beta) if p > k*(k + mu)/mu^2")]
    [InlineData(Proved, Reinfection, "forward(beta) if p < k*(k + mu)/mu^2")]
    [InlineData(Refuted, Reinfection, "backward(beta) if p > k/mu")]
    [InlineData(Proved, TwoStrains, "forward(b2)")]
    [InlineData(Proved, TwoStrains, "backward(b1) if k*mu > b1")]
    [InlineData(Refuted, TwoStrains, "forward(b1)")]
    [InlineData(Proved, ClosedSis + "dfe S = N", "forward(beta)")]
    [InlineData(Proved, ClosedSis + "region S + I = N", "forward(beta)")]
    [InlineData(Proved, Examples.HostVector, "forward(b)")]
    public void TheDirectionIsDecided(Verdict verdict, string model, string claim) =>
        Judge.Expect(verdict, model, claim);

    [Theory]
    [InlineData("infected I\nI' = beta*I - g*I", "forward(beta)")] // The branch is vertical.
    [InlineData("infected I\nI' = beta*I - g*I", "backward(beta)")]
    [InlineData("infected I\nI' = beta*I - g*I - I^2 + abs(I)*I*2", "forward(beta)")] // Not twice differentiable.
    [InlineData(Examples.Sir + "D' = k*I - D", "forward(k)")] // The parameter does not move R0.
    public void ABrokenHypothesisProvesNothing(string model, string claim) =>
        Assert.NotEqual(Proved, Judge.Verify(model, claim).Verdict);

    [Fact]
    public void TheCubicCoefficientAgreesWithTheEquilibriaThemselves()
    {
        // At this value of k the quadratic coefficient is 0, and the term in I^3 turns the branch back once it is large
        // enough.
        const string Text = """
            infected E, I
            S' = 1 - beta*S*I*(1 + k*I + m*I^2) - S
            E' = beta*S*I*(1 + k*I + m*I^2) - 2*E
            I' = E - 3*I
            """;
        foreach (var (m, direction, side) in new[] { ("35", "forward", ">"), ("37", "backward", "<") })
        {
            Judge.Expect(Proved, Text, $"{direction}(beta) with k = 6, m = {m}");
            Judge.Expect(Proved, Text, $"R0 {side} 1 at endemic if I < 1/1000 with k = 6, m = {m}");
        }
    }

    [Fact]
    public void TheVectorsAreNullAtTheThreshold()
    {
        var model = Examples.Build(Examples.HostVector);
        var branch = CriticalBranch.Of(model).Single();
        var b = model.Parameters.Single(p => p.Name == "b");
        var jacobian = model.JacobianAt(model.DiseaseFree.Required);
        Assert.All((jacobian * new Algebra.Matrix(5, 1, (i, _) => branch.Right[i])).Entries, entry =>
            Assert.True(branch.AtThreshold(entry, b).IsZero)
        );
        Assert.All((new Algebra.Matrix(1, 5, (_, j) => branch.Left[j]) * jacobian).Entries, entry =>
            Assert.True(branch.AtThreshold(entry, b).IsZero)
        );
    }

    [Fact]
    public void TheConditionAndTheFoldAreDerived()
    {
        Assert.Equal(
            ["Proved: backward(beta) if k > 1", "Proved: forward(beta) if k < 1"],
            Judge.Findings(Cooperative)
        );
        var model = Examples.Build(Cooperative);
        model.AssertEqual(
            "4*g*k/(1 + k)^2",
            ThresholdBifurcation.Of(model)!.Folds(Search.EndemicEquilibria.Of(model), model)
        );
    }
}
