using EpiSymbolic.Algebra;
using EpiSymbolic.Claims;
using EpiSymbolic.Dynamics;
using EpiSymbolic.Facts;
using EpiSymbolic.Stability.Equilibria;
using EpiSymbolic.Systems;

namespace EpiSymbolic.Stability.Local;

/// <summary>
/// An example's equilibrium with one pair of imaginary eigenvalues, the others being stable. It attracts if the first
/// Lyapunov coefficient is negative, and repels if that is positive (Kuznetsov 2004, sections 3.5 and 5.4).
/// </summary>
internal static class WeakFocus
{
    public static Argument? Stable(Linearisation system) => WithSign(system, -1, "negative", "asymptotically stable");

    public static Argument? Unstable(Linearisation system) => WithSign(system, 1, "positive", "unstable");

    private static Argument? WithSign(Linearisation system, int sign, string word, string upshot) =>
        Existence.IsAnExample(system.Setting)
        && Located(system.Setting, system.Point) is { } coordinates
        && HopfPoint.At(system.Model, coordinates) is { OthersAreStable: true } focus
        && focus.LyapunovSign == sign
            ? Argument.Of(
                $"Two eigenvalues are imaginary, and none has a positive real part. The first Lyapunov coefficient is "
                    + $"{word}, so the point is {upshot}.",
                null,
                DynamicSources.Kuznetsov
            )
            : null;

    /// <summary>The point's coordinates as numbers. <c>endemic</c> has them if there is only one.</summary>
    private static ImmutableArray<RationalFunction>? Located(Setting setting, Point point) =>
        point.Coordinates.All(x => x.Symbols.IsEmpty) ? point.Coordinates
        : point.IsEndemic
        && Existence.Member(setting, Family.Endemic(setting.Model), Formula.True) is { } member
        && setting.Shows(Family.Coincide(point.Coordinates, member))
            ? member
        : null;
}
