using EpiSymbolic.Algebra;
using EpiSymbolic.Claims;
using EpiSymbolic.Facts;
using EpiSymbolic.Syntax;

namespace EpiSymbolic.Stability.Local;

/// <summary>
/// Gershgorin's theorem, by columns, by rows, and by rows after scaling with the equilibrium's coordinates.
/// </summary>
internal static class DiagonalDominance
{
    public static Argument? Stable(Linearisation system)
    {
        var j = system.Jacobian;
        RationalFunction[] scale = [.. system.States.Select(state => system.Point.At(state))];
        (Prose Name, Func<Matrix?> Matrix)[] forms =
        [
            ("columns", j.Transpose),
            ("rows", () => j),
            ("rows, once each state is measured in units of its value there,", () =>
                system.Setting.Shows(Formula.All(scale.Select(Formula.Positive)))
                    ? new Matrix(j.Rows, j.Rows, (r, c) => j[r, c] * scale[c] / scale[r])
                    : null
            ),
        ];
        foreach (var (name, form) in forms)
        {
            if (
                form() is { } m
                && Grounds.All(
                    Enumerable
                        .Range(0, m.Rows)
                        .Select(r => system.Setting.Probe(Formula.Negative(Reach(system.Setting, m, r))))
                )
                    is { } grounds
            )
                return Argument.Of(
                    $"Each Gershgorin disc of the Jacobian's {name} lies in the left half-plane.",
                    grounds,
                    Sources.HornJohnson
                );
        }
        return null;
    }

    /// <summary>The rightmost point of a row's disc.</summary>
    public static RationalFunction Reach(Setting setting, Matrix m, int row, Formula? given = null) =>
        RationalFunction.Sum(
            Enumerable.Range(0, m.Columns).Select(c => c == row ? m[row, c] : Magnitude(setting, m[row, c], given))
        );

    /// <summary>The absolute value, without bars where the sign is known.</summary>
    public static RationalFunction Magnitude(Setting setting, RationalFunction value, Formula? given = null) =>
        setting.Shows(Formula.Nonnegative(value), given) ? value
        : setting.Shows(Formula.Nonpositive(value), given) ? -value
        : RationalFunction.Abs(value);
}
