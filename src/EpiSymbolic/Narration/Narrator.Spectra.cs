using EpiSymbolic.Algebra;
using EpiSymbolic.Facts;
using EpiSymbolic.Syntax;
using EpiSymbolic.Tactics;
using EpiSymbolic.Theorems;
using EpiSymbolic.Typesetting;

namespace EpiSymbolic.Narration;

// Where the eigenvalues of a matrix lie.
internal sealed partial class Narrator
{
    private const int MostTermsShown = 24;
    private static readonly Symbol Lambda = Symbol.Letter("lambda");
    private static readonly Box F = Typesetter.Bold("F"),
        Transitions = Typesetter.Bold("V");

    /// <summary>How the matrix whose eigenvalues are being told is named.</summary>
    private string matrixName = "The Jacobian";

    private static string Lying(Signs abscissa) =>
        abscissa switch
        {
            Signs.Negative => "all its eigenvalues have negative real parts",
            Signs.Positive => "it has a positive eigenvalue",
            _ => "none of its eigenvalues has a positive real part",
        };

    /// <summary>The polynomial with letters for its coefficients.</summary>
    private static Expr Lettered(RealPolynomial p) =>
        Written.Sum(
            Enumerable
                .Range(0, p.Degree + 1)
                .Select(k =>
                    k == p.Degree
                        ? Written.Value(p.Criteria[k - 1].Name)
                        : Written.Times(
                            k == 0 ? 1 : p.Criteria[k - 1].Name,
                            Written.Value(((RationalFunction)Lambda).Pow(p.Degree - k))
                        )
                )
        );

    private static Prose Valued(HurwitzQuantity quantity) =>
        quantity.Value.Value is var value && value.Numerator.TermCount <= MostTermsShown
            ? $"{quantity.Name} = {value}"
            : (Prose)$"{quantity.Name} (a formula of {value.Numerator.TermCount} terms)";

    private static string Lines(Gershgorin rule) =>
        rule.ByColumns ? "columns"
        : rule.Units.All(u => u.IsOne) ? "rows"
        : "rows, once each state is measured in units of its value there,";

    private static string OfTheJacobian(Signs abscissa) =>
        abscissa == Signs.Positive
            ? "the Jacobian has a positive eigenvalue"
            : "every eigenvalue has a negative real part";

    private bool Spectra(Theorem theorem) =>
        theorem.Rule switch
        {
            RouthHurwitz { Polynomial.Splitting: Splitting.Whole } => Conclude(
                "The conditions imply those of the Routh–Hurwitz criterion.",
                Sources.Gantmacher
            ),
            RouthHurwitz { Side: Signs.Negative } rule => AllStable(rule.Polynomial, theorem),
            RouthHurwitz { Side: Signs.Positive } rule => OneUnstable(rule, theorem),
            RouthHurwitz => Conclude(
                "The system is linear, and by the Routh–Hurwitz criterion not every eigenvalue has a negative real "
                    + "part.",
                Sources.Gantmacher
            ),
            Gershgorin rule => Conclude(
                $"Each Gershgorin disc of the Jacobian's {Lines(rule)} lies in the left half-plane.",
                Sources.HornJohnson
            ),
            PrincipalMinors(_, var side) => ByMinors("That matrix", side),
            NextGenerationTheorem => ByThreshold(theorem.Context.Threshold),
            BlockTriangular rule => ByBlocks(rule),
            ImaginaryRoots { Exist: true } => Conclude(
                "The last Hurwitz determinant but one is 0, and the two roots that therefore add up to 0 have a "
                    + "positive product.",
                Sources.Gantmacher
            ),
            ImaginaryRoots rule => rule.Polynomial.Factors.All(factor => factor.Degree == 1)
                ? Conclude("Every eigenvalue is real.")
                : Conclude(
                    "No factor of the characteristic polynomial has a purely imaginary root other than 0, by its "
                        + "Hurwitz determinants.",
                    Sources.Gantmacher
                ),
            RouthCount rule => Conclude(
                $"By the signs of the Hurwitz determinants, the number of eigenvalues with a positive real part is "
                    + $"{Prose.List(rule.Possible, "or")}.",
                Sources.Gantmacher
            ),
            _ => false,
        };

    private bool ByMinors(Prose matrix, Signs side) =>
        Say(
            $"{matrix} has no negative entry off its diagonal, and by its principal minors {Lying(side)}.",
            Sources.BermanPlemmons
        );

    private bool ByThreshold(Signs side) =>
        Say(
            $"The infected states' block of the Jacobian is {Box.Of(F, Glyph.Minus, Transitions)}, with {F} "
                + $"nonnegative and {Transitions} a nonsingular M-matrix. Since {Thresholds.Written(side)}, "
                + $"{Lying(side)}.",
            Sources.NextGeneration
        )
        && Sum($"Since {Thresholds.Written(side)}, {OfTheJacobian(side)}, by the next-generation theorem.");

    private bool ByBlocks(BlockTriangular rule)
    {
        var isOfTheWhole = rule.Goal.Matrix == rule.Matrix;
        if (isOfTheWhole)
            Say(
                rule.Rows.Length == rule.Matrix.Rows
                    ? "There is no block of uninfected states."
                    : "The Jacobian there is block triangular."
            );
        Tell(rule.Known[0]);
        matrixName = "The other block";
        Recall(isOfTheWhole ? rule.Known.Skip(1) : []);
        matrixName = "The Jacobian";
        return isOfTheWhole
            || rule.Known.Length == 1
            || Say("It belongs to the states in question, since the other infected states decay by themselves.");
    }

    private bool AllStable(CharacteristicPolynomial polynomial, Theorem theorem)
    {
        Tell(polynomial.Elimination);
        RationalFunction[] roots =
        [
            .. polynomial
                .Factors.Where(factor => factor.Degree == 1)
                .Select(factor => -factor.Coefficients[1])
                .Distinct(),
        ];
        if (roots.Length > 0)
            Say($"{matrixName} has the negative eigenvalue{(roots.Length == 1 ? "" : "s")} {Prose.List(roots)}.");
        foreach (var factor in polynomial.Factors.Where(factor => factor.Degree > 1))
        {
            // A coefficient has been written out before; a determinant has not.
            var decisive = factor.Decisive.Select(q =>
                factor.Criteria.IndexOf(q) < factor.Degree ? $"{q.Name}" : Valued(q)
            );
            Say(
                $"The characteristic polynomial has the factor {Lettered(factor)}, with "
                    + $"{Prose.List(factor.Criteria.Take(factor.Degree).Select(Valued))}."
            );
            Say(
                factor.Degree == 2
                    ? "Its roots have negative real parts if both are positive."
                    : (Prose)
                        $"By the criterion of Liénard and Chipart, its roots have negative real parts if "
                            + $"{Prose.List(decisive)} are positive.",
                Sources.Gantmacher
            );
            Say($"They are. {Certified(theorem)}");
        }
        return Sum("Every eigenvalue of the Jacobian has a negative real part, by the Routh–Hurwitz criterion.");
    }

    private bool OneUnstable(RouthHurwitz rule, Theorem theorem)
    {
        Tell(rule.Polynomial.Elimination);
        if (rule.Culprit is not [var i, var k])
            Say($"Some Routh–Hurwitz quantity is negative. {Certified(theorem)}", Sources.Gantmacher);
        else if (rule.Polynomial.Factors[i] is var factor && factor.Degree == 1)
            Say($"The Jacobian has the positive eigenvalue {-factor.Coefficients[1]}.");
        else
            Say(
                $"The characteristic polynomial has a factor {Lettered(factor)} for which {Valued(factor.Criteria[k])} "
                    + $"is negative.",
                Sources.Gantmacher
            );
        return Sum("The Jacobian has an eigenvalue with a positive real part.");
    }
}
