using EpiSymbolic.Algebra;
using EpiSymbolic.Conventions;
using EpiSymbolic.Dynamics;
using EpiSymbolic.Facts;
using EpiSymbolic.Systems;
using EpiSymbolic.Tests.Models;
using static EpiSymbolic.Verdict;

namespace EpiSymbolic.Tests.Dynamics;

public class HopfTests
{
    public const string Vaccination = """
        infected I
        S' = (1 - p)*A - mu*S + omega*V - beta1*S*I*(1 + beta2*I)
        V' = p*A - mu*V - omega*V + delta*I
        I' = sigma*(A/mu - (S + V + I)) - mu*I - delta*I
        values A = 11000, beta1 = 0.00048, beta2 = 0.0005, omega = 0.05, mu = 0.06, delta = 20, sigma = 2.070701, p = 0.6
        initial S = 30000, V = 150000, I = 100

        """;

    public const string Lorenz = """
        states x, y, z in (-inf, inf)
        x' = s*(y - x)
        y' = x*(r - z) - y
        z' = x*y - b*z
        values s = 10, r = 28, b = 8/3
        initial x = 1, y = 1, z = 1

        """;

    private const string Media = """
        S' = b*S*(1 - S/K) - mu*exp(-m*I)*S*I
        E' = mu*exp(-m*I)*S*I - c*E
        I' = c*E - g*I
        values b = 0.01, K = 100000, mu = 0.000005, m = 0.00001, c = 0.1, g = 0.05

        """;

    private const string PowerLaw = """
        S' = mu - mu*S - beta*I^p*S + nu*R
        I' = beta*I^p*S - (mu + g)*I
        R' = g*I - (mu + nu)*R
        values mu = 0.02, beta = 30, nu = 0.03, g = 1, p = 1.437

        """;

    private const string Quarantine = """
        let N = S + E + I + R + V
        S' = A - beta*S*I/N - (mu + phi)*S + w*V
        V' = phi*S - (mu + w)*V - ep*beta*V*I/N
        E' = beta*(S + ep*V)*I/N - (k + mu)*E
        I' = k*E - (gamma + mu + al)*I
        Q' = gamma*I - (xi + mu)*Q
        R' = xi*Q - mu*R
        values A = 0.0002, mu = 0.0002, beta = 4, gamma = 1, xi = 0.15, k = 5, al = 0.001, phi = 0.00005, w = 0.0001, ep = 0.1

        """;

    // In polar coordinates about (2, 2), r' = m r + s r^3 and the angle turns at the rate w.
    private static string Planar(string m) =>
        $"""
            parameters p, w
            parameters s in (-inf, inf)
            let u = x - 2
            let v = y - 2
            x' = ({m})*u - w*v + s*u*(u^2 + v^2)
            y' = w*u + ({m})*v + s*v*(u^2 + v^2)
            values p = 1, w = 3, s = -1

            """;

    [Theory]
    [InlineData(Proved, Vaccination, "hopf_point(sigma) ~ 2.0707055")]
    [InlineData(Refuted, Vaccination, "hopf_point(sigma) ~ 2.070701")]
    [InlineData(Proved, Vaccination, "hopf_period(sigma) ~ 9.0005")]
    [InlineData(Proved, Vaccination, "lyapunov_coefficient(sigma) < 0")]
    [InlineData(Proved, Lorenz, "hopf_point(r) = 470/19")]
    [InlineData(Proved, Lorenz, "lyapunov_coefficient(r) > 0")]
    [InlineData(Refuted, Lorenz, "lyapunov_coefficient(r) < 0")]
    public void KnownHopfPointsAreFound(Verdict verdict, string model, string claim) =>
        Judge.Expect(verdict, model, claim);

    [Theory]
    [InlineData(Media, "mu")]
    [InlineData(Media, "K")]
    [InlineData(Media, "m")]
    [InlineData(PowerLaw, "g")]
    [InlineData(PowerLaw + "case root: p = 1.5, beta = 50", "g", "root")]
    [InlineData(Quarantine, "xi")]
    public void TheRigorousPointAgreesWithTheEigenvaluesAlongTheBranch(string text, string parameter, string with = "")
    {
        var model = Examples.Build(text, with, conventions: true).AtValues;
        var point = HopfSearch.Nearest(model, new(parameter));
        var value = Constants.Enclose(point.Exact.Values[new(parameter)], 50)!.Value.Midpoint;
        var traced = BranchTracer
            .Trace(model.Freeing(parameter), new(parameter), value * 999 / 1000, value * 1001 / 1000, withCycles: false)
            .Bifurcations.Single();
        Assert.Equal(1, traced.Parameter / value.ToDouble(), 1e-7);
        Assert.Equal(2 * Math.PI, traced.Period!.Value * point.EncloseFrequency(200)!.Value.ToDouble(), 1e-6);
        Assert.Equal(Math.Sign(traced.LyapunovCoefficient!.Value), point.LyapunovSign);
    }

    [Fact]
    public void CloseRootsAreSeparatedAndADoubleOneIsNotTrusted()
    {
        Symbol x = new("x");
        var range = Formula.Positive(x) & Formula.Positive(30 - (RationalFunction)x);
        var wave = x * RationalFunction.Exp(-(RationalFunction)x);
        var roots = new TranscendentalRoots(wave - new Rational(36787944, 100_000_000), x, range).Find()!;
        Assert.Equal(["0.99992", "1.0001"], roots.Select(root => Constants.ToDecimal(root, 5)));
        Assert.Null(new TranscendentalRoots(wave - RationalFunction.Exp(-1), x, range).Find());
        Assert.Null(new TranscendentalRoots(wave - new Rational(1, 3), x, Formula.Positive(x)).Find());
    }

    [Fact]
    public void TheNormalFormHasItsOwnCoefficients()
    {
        var model = Examples.Build(Planar("(p - 2)*(5 - p)"), "p = 4, w = 3, s = -7");
        Assert.Equal(5, model.Scalar("hopf_point(p)"));
        Assert.Equal(2 * RationalFunction.Pi / 3, model.Scalar("hopf_period(p)"));
        // With an eigenvector of length 1, the coefficient is 2 s / w.
        Assert.Equal(-14.0 / 3, model.Scalar("lyapunov_coefficient(p)").ToDouble(), 1e-12);
        Assert.Equal(2, Examples.Build(Planar("(p - 2)*(5 - p)"), "p = 3, w = 3, s = -7").Scalar("hopf_point(p)"));
    }

    [Fact]
    public void TransversalityIsTakenAlongTheMovingEquilibrium()
    {
        // The Jacobian does not mention p. The trace is z - 2, and z = 4 - p falls as p grows.
        var model = Examples.Build(Planar("z - 2") + "z' = 4 - p - z", "p = 2, w = 1, s = 1");
        var point = HopfPoint.At(model, [2, 2, 2], new("p"))!;
        Assert.Equal((-1, 1, true), (point.CrossingSign(new("p")), point.LyapunovSign, point.OthersAreStable));
        Assert.Null(HopfPoint.At(model, [2, 2, 3]));
    }

    [Theory]
    [InlineData("(p - 2)^2", "")] // The pair touches the axis and turns back.
    [InlineData("(p - 0.5)*(p - 1.5)", "")] // Two are equally near.
    [InlineData("p + 2", "")] // The crossing is outside the range.
    [InlineData("0*p", "")] // Every value gives a centre.
    [InlineData("p - 2", "z' = (p - 2)*(z - 1)")] // A third eigenvalue is 0 as well.
    [InlineData("p - 2", "region x > 3")]
    public void ADegenerateOrAbsentPointHasNoValue(string realPart, string more) =>
        Assert.Throws<NoValueException>(() =>
            Examples.Build(Planar(realPart) + more, "p = 1, w = 1, s = -1").Scalar("hopf_point(p)")
        );

    [Fact]
    public void ANeutralSaddleIsNoHopfPoint() =>
        Assert.Throws<NoValueException>(() =>
            Examples.Build("x' = (p - 2)*(x - 1) + y - 1\ny' = x - 1", "p = 1").Scalar("hopf_point(p)")
        );

    [Fact]
    public void AVanishingCoefficientGetsNoSign()
    {
        Assert.NotEqual(
            Proved,
            Judge
                .Verify("x' = (p^2 - 2)*(x - 2) - (y - 2)\ny' = x - 2\nvalues p = 1", "lyapunov_coefficient(p) < 0")
                .Verdict
        );
        Assert.Null(
            HopfPoint.At(Examples.Build("x' = x - x*y\ny' = 3*x*y - 2*y"), [new Rational(2, 3), 1])!.LyapunovSign
        );
    }

    [Fact]
    public void AParameterWithNoNumberIsNamed() =>
        Assert.Contains(
            "for w:",
            Assert
                .Throws<NoValueException>(() => Examples.Build(Planar("p - 2"), "p = 1, s = 1").Scalar("hopf_point(p)"))
                .Message,
            StringComparison.Ordinal
        );
}
