using EpiSymbolic.Algebra;
using EpiSymbolic.Facts;

namespace EpiSymbolic.Systems;

/// <summary>
/// A paper may write sqrt(a/b + c) where we derive sqrt(a b + b² c)/b. To the algebra these are unrelated unknowns, so
/// a claim's square roots are written through those of R0 wherever they differ by a positive factor.
/// </summary>
internal static class Radicals
{
    public static Value Aligned(Model model, Value value)
    {
        RootAtom[] written = [.. value.Entries.SelectMany(entry => OfSums(model, entry)).Distinct()];
        if (written.Length == 0 || ReproductionNumber.Of(model) is not { } r0)
            return value;
        RootAtom[] derived = [.. OfSums(model, r0.Value)];
        var aligned = written
            .Except(derived)
            .ToDictionary(
                root => (Variable)root,
                root => derived.Select(other => Through(model, root, other)).FirstOrDefault(form => form is not null)
            );
        return value.Map(entry => Substitution.Into(entry, aligned.GetValueOrDefault));
    }

    private static IEnumerable<RootAtom> OfSums(Model model, RationalFunction value) =>
        value.Variables.OfType<RootAtom>()
            .Where(root =>
                root is { Index: 2, Radicand.Numerator.TermCount: > 1, Symbols.IsEmpty: false }
                && root.Symbols.All(model.Parameters.Contains)
            );

    private static RationalFunction? Through(Model model, RootAtom root, RootAtom other)
    {
        var factor = model.Simplify(RationalFunction.Sqrt(root.Radicand / other.Radicand), Formula.True);
        return factor.Atoms.IsEmpty && model.Signs.Simplify(Formula.Positive(factor)) == Formula.True
            ? factor * other
            : null;
    }
}
