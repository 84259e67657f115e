using EpiSymbolic.Algebra;
using EpiSymbolic.Facts;
using EpiSymbolic.Syntax;

namespace EpiSymbolic.Narration;

/// <summary>Says in one sentence how a certificate goes. The whole of it is in the certificate file.</summary>
internal static class CertificateSummary
{
    private const int MostNames = 6;

    public static Prose Of(IEnumerable<Fact> facts)
    {
        Step[] steps = [.. facts.SelectMany(fact => fact.Certificate.AllSteps)];
        var preparations = Preparations(steps).ToList();
        return preparations.Count == 0
            ? $"This follows from {Ending(steps)}."
            : (Prose)$"The certificate for this {Prose.List([.. preparations, $"ends with {Ending(steps)}"])}.";
    }

    public static Prose Summary(IEnumerable<Fact> facts) =>
        $"It follows from {Ending([.. facts.SelectMany(fact => fact.Certificate.AllSteps)])}, "
        + $"for all admissible values.";

    private static IEnumerable<Prose> Preparations(Step[] steps)
    {
        var defined = steps.OfType<Define>().Select(step => step.Equation).ToHashSet();
        Variable[] solved =
        [
            .. steps
                .OfType<Eliminate>()
                .Where(step => !defined.Contains(step.Equation))
                .Select(step => step.Variable)
                .Where(variable => variable is not Symbol symbol || !symbol.Name.StartsWith('$'))
                .Distinct(),
        ];
        if (solved.Length > 0)
            yield return solved.Length > MostNames
            || solved.Any(v =>
                v is not Symbol { Name: var name } || name.StartsWith("other.", StringComparison.Ordinal)
            )
                ? $"solves the equations"
                : (Prose)$"solves the equations for {Prose.List(solved)}";
        if (defined.Count > 0)
            yield return "turns the bounds into signs of new variables";
        if (steps.Count(step => step is Split) is > 0 and var splits)
            yield return $"divides into {splits + 1} cases";
    }

    private static string Ending(Step[] steps) =>
        steps.Any(step => step is Decompose) ? "a cylindrical algebraic decomposition"
        : steps.Any(step => step is Enumerate) ? "the exact signs at each of the finitely many solutions"
        : steps.Any(step => step is Means) ? "the inequality of arithmetic and geometric means"
        : steps.Any(step => step is Combine { Terms.Length: > 1 }) ? "a sum of products of known sign"
        : steps.Any(step => step is Factorise) ? "the signs of the factors"
        : "the signs of the terms";
}
