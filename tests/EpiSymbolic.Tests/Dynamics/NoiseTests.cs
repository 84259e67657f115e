using EpiSymbolic.Algebra;
using EpiSymbolic.Dynamics;
using EpiSymbolic.Tests.Models;
using EpiSymbolic.Theorems;
using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.Statistics;
using static EpiSymbolic.Verdict;

namespace EpiSymbolic.Tests.Dynamics;

public class NoiseTests
{
    private const string Sir = Examples.Sir + "noise W: S = -s*S*I, I = s*S*I\n";

    private const string Latent = """
        infected E, I
        E' = b*(1 - E - I)*I - k*E
        I' = k*E - g*I

        """;

    private const string Rotation = """
        states x, y in (-inf, inf)
        x' = -a*x
        y' = -c*y
        noise W: x = -s*y, y = s*x

        """;

    private const string Geometric = "x' = a*x\nnoise W: x = s*x\nnoise U: x = r*x\n";

    [Theory]
    [InlineData(Proved, Geometric, "ito(log(x)) = a - (s^2 + r^2)/2")]
    [InlineData(Proved, Rotation, "ito(x*y) = -(a + c + s^2)*x*y")]
    [InlineData(Proved, Sir, "ito(I^2) = 0 at dfe")]
    [InlineData(Proved, Sir, "almost_surely_stable(dfe) iff beta*A/mu - (s*A/mu)^2/2 < gamma + mu")]
    [InlineData(Proved, Sir, "mean_square_stable(dfe) iff beta*A/mu + (s*A/mu)^2/2 < gamma + mu")]
    [InlineData(Refuted, Sir, "mean_square_stable(dfe) if R0 < 1")]
    [InlineData(Proved, Sir, "almost_surely_stable(dfe) if mean_square_stable(dfe)")]
    [InlineData(Proved, Sir, "not mean_square_stable(endemic)")]
    [InlineData(Refuted, Examples.Sir + "noise W: S = s*S", "almost_surely_stable(dfe) if R0 < 1")]
    [InlineData(
        Proved,
        Latent + "noise W: E = s*E, I = s*I",
        "almost_surely_stable(dfe) iff (k + s^2/2)*(g + s^2/2) > b*k"
    )]
    [InlineData(Proved, Latent + "noise W: E = s*E\nnoise U: I = r*I", "almost_surely_stable(dfe) if R0 <= 1")]
    [InlineData(Proved, Latent + "noise W: E = s*I", "mean_square_stable(dfe) iff s^2*k^2 < 2*(k + g)*k*(g - b)")]
    [InlineData(Proved, Rotation, "mean_square_stable((0, 0)) iff s^4 < 4*a*c")]
    [InlineData(Proved, Rotation, "not almost_surely_stable((0, 0)) if s^2 >= a + c")]
    public void StabilityAndGeneratorsAreDecided(Verdict verdict, string model, string claim) =>
        Judge.Expect(verdict, model, claim);

    [Fact]
    public void TheMeanSquareCriterionAgreesWithTheEigenvaluesOfTheKroneckerSum()
    {
        var (random, stable) = (new Random(1), 0);
        for (var trial = 0; trial < 150; trial++)
        {
            var n = random.Next(1, 5);
            Matrix Draw(double density, int shift) =>
                new(n, n, (i, j) =>
                    (random.NextDouble() < density ? new Rational(random.Next(-200, 201), 101) : 0)
                    - (i == j ? shift : 0)
                );
            var system = new LinearNoise(Draw(0.7, 2), [Draw(0.2, 0), Draw(0.2, 0)]);
            var (a, one) = (Dense(system.Drift), CreateMatrix.DenseIdentity<double>(n));
            var moments = system
                .Noises.Select(Dense)
                .Aggregate(a.KroneckerProduct(one) + one.KroneckerProduct(a), (sum, b) => sum + b.KroneckerProduct(b));
            var decays = Eigenvalues.Of(moments.ToArray())!.Stability == NumericalStability.Stable;
            Assert.Equal(decays, system.Blocks().All(block => block.MeanSquareStable.Evaluate() == true));
            stable += decays ? 1 : 0;
        }
        Assert.InRange(stable, 30, 120);
    }

    [Fact]
    public void TheAlmostSureCriteriaAgreeWithLongPaths()
    {
        var (random, decided) = (new Random(2), new List<bool>());
        for (var trial = 0; trial < 16; trial++)
        {
            RationalFunction Draw(int from, int to) => new Rational(random.Next(from, to), 10);
            Matrix Own(int k) => new(2, 2, (i, j) => i == k && j == k ? Draw(5, 20) : 0);
            var system = new LinearNoise(new(2, 2, (i, j) => i == j ? Draw(-20, 5) : Draw(5, 25)), [Own(0), Own(1)]);
            var rate = SamplePaths.LyapunovExponent(system)!;
            var decays = system.AlmostSurelyStable.Evaluate() == true;
            var persists = system.NotAlmostSurelyStable.Evaluate() == true;
            Assert.False(
                (decays && rate.Value > 2 * rate.Error) || (persists && rate.Value < -2 * rate.Error),
                $"{system}: {rate}"
            );
            decided.AddRange(decays || persists ? [decays] : []);
        }
        Assert.True(decided.Count > 8 && decided.Distinct().Count() == 2);
    }

    private static Matrix<double> Dense(Matrix matrix) => CreateMatrix.DenseOfArray(Eigenvalues.Entries(matrix));

    [Fact]
    public void TheScalarFormulaIsNotUsedWhereTheMatricesDoNotCommute()
    {
        // The corrected drift has the eigenvalue 1.5, yet the paths decay: the noise mixes x into the damped y.
        var example = Examples.Build(Rotation, "a = 1/2, c = 60, s = 2");
        var rate = SamplePaths.LyapunovExponent(LinearItoEquation.Linearised(example, example.PointAt("", [0, 0])))!;
        Assert.True(rate.Value + rate.Error < 0, $"{rate}");
        Assert.NotEqual(
            Refuted,
            Judge.Verify(Rotation, "almost_surely_stable((0, 0)) with a = 1/2, c = 60, s = 2").Verdict
        );
    }

    [Fact]
    public void SamplePathsHaveTheLawOfGeometricBrownianMotion()
    {
        var model = Examples.Build(Geometric, "a = 0.3, s = 0.6, r = 0.8");
        var paths = SamplePaths.Of(model, 1);
        double[] logarithms = [.. Enumerable.Range(0, 300).Select(_ => Math.Log(paths.Next([1], 4, 4).States[^1][0]))];
        Assert.InRange(logarithms.Mean(), -0.8 - 0.35, -0.8 + 0.35);
        Assert.InRange(logarithms.Variance(), 3, 5);
        Assert.Equal(
            SamplePaths.Of(model, 7).Next([1], 1, 1).States[^1],
            SamplePaths.Of(model, 7).Next([1], 1, 1).States[^1]
        );
        var rate = SamplePaths.LyapunovExponent(LinearItoEquation.Linearised(model, model.PointAt("", [0])))!;
        Assert.InRange(rate.Value, -0.2 - 2 * rate.Error, -0.2 + 2 * rate.Error);
    }

    [Fact]
    public void TheThresholdsAreDerived() =>
        Assert.Equal(
            [
                "Proved: forward(b)",
                "Proved: almost_surely_stable(dfe) iff 2*b < 2*g + s^2",
                "Proved: mean_square_stable(dfe) iff 2*b < 2*g - s^2",
            ],
            Judge.Findings("infected I\nI' = b*(1 - I)*I - g*I\nnoise W: I = s*I*(1 - I)")
        );
}
