using EpiSymbolic.Algebra;
using EpiSymbolic.Claims;
using EpiSymbolic.Facts;
using EpiSymbolic.Syntax;

namespace EpiSymbolic.Stability.Local;

/// <summary>
/// Stability and instability from the signs of the characteristic coefficients and the Hurwitz determinants.
/// </summary>
internal static class RouthHurwitz
{
    private const int MostTermsShown = 24;

    public static Argument? Stable(Linearisation system) =>
        Stable(system.Setting, system.Factors) is { } steps
            ? new(
                "Every eigenvalue of the Jacobian has a negative real part, by the Routh–Hurwitz criterion.",
                [.. system.Chart.Steps, .. steps]
            )
            : null;

    /// <summary>
    /// For a claim whose conditions are the criterion itself, for the whole polynomial and with nothing substituted.
    /// </summary>
    public static Argument? AsSupposed(Linearisation system) =>
        system.Supposing(factor => factor.Stable) is { } grounds
            ? Argument.Of("The conditions imply those of the Routh–Hurwitz criterion.", grounds, Sources.Gantmacher)
            : null;

    /// <summary>The steps that show all roots of these factors to have negative real parts.</summary>
    public static List<ProofStep>? Stable(
        Setting setting,
        IEnumerable<CharacteristicFactor> factors,
        string matrix = "The Jacobian"
    )
    {
        var steps = new List<ProofStep>();
        RationalFunction[] roots =
        [
            .. factors.Where(factor => factor.Degree == 1).Select(factor => -factor.Coefficients[1]).Distinct(),
        ];
        if (setting.Prove(Formula.All(roots.Select(Formula.Negative))) is not { } negative)
            return setting.Stop<List<ProofStep>>(
                $"Linearisation: the eigenvalue {Prose.List(roots, "or")} was not shown to be negative."
            );
        if (roots.Length > 0)
            steps.Add(
                new(
                    roots is [var only]
                        ? $"{matrix} has the negative eigenvalue {only}."
                        : (Prose)$"{matrix} has the negative eigenvalues {Prose.List(roots)}.",
                    negative
                )
            );
        foreach (var factor in factors.Where(factor => factor.Degree > 1))
        {
            var grounds = new List<Grounds>();
            foreach (var criterion in factor.Decisive)
            {
                if (setting.Prove(Formula.Positive(criterion.Value.Value)) is not { } positive)
                    return setting.Stop<List<ProofStep>>(
                        $"Routh–Hurwitz: for the factor of degree {factor.Degree}, "
                            + $"{criterion.Name} was not shown to be positive."
                    );
                grounds.Add(positive);
            }
            steps.AddRange(Shown(factor, Grounds.All(grounds)!));
        }
        return steps;
    }

    public static Argument? Unstable(Linearisation system)
    {
        var setting = system.Setting;
        Prose summary = "The Jacobian has an eigenvalue with a positive real part.";
        foreach (var factor in system.Factors)
        {
            foreach (var criterion in LikeliestFirst(factor))
            {
                if (setting.Probe(Formula.Negative(criterion.Value.Value)) is { } grounds)
                    return new(summary, [.. system.Chart.Steps, Failure(factor, criterion, grounds)]);
            }
        }
        return setting.Prove(Formula.Any(system.Factors.Select(factor => factor.Unstable))) is { } some
            ? new(
                summary,
                [new($"Some Routh–Hurwitz quantity is negative. {Narration.Of(some)}", some, Sources.Gantmacher)]
            )
            : setting.Stop<Argument>("Linearisation: no Routh–Hurwitz quantity was shown to be negative.");
    }

    /// <summary>
    /// The last coefficient, then the others and the determinants: a real eigenvalue is the usual cause.
    /// </summary>
    public static IEnumerable<Criterion> LikeliestFirst(CharacteristicFactor factor) =>
        factor.Criteria.OrderBy(criterion => criterion != factor.Criteria[factor.Degree - 1]);

    public static Prose Valued(Criterion criterion) =>
        criterion.Value.Value is var value && value.Numerator.TermCount <= MostTermsShown
            ? $"{criterion.Name} = {value}"
            : (Prose)$"{criterion.Name} (a formula of {value.Numerator.TermCount} terms)";

    private static ProofStep Failure(CharacteristicFactor factor, Criterion criterion, Grounds grounds) =>
        factor.Degree == 1
            ? new($"The Jacobian has the positive eigenvalue {-criterion.Value.Value}.", grounds)
            : new(
                $"The characteristic polynomial has a factor {factor.Lettered} for which {Valued(criterion)} is "
                    + $"negative.",
                grounds,
                Sources.Gantmacher
            );

    /// <summary>A coefficient has been written out before; a determinant has not.</summary>
    private static Prose Named(CharacteristicFactor factor, Criterion criterion) =>
        factor.Criteria.IndexOf(criterion) < factor.Degree ? $"{criterion.Name}" : Valued(criterion);

    private static IEnumerable<ProofStep> Shown(CharacteristicFactor factor, Grounds grounds) =>
        [
            new(
                $"The characteristic polynomial has the factor {factor.Lettered}, "
                    + $"with {Prose.List(factor.Criteria.Take(factor.Degree).Select(Valued))}."
            ),
            factor.Degree == 2
                ? new("Its roots have negative real parts if both are positive.", null, Sources.Gantmacher)
                : new(
                    $"By the criterion of Liénard and Chipart, its roots have negative real parts if "
                        + $"{Prose.List(factor.Decisive.Select(c => Named(factor, c)))} are positive.",
                    null,
                    Sources.Gantmacher
                ),
            new($"They are. {Narration.Of(grounds)}", grounds),
        ];
}
