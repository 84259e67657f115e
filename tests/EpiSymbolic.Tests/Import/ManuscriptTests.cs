using EpiSymbolic.Syntax;
using EpiSymbolic.Tests.Language;

namespace EpiSymbolic.Tests.Import;

public class ManuscriptTests
{
    internal const string Paper = """
        \documentclass{article}
        \newcommand{\Rn}{\mathcal{R}_0}
        \title{A model of\\ \emph{flu}}
        \begin{document}
        \section{The model}
        The total is $N(t)$, so that \[ N(t) = S(t) + I(t). \]

        Thus we obtain
        \begin{equation}\label{eq:full}\begin{split}
        \frac{dS}{dt} &= (1-p)\Pi - \lambda S - \mu S, \\
        \frac{dI}{dt} &= p\Pi + \lambda S - kI - T(I),
        \end{split}\end{equation}

        where $\lambda = \beta I/N$, $k = \gamma + \mu > 0$, $0 \le p < 1$ and $\gamma = 1/14$. Treatment is
        \[ T(I) = \frac{rI}{1 + I}, \] and $S(0) = 0.99$. If $\mu = 0$ then $\beta = \gamma$. Adding, \[ \frac{dN}{dt} = \Pi - \mu N. \]
        \begin{figure}\caption{Here $\beta = 3$.}\end{figure}
        \section{Stability}
        We have $\Pi = \lambda S + \mu S$ and $\Rn = \beta/k$. Equilibria solve
        \begin{align} \dot S &= \Pi - \lambda S = 0, \\ \dot I &= \lambda S - kI = 0, \end{align}
        and \begin{align} \dot V &= (1 - S^*/S)\dot S + \dot I \\ &\le 0. \end{align}
        \end{document}
        """;

    private const string TwoSystems = """
        \begin{align} \dot S &= -\beta SI \label{full} \\ \dot I &= \beta SI \\ \dot R &= I \end{align}
        reduces to
        \begin{align} \dot s &= -si \label{scaled} \\ \dot i &= si \end{align}
        """;

    [Fact]
    public void APaperGivesItsSystemWithItsDefinitionsAndNothingFromItsAnalysis()
    {
        Assert.Equal(
            "N = S + I; lambda = beta*I/N; k = gamma + mu; S' = (1 - p)*Pi - lambda*S - mu*S; "
                + "I' = p*Pi + lambda*S - k*I - r*I/(1 + I)",
            Reading.Equations(Paper, "m.tex")
        );
        var model = Reading.Read(Paper, "m.tex").Model;
        Assert.Equal(
            ("A model of flu", "gamma = 1/14", "S = 0.99"),
            (model.Title, Reading.List(model.Values), Reading.List(model.Initial))
        );
        Assert.Equal("[0, 1)", EpiWriter.Write(model.Parameters.Single(parameter => parameter.Name == "p").Range));
        Assert.Contains("'Pi' is left free", Reading.Warnings(Paper, "m.tex"));
    }

    [Fact]
    public void SeveralSystemsAreListedAndPickedByNumberOrLabel()
    {
        Assert.Contains("system 1: S, I, R (labelled full)", Reading.Cause(TwoSystems, "m.tex"));
        Assert.Equal("s' = -s*i; i' = s*i", Reading.Equations(TwoSystems, "m.tex", new() { System = "2" }));
        Assert.StartsWith("S' = -beta*S*I", Reading.Equations(TwoSystems, "m.tex", new() { System = "full" }));
        Assert.Contains("no system '3'", Reading.Cause(TwoSystems, "m.tex", new() { System = "3" }));
    }

    [Fact]
    public void DisplaysThatUseEachOthersStatesAreOneSystem() =>
        Assert.Equal(
            "a' = -x; b' = a; x' = b; y' = x",
            Reading.Equations(
                @"Hosts obey \[ \dot a = -x, \quad \dot b = a \] while vectors obey \[ \dot x = b, \quad \dot y = x. \]",
                "m.tex"
            )
        );

    [Theory]
    [InlineData(@"where $f(0) = 0$ and $f'(I) > 0$, such as $f(I) = \beta I$.", "S' = -f(I)*S/N; I' = S")]
    [InlineData(@"where $f(I) = aI$ or $f(I) = bI^2$.", "S' = -f(I)*S/N; I' = S")]
    [InlineData(@"where $N = S + I + R$ is constant.", "S' = -f(I)*S/N; I' = S")]
    [InlineData(@"with $S + I = N$ and $f = aI$.", "N = S + I; f = a*I; S' = -f*S/N; I' = S")]
    [InlineData(
        "where\n\n\\begin{itemize}\\item $S$ counts hosts;\n\n\\item $N := a + b$.\\end{itemize}",
        "N = a + b; S' = -f(I)*S/N; I' = S"
    )]
    [InlineData(@"The eigenvalue is $N = S - a$.", "S' = -f(I)*S/N; I' = S")]
    [InlineData(@"to a threshold. It lies at $N = a/b$.", "S' = -f(I)*S/N; I' = S")]
    [InlineData(@"where $N = ab$ and $a = N/b$.", "N = a*b; S' = -f(I)*S/N; I' = S")]
    [InlineData(@"holds. \subsection{Contacts} The force is \[ N = aI. \]", "N = a*I; S' = -f(I)*S/N; I' = S")]
    [InlineData(@"where $aI =: N$.", "N = a*I; S' = -f(I)*S/N; I' = S")]
    [InlineData(@"where $f$ = $aI$ and N = S + I.", "f = a*I; N = S + I; S' = -f*S/N; I' = S")]
    [InlineData(@"where $N = a$ + $I$.", "N = a + I; S' = -f(I)*S/N; I' = S")]
    [InlineData(@"where $N = aI$/$(S + I)$ --- $b$ aside.", "N = a*I/(S + I); S' = -f(I)*S/N; I' = S")]
    [InlineData(@"where $N$ is given by $aI$.", "N = a*I; S' = -f(I)*S/N; I' = S")]
    [InlineData(@"where the growth of $N$ is given by $aI$.", "S' = -f(I)*S/N; I' = S")]
    [InlineData(@"where $N = CFR I$, and $CFR$ is fixed.", "N = CFR*I; S' = -f(I)*S/N; I' = S")]
    [InlineData(@"where $N$ is the load, given by \[ aI. \]", "N = a*I; S' = -f(I)*S/N; I' = S")]
    [InlineData(@"where $N = (a + b)$ $(1 - I)$.", "N = (a + b)*(1 - I); S' = -f(I)*S/N; I' = S")]
    [InlineData(@"where the flow with rate $N$ is given by $aI$.", "S' = -f(I)*S/N; I' = S")]
    [InlineData(@"together with $\dot R = I$.", "S' = -f(I)*S/N; I' = S; R' = I")]
    public void OnlyADefinitionDefines(string after, string equations) =>
        Assert.Equal(equations, Reading.Equations(@"\[ \dot S = -f(I)S/N, \quad \dot I = S \] " + after, "m.tex"));

    [Theory]
    [InlineData(@"0.3\ \text{day}^{-1}")]
    [InlineData(@"0.3\,\mathrm{d}^{-1}")]
    [InlineData(@"0.3/year")]
    [InlineData(@"30\%")]
    public void AUnitIsNoFactor(string value) =>
        Assert.Equal(
            (EpiSymbolic.Algebra.Rational)3 / 10,
            Reading.Read($@"\[ \dot S = -aS \] where $a = {value}$.", "m.tex").Model.Values.Single().Value.Constant()
        );

    [Theory]
    [InlineData(@"$a = 1$/4", "a = 1/4")]
    [InlineData(@"$a = 25$ \%", "a = 1/4")]
    [InlineData(@"$a = 25 \times 10$\textsuperscript{-2}", "a = 1/4")]
    [InlineData(@"$a = 2.5e-1$", "a = 1/4")]
    [InlineData(@"$a^{-1} = 4$ days", "a = 1/4")]
    [InlineData(@"$a = 2$ million", "a = 2000000")]
    [InlineData(@"$a = 2$ $\times 10^6$", "a = 2000000")]
    [InlineData(@"$a = 2,000,000$", "a = 2000000")]
    [InlineData(@"$a = 2E6$", "a = 2000000")]
    [InlineData(@"$a = 0.2$--$0.5$", "")]
    [InlineData(@"$a = 25$ x $10^{-2}$", "a = 1/4")]
    [InlineData(@"$a = 25 \times$ 10$^{-2}$", "a = 1/4")]
    [InlineData(@"$a = 250$ per thousand", "a = 1/4")]
    [InlineData(@"$a = 0.25$\textsuperscript{12}", "a = 1/4")]
    [InlineData(@"$a = 0.2-0.5$", "")]
    [InlineData(@"$a = 0.2$ to $0.5$", "")]
    [InlineData(@"$a = 20$ per 1000", "")]
    [InlineData(@"$a = 100,200,300$", "")]
    [InlineData(@"$a = 0 \cdot 25$", "")]
    [InlineData(@"$a = 2e^{-5}$", "")]
    [InlineData(@"$a = 0$ gives a closed population", "")]
    public void AValueIsReadWholeOrNotAtAll(string words, string value) =>
        Assert.Equal(
            value,
            string.Concat(
                Reading
                    .Read($@"\[ \dot S = -aS \] where {words}.", "m.tex")
                    .Model.Values.Select(given => $"{given.Name} = {given.Value.Constant()}")
            )
        );

    [Theory]
    [InlineData(@"$k = aS$/N")]
    [InlineData(@"$k = a$(S+$b$I)")]
    [InlineData(@"$k$ equals $a$ multiplied by $S$")]
    public void AFormulaThatGoesOnInWordsIsRefused(string words) =>
        Assert.Contains("go on in the text", Reading.Cause($@"\[ \dot S = -kS \] where {words}.", "m.tex"));

    [Fact]
    public void ASystemMayHaveASectionToEachEquation() =>
        Assert.Equal(
            "S' = -S*I; E' = S*I - E; I' = E - I; R' = I",
            Reading.Equations(
                @"\section{S} \[ S' = -SI \] \section{E} \[ E' = SI - E \] \section{I} \[ I' = E - I \]"
                    + @"\section{R} \[ R' = I \]",
                "m.tex"
            )
        );

    [Fact]
    public void AForceOfInfectionWithNoFormulaGetsAWarning() =>
        Assert.Contains(
            "no formula was found for the force 'k'",
            Reading.Warnings(@"\[ \dot S = -kS \] where $k$ is the force of infection.", "m.tex")
        );

    [Theory]
    [InlineData(@"$S(0) = I(0) = 2$", 2)]
    [InlineData(@"$S(0) = 1{,}500$ and $I(0) = 2$", 0)]
    [InlineData(@"$S(0) = N - 2$ and $I(0) = 2$", 0)]
    public void StartingValuesAreTakenOnlyIfAllCanBeRead(string words, int count) =>
        Assert.Equal(
            count,
            Reading.Read($@"\[ \dot S = -SI, \dot I = SI \] with {words}.", "m.tex").Model.Initial.Length
        );

    [Theory]
    [InlineData(@"\dot S = -CFR \cdot S", "'CFR' is read as C*F*R")]
    [InlineData(@"\dot S_v = -I_v, \quad \dot I_h = S_v", "'I_v' has no equation")]
    [InlineData(@"\dot I = \beta(I) - \beta", "'beta(I)' is read as a product")]
    [InlineData(@"\dot I = I/N_h, \quad N_H = I + 1", "no formula was found for 'N_h'")]
    public void ALikelySlipGetsAWarning(string system, string warning) =>
        Assert.Contains(warning, Reading.Warnings($@"\[ {system} \]", "m.tex"));

    [Fact]
    public void ADefinitionWithAnIndexServesEveryGroup() =>
        Assert.Equal(
            "lambda_1 = b_11*I_1 + b_12*I_2; lambda_2 = b_21*I_1 + b_22*I_2; I_1' = lambda_1; I_2' = lambda_2",
            Reading.Equations(
                @"\[ \dot I_i = \lambda_i, \quad i = 1, 2, \] where $\lambda_k = \sum_j b_{kj} I_j$.",
                "m.tex"
            )
        );

    [Theory]
    [InlineData(@"Then \begin{align} \dot V_1 &= S^2 \\ \dot V_2 &= I^2 \end{align}")]
    [InlineData(@"Then \begin{align} \dot L &= \dot S + \dot I \\ \dot L &= -I \end{align}")]
    [InlineData(@"In general, \[ \dot X = F(X, Z), \quad \dot Z = G(X, Z). \]")]
    [InlineData(@"Adding, \[ \dot N = -I, \quad \frac{d}{dt}(S e^t) = e^t. \]")]
    [InlineData(@"\section{Proof} Let \[ \dot L = S \dot S. \]")]
    [InlineData(@"\section{Proof} \[ \frac1S \frac{dS}{dt} = L/S - 1, \quad \frac1I \frac{dI}{dt} = S/I \]")]
    public void TheWorkingOfAProofIsNoSystem(string after) =>
        Assert.Equal(
            "S' = L - S; I' = S",
            Reading.Equations(@"\[ \dot S = L - S, \quad \dot I = S \] " + after, "m.tex")
        );

    [Fact]
    public void ClassesThatNothingDependsOnMayFollowInTheirOwnDisplay() =>
        Assert.Equal(
            "S' = -I; I' = S; R' = I",
            Reading.Equations(@"\[ \dot S = -I, \quad \dot I = S \] and the recovered obey \[ \dot R = I. \]", "m.tex")
        );

    [Fact]
    public void AFigureMayHoldTheSystem() =>
        Assert.Equal(
            "S' = -a*S",
            Reading.Equations(@"\begin{figure} \[ \dot S = -aS \] \caption{With $a = S$} \end{figure}", "m.tex")
        );

    [Fact]
    public void AnEquationInTheTextCompletesTheSystem() =>
        Assert.Equal(
            "S' = R; I' = S; R' = I",
            Reading.Equations(@"\[ \dot S = R, \quad \dot I = S \] with $\dot R = I$.", "m.tex")
        );

    [Fact]
    public void ADelayHiddenInADefinitionIsRefused() =>
        Assert.Contains("delay", Reading.Cause(@"\[ \dot I = I_\tau - I \] where $I_\tau = I(t - \tau)$.", "m.tex"));
}
