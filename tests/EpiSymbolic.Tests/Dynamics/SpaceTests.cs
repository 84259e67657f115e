using EpiSymbolic.Dynamics;
using EpiSymbolic.Systems;
using EpiSymbolic.Tactics;
using EpiSymbolic.Tests.Models;
using static EpiSymbolic.Verdict;

namespace EpiSymbolic.Tests.Dynamics;

public class SpaceTests
{
    private const string Sir = Examples.Sir + "diffusion S = d1, I = d2\n";

    private const string Seir = """
        infected E, I
        S' = mu - b*S*I - mu*S
        E' = b*S*I - k*E
        I' = k*E - g*I
        diffusion E = dE, I = dI
        case example: mu = 0.1, b = 3, k = 2, g = 1, dE = 0, dI = 5

        """;

    private const string Brusselator = """
        X' = a - (b + 1)*X + X^2*Y
        Y' = b*X - X^2*Y
        diffusion X = d1, Y = d2

        """;

    // Stable, and its determinant keeps its sign at every wave number; yet a complex pair crosses when z alone diffuses
    // fast.
    private const string Waves = """
        states x, y, z in (-inf, inf)
        x' = x - 3*y - 4*z
        y' = 3*x - y/2
        z' = 4*x - 5*z
        diffusion z = d

        """;

    [Theory]
    [InlineData(Proved, Sir, "wave_speed = 2*sqrt(d2*(gamma + mu)*(R0 - 1))")]
    [InlineData(Refuted, Sir, "wave_speed = 2*sqrt(d1*(gamma + mu)*(R0 - 1))")]
    [InlineData(
        Proved,
        Sir,
        "wave_charpoly(x, c) = (x - mu/c)*(x^2 + c*x/d1 - mu/d1)*(x^2 + c*x/d2 + (beta*A/mu - gamma - mu)/d2) at dfe"
    )]
    [InlineData(Proved, Seir, "wave_speed^2 = 2*dI*(sqrt((k - g)^2 + 4*b*k) - k - g) with dE = dI")]
    [InlineData(Proved, Seir, "wave_speed < 2*sqrt(5) with example")]
    [InlineData(Refuted, Seir, "wave_speed = 2*sqrt(dI*(b - g))")]
    [InlineData(Proved, Sir, "not turing(endemic)")]
    [InlineData(Proved, Brusselator, "turing(endemic) iff b < 1 + a^2, b > (1 + a*sqrt(d1/d2))^2")]
    [InlineData(Proved, Brusselator, "not turing(endemic) if d1 >= d2")]
    [InlineData(Proved, Brusselator, "turing(endemic) with a = 2, b = 4.5, d1 = 1, d2 = 8")]
    [InlineData(Refuted, Brusselator, "turing(endemic) with a = 2, b = 5.5, d1 = 1, d2 = 8")] // Unstable already.
    [InlineData(Refuted, Brusselator, "turing(endemic) with a = 2, b = 4, d1 = 1, d2 = 4")] // The curve only touches 0.
    [InlineData(Proved, Waves, "turing((0, 0, 0))")]
    public void SpeedsAndPatternsAreDecided(Verdict verdict, string model, string claim) =>
        Judge.Expect(verdict, model, claim);

    [Fact]
    public void TuringsConditionAgreesWithAScanOfWaveNumbers()
    {
        var (random, patterns) = (new Random(3), 0);
        for (var trial = 0; trial < 120; trial++)
        {
            var indices = Enumerable.Range(0, 2 + trial % 2).ToArray();
            var rows = indices.Select(i =>
                $"x{i}' = "
                + string.Join(
                    " + ",
                    indices.Select(j =>
                        $"({(i == j ? random.Next(i == 0 ? 10 : -400, i == 0 ? 100 : -100) : random.Next(-500, 500))})*x{j}"
                    )
                )
            );
            var diffusion = string.Join(
                ", ",
                indices.Select(i => $"x{i} = {(i == 0 ? random.Next(3) : random.Next(60))}")
            );
            var model = Examples.Build($"{string.Join("\n", rows)}\ndiffusion {diffusion}");
            NumericalStability At(double q)
            {
                var matrix = Eigenvalues.Entries(model.Jacobian);
                foreach (var i in indices)
                    matrix[i, i] -= q * model.Diffusion[i].ToDouble();
                return Eigenvalues.Of(matrix)!.Stability;
            }
            var forms =
                At(0) == NumericalStability.Stable
                && Enumerable.Range(-100, 400).Any(k => At(Math.Pow(1.04, k)) == NumericalStability.Unstable);
            var strategy = new TuringStrategy(model.PointAt("", indices.Select(_ => Algebra.RationalFunction.Zero)));
            bool? Gives(bool truth) => strategy.Criterion(ProofState.Of(model), truth).Condition(model).Evaluate();
            Assert.Equal((forms, !forms), (Gives(true), Gives(false)));
            patterns += forms ? 1 : 0;
        }
        Assert.InRange(patterns, 10, 100);
    }

    [Fact]
    public void TheConditionsAreDerivedInTheParameters() =>
        Assert.Equal(
            [
                "Proved: hopf(endemic) iff b = 1 + a^2",
                "Proved: turing(endemic) iff b < 1 + a^2, b*d2 > a^2*d1 + d2, "
                    + "a^4*d1^2 + d2^2*(1 + b^2) > 2*d2*(a^2*d1*(1 + b) + b*d2)",
            ],
            Judge.Findings(Brusselator)
        );

    [Fact]
    public void NoSpeedIsGivenWhereTheLinearSystemIsNotCooperative() =>
        Assert.NotEqual(
            Proved,
            Judge
                .Verify("infected E, I\nnew E: 0\nE' = 3*E - I\nI' = E - I/2\ndiffusion E = 1, I = 1", "wave_speed > 0")
                .Verdict
        );

    [Theory]
    [InlineData(Sir, "A = 1, beta = 3, gamma = 1, mu = 0.5, d1 = 2, d2 = 0.3")]
    [InlineData(Seir, "example")]
    public void TheMeasuredSpeedIsWithinThreePercentOfTheFormula(string text, string with)
    {
        var model = Examples.Build(text, with);
        var (front, speed) = (FrontSimulation.Run(model), model.Scalar("wave_speed").ToDouble());
        Assert.InRange(front.Speed / speed, 0.97, 1.03);
        Assert.Equal(speed, front.LinearSpeed, 1e-5);
    }
}
