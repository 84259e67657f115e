using EpiSymbolic.Syntax;
using EpiSymbolic.Tests.Language;

namespace EpiSymbolic.Tests.Import;

public class LatexTests
{
    private const string Plain = "S' = A - beta*S*I; I' = beta*S*I - gamma*I";

    public static TheoryData<string> Layouts =>
        [
            @"\begin{align} \dot S &= A - \beta SI, \label{a}\\[2pt] \dot I &= \beta SI \nonumber\\ &\quad - \gamma I. \tag{2}\end{align}",
            @"\begin{eqnarray*} S' &=& A - \beta SI \\ I' & = & \beta SI - \\ & & \gamma I \end{eqnarray*}",
            @"\[\left\{\begin{array}{l@{}l} S' = A - \beta SI, & t > 0,\\ I' = \beta SI - \gamma I, \\ S(0) = S_0 \ge 0 \end{array}\right.\]",
            @"\begin{equation} (SI)\quad \begin{cases} S' = A - \beta SI & \text{for } t>0 \\ I' = \beta SI - \gamma I \end{cases}\end{equation}",
            @"\begin{alignat*}{2} S' &= A - \beta SI & \qquad I' &= \beta SI - \gamma I && \text{(the infected)} \end{alignat*}",
            @"\begin{subequations}\begin{numcases}{} S' = A - \beta SI \\ I' = \beta SI - \gamma I \end{numcases}\end{subequations}",
            @"\begin{empheq}[left=\empheqlbrace]{gather} S' = A - \beta SI \\ I' = \beta SI - \gamma I \end{empheq}",
            @"$$S' = A - \beta SI \qquad (1)$$ and $$I' = \beta SI \eqno(2)$$ $$- \gamma I \quad \dots (3)$$",
            @"$$\left\{\eqalign{S' &= A - \beta SI \cr I' &= \beta SI - \gamma I \cr}\right.\eqno(1.1)$$",
            @"\begin{align} \text{Hosts} && S' &= A - \beta SI \\ \textbf{Cases}: & I' = \beta SI - \gamma I \quad \mathrm{(all)} \end{align}",
            @"\begin{align} S' &= A - \beta SI & (a)\\ I' &= \beta SI - \gamma I \qquad (\text{S2}) \end{align}",
            @"\begin{align} S' &= A - \beta SI \quad (ii)\\ I' &= \beta SI - \gamma I && (Infected) \end{align}",
            @"$$S' = A - \beta SI ------(1)$$ $$I' = \beta SI - \gamma I (2)$$",
            @"$$\eqalignno{S' &= A - \beta . S . I &(A.1)\cr I' &= \beta SI \text{--} \gamma I\footnotemark &(*)\cr}$$",
            @"$S' = A$ - $\beta SI$ \\ $I' = \beta SI$ - $\gamma I$",
            @"\begin{tabular}{lcl} $S'$ & = & $A - \beta SI$ \\ $I'$ & = & $\beta SI$ \\ & & $-\gamma I$ \end{tabular}",
            @"\[ \frac{dS}{dt} = A - \beta S_t I_t, \quad \frac{dI}{dt} = \beta S_t I_t - \gamma I_t \]",
            @"\[ \frac{dS_{(t)}}{dt} = A - \beta S_{(t)} I, \quad I' = \beta SI \textendash \gamma I \]",
            @"\begin{IEEEeqnarray}{rCl}\IEEEyessubnumber* S' &=& A - \beta SI \\ I' &=& \beta SI - \gamma I\end{IEEEeqnarray}",
            @"$$S' = A - \beta SI \quad (2-1)$$ $$I' = \beta SI - \gamma I \longrightarrow (2)$$",
            "- $S' = A - \\beta SI$\n- $I' = \\beta SI - \\gamma I$\n- $A$ is the rate of births",
            @"First \[ S' = A - \beta SI. \] Those who are infected recover, so \[ I' = \beta SI - \gamma I. \]",
            @"Let $S' = A$ $- \beta SI$ and \(I' = \beta SI - \gamma I\), for \$5.",
            @"\[ S' = A - \beta SI \;\; I' = \beta SI - \gamma I \]",
            "\\dot S = A - \\beta S I\n\\dot I = \\beta S I\n - \\gamma I",
            @"{\displaystyle \left\{{\begin{aligned}&{\frac {dS}{dt}}=A-\beta SI,\\[6pt]&{\frac {dI}{dt}}=\beta SI-\gamma I\end{aligned}}\right.}",
            @"\[\left\{ {\begin{array}{*{20}{l}} {\frac{{dS}}{{dt}} = A - \beta SI,}\\ {I' = \beta SI - \gamma I} \end{array}} \right.\]",
            @"\[ S' = f(S, I) = A - \beta SI, \quad I' = \beta SI - \gamma I \equiv g(S, I) \]",
            "\\[ S' = A - \\beta SI % - x\n \\\\ I' = \\beta SI - \\gamma I \\] \\iffalse \\[ x' = 1, y' = 2 \\] \\fi",
            @"\def\be{\begin{align}}\def\ee{\end{align}}\newcommand{\D}[2][t]{\frac{d#2}{d#1}}\let\g\gamma
          \be \D{S} &= A - \beta SI \\ \D[t]I &= \beta SI - \g I \ee",
            @"\newenvironment{sys}{\[\left\{\begin{aligned}}{\end{aligned}\right.\]} \let\old\beta \renewcommand{\beta}{\bm{\old}}
          \begin{sys} S' &= A - \beta SI \\ I' &= \beta SI - \gamma I \end{sys}",
        ];

    [Theory]
    [MemberData(nameof(Layouts))]
    public void EveryLayoutGivesTheSameSystem(string latex) => Assert.Equal(Plain, Reading.Equations(latex, "m.tex"));

    [Theory]
    [InlineData(@"\frac{dS_h}{dt}")]
    [InlineData(@"\dfrac{\mathrm{d}S_{h}(t)}{\mathrm{d}t}")]
    [InlineData(@"\frac{{\rm d}\,S_{\rm h}}{{\rm d}\,t}")]
    [InlineData(@"\frac{\mathrm{dS}_h}{\mathrm{dt}}")]
    [InlineData(@"\frac{\text{d}}{\text{d}t}\left(S_\mathrm{h}\right)")]
    [InlineData(@"\frac{d}{d\tau} S_h(\tau)")]
    [InlineData(@"\frac{\partial S_h}{\partial t}")]
    [InlineData(@"\frac{\text{dS}_{h}}{\text{dt}}")]
    [InlineData(@"\frac{\delta S_h}{\delta t}")]
    [InlineData(@"{dS_h \over dt}")]
    [InlineData(@"dS_h/dt")]
    [InlineData(@"\partial_t S_h")]
    [InlineData(@"D_t S_h")]
    [InlineData(@"\dv{S_h}{t}")]
    [InlineData(@"\dot{S}_h")]
    [InlineData(@"\dot{\mathbf{S}_h}\left(t\right)")]
    [InlineData(@"\overset{\cdot}{S}_h")]
    [InlineData(@"S'_h(t)")]
    [InlineData(@"S_h^{\prime}")]
    [InlineData(@"\frac{dS_h}{d\bar t}")]
    public void EverySpellingOfADerivativeIsRead(string derivative) =>
        Assert.Equal("S_h' = -d*S_h", Reading.Equations($"$${derivative} = -dS_h$$", "m.tex"));

    [Theory]
    [InlineData(@"\frac{\beta I}{1+mI^2}I + \tfrac12 I", "beta*I/(1 + m*I^2)*I + 1/2*I")]
    [InlineData(@"IF(I, N) - A(1-p)", "I*F(I, N) - A*(1 - p)")]
    [InlineData(@"g(I)I - \gamma(I) + \gamma", "g(I)*I - gamma*I + gamma")]
    [InlineData(@"f(I/N) + g\frac{I}{N} + \beta(I/N)", "f(I/N) + g*I/N + beta*I/N")]
    [InlineData(@"e^{-mI} - \mathrm{e}^I - e I + e^2", "exp(-m*I) - exp(I) - e*I + e^2")]
    [InlineData(@"\Bigl[a + \left\{b\right\}\Bigr] \cdot I^{p}(t) \times 10^{-3}", "(a + b)*I^p*10^(-3)")]
    [InlineData(@"\sqrt{I}\sqrt[3]{a} + \min\{a, I\} + I\ln I", "sqrt(I)*a^(1/3) + min(a, I) + I*log(I)")]
    [InlineData(
        @"\bar{\mu}_1 I^* + \beta_{v \to h} + \mu_{\max}^2 + I_0",
        "mu_bar_1*I_star + beta_v_h + mu_max^2 + I_0"
    )]
    [InlineData(
        @"\underbrace{\varepsilon I}_{\text{new cases}} - \textcolor{red}{\text{CFR}}\,\mathit{bI}",
        "epsilon*I - CFR*b*I"
    )]
    [InlineData(@"\epsilon + \varepsilon + \mathcal{R}_1", "epsilon + varepsilon + R_1")]
    [InlineData(@"\frac{dI}{d + I} - 0{,}5 - 1\,000", "d*I/(d + I) - 0.5 - 1000")]
    [InlineData(@"(a + \right. \\ \left. + b) \times \\ \times I", "(a + b)*I")]
    [InlineData(@"\exp^{-m} \qty(a + b) I", "exp(-m)*(a + b)*I")]
    [InlineData(@"\langle k \rangle I - k_{-1}", "k_mean*I - k_minus1")]
    public void FormulasReadAsTheyArePrinted(string latex, string formula) =>
        Assert.Equal("I' = " + formula, Reading.Equations($@"\[ \dot I = {latex} \]", "m.tex"));

    [Theory]
    [InlineData(@"\frac{dS^h}{dt} = \Lambda^h - S^h \\ \dot I^v = \mu_v^2", "S_h' = Lambda_h - S_h; I_v' = mu_v^2")]
    [InlineData(@"\frac{dSh}{dt} = -bShIv \\ \frac{dIv}{dt} = Sh", "Sh' = -b*Sh*Iv; Iv' = Sh")]
    [InlineData(@"\dot T = -kT \\ \frac{dT^*}{dt} = \beta' T^{\ast}", "T' = -k*T; T_star' = beta_prime*T_star")]
    [InlineData(@"\frac{d[S]}{dt} = -\tau[SI] \\ \dot{[SI]} = [S]", "S' = -tau*SI; SI' = S")]
    [InlineData(
        @"\dot I_i = \sum_{j=1}^2 b_{ij} I_j - I_i, \quad i = 1, 2",
        "I_1' = (b_11*I_1 + b_12*I_2) - I_1; I_2' = (b_21*I_1 + b_22*I_2) - I_2"
    )]
    [InlineData(@"\dot I_1 = 1 \\ \dot I_k = I_{k-1}, \; k = 2,\dots,n, \; n = 3", "I_1' = 1; I_2' = I_1; I_3' = I_2")]
    [InlineData(@"\dot I_1 = 1 \\ \dot I_k = I_{k-1}, \; 2 \le k \le 3", "I_1' = 1; I_2' = I_1; I_3' = I_2")]
    [InlineData(@"\dot S_i = -d_i^S S_i, \; i = 1, 2", "S_1' = -d_1_S*S_1; S_2' = -d_2_S*S_2")]
    [InlineData(@"\dot I = \beta^h + b^1 + b^2 + K^n + I^n", "I' = beta_h + b_1 + b_2 + K^n + I^n")]
    [InlineData(@"-\frac{dS}{dt} = a - S \\ \epsilon \dot I = S - I", "S' = -(a - S); I' = (S - I)/epsilon")]
    [InlineData(@"\dot S = a - S \\ \dot I = -\frac{dS}{dt} - I \ \ (2)", "S' = a - S; I' = -(a - S) - I")]
    public void StatesMayHaveLabelsAndIndices(string latex, string equations) =>
        Assert.Equal(equations, Reading.Equations($@"\begin{{gather}} {latex} \end{{gather}}", "m.tex"));

    [Theory]
    [InlineData(@"-\beta I(t-\tau)", "delay")]
    [InlineData(@"\int_0^h f(s) I(t-s)\,ds", "integral")]
    [InlineData(@"d\,\frac{\partial^2 I}{\partial x^2}", "partial differential")]
    [InlineData(@"\beta(t) I", "depends on time")]
    [InlineData(@"\begin{cases} rI & I < a \\ k & I \ge a \end{cases}", "piecewise")]
    [InlineData(@"rI \quad \text{if } I < a", "piecewise")]
    [InlineData(@"rI, \quad t \neq nT", "impuls")]
    [InlineData(@"a - \text{new cases} - b", "in place of a term")]
    [InlineData(@"\beta \\ I", "may or may not go on")]
    [InlineData(@"a - \\ - I", "one sign or two")]
    [InlineData(@"a, \\ (b + c) I", "may be a part of it")]
    [InlineData(@"\gamma I \; N = a + I", "goes on with the equation")]
    [InlineData(@"a/b\,I", "ambiguous")]
    [InlineData(@"I + 1e-3", "a power of ten or a difference")]
    [InlineData(@"1,5 I", "decimal comma")]
    [InlineData(@"b_1 + \cdots + b_n", "terms that are not written")]
    [InlineData(@"\sum_{j=1}^n b_j", "not given as a number")]
    [InlineData(@"\bb I", @"\bb is not known")]
    [InlineData(@"\beta (I", "never closed")]
    [InlineData(@"a -- bI", "one minus sign, two")]
    [InlineData(@"\log^2 I", "'log' needs its argument")]
    [InlineData(@"\sin^2 I", "'sin' needs its argument")]
    [InlineData(@"\exp -I", "'exp' needs its argument")]
    public void ARightSideThatCannotBeReadIsRefusedByName(string latex, string cause) =>
        Assert.Contains(
            cause,
            Reading.Cause($@"\begin{{align}} \dot S &= 1 \\ \dot I &= {latex} \end{{align}}", "m.tex")
        );

    [Theory]
    [InlineData(@"{}^C_0D_t^{\alpha} I(t) &= -I", "fractional")]
    [InlineData(@"D^q I &= -I", "fractional")]
    [InlineData(@"\frac{d^\alpha I}{dt^\alpha} &= -I", "fractional")]
    [InlineData(@"\frac{d^2 I}{dt^2} &= -I", "higher order")]
    [InlineData(@"dI &= -I\,dt + \sigma I\,dB", "stochastic")]
    [InlineData(@"\frac{\partial I}{\partial t} &= d\Delta I", "partial differential")]
    [InlineData(@"\dot I + \dot S &= -I", "one derivative alone")]
    [InlineData(@"\dot I &= \dot I - I", "only implicitly")]
    [InlineData(@"\dot I &= \sigma I \dot W", "white noise")]
    [InlineData(@"\ddt{I} &= -I", @"\ddt is not known")]
    [InlineData(@"( \dot I &= -I", "cannot be read")]
    [InlineData(@"\frac{dI}{d} &= S", "one derivative alone")]
    [InlineData(@"\frac{I(t)}{dt} &= S", "is no derivative")]
    [InlineData(@"\frac{\Delta I}{\Delta t} &= S", "is no derivative")]
    [InlineData(@"&\vdots", "equations that are not written")]
    [InlineData(@"\dot I &= -I \onslide<2->{- S}", "also has a comparison")]
    public void AnEquationThatCannotBeReadIsNeverDropped(string latex, string cause) =>
        Assert.Contains(cause, Reading.Cause($@"\begin{{align}} \dot S &= 1, \\ {latex} \end{{align}}", "m.tex"));

    [Fact]
    public void AnErrorHasItsPlaceInTheLatexFile() =>
        Assert.Equal(
            new Place(3, 16),
            Reading.Refusal("\\def\\b{\\oops}\n\n$$ \\dot S = 1 +\\b $$", "m.tex").Diagnostics[0].Place
        );

    [Fact]
    public void LatexIsRecognisedWhateverTheFileIsCalled() =>
        Assert.Equal("S' = -mu*S", Reading.Equations(@"\dot S = -\mu S", "pasted.txt"));
}
