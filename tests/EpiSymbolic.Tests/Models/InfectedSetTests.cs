using static EpiSymbolic.Tests.Models.Examples;

namespace EpiSymbolic.Tests.Models;

public class InfectedSetTests
{
    /// <summary>Models in which something besides the infection grows by contact, and their infected.</summary>
    public static TheoryData<string, string> FoodWebs =>
        new()
        {
            {
                // Bacteria that eat a nutrient are the hosts of a phage.
                """
                    C' = D*(C0 - C) - e*v*C*S
                    S' = v*C*S - k*S*P - D*S
                    I' = k*S*P - (l + D)*I
                    P' = b*l*I - k*S*P - D*P
                    """,
                "I P"
            },
            {
                // The same with Monod growth, and recovery.
                """
                    C' = D*(C0 - C) - e*v*C*S/(h + C)
                    S' = v*C*S/(h + C) - k*S*P - D*S + g*I
                    I' = k*S*P - (l + D + g)*I
                    P' = b*l*I - D*P
                    """,
                "I P"
            },
            {
                // Logistic bacteria.
                """
                    S' = r*S*(1 - (S + I)/K) - k*S*P
                    I' = k*S*P - l*I
                    P' = b*l*I - k*S*P - m*P
                    """,
                "I P"
            },
            {
                // A liver regrows into free space.
                """
                    T' = r*T*D - b*T*V - d*T
                    I' = b*T*V - a*I
                    D' = a*I + d*T - r*T*D
                    V' = p*I - c*V
                    """,
                "I V"
            },
            {
                // Superinfection between strains that share their hosts.
                """
                    S' = A - b1*S*I1 - b2*S*I2 - mu*S
                    I1' = b1*S*I1 + s*I1*I2 - g1*I1
                    I2' = b2*S*I2 - s*I1*I2 - g2*I2
                    """,
                "I1 I2"
            },
            {
                // Two strains with no equation for the susceptible.
                """
                    I1' = b1*(1 - I1 - I2)*I1 - g1*I1
                    I2' = b2*(1 - I1 - I2)*I2 - g2*I2
                    """,
                "I1 I2"
            },
            {
                // Coinfection.
                """
                    S' = A - b1*S*(I1 + C) - b2*S*(I2 + C) - mu*S
                    I1' = b1*S*(I1 + C) - b2*I1*(I2 + C) - g1*I1
                    I2' = b2*S*(I2 + C) - b1*I2*(I1 + C) - g2*I2
                    C' = b2*I1*(I2 + C) + b1*I2*(I1 + C) - g*C
                    """,
                "I1 I2 C"
            },
            {
                // A predator of the infected alone.
                """
                    S' = r*S*(1 - S/K) - b*S*I
                    I' = b*S*I - a*I*P - g*I
                    P' = e*a*I*P - d*P
                    """,
                "I"
            },
            {
                // A predator with other food.
                """
                    S' = A - b*S*I - a*S*P - mu*S
                    I' = b*S*I - c*I*P - g*I
                    P' = r*P*(1 - P/K)
                    """,
                "I"
            },
            {
                // The disease is in the predator.
                """
                    X' = r*X*(1 - X/K) - a*X*S
                    S' = e*a*X*S - b*S*I - d*S
                    I' = b*S*I - m*I
                    """,
                "I"
            },
            {
                // Immune cells kill at the rate at which they grow.
                """
                    x' = 1 - x - x*v
                    y' = x*v - y - y*z
                    v' = 5*y - v
                    z' = y*z - z
                    """,
                "y v"
            },
            {
                // A reservoir with no equation for its susceptible.
                """
                    R' = a*R*(1 - R) - c*R
                    S' = A - b*S*I - k*S*R - mu*S
                    I' = b*S*I + k*S*R - g*I
                    """,
                "R I"
            },
            {
                // The total has logistic growth and divides the incidence.
                """
                    N' = r*N*(1 - N/K) - a*I
                    I' = b*(N - I)*I/N - g*I
                    """,
                "I"
            },
            {
                // Vectors with logistic growth.
                """
                    N' = r*N*(1 - N/K)
                    H' = a*V*(1 - H) - g*H
                    V' = b*(N - V)*H - m*V
                    """,
                "H V"
            },
            {
                // Hosts with a juvenile stage.
                """
                    J' = r*S*(1 - S/K) - m*J
                    S' = m*J - b*S*I - d*S
                    I' = b*S*I - a*I
                    """,
                "I"
            },
            {
                // Soiled water carries the infection from a reservoir to people.
                """
                    W' = x*Y - d*W
                    X' = B - f*X*Y - X
                    Y' = f*X*Y - h*Y
                    S' = A - b*S*I - k*S*W - mu*S
                    I' = b*S*I + k*S*W - g*I
                    """,
                "W Y I"
            },
        };

    /// <summary>Models whose equations fit more than one infected set.</summary>
    public static TheoryData<string> Ambiguous =>
        new()
        {
            // A predator with a juvenile stage.
            """
                S' = A - b*S*I - a*S*P + g*I - mu*S
                I' = b*S*I - (g + mu)*I
                J' = e*a*S*P - (m + d)*J
                P' = m*J - d*P
                """,
            // The same in numbers.
            """
                S' = 1 - 2*S*I - 3*S*P - S
                I' = 2*S*I - I
                J' = 0.3*S*P - J
                P' = 0.5*J - P
                """,
            // A predator of both classes, with a saturating appetite.
            """
                S' = r*S*(1 - S/K) - b*S*I - a*S*P/(h + S)
                I' = b*S*I - c*I*P - g*I
                P' = e*a*S*P/(h + S) + e*c*I*P - d*P
                """,
            // A weaker strain has the equation of a logistic host.
            """
                I1' = b1*(1 - I1 - I2)*I1 + s*I1*I2 - g1*I1
                I2' = b2*(1 - I1 - I2)*I2 - s*I1*I2 - g2*I2
                """,
            // Bacteria with a yield of 1 have the equation of an infection.
            """
                C' = D*(C0 - C) - v*C*S
                S' = v*C*S - k*S*P - D*S
                I' = k*S*P - (l + D)*I
                P' = b*l*I - D*P
                """,
            // A phage with no infected class has the equation of a predator.
            """
                C' = D*(C0 - C) - e*v*C*S
                S' = v*C*S - k*S*P - D*S
                P' = b*k*S*P - D*P
                """,
            // A parasite of a parasite.
            """
                S' = A - b*S*I - mu*S
                I' = b*S*I - c*I*H - g*I
                H' = c*I*H - d*H
                """,
            // A predator with stages that eats only the infected.
            """
                S' = A - b*S*I - mu*S
                I' = b*S*I - a*I*P - g*I
                J' = e*a*I*P - m*J
                P' = m*J - d*P
                """,
            // Bacteria with a dormant stage, and a phage that is not always adsorbed to effect.
            """
                C' = D*(C0 - C) - e*v*C*S
                S' = v*C*S - k*S*P - a*S + w*Q - D*S
                Q' = a*S - (w + D)*Q
                I' = f*k*S*P - (l + D)*I
                P' = b*l*I - D*P
                """,
            // Bacteria with a dormant stage, and a phage with no infected class.
            """
                C' = D*(C0 - C) - e*v*C*S
                S' = v*C*S - k*S*P - a*S + w*Q - D*S
                Q' = a*S - (w + D)*Q
                P' = b*k*S*P - D*P
                """,
            // A predator beside two strains.
            """
                S' = A - b1*S*I1 - b2*S*I2 - a*S*P - mu*S
                I1' = b1*S*I1 - g1*I1
                I2' = b2*S*I2 - g2*I2
                P' = e*a*S*P - d*P
                """,
            // A predator with stages beside an infection with no equation for the susceptible.
            """
                N' = A - mu*N - a*N*P
                I' = b*(N - I)*I - g*I - a*I*P
                J' = e*a*N*P - m*J
                P' = m*J - d*P
                """,
            // A predator beside an infection in proportions.
            """
                X' = r*X*(1 - X/K) - a*X*P
                P' = e*a*X*P - d*P
                i' = b*i*(1 - i) - g*i
                """,
            // Superinfection in proportion to transmission, with mutation.
            """
                I1' = b1*(1 - I1 - I2)*I1 + s*b1*I1*I2 - (g1 + m)*I1
                I2' = b2*(1 - I1 - I2)*I2 - s*b1*I1*I2 + m*I1 - g2*I2
                """,
            // A consumer with a juvenile stage has the equations of an infection.
            """
                X' = A - a*X*S - mu*X
                J' = e*a*X*S - m*J
                S' = m*J - b*S*I - d*S
                I' = b*S*I - g*I
                """,
            // Superinfection in numbers, multiplied out.
            """
                I1' = 2*I1 - 2*I1^2 + I1*I2 - I1
                I2' = 3*I2 - 3*I2^2 - 6*I1*I2 - I2
                """,
            // Lysogens grow as their hosts do.
            """
                C' = D*(C0 - C) - e*v*C*(S + L)
                S' = v*C*S - k*S*P - D*S
                L' = v*C*L + k*S*P - (l + D)*L
                P' = b*l*L - D*P
                """,
        };

    [Theory]
    [MemberData(nameof(FoodWebs))]
    public void HostsAndPredatorsAreToldFromTheInfection(string text, string infected)
    {
        Assert.Equal(infected, Build(text).InfectedNames());
        Assert.Equal(infected.Split(' ').Reverse(), Build(Reversed(text)).InfectedNames().Split(' '));
    }

    [Theory]
    [MemberData(nameof(Ambiguous))]
    public void SeveralReadingsLeaveDoubt(string text)
    {
        Assert.True(Build(text).DiseaseFree.IsInDoubt);
        Assert.Empty(Build(text).Infected);
        Assert.Empty(Build(Reversed(text)).Infected);
    }

    private static string Reversed(string text) => string.Join('\n', text.Split('\n').Reverse());
}
