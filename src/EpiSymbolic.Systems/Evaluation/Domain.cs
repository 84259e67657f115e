using EpiSymbolic.Algebra;
using EpiSymbolic.Facts;
using EpiSymbolic.Syntax;
using static EpiSymbolic.Facts.Formula;

namespace EpiSymbolic.Systems;

/// <summary>Where real expressions are defined.</summary>
internal static class Domain
{
    /// <summary>No denominator vanishes, and each root, logarithm and power has a real value.</summary>
    public static Formula Of(RationalFunction value) => All([Defined(value), .. value.Atoms.Select(Of)]);

    public static Formula Of(IEnumerable<RationalFunction> values) =>
        All(values.Where(value => !value.IsZero).Select(Of));

    /// <summary>A power with any exponent but an integer needs a base that is not negative. 0^0 is 1.</summary>
    public static Formula OfPower(RationalFunction @base, RationalFunction exponent) =>
        exponent.AsRational switch
        {
            { IsInteger: true } whole => whole.Sign < 0 ? Nonzero(@base) : True,
            { } fraction => fraction.Sign < 0 ? Positive(@base) : Nonnegative(@base),
            null => Nonnegative(@base) & (Nonzero(@base) | Nonnegative(exponent)),
        };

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

    private static Formula Of(Atom atom) =>
        All(atom.Arguments.Select(Defined))
        & atom switch
        {
            RootAtom root => Nonnegative(root.Radicand),
            LogAtom => Positive(atom.Arguments[0]),
            PowerAtom power => OfPower(power.Base, power.Exponent),
            _ => True,
        };
}
