namespace EpiSymbolic.Theorems;

/// <summary>A published theorem: how it is cited in a sentence, and its entry in a list of references.</summary>
internal sealed record Citation(string Key, string Reference);

/// <summary>The published theorems that the rules rest on.</summary>
internal static class Sources
{
    public static Citation Gantmacher { get; } =
        new("Gantmacher 1959", "F. R. Gantmacher, The Theory of Matrices, vol. 2, Chelsea, 1959, chapter XV.");

    public static Citation BermanPlemmons { get; } =
        new(
            "Berman and Plemmons 1994",
            "A. Berman and R. J. Plemmons, Nonnegative Matrices in the Mathematical Sciences, SIAM, 1994, chapter 6."
        );

    public static Citation HornJohnson { get; } =
        new(
            "Horn and Johnson 2013",
            "R. A. Horn and C. R. Johnson, Matrix Analysis, 2nd ed., Cambridge, 2013, theorem 6.1.1."
        );

    public static Citation NextGeneration { get; } =
        new(
            "van den Driessche and Watmough 2002",
            "P. van den Driessche and J. Watmough, Reproduction numbers and sub-threshold endemic equilibria for "
                + "compartmental models of disease transmission, Math. Biosci. 180 (2002) 29–48."
        );

    public static Citation Carr { get; } =
        new("Carr 1981", "J. Carr, Applications of Centre Manifold Theory, Springer, 1981.");

    public static Citation Nagumo { get; } =
        new(
            "Nagumo 1942",
            "M. Nagumo, Über die Lage der Integralkurven gewöhnlicher Differentialgleichungen, "
                + "Proc. Phys.-Math. Soc. Japan 24 (1942) 551–559."
        );

    public static Citation LaSalle { get; } =
        new("LaSalle 1976", "J. P. LaSalle, The Stability of Dynamical Systems, SIAM, 1976.");

    public static Citation PerronVector { get; } =
        new(
            "Shuai and van den Driessche 2013",
            "Z. Shuai and P. van den Driessche, Global stability of infectious disease models using Lyapunov "
                + "functions, SIAM J. Appl. Math. 73 (2013) 1513–1532."
        );

    public static Citation Korobeinikov { get; } =
        new(
            "Korobeinikov 2007",
            "A. Korobeinikov, Global properties of infectious disease models with nonlinear incidence, "
                + "Bull. Math. Biol. 69 (2007) 1871–1886."
        );

    public static Citation Thieme { get; } =
        new(
            "Thieme 1993",
            "H. R. Thieme, Persistence under relaxed point-dissipativity (with application to an endemic model), "
                + "SIAM J. Math. Anal. 24 (1993) 407–435."
        );

    public static Citation Zhao { get; } =
        new("Zhao 2003", "X.-Q. Zhao, Dynamical Systems in Population Biology, Springer, 2003, section 1.3.");

    public static Citation Index { get; } =
        new(
            "Hofbauer 1990",
            "J. Hofbauer, An index theorem for dissipative semiflows, Rocky Mountain J. Math. 20 (1990) 1017–1031."
        );

    public static Citation Perko { get; } =
        new(
            "Perko 2001",
            "L. Perko, Differential Equations and Dynamical Systems, 3rd ed., Springer, 2001, sections 3.7 and 3.9."
        );

    public static Citation Competitive { get; } =
        new(
            "Smith 1995",
            "H. L. Smith, Monotone Dynamical Systems, American Mathematical Society, 1995, section 3.4."
        );

    public static Citation Hopf { get; } =
        new(
            "Marsden and McCracken 1976",
            "J. E. Marsden and M. McCracken, The Hopf Bifurcation and Its Applications, Springer, 1976, section 3."
        );

    public static Citation LiMuldowney { get; } =
        new(
            "Li and Muldowney 1996",
            "M. Y. Li and J. S. Muldowney, A geometric approach to global-stability problems, SIAM J. Math. Anal. "
                + "27 (1996) 1070–1083."
        );

    public static Citation Muldowney { get; } =
        new(
            "Muldowney 1990",
            "J. S. Muldowney, Compound matrices and ordinary differential equations, Rocky Mountain J. Math. "
                + "20 (1990) 857–872."
        );

    public static Citation CastilloChavezSong { get; } =
        new(
            "Castillo-Chavez and Song 2004",
            "C. Castillo-Chavez and B. Song, Dynamical models of tuberculosis and their applications, "
                + "Math. Biosci. Eng. 1 (2004) 361–404, theorem 4.1."
        );

    public static Citation Liu { get; } =
        new(
            "Liu 1994",
            "W.-M. Liu, Criterion of Hopf bifurcations without using eigenvalues, J. Math. Anal. Appl. "
                + "182 (1994) 250–256."
        );

    public static Citation Kuznetsov { get; } =
        new(
            "Kuznetsov 2004",
            "Yu. A. Kuznetsov, Elements of Applied Bifurcation Theory, 3rd ed., Springer, 2004, chapter 5."
        );

    public static Citation Khasminskii { get; } =
        new(
            "Khasminskii 2012",
            "R. Khasminskii, Stochastic Stability of Differential Equations, 2nd ed., Springer, 2012, chapter 6."
        );

    public static Citation Mao { get; } =
        new(
            "Mao 2007",
            "X. Mao, Stochastic Differential Equations and Applications, 2nd ed., Horwood, 2007, chapters 3 and 4."
        );

    public static Citation Murray { get; } =
        new("Murray 2003", "J. D. Murray, Mathematical Biology II, 3rd ed., Springer, 2003, chapters 2 and 13.");

    public static Citation SpreadingSpeed { get; } =
        new(
            "Li, Weinberger and Lewis 2005",
            "B. Li, H. F. Weinberger and M. A. Lewis, Spreading speeds as slowest wave speeds for cooperative systems, "
                + "Math. Biosci. 196 (2005) 82–98."
        );

    public static Citation Hale { get; } =
        new("Hale 1980", "J. K. Hale, Ordinary Differential Equations, 2nd ed., Krieger, 1980, chapters I, III and X.");

    public static Citation LajmanovichYorke { get; } =
        new(
            "Lajmanovich and Yorke 1976",
            "A. Lajmanovich and J. A. Yorke, A deterministic model for gonorrhea in a nonhomogeneous population, "
                + "Math. Biosci. 28 (1976) 221–236."
        );
}
