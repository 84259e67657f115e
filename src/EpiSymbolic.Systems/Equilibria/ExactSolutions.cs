using EpiSymbolic.Algebra;
using EpiSymbolic.Facts;

namespace EpiSymbolic.Systems;

/// <summary>
/// The real solutions of equations that are rational in their unknowns, or in roots and absolute values of them.
/// </summary>
internal static class ExactSolutions
{
    /// <summary>
    /// Every solution that meets the conditions, and perhaps others; null if they were not shown to be finitely many.
    /// </summary>
    public static ImmutableArray<ImmutableDictionary<Symbol, RationalFunction>>? Of(
        IReadOnlyList<RationalFunction> equations,
        IReadOnlyList<Symbol> unknowns,
        Formula conditions
    )
    {
        Atom[] atoms = [.. equations.SelectMany(e => e.Atoms).Distinct().Where(atom => !atom.Symbols.IsEmpty)];
        if (atoms.Any(atom => atom.Relation is null))
            return null;
        // A root is one more unknown, tied to its radicand by an equation, and not negative.
        Variable[] variables = [.. unknowns, .. atoms];
        var nonzero = conditions
            .Conjuncts.OfType<SignCondition>()
            .Where(c => !c.Signs.Allows(Signs.Zero) && c.Value.Atoms.IsEmpty)
            .Select(c => c.Value.Numerator)
            .Concat(
                equations
                    .Concat(atoms.SelectMany(atom => atom.Arguments))
                    .SelectMany(e => e.DenominatorFactors.Factors)
                    .Select(f => f.Factor)
            );
        Polynomial[] system = [.. equations.Select(e => e.Numerator), .. atoms.Select(atom => atom.Relation!)];
        if (PolynomialSystem.RealSolutions(system, variables, [.. nonzero.Distinct()]) is not { } solutions)
            return null;
        return
        [
            .. solutions
                .Where(values => !values.Skip(unknowns.Count).Any(root => Constants.Sign(root) < 0))
                .Select(values => unknowns.Zip(values).ToImmutableDictionary(pair => pair.First, pair => pair.Second)),
        ];
    }
}
