using EpiSymbolic.Claims;
using EpiSymbolic.Facts;
using EpiSymbolic.Stability.Global;
using EpiSymbolic.Stability.Lyapunov;
using EpiSymbolic.Systems;

namespace EpiSymbolic.Stability.Local;

/// <summary>Chooses among the theorems on local stability. In every setting here the point is an equilibrium.</summary>
internal static class LocalStability
{
    private const int LargestEasyBlock = 4;

    public static Argument? Attracts(Setting setting, Point point, bool mayGoGlobal = true)
    {
        var system = new Linearisation(point.IsEndemic ? setting.Sharpened() : setting, point);
        Argument? ByLyapunov() => mayGoGlobal ? GlobalStability.NearThePoint(setting, point) : null;
        if (setting.Prove(system.Smooth(1)) is null)
            return ByLyapunov() ?? NotSmooth(setting);
        if ((ByThreshold(system, Signs.Negative) ?? RouthHurwitz.AsSupposed(system)) is { } structural)
            return structural.After(system.Steps);
        var isEasy =
            setting.Model.Parameters.IsEmpty || system.Jacobian.Blocks().All(block => block.Length <= LargestEasyBlock);
        var argument = isEasy
            ? Setting.Within(0.6, () => RouthHurwitz.Stable(system))
            : Setting.First(
                () => DiagonalDominance.Stable(system),
                () => Setting.Within(0.15, () => RouthHurwitz.Stable(system))
            );
        if (argument is not null || Setting.Within(0.1, () => Counterexample(system)) is not null)
            return argument?.After(system.Steps);
        return Setting.First(
            () =>
                isEasy
                    ? CentreManifold.Stable(system)?.After(system.Steps)
                        ?? DiagonalDominance.Stable(system)?.After(system.Steps)
                    : null,
            () => WeakFocus.Stable(system)?.After(system.Steps),
            ByLyapunov,
            () => isEasy ? null : (RouthHurwitz.Stable(system) ?? CentreManifold.Stable(system))?.After(system.Steps)
        );
    }

    /// <summary>Unstable in Lyapunov's sense.</summary>
    public static Argument? Repels(Setting setting, Point point)
    {
        var system = new Linearisation(setting, point);
        if (setting.Prove(system.Smooth(1) & system.Accessible) is null)
            return NotSmooth(setting);
        return (
            ByThreshold(system, Signs.Positive)
            ?? Setting.First(
                () => RouthHurwitz.Unstable(system),
                () => CentreManifold.Unstable(system) ?? WeakFocus.Unstable(system)
            )
        )?.After(system.Steps);
    }

    /// <summary>Not asymptotically stable.</summary>
    public static Argument? FailsToAttract(Setting setting, Point point)
    {
        var system = new Linearisation(setting, point);
        if (setting.Prove(system.Smooth(1) & system.Accessible) is null)
            return NotSmooth(setting);
        return Setting.First(
            () =>
                (NeutralDirections.LinearSystem(system) ?? NeutralDirections.ConservedTotal(system))?.After(
                    system.Steps
                ),
            () => Repels(setting, point),
            () => NeutralDirections.LineOfEquilibria(system),
            () => FirstIntegral.Of(system)
        );
    }

    /// <summary>Stable in Lyapunov's sense.</summary>
    public static Argument? Holds(Setting setting, Point point) =>
        Setting.First(
            () => NeutralDirections.PlaneOfEquilibria(new(setting, point)),
            () => Attracts(setting, point),
            () => FirstIntegral.Of(new(setting, point)),
            () => NeutralDirections.Oscillator(new(setting, point))
        );

    /// <summary>Where the point may be asymptotically stable.</summary>
    public static IEnumerable<Formula> WhereAttracting(Linearisation system)
    {
        var manifolds = system.Setting.Shows(!CentreManifold.Critical(system))
            ? []
            : CentreManifold.Of(system).Take(1);
        foreach (var manifold in manifolds)
            yield return Formula.All(system.Factors.Select(factor => factor.Stable)) | manifold.Attracting;
        yield return Formula.All(system.Factors.Select(factor => factor.Stable));
        yield return Foci(system);
    }

    /// <summary>Where the point may be unstable, or else on the edge of stability.</summary>
    public static IEnumerable<Formula> WhereRepelling(Linearisation system, bool orNeutral)
    {
        foreach (var criterion in system.Factors.Distinct().SelectMany(RouthHurwitz.LikeliestFirst))
        {
            if (!system.Setting.Plainly(Formula.Nonnegative(criterion.Value.Value)))
                yield return system.Accessible & Formula.Negative(criterion.Value.Value);
        }
        foreach (var manifold in CentreManifold.Of(system))
            yield return system.Accessible & manifold.Repelling;
        yield return system.Accessible
            & (orNeutral ? !Formula.All(system.Factors.Select(factor => factor.Stable)) : Foci(system));
    }

    private static Formula Foci(Linearisation system) =>
        Formula.Any(system.Factors.Where(factor => factor.Degree <= 3).Select(factor => factor.HasImaginaryPair));

    private static Witness? Counterexample(Linearisation system) =>
        system.Setting.Example(Formula.Any(system.Factors.Select(factor => factor.Unstable)));

    private static Argument? NotSmooth(Setting setting) =>
        setting.Stop<Argument>(
            "Linearisation: the point was not shown to lie in the states' ranges, with the equations smooth around it."
        );

    /// <summary>
    /// The Jacobian is block triangular, with F - V for the infected states (van den Driessche and Watmough 2002).
    /// </summary>
    private static Argument? ByThreshold(Linearisation system, Signs side)
    {
        var (setting, j) = (system.Setting, system.Jacobian);
        if (
            !setting.Threshold.Within(side)
            || Infection.Of(setting) is not { } infection
            || infection.Point != system.Point
        )
            return null;
        ImmutableArray<int> infected = [.. setting.Model.Infected.Select(i => system.Kept.IndexOf(i))];
        ImmutableArray<int> others = [.. Enumerable.Range(0, j.Rows).Except(infected)];
        if (
            infected.Contains(-1)
            || infected.Any(i => others.Any(k => !j[i, k].IsZero))
            || !new MatrixValue(j.Submatrix(infected, infected)).Entries.SequenceEqual(
                new MatrixValue(infection.Whole.Matrix).Entries
            )
            || infection.Abscissa(setting, infection.Whole, side) is not { } threshold
        )
        {
            return null;
        }
        ProofStep triangular = others.IsEmpty
            ? new("There is no block of uninfected states.")
            : new("The Jacobian there is block triangular.");
        if (side == Signs.Positive)
            return new(
                $"Since {Thresholds.Written(side)}, the Jacobian has a positive eigenvalue, "
                    + $"by the next-generation theorem.",
                [triangular, threshold]
            );
        return
            (
                others.IsEmpty
                    ? []
                    : RouthHurwitz.Stable(
                        setting,
                        CharacteristicFactor.Of(j.Submatrix(others, others)),
                        "The other block"
                    )
            )
                is { } rest
            ? new(
                $"Since {Thresholds.Written(side)}, every eigenvalue has a negative real part, "
                    + $"by the next-generation theorem.",
                [triangular, threshold, .. rest]
            )
            : null;
    }
}
