using EpiSymbolic.Algebra;
using EpiSymbolic.Facts;
using EpiSymbolic.Syntax;
using EpiSymbolic.Systems;
using EpiSymbolic.Theorems;

namespace EpiSymbolic.Narration;

/// <summary>The letters of Castillo-Chavez and Song (2004).</summary>
internal static class BranchLetters
{
    public static readonly Symbol A = Symbol.Letter("a"),
        B = Symbol.Letter("b"),
        C = Symbol.Letter("c");
    public static readonly Symbol V = Symbol.Letter("v"),
        W = Symbol.Letter("w");
}

// Bifurcations, noise and space.
internal sealed partial class Narrator
{
    private const int MostTermsOfADispersion = 60;

    private bool Dynamics(Theorem theorem) =>
        theorem.Rule switch
        {
            CastilloChavezSong rule => AtTheThreshold(rule, theorem),
            LinearItoEquation { Test: MomentTest.NotAtRest } => Conclude(
                "The drift or the noise is not 0 at the point, so no solution of the linearised equation stays there."
            ),
            LinearItoEquation rule => UnderNoise(rule, theorem),
            TuringCriterion { Holds: true, Square: { } q } => Holds(
                $"the Routh–Hurwitz criterion holds without diffusion, and fails where the square of the wave number "
                    + $"is {numbers.At(q)}",
                theorem
            ) && Sum("The point is stable without diffusion, and one wave number makes it unstable."),
            TuringCriterion(var dispersion, var holds, _) => UnderDiffusion(dispersion, holds, theorem),
            NoWaveGrows(var dispersion) => UnderDiffusion(dispersion, holds: false, theorem),
            _ => false,
        };

    /// <summary>The last sentence of an argument: that a criterion holds, and how that was shown.</summary>
    private bool Holds(Prose what, Theorem theorem) =>
        Say(numbers.Values.IsEmpty ? $"Here {what}. {Certified(theorem)}" : (Prose)$"At these values {what}.");

    private bool AtTheThreshold(CastilloChavezSong rule, Theorem theorem)
    {
        var (p, a, c, w) = (rule.Direction.Parameter, BranchLetters.A, BranchLetters.C, BranchLetters.W);
        var (direction, sign) = rule.Side() == Signs.Positive ? ("backward", "positive") : ("forward", "negative");
        var isCubic = rule.Coefficient == BranchCoefficient.Cubic;
        foreach (var branch in CriticalBranch.Of(theorem.Context.Model, p))
        {
            Value right = new TupleValue([.. branch.Right]),
                left = new TupleValue([.. branch.Left]);
            Prose where = branch.CriticalValue(p) is { } critical
                ? $"{p} = {critical}"
                : (Prose)$"{branch.TypeNumber} = {RationalFunction.One}";
            Say(
                $"Where {where}, the Jacobian at the disease-free equilibrium has the simple eigenvalue 0, with the "
                    + $"right and left eigenvectors {w} = {right} and {BranchLetters.V} = {left}."
            );
            Say(
                $"The branch that leaves along {w} lies below the threshold if {a} is positive, and above it if {a} is "
                    + $"negative, where {a} = {branch.A}.",
                Sources.CastilloChavezSong
            );
            if (isCubic)
                Say(
                    $"Where that is 0, the same holds of the cubic coefficient {c} = {branch.AtThreshold(branch.C, p)}."
                );
        }
        return Holds(isCubic ? $"{a} is {sign}, or else it is 0 and {c} is {sign}" : (Prose)$"{a} is {sign}", theorem)
            && Sum(
                $"The bifurcation at the threshold is {direction}: the leading coefficient on the centre manifold is "
                    + $"{sign}."
            );
    }

    private bool UnderNoise(LinearItoEquation rule, Theorem theorem)
    {
        var blocks = rule.Blocks(theorem.Context.Model);
        Tell(rule.Elimination);
        if (blocks.Length > 1)
            SayOnce("The linearised equation is triangular, and is stable exactly if each diagonal block is.");
        foreach (var block in blocks.Where(block => !block.Noises.IsEmpty))
        {
            if (block.Order == 1 && rule.Test == MomentTest.Sharp)
                OneCoordinate(block, rule.Stability.MeanSquare);
            else
                OneBlock(block, rule);
        }
        if (blocks.Any(block => block.Noises.IsEmpty))
            SayOnce("Where no noise acts, the Routh–Hurwitz criterion decides.", Sources.Gantmacher);
        return Holds(rule.Holds ? "every one of these conditions holds" : "one of these conditions fails", theorem)
            && Sum(
                rule.Stability.MeanSquare
                    ? $"The second moments of the linearised equation {(rule.Holds ? "" : "do not all ")}decay "
                        + $"exponentially."
                    : (Prose)
                        $"The largest Lyapunov exponent of the linearised equation is "
                            + $"{(rule.Holds ? "" : "not ")}negative."
            );
    }

    private bool OneCoordinate(LinearNoise block, bool meanSquare)
    {
        var (drift, variance) = (block.Drift[0, 0], RationalFunction.Sum(block.Noises.Select(b => b[0, 0].Pow(2))));
        return SayOnce(
            meanSquare
                ? $"One coordinate's second moment grows at the rate {2 * drift + variance}, which must be negative."
                : (Prose)
                    $"By Itô's formula, one coordinate's logarithm grows at the rate {drift - variance / 2}, which "
                        + $"must be negative.",
            Sources.Mao
        );
    }

    private bool OneBlock(LinearNoise block, LinearItoEquation rule)
    {
        Prose test =
            rule is { Test: not MomentTest.Sharp, Holds: true }
                ? "Its second moments decay, and almost all its solutions, if a weighted sum of squares has a negative "
                    + "definite generator."
            : rule.Test != MomentTest.Sharp
                ? "Its second moments cannot decay unless its means do and, where solutions stay positive, unless each "
                    + "state's would by itself."
            : rule.Stability.MeanSquare
                ? "Its second moments obey a linear equation whose leading eigenvalue is real, and must be negative."
            : block.Commutes
                ? $"These commute, so the exponents are the real parts of the eigenvalues of {block.Corrected}, which "
                    + $"must be negative."
            : (Prose)
                $"Its largest exponent is negative if the second moments decay or, where solutions stay positive, if a "
                    + $"weighted total does. "
                + $"It is at least the mean of the eigenvalues of {block.Corrected} and, where solutions stay "
                + $"positive, at least the largest.";
        var noises = Prose.List(block.Noises.Select(b => (Prose)$"{Symbol.Letter("B")} = {b}"));
        return SayOnce(
            $"One block has the drift {Symbol.Letter("A")} = {block.Drift} and the noise {noises}. {test}",
            Sources.Khasminskii
        );
    }

    private bool UnderDiffusion(DispersionRelation dispersion, bool holds, Theorem theorem)
    {
        var q = DispersionRelation.Q;
        Prose listed =
            dispersion.Quantities.Sum(quantity => quantity.Numerator.TermCount) > MostTermsOfADispersion
                ? ""
                : (Prose)$": {Prose.List(dispersion.Quantities)}";
        Tell(dispersion.Elimination);
        return SayOnce(
                $"For the wave number {RationalFunction.Sqrt(q)}, the Routh–Hurwitz quantities are polynomials in "
                    + $"{q}{listed}.",
                Sources.Murray
            )
            && Holds(
                holds
                    ? "all are positive at 0, and one is negative further on"
                    : "either one is not positive at 0, or none is ever negative",
                theorem
            )
            && Sum(
                holds
                    ? "The point is stable without diffusion, and unstable for some wave numbers."
                    : "Diffusion does not make the point unstable where it is stable without diffusion."
            );
    }
}
