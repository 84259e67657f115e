using EpiSymbolic.Algebra;
using EpiSymbolic.Claims;
using EpiSymbolic.Facts;
using EpiSymbolic.Stability.Global;
using EpiSymbolic.Syntax;
using EpiSymbolic.Systems;

namespace EpiSymbolic.Stability.Local;

/// <summary>
/// A simple eigenvalue 0, with all others stable (Carr 1981). Row and column k of the adjugate of -J are the left and
/// right null vectors v and w, and on the centre manifold x_k' is a positive multiple of a x_k^2, where a = v·D²f(w,
/// w).
/// </summary>
internal sealed class CentreManifold
{
    private const int MostStates = 12;
    private readonly Linearisation system;
    private readonly int k;

    private CentreManifold(Linearisation system, int k, RationalFunction[] right)
    {
        (this.system, this.k) = (system, k);
        var (states, rates) = (system.States, system.Rates);
        RationalFunction Along(RationalFunction f) =>
            RationalFunction.Sum(states.Select((x, j) => right[j] * f.Derivative(x)));
        A = RationalFunction.Sum(
            rates
                .Index()
                .Where(f => !system.Model.IsAffine(f.Item))
                .Select(f => Adjugate(system.Charted, k, f.Index) * system.Chart[system.Point.At(Along(Along(f.Item)))])
        );
        Applies = Critical(system) & Formula.Positive(right[k]) & system.Smooth(2);
    }

    /// <summary>Where a &gt; 0, solutions drift away as x_k grows; where a &lt; 0, as it falls.</summary>
    public Formula Repelling => Applies & ((Formula.Positive(A) & CanMove(1)) | (Formula.Negative(A) & CanMove(-1)));

    /// <summary>
    /// The drift is towards the point on the side on which the states lie. That needs <see cref="IsConfined"/> too.
    /// </summary>
    public Formula Attracting =>
        Applies & Formula.Negative(A) & Formula.Any(Bounds(State, 1).Select(g => Formula.Zero(system.Point.At(g))));

    private RationalFunction A { get; }
    private Formula Applies { get; }
    private Symbol State => system.States[k];

    /// <summary>
    /// One reduction for each of the first few states along which the null vector may have a component.
    /// </summary>
    public static IEnumerable<CentreManifold> Of(Linearisation system)
    {
        var n = system.Kept.Length;
        var likeliest = Enumerable
            .Range(0, n > MostStates ? 0 : n)
            .OrderBy(k => !system.Point.At(system.States[k]).IsZero);
        foreach (var k in likeliest.Where(k => !Adjugate(system.Charted, k, k).IsZero).Take(2))
            yield return new(system, k, [.. Enumerable.Range(0, n).Select(i => Adjugate(system.Charted, i, k))]);
    }

    /// <summary>0 is a simple eigenvalue and the others are stable.</summary>
    public static Formula Critical(Linearisation system) =>
        Formula.Any(
            system.Factors.Select(factor =>
                Formula.Zero(factor.Coefficients[^1])
                & factor.Deflated.Stable
                & Formula.All(system.Factors.Where(other => other != factor).Select(other => other.Stable))
                & Formula.Of(system.Factors.Count(other => other == factor) == 1)
            )
        );

    public static Argument? Stable(Linearisation system) => Either(system, stable: true);

    public static Argument? Unstable(Linearisation system) => Either(system, stable: false);

    private static Argument? Either(Linearisation system, bool stable)
    {
        var linear = stable
            ? Formula.All(system.Factors.Select(f => f.Stable))
            : Formula.Any(system.Factors.Select(f => f.Unstable));
        var setting = system.Setting;
        if (setting.Prove(linear | Critical(system)) is not { } critical || (stable && !IsConfined(system)))
            return null;
        var atZero = Formula.Any(system.Factors.Select(factor => Formula.Zero(factor.Coefficients[^1]))) & !linear;
        foreach (var manifold in Of(system))
        {
            if (setting.Prove(stable ? manifold.Attracting : manifold.Repelling, atZero) is { } drift)
                return manifold.Written(stable, critical, drift, isAlwaysCritical: setting.Shows(!linear));
        }
        return setting.Stop<Argument>(
            "Centre manifold: the sign of the quadratic term did not settle the case of an eigenvalue 0."
        );
    }

    /// <summary>No solution leaves the ranges through a face on which the point may lie.</summary>
    public static bool IsConfined(Linearisation system) =>
        system
            .Model.StateRanges.Conjuncts.OfType<SignCondition>()
            .All(bound =>
                system.Setting.Shows(system.Point.At(Sets.Interior(bound)))
                || Invariance.Face(system.Setting, bound, Sets.Closure(system.Counted)) is not null
            );

    private Argument Written(bool stable, Grounds critical, Grounds drift, bool isAlwaysCritical)
    {
        var a = Symbol.Letter("a");
        Prose others = isAlwaysCritical
            ? "The"
            : $"Where the Routh–Hurwitz criterion does not already show {(stable ? "stability" : "instability")}, the";
        Prose ending = stable
            ? $"It is negative, and {State} cannot fall below its value at the point, "
                + $"so the drift is towards the point."
            : (Prose)$"Its sign makes solutions that start in the states' ranges drift away from the point.";
        return new(
            $"The point is {(stable ? "asymptotically stable" : "unstable")}, by its eigenvalues and, where one is 0, "
                + $"by the flow on the centre manifold.",
            [
                .. system.Chart.Steps,
                new(
                    $"{others} Jacobian has the simple eigenvalue 0, "
                        + $"and its other eigenvalues have negative real parts.",
                    critical,
                    Sources.Gantmacher
                ),
                new(
                    $"On the centre manifold {State} changes at a rate that is, to second order, "
                        + $"a positive multiple of {a} times the square of its displacement, where {a} = {A:display}",
                    null,
                    Sources.Carr
                ),
                new(ending, drift),
            ]
        );
    }

    private Formula CanMove(int direction) =>
        Formula.All(Bounds(State, -direction).Select(g => Formula.Positive(system.Point.At(g))));

    /// <summary>
    /// The lower (1) or upper (-1) bounds on a state, each as a value that is nonnegative in its range.
    /// </summary>
    private IEnumerable<RationalFunction> Bounds(Symbol state, int side) =>
        system
            .RangeOf(state)
            .Conjuncts.OfType<SignCondition>()
            .Select(Invariance.Inward)
            .Where(g => g.Derivative(state).AsRational?.Sign == side);

    private static RationalFunction Adjugate(Matrix jacobian, int row, int column)
    {
        var all = Enumerable.Range(0, jacobian.Rows).ToImmutableArray();
        var minor = all.Length == 1 ? 1 : jacobian.Submatrix(all.Remove(column), all.Remove(row)).Determinant();
        return (row + column + all.Length - 1) % 2 == 0 ? minor : -minor;
    }
}
