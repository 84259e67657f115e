using EpiSymbolic.Algebra;
using EpiSymbolic.Facts;
using EpiSymbolic.Syntax;
using static EpiSymbolic.Facts.Formula;

namespace EpiSymbolic.Systems;

/// <summary>Where real expressions are defined.</summary>
internal static class Domain
{
    /// <summary>No denominator vanishes, and each root, logarithm and power has a real value.</summary>
    public static Formula Of(RationalFunction value) => Defined(value) & Real(value);

    public static Formula Of(IEnumerable<RationalFunction> values) =>
        All(values.Where(value => !value.IsZero).Select(Of));

    public static Formula Within(RationalFunction value, Bounds range) =>
        (
            range.Lower is { } lower
                ? Sign(value - lower, range.IncludesLower ? Signs.Nonnegative : Signs.Positive)
                : True
        )
        & (
            range.Upper is { } upper
                ? Sign(upper - value, range.IncludesUpper ? Signs.Nonnegative : Signs.Positive)
                : True
        );

    /// <summary>Whether the polynomial divides a value that the formula says is not 0.</summary>
    public static bool Excludes(Formula formula, Polynomial divisor) =>
        formula
            .Conjuncts.OfType<SignCondition>()
            .Any(c => !c.Signs.Allows(Signs.Zero) && c.Value.Numerator.DivideExactly(divisor) is not null);

    /// <summary>The formula wherever <paramref name="exact"/> holds, and nothing elsewhere.</summary>
    public static Formula Where(this Formula formula, Formula exact) =>
        exact == True ? formula : All(formula.Conjuncts.Select(exact.Implies));
}
