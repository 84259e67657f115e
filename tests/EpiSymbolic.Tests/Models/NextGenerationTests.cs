using EpiSymbolic.Algebra;
using EpiSymbolic.Conventions;
using EpiSymbolic.Facts;
using EpiSymbolic.Systems;
using static EpiSymbolic.Tests.Models.Examples;

namespace EpiSymbolic.Tests.Models;

public class NextGenerationTests
{
    /// <summary>
    /// A model with no lines <c>infected</c> and <c>new</c>, what is infected in it, and its textbook R0.
    /// </summary>
    public static TheoryData<string, string, string> Published =>
        new()
        {
            { HostVector, "Ih Iv", "sqrt(a^2*b*c*Av*mh/(Ah*mv^2*(g + mh)))" },
            { "I' = beta*I*(N - I) - gamma*I", "I", "beta*N/gamma" },
            { "x' = a*y*(1 - x) - r*x\ny' = c*x*(1 - y) - g*y", "x y", "sqrt(a*c/(r*g))" },
            { "I' = I*(beta*(1 - I - V) - gamma)\nV' = p*(1 - I - V) - w*V", "I", "beta*w/((p + w)*gamma)" },
            {
                // Tuberculosis with fast progression, exogenous reinfection and relapse.
                """
                    parameters A, b, k, r, e, w, mu
                    parameters p in [0, 1]
                    let l = b*I/(S + E + I + T)
                    S' = A - l*S - mu*S
                    E' = (1 - p)*l*S - e*l*E - (k + mu)*E
                    I' = p*l*S + e*l*E + k*E + w*T - (r + mu)*I
                    T' = r*I - (w + mu)*T
                    """,
                "E I T",
                "b*(p*mu + k)*(w + mu)/((k + mu)*mu*(r + w + mu))"
            },
            {
                // Vertical transmission is a loss of the susceptible newborn.
                """
                    S' = b - beta*S*I - q*b*I - b*S
                    E' = beta*S*I + q*b*I - (e + b)*E
                    I' = e*E - (g + b)*I
                    """,
                "E I",
                "e*(beta + q*b)/((e + b)*(g + b))"
            },
            {
                // Virions are absorbed by the cells that they infect, and an immune response feeds on infected cells.
                """
                    x' = l - d*x - b*x*v
                    y' = b*x*v - a*y - p*y*z
                    v' = k*y - u*v - b*x*v
                    z' = c*y*z - h*z
                    """,
                "y v",
                "b*l*k/(a*(u*d + b*l))"
            },
            {
                // Cholera: shedding is a transition, and the dose response saturates.
                "S' = n*(H - S) - a*B/(K + B)*S\nI' = a*B/(K + B)*S - r*I\nB' = e*I - m*B",
                "I B",
                "a*e*H/(K*r*m)"
            },
            {
                // Saturating treatment is a transition.
                """
                    S' = A - S*(b*I + c*T) - mu*S
                    I' = S*(b*I + c*T) - mu*I - r*I/(1 + k*I)
                    T' = r*I/(1 + k*I) - mu*T
                    """,
                "I T",
                "A/mu*(b + c*r/mu)/(mu + r)"
            },
            {
                // In proportions, deaths from the disease are a gain of every compartment.
                "s' = b - b*s - l*i*s + a*i*s\ne' = l*i*s - (k + b)*e + a*i*e\ni' = k*e - (g + a + b)*i + a*i^2",
                "e i",
                "l*k/((k + b)*(g + a + b))"
            },
            {
                // The number of bites depends on both populations, and is written with totals that cancel.
                """
                    let Nh = Sh + Ih
                    let Nv = Sv + Iv
                    let bites = a*Nv*Nh/(Nv + Nh)
                    Sh' = h - b*bites/Nh*Iv/Nv*Sh - h*Sh
                    Ih' = b*bites/Nh*Iv/Nv*Sh - g*Ih
                    Sv' = r*Nv - c*bites/Nv*Ih/Nh*Sv - r*Nv*Sv
                    Iv' = c*bites/Nv*Ih/Nh*Sv - r*Nv*Iv
                    """,
                "Ih Iv",
                "sqrt(a^2*b*c/(4*g*r))"
            },
            { "S' = A - b*S*(1 - exp(-k*I)) - mu*S\nI' = b*S*(1 - exp(-k*I)) - g*I", "I", "b*k*A/(mu*g)" },
            {
                "S' = A - b*S*I*exp(-m*M) - mu*S\nI' = b*S*I*exp(-m*M) - g*I\nM' = c + k*I - d*M",
                "I",
                "b*A*exp(-m*c/d)/(mu*g)"
            },
            {
                // Tracing sends susceptibles into a quarantine from which nobody infects.
                """
                    flow -> S: A
                    flow S -> E: b*S*I
                    flow S -> Q: q*S*I
                    flow Q -> S: l*Q
                    flow E -> I: k*E
                    flow I -> H: g*I
                    flow H ->: h*H
                    flow S ->: mu*S
                    """,
                "E I",
                "b*A/(mu*g)"
            },
            {
                "S' = A - S*(b1*I1 + b2*I2) - mu*S\nI1' = b1*S*I1 - g1*I1\nI2' = b2*S*I2 - g2*I2",
                "I1 I2",
                "max(b1*A/(mu*g1), b2*A/(mu*g2))"
            },
            {
                "S' = A - (b - c*I/(m + I))*S*I - mu*S + g*I\nI' = (b - c*I/(m + I))*S*I - (g + mu)*I",
                "I",
                "b*A/(mu*(g + mu))"
            },
            { "S' = A - b*S*I - d*S\nI' = b*S*I - d*I - min(r*I, k)", "I", "b*A/(d*(d + r))" },
            {
                "assume a > b\nlet N = S + E + I\nS' = (a - b)*S*(1 - N/K) - c*S*I\n"
                    + "E' = c*S*I - (s + b + (a - b)*N/K)*E\nI' = s*E - (d + b + (a - b)*N/K)*I\ndfe S = K",
                "E I",
                "c*K*s/((s + a)*(d + a))"
            },
            {
                // The susceptible have no equation, and the total has one.
                """
                    N' = A - mu*N
                    I' = b*(N - I - V)*I - g*I
                    V' = p*(N - I - V) - mu*V
                    """,
                "I",
                "b*A/((mu + p)*g)"
            },
            {
                // A logistic total is a factor of the contact.
                """
                    N' = r*N*(1 - N/K) - a*I
                    I' = b*(N - I)*I - g*I
                    """,
                "I",
                "b*K/g"
            },
            {
                // Saturating vertical transmission does not lessen the recovery.
                """
                    S' = A - b*S*I - mu*S + g*I - p*I/(1 + k*I)
                    I' = b*S*I - (mu + g)*I + p*I/(1 + k*I)
                    """,
                "I",
                "(b*A/mu + p)/(mu + g)"
            },
            {
                // Immune cells inhibit shedding.
                """
                    x' = l - d*x - b*x*v
                    y' = b*x*v - a*y - p*y*z
                    v' = k*y/(1 + q*z) - u*v
                    z' = c*y*z - m*z
                    """,
                "y v",
                "sqrt(b*l*k/(d*a*u))"
            },
            {
                // The host is itself a consumer.
                """
                    assume e*a*K > d
                    X' = r*X*(1 - X/K) - a*X*S
                    S' = e*a*X*S - b*S*I - d*S
                    I' = b*S*I - m*I
                    dfe X = d/(e*a), S = r/a*(1 - d/(e*a*K))
                    """,
                "I",
                "b*r/a*(1 - d/(e*a*K))/m"
            },
            {
                // The recovered return by contact with the susceptible.
                """
                    S' = A - b*S*I - mu*S + w*R*S
                    I' = b*S*I - (mu + g)*I
                    R' = g*I - mu*R - w*R*S
                    """,
                "I",
                "b*A/(mu*(mu + g))"
            },
            {
                // Admission to free beds is a transition.
                """
                    S' = A - b*S*(I + e*H) - mu*S
                    I' = b*S*(I + e*H) - g*I - a*I*(1 - H/K)
                    H' = a*I*(1 - H/K) - r*H
                    """,
                "I H",
                "b*A/mu*(1 + e*a/r)/(g + a)"
            },
            {
                // Crowding gives the infectious a loss of the same shape as the contact.
                """
                    assume r > d
                    let N = S + E + I
                    S' = r*N - b*S*I - (d + (r - d)*N/K)*S
                    E' = b*S*I - s*E - (d + (r - d)*N/K)*E
                    I' = s*E - a*I - (d + (r - d)*N/K)*I
                    dfe S = K
                    """,
                "E I",
                "b*K*s/((s + r)*(a + r))"
            },
            {
                // The line 'dfe' says that P is no strain.
                """
                    assume e*a*K > m
                    S' = r*S*(1 - S/K) - b*S*I - a*S*P
                    I' = b*S*I - d*I
                    P' = e*a*S*P - m*P
                    dfe S = m/(e*a), P = r/a*(1 - m/(e*a*K))
                    """,
                "I",
                "b*m/(e*a*d)"
            },
            { "x' = a*z*(1 - x) - r*x\ny' = b*x*(1 - y) - r*y\nz' = c*y*(1 - z) - r*z", "x y z", "(a*b*c/r^3)^(1/3)" },
        };

    [Theory]
    [MemberData(nameof(Published))]
    public void TheInfectedAndTheirNewInfectionsAreInferred(string text, string infected, string r0)
    {
        var model = Build(text);
        Assert.Equal(infected, model.InfectedNames());
        model.AssertEqual(r0, "R0");
        Assert.Equal(Formula.True, model.Ask("R0").Obligations);
    }

    [Fact]
    public void FlowsAndEquationsGiveTheSameMatrices()
    {
        var flows = Build(
            """
            flow -> S: A
            flow S -> E: p*beta*S*I
            flow S -> I: q*beta*S*I
            flow E -> I: k*E
            flow I ->: g*I
            flow S ->: mu*S
            """
        ).NextGeneration!;
        var equations = Build(
            "S' = A - S*(mu + beta*(p + q)*I)\nE' = p*beta*S*I - k*E\nI' = k*E + I*(q*beta*S - g)"
        ).NextGeneration!;
        Assert.Equal((flows.F, flows.V), (equations.F, equations.V));
        Assert.Equal(1, equations.SmallDomain.Rows);
    }

    [Fact]
    public void NumbersDoNotChangeTheSplit() =>
        Build(
                "assume r < g\nS' = A - b*S*I - c*I - mu*S\nE' = b*S*I - k*E\nI' = k*E + r*I - g*I",
                "c = 1, r = 1, g = 3"
            )
            .AssertEqual("b*A/(2*mu)", "R0");

    [Fact]
    public void ValuesThatMakeVSingularAreLeftOut()
    {
        var model = Build("S' = A - b*S*I - mu*S\nI' = b*S*I + r*I - g*I\nnew I: b*S*I");
        Assert.Equal(Formula.Nonzero(model.Scalar("g - r")), model.Ask("ngm").Guards);
    }

    [Fact]
    public void ThreeGroupsHaveADominantRoot()
    {
        var model = Build(
            string.Join(
                '\n',
                Enumerable.Range(1, 3).Select(i => $"x{i}' = (1 - x{i})*(b{i}1*x1 + b{i}2*x2 + b{i}3*x3) - x{i}")
            )
        );
        Assert.IsType<DominantRootAtom>(model.Scalar("R0").AsVariable);
        Assert.Equal(
            model.NextGeneration!.K.CharacteristicCoefficients().AsEnumerable(),
            model.NextGeneration.Polynomial.Coefficients
        );
    }

    [Fact]
    public void ALongChainHasItsRoutesWithLittleWork()
    {
        var stages = Enumerable.Range(1, 100).ToArray();
        var force = $"S*({string.Join(" + ", stages.Select(i => $"b{i}*I{i}"))})";
        var model = Build(
            $"S' = A - {force} - mu*S\n"
                + string.Concat(
                    stages.Select(i => $"I{i}' = {(i == 1 ? force : $"g{i - 1}*I{i - 1}")} - (g{i} + mu)*I{i}\n")
                )
        );
        Assert.True(Budget.Try(100_000_000, () => model.NextGeneration!.Routes, out var routes));
        Assert.Equal(100, routes.Length);
        Assert.Equal(model.Scalar("A/mu*b3*g1*g2/((g1 + mu)*(g2 + mu)*(g3 + mu))"), routes[2].Value);
    }

    [Fact]
    public void WithNoNewInfectionsThereIsNoR0() =>
        Assert.Throws<NoValueException>(() => Build("infected I\nS' = A - mu*S\nI' = -g*I").Ask("R0"));
}
