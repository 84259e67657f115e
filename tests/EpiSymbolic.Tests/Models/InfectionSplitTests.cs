using EpiSymbolic.Algebra;
using EpiSymbolic.Facts;
using EpiSymbolic.Import;
using EpiSymbolic.Search;
using EpiSymbolic.Syntax;
using EpiSymbolic.Systems;
using static EpiSymbolic.Tests.Models.Examples;

namespace EpiSymbolic.Tests.Models;

public class InfectionSplitTests
{
    /// <summary>Models whose gains look like losses, or the reverse; their infected; and their R0.</summary>
    public static TheoryData<string, string, string> AwkwardSigns =>
        new()
        {
            {
                // A factor that an assumption makes positive.
                """
                    assume k > 1
                    S' = A - b*S*I - (k - 1)*c*S*E - mu*S
                    E' = b*S*I + (k - 1)*c*S*E - s*E
                    I' = s*E - g*I
                    """,
                "E I",
                "A/mu*((k - 1)*c + b*s/g)/s"
            },
            {
                // The same, multiplied out.
                """
                    assume k > 1
                    S' = A - b*S*I - k*c*S*E + c*S*E - mu*S
                    E' = b*S*I - c*S*E + k*c*S*E - s*E
                    I' = s*E - g*I
                    """,
                "E I",
                "A/mu*((k - 1)*c + b*s/g)/s"
            },
            {
                // A range in place of the assumption.
                """
                    parameters A, mu, g
                    parameters k in (1, inf)
                    S' = A + (1 - k)*S*I - mu*S
                    I' = -(1 - k)*S*I - g*I
                    """,
                "I",
                "(k - 1)*A/(mu*g)"
            },
            {
                // A difference that is written with its smaller term first.
                """
                    assume b > a
                    S' = A + (a - b)*S*I - mu*S
                    I' = -(a - b)*S*I - g*I
                    """,
                "I",
                "(b - a)*A/(mu*g)"
            },
            {
                // The sign follows from two assumptions.
                """
                    assume a > b, b > c
                    S' = A - (a - c)*S*I - mu*S
                    I' = (a - c)*S*I - g*I
                    """,
                "I",
                "(a - c)*A/(mu*g)"
            },
            {
                // A sign that turns far from 1.
                """
                    assume k > 100
                    S' = A - (k - 100)*b*S*I - mu*S
                    I' = (k - 100)*b*S*I - g*I
                    """,
                "I",
                "(k - 100)*b*A/(mu*g)"
            },
            {
                // A negative parameter.
                """
                    parameters A, mu, g
                    parameters c in (-inf, 0)
                    S' = A + c*S*I - mu*S
                    I' = -c*S*I - g*I
                    """,
                "I",
                "-c*A/(mu*g)"
            },
            {
                // The sign is that of a denominator.
                """
                    assume k > 1
                    S' = A - b*S*I/(k - 1) - mu*S
                    I' = b*S*I/(k - 1) - g*I
                    """,
                "I",
                "b*A/((k - 1)*mu*g)"
            },
            {
                // What looks like a gain is a loss.
                """
                    assume k > 1
                    S' = A - b*S*I - mu*S
                    I' = b*S*I + (1 - k)*c*I*Z - g*I
                    Z' = a - d*Z
                    """,
                "I",
                "b*A/(mu*(g + (k - 1)*c*a/d))"
            },
            {
                // Killing at a rate that is a difference.
                """
                    assume p > q
                    S' = A - b*S*I - mu*S
                    I' = b*S*I - (p - q)*I*Z - g*I
                    Z' = a - d*Z
                    """,
                "I",
                "b*A/(mu*(g + (p - q)*a/d))"
            },
            {
                // Shedding with an assumed sign closes the cycle.
                """
                    assume k > 1
                    S' = A - b*S*W - mu*S
                    I' = b*S*W - g*I
                    W' = (k - 1)*x*I - c*W
                    """,
                "I W",
                "b*A*(k - 1)*x/(mu*g*c)"
            },
            {
                // A logarithm of a fraction is negative.
                """
                    parameters A, mu, g
                    parameters q in (0, 1)
                    S' = A + log(q)*S*I - mu*S
                    I' = -log(q)*S*I - g*I
                    """,
                "I",
                "-log(q)*A/(mu*g)"
            },
            {
                // Each infective is escaped with some probability.
                """
                    parameters A, b, mu, g
                    parameters q in (0, 1)
                    S' = A - b*S + b*S*q^I - mu*S
                    I' = b*S - b*S*q^I - g*I
                    """,
                "I",
                "-b*A*log(q)/(mu*g)"
            },
            {
                // A negative binomial escape.
                """
                    S' = A - b*S*(1 - (1 + I/m)^(-k)) - mu*S
                    I' = b*S*(1 - (1 + I/m)^(-k)) - g*I
                    """,
                "I",
                "b*k*A/(m*mu*g)"
            },
            {
                // An incidence that grows exponentially.
                """
                    S' = A - b*S*(exp(k*I) - 1) - mu*S
                    I' = b*S*exp(k*I) - b*S - g*I
                    """,
                "I",
                "b*k*A/(mu*g)"
            },
            {
                // Recovery that falls as the beds fill.
                """
                    S' = A - b*S*I - mu*S
                    I' = b*S*I - mu*I - (m0 + (m1 - m0)*h/(I + h))*I
                    R' = (m0 + (m1 - m0)*h/(I + h))*I - mu*R
                    """,
                "I",
                "b*A/(mu*(mu + m1))"
            },
            {
                // Awareness that outlasts the infection lessens the contact.
                """
                    S' = A - (b - c*M/(m + M))*S*I - mu*S
                    I' = (b - c*M/(m + M))*S*I - g*I
                    M' = a + k*I - d*M
                    """,
                "I",
                "(b - c*a/(m*d + a))*A/(mu*g)"
            },
            {
                // A saturating incidence that is written as an escape.
                """
                    S' = A - b*S*(1 - 1/(1 + k*I)) - mu*S
                    I' = b*S*(1 - 1/(1 + k*I)) - g*I
                    """,
                "I",
                "b*k*A/(mu*g)"
            },
            {
                // A negative binomial escape in numbers.
                """
                    S' = 1 - 3*S*(1 - (1 + I)^(-0.5)) - S
                    I' = 3*S*(1 - (1 + I)^(-0.5)) - I
                    """,
                "I",
                "3/2"
            },
            {
                // Mitosis at a rate with an assumed sign.
                """
                    assume k > 1
                    T' = s - d*T - b*T*I
                    I' = b*T*I + (k - 1)*r*I - a*I
                    """,
                "I",
                "(b*s/d + (k - 1)*r)/a"
            },
            {
                // Vertical transmission at a rate that is a difference.
                """
                    assume a > c
                    S' = A - b*S*I - (a - c)*I - mu*S
                    I' = b*S*I + (a - c)*I - g*I
                    """,
                "I",
                "(b*A/mu + a - c)/g"
            },
            {
                // Such a rate where the susceptible have no equation.
                """
                    assume a > c
                    I' = (a - c)*I*(1 - I) - g*I
                    """,
                "I",
                "(a - c)/g"
            },
        };

    /// <summary>Models in which unrelated terms share numbers or parameters, or are written unusually.</summary>
    public static TheoryData<string, string, string> Coincidences =>
        new()
        {
            {
                // Crowding and progression, all in numbers.
                """
                    let N = S + E + I
                    S' = 0.5*S - 0.25*S*N - 80*S*I
                    E' = 80*S*I - (13.5 + 0.25*N)*E
                    I' = 13*E - (73.5 + 0.25*N)*I
                    """,
                "E I",
                "520/259"
            },
            {
                // Progression is a multiple of the growth rate.
                """
                    let N = S + E + I
                    S' = r*S*(1 - N) - b*S*I
                    E' = b*S*I - s*r*E - r*E*N
                    I' = s*r*E - a*I - r*I*N
                    """,
                "E I",
                "s*b/((s + 1)*(a + r))"
            },
            {
                // Crowding has the shape of the contact.
                """
                    S' = S*(1 - S - I) - 3*S*I
                    I' = 3*S*I - 0.5*I - I*(S + I)
                    """,
                "I",
                "2"
            },
            {
                // Transmission is a multiple of the growth rate.
                """
                    S' = r*S*(1 - S - I) - k*r*S*I
                    I' = k*r*S*I - (a + c)*I - r*I*(S + I)
                    """,
                "I",
                "k*r/(a + r + c)"
            },
            {
                // Numbers do not merge where the susceptible have no equation.
                "I' = 2*I*(1 - I) - I",
                "I",
                "2"
            },
            {
                // Nor do equal numbers cancel.
                "I' = I*(1 - I) - I",
                "I",
                "1"
            },
            {
                // Time is measured in infectious periods.
                "I' = b*I - b*I^2 - I",
                "I",
                "b"
            },
            {
                // Time is measured in contacts.
                """
                    assume g < 1
                    I' = (1 - I)*I - g*I
                    """,
                "I",
                "1/g"
            },
            {
                // Transmission is written through R0.
                """
                    assume k > 1
                    I' = k*g*I*(1 - I) - g*I
                    """,
                "I",
                "k"
            },
            {
                // Bites are rarer than deaths, as progression would be.
                """
                    x' = 0.2*y*(1 - x) - 0.1*x
                    y' = 0.3*x*(1 - y) - 0.5*y
                    """,
                "x y",
                "sqrt(6/5)"
            },
            {
                // Two groups in numbers.
                """
                    x' = (1 - x)*(3*x + y) - x
                    y' = (1 - y)*(x + 3*y) - y
                    """,
                "x y",
                "4"
            },
            {
                // Shedding has the same number as vertical transmission.
                """
                    S' = 1 - 2*S*W - 0.5*I - S
                    I' = 2*S*W + 0.5*I - I
                    W' = 0.5*I - 0.5*W
                    """,
                "I W",
                "5/2"
            },
            {
                // Vertical transmission in numbers.
                """
                    S' = 1 - 4*S*I - 0.2*I - S
                    E' = 4*S*I + 0.2*I - 2*E
                    I' = E - I
                    """,
                "E I",
                "21/10"
            },
            {
                // Only some of the missing newborn are infected.
                """
                    S' = 1 - 4*S*I - 0.5*I - S
                    I' = 4*S*I + 0.3*I - I
                    """,
                "I",
                "43/10"
            },
            {
                // The infectious are counted in thousands.
                """
                    let N = S + E + 1000*I
                    S' = 0.5*S - 0.25*S*N - 80000*S*I
                    E' = 80000*S*I - (13.5 + 0.25*N)*E
                    I' = 0.013*E - (73.5 + 0.25*N)*I
                    """,
                "E I",
                "520/259"
            },
            {
                // Everything is over one denominator.
                """
                    let N = S + E + I
                    S' = (A*N - b*S*I - mu*S*N + g*I*N)/N
                    E' = (b*S*I - (s + mu)*E*N)/N
                    I' = (s*E - (g + mu)*I)*N/N
                    """,
                "E I",
                "b*s/((s + mu)*(g + mu))"
            },
            {
                // A fraction of the recovery, multiplied out.
                """
                    S' = A - b*S*I - mu*S
                    I' = b*S*I - g*I + p*g*I - mu*I
                    R' = g*I - p*g*I - mu*R
                    """,
                "I",
                "b*A/(mu*((1 - p)*g + mu))"
            },
            {
                // A control on a contact with no susceptible class, multiplied out.
                "I' = b*N*I - u*b*N*I - b*I^2 + u*b*I^2 - g*I",
                "I",
                "(1 - u)*b*N/g"
            },
            {
                // The vaccinated are taken from the susceptible, in numbers.
                """
                    I' = 3*I - 3*I^2 - 3*I*V - I
                    V' = 0.5*(1 - I - V) - 0.5*V
                    """,
                "I",
                "3/2"
            },
            {
                // Virions are absorbed at the rate of infection, in numbers.
                """
                    x' = 1 - x - x*v
                    y' = x*v - y
                    v' = 5*y - v - x*v
                    """,
                "y v",
                "5/2"
            },
            {
                // The population is measured so that crowding has no parameter.
                """
                    S' = S*(1 - S - I) - b*S*I
                    I' = b*S*I - a*I - I*(S + I)
                    """,
                "I",
                "b/(a + 1)"
            },
            {
                // And here so that the contact has none.
                """
                    S' = r*S - c*S*(S + I) - S*I
                    I' = S*I - a*I - c*I*(S + I)
                    """,
                "I",
                "r/(c*(a + r))"
            },
            {
                // The total has an equation, and crowds the infectious.
                """
                    N' = r*N*(1 - N/K)
                    E' = b*(N - E - I)*I - s*E - r*N*E/K
                    I' = s*E - g*I - r*N*I/K
                    """,
                "E I",
                "b*s*K/((s + r)*(g + r))"
            },
            {
                // Tracers move the infectious into quarantine.
                """
                    S' = A - b*S*(I + e*Q) - mu*S
                    I' = b*S*(I + e*Q) - k*I*M - g*I
                    Q' = k*I*M - q*Q
                    M' = a - d*M
                    """,
                "I Q",
                "b*A/mu*(1 + e*k*a/(d*q))/(g + k*a/d)"
            },
            {
                // Transmission is written through R0, and there are two removals.
                """
                    assume k > 1
                    I' = k*g*I*(1 - I) - g*I - mu*I
                    """,
                "I",
                "k*g/(g + mu)"
            },
            {
                // A fraction of the recovery, multiplied out in numbers.
                """
                    S' = 1 - 2*S*I - S
                    I' = 2*S*I - 0.5*I + 0.1*I - I
                    R' = 0.5*I - 0.1*I - R
                    """,
                "I",
                "10/7"
            },
            {
                // Crowded progression has the shape of a bite.
                """
                    S' = 1 - S - b*S*I
                    E' = b*S*I - (s + mu)*E
                    I' = s*E - g*I - c*I*E
                    """,
                "E I",
                "b*s/((s + mu)*g)"
            },
            {
                // The susceptible crowd too.
                """
                    S' = 1 - S - b*S*I
                    E' = b*S*I - (s + mu)*E - c*E*(S + E)
                    I' = s*E - g*I - c*I*(S + E)
                    """,
                "E I",
                "b*s/((s + mu + c)*(g + c))"
            },
            {
                // Quadratic crowding has the contact as a factor.
                """
                    let N = S + I
                    S' = r*S - r*S*(N/K)^2 - b*S*I
                    I' = b*S*I - g*I - r*I*(N/K)^2
                    """,
                "I",
                "b*K/(g + r)"
            },
            {
                // Infected cells absorb virions at the rate of infection.
                """
                    T' = s - d*T - b*T*V
                    I' = b*T*V - a*I
                    V' = p*I - c*V - b*(T + I)*V
                    """,
                "I V",
                "b*s*p/(d*a*(c + b*s/d))"
            },
            {
                // Every child of an infective is infected, and births equal deaths.
                """
                    S' = b - b*I - beta*S*I - b*S
                    I' = beta*S*I + b*I - (g + b)*I
                    """,
                "I",
                "(beta + b)/(g + b)"
            },
        };

    /// <summary>Models with mitosis, vertical transmission or shedding that no loss matches.</summary>
    public static TheoryData<string, string, string> LinearGains =>
        new()
        {
            {
                // Mitosis may outrun death.
                """
                    T' = s - d*T - b*T*V
                    I' = b*T*V + (r - a)*I
                    V' = p*I - c*V
                    """,
                "I V",
                "r/a + b*s*p/(d*a*c)"
            },
            {
                // It is assumed not to.
                """
                    assume r < a
                    T' = s - d*T - b*T*V
                    I' = b*T*V + r*I - a*I
                    V' = p*I - c*V
                    """,
                "I V",
                "b*s*p/(d*c*(a - r))"
            },
            {
                // A weak inequality lets V be singular.
                """
                    assume r <= a
                    T' = s - d*T - b*T*I
                    I' = b*T*I + r*I - a*I
                    """,
                "I",
                "(b*s/d + r)/a"
            },
            {
                // Slow mitosis in numbers.
                """
                    T' = 1 - T - 2*T*I
                    I' = 2*T*I + 0.5*I - I
                    """,
                "I",
                "4"
            },
            {
                // Fast mitosis in numbers.
                """
                    T' = 1 - T - 2*T*I
                    I' = 2*T*I + 3*I - I
                    """,
                "I",
                "5"
            },
            {
                // Mitosis as a multiple of death.
                """
                    T' = s - d*T - b*T*I
                    I' = b*T*I + (k - 1)*a*I
                    """,
                "I",
                "b*s/(d*a) + k"
            },
            {
                // A drug slows mitosis.
                """
                    parameters s, d, b, r, a
                    parameters e in (0, 1)
                    T' = s - d*T - b*T*I
                    I' = b*T*I + r*I - e*r*I - a*I
                    """,
                "I",
                "(b*s/d + (1 - e)*r)/a"
            },
            {
                // Crowded mitosis.
                """
                    T' = s - d*T - b*T*V
                    I' = b*T*V + r*I*(1 - (T + I)/K) - a*I
                    V' = p*I - c*V
                    """,
                "I V",
                "(r + b*s*p/(d*c))/(a + r*s/(d*K))"
            },
            {
                // Crowding at the disease-free equilibrium makes up for the births.
                """
                    S' = r*S - c*S*(S + I) - b*S*I
                    I' = b*S*I + r*I - c*I*(S + I) - a*I
                    dfe S = r/c
                    """,
                "I",
                "b*r/(c*a)"
            },
            {
                // Infected births that no other class loses.
                """
                    S' = A - b*S*I - mu*S
                    E' = b*S*I + q*I - (s + mu)*E
                    I' = s*E - g*I
                    """,
                "E I",
                "s*(b*A/mu + q)/((s + mu)*g)"
            },
            {
                // They are too few to make up for deaths.
                """
                    parameters A, b, g, mu
                    parameters q in [0, 1]
                    S' = A + (1 - q)*mu*I - b*S*I - mu*S
                    I' = b*S*I + q*mu*I - (g + mu)*I
                    """,
                "I",
                "b*A/(mu*(g + (1 - q)*mu))"
            },
            {
                // Uptake from the environment spoils V, and shedding stays.
                """
                    S' = A - b*S*I - mu*S
                    I' = b*S*I + a*W - g*I
                    W' = x*I - c*W
                    """,
                "I W",
                "b*A/(mu*g) + a*x/(g*c)"
            },
            {
                // The pathogen grows in the environment, but dies faster.
                """
                    assume r < c
                    S' = A - b*S*W - mu*S
                    I' = b*S*W - g*I
                    W' = x*I + r*W - c*W
                    """,
                "I W",
                "b*A*x/(mu*g*(c - r))"
            },
            {
                // Relapse stays a transition beside mitosis.
                """
                    T' = 1 - T - 2*T*I
                    I' = 2*T*I + 3*I - 2*I + 0.5*L
                    L' = 0.5*I - 0.5*L
                    """,
                "I L",
                "(2 + 3)/(2 - 1/2)"
            },
            {
                // Infected eggs.
                """
                    S' = A - b*S*I - mu*S
                    I' = b*S*I + m*L - g*I
                    L' = f*I - (m + d)*L
                    """,
                "I L",
                "(b*A/mu + f*m/(m + d))/g"
            },
            {
                // Fast progression makes I an entry, and slow progression is a transition all the same.
                """
                    S' = 1 - 2*S*I - S
                    E' = S*I + 7*I - 2*E
                    I' = S*I + E - I
                    """,
                "E I",
                "5"
            },
        };

    [Theory]
    [MemberData(nameof(AwkwardSigns))]
    [MemberData(nameof(Coincidences))]
    [MemberData(nameof(LinearGains))]
    public void R0IsRightInEitherOrderOfTheEquations(string text, string infected, string r0)
    {
        foreach (var model in new[] { Build(text), Build(string.Join('\n', text.Split('\n').Reverse())) })
        {
            Assert.Equal(infected.Split(' ').Order(), model.InfectedNames().Split(' ').Order());
            Assert.Equal(model.Scalar(r0), model.NextGeneration!.R0);
        }
    }

    [Theory]
    [MemberData(nameof(AwkwardSigns))]
    [MemberData(nameof(Coincidences))]
    [MemberData(nameof(LinearGains))]
    public void AProverThatWithholdsAnswersCausesNothingButDoubt(string text, string infected, string r0)
    {
        var honest = Build(text);
        Assert.Equal((infected, honest.Scalar(r0)), (honest.InfectedNames(), honest.NextGeneration!.R0));
        foreach (var withheld in Enumerable.Range(0, 16))
        {
            var model = Model.Build(ModelReader.Parse(text).Model, WithClause.None, new Withholding(withheld));
            if (model.Infected.IsEmpty)
            {
                Assert.NotNull(model.Transmission.Infected.Doubt);
                continue;
            }
            Assert.Equal(infected, model.InfectedNames());
            if (Record.Exception(() => model.NewInfections) is { } doubt)
                Assert.IsType<NoValueException>(doubt);
            else
                Assert.Equal<RationalFunction>(honest.NewInfections, model.NewInfections);
        }
    }

    [Fact]
    public void TheSplitIsChosenBeforeNumbersAreGivenAndIsAnnounced()
    {
        var model = Build("T' = 1 - T - b*T*I\nI' = b*T*I + r*I - a*I", "b = 2, r = 0.5, a = 1");
        model.AssertEqual("5/2", "R0");
        Assert.Contains("counted as new infection", Assert.Single(model.Warnings).Message, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("infected E, I\nS' = A - b*S*I - (k - 1)*S*E - S\nE' = b*S*I + (k - 1)*S*E - s*E\nI' = s*E - g*I")]
    [InlineData("infected I\nI' = 3*(1 - I)*I - 0.7*I*M - I\nM' = 1 - M")]
    public void ATermWithTwoReadingsLeavesNoR0(string text) =>
        Assert.Contains(
            "lines 'new'",
            Assert.Throws<NoValueException>(() => Build(text).Ask("R0")).Message,
            StringComparison.Ordinal
        );

    /// <summary>Keeps back the answers to the questions whose numbers, modulo 4, are bits of the mask.</summary>
    private sealed class Withholding(int mask) : IProver
    {
        private readonly Prover honest = new();
        private int asked;

        public Fact? Prove(Formula hypotheses, Formula goal, long work) =>
            Answers() ? honest.Prove(hypotheses, goal, work) : null;

        public Witness? Find(Formula formula, long work, bool simplest) =>
            Answers() ? honest.Find(formula, work, simplest) : null;

        private bool Answers() => (mask >> (asked++ % 4) & 1) == 0;
    }
}
