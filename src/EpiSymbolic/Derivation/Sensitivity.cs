using EpiSymbolic.Algebra;
using EpiSymbolic.Numerics;
using EpiSymbolic.Systems;

namespace EpiSymbolic.Derivation;

/// <summary>
/// How R0 responds to each parameter (the normalised forward sensitivity index of Chitnis, Hyman and Cushing, 2008).
/// </summary>
internal static class Sensitivity
{
    private const long WorkOnAFormula = 500_000;
    private const int MostTerms = 200,
        MostParameters = 120;

    public static ImmutableArray<Elasticity> Elasticities(Model model, NextGeneration next, R0Formula? r0)
    {
        var mentioned = r0?.Value.Symbols.ToHashSet()
            ?? [.. next.F.Entries.Concat(next.V.Entries).SelectMany(entry => entry.Symbols)];
        if (mentioned.Count > MostParameters)
            throw new NoValueException($"Elasticities are listed for up to {MostParameters} parameters.");
        var hasFormulas = r0 is { HasClosedForm: true, Parts.Length: 1, Value.IsZero: false };
        return
        [
            .. model
                .Parameters.Where(mentioned.Contains)
                .Select(p => new Elasticity(
                    p,
                    hasFormulas ? Formula(r0!.Value, p) : null,
                    NumericalThreshold.Elasticity(model, next, p)
                ))
                .Where(elasticity => elasticity.Formula is not null || elasticity.Value is not null),
        ];
    }

    private static RationalFunction? Formula(RationalFunction r0, Symbol p)
    {
        // Of a square root, half the elasticity of its square, which has no root in it.
        var (value, power) =
            r0.Variables.Any(v => v is RootAtom)
            && r0.Numerator.Coefficients(r0.Variables.First(v => v is RootAtom))[0].IsZero
                ? (r0 * r0, 2)
                : (r0, 1);
        return
            Budget.Try(WorkOnAFormula, () => p * value.Derivative(p) / (power * value), out var formula)
            && formula.Numerator.TermCount <= MostTerms
            ? formula
            : null;
    }
}
