using EpiSymbolic.Algebra;
using EpiSymbolic.Claims;
using EpiSymbolic.Facts;
using EpiSymbolic.Stability.Global;
using EpiSymbolic.Systems;

namespace EpiSymbolic.Stability.Local;

/// <summary>
/// Reasons why an equilibrium attracts no neighbourhood although it may be stable in Lyapunov's sense.
/// </summary>
internal static class NeutralDirections
{
    private static readonly Symbol Step = Symbol.Letter("s");

    public static Argument? ConservedTotal(Linearisation system) =>
        ConservedQuantities
            .Weights(system.Model)
            .Select(weights => ConservedQuantities.Total(system.Model, weights))
            .Where(total =>
                system.Setting.Shows(
                    Formula.Defined(total)
                        & Formula.Zero(system.Model.Rate(total))
                        & Formula.Any(system.States.Select(x => Formula.Nonzero(system.Reduced(total).Derivative(x))))
                ) && system.Model.IsAffine(total)
            )
            .Select(total =>
                Argument.Of(
                    $"The total {total} is conserved, so solutions that start nearby with another total do not "
                        + $"approach the point."
                )
            )
            .FirstOrDefault();

    /// <summary>A ray of equilibria leaves the point along a null vector of the Jacobian.</summary>
    public static Argument? LineOfEquilibria(Linearisation system)
    {
        var kernel = system.Charted.NullSpace();
        foreach (var direction in kernel.SelectMany(v => new[] { v, [.. v.Select(entry => -entry)] }))
        {
            var ray = system
                .States.Zip(direction)
                .ToDictionary(pair => pair.First, pair => system.Point.At(pair.First) + Step * pair.Second);
            RationalFunction On(RationalFunction value) => system.Chart[system.Reduced(value).Substitute(ray)];
            var inward = system
                .Model.StateRanges.Conjuncts.OfType<SignCondition>()
                .Select(Invariance.Inward)
                .Select(g => Formula.Positive(system.Point.At(g)) | Formula.Nonnegative(On(g).Derivative(Step)));
            if (
                system.Rates.All(rate => On(rate).IsZero)
                && system.Setting.Probe(Formula.All([.. inward, .. direction.Select(Formula.Defined)])) is { } grounds
            )
            {
                RationalFunction[] line = [.. system.Model.States.Select(state => On(state))];
                return Argument.Of(
                    $"Every point {line} with small positive {Step} is an equilibrium too, "
                        + $"so the point attracts no neighbourhood.",
                    grounds
                );
            }
        }
        return null;
    }

    /// <summary>
    /// If the centre manifold is a plane of equilibria and the other eigenvalues are stable, the point is stable (Carr
    /// 1981).
    /// </summary>
    public static Argument? PlaneOfEquilibria(Linearisation system)
    {
        var kernel = system.Charted.NullSpace();
        var isZero = system.Factors.ToLookup(factor => factor is { Degree: 1, Coefficients: [_, { IsZero: true }] });
        var plane = system
            .States.Index()
            .ToDictionary(
                x => x.Item,
                x =>
                    system.Point.At(x.Item)
                    + RationalFunction.Sum(kernel.Select((v, k) => Symbol.Letter($"t{k}") * v[x.Index]))
            );
        if (
            kernel.IsEmpty
            || isZero[true].Count() != kernel.Length
            || !system.Rates.All(rate => system.Chart[rate.Substitute(plane)].IsZero)
            || !system.Setting.Shows(system.Smooth(2) & Formula.All(kernel.SelectMany(v => v).Select(Formula.Defined)))
        )
        {
            return null;
        }
        return RouthHurwitz.Stable(system.Setting, isZero[false]) is { } others
            ? new(
                "The centre manifold consists of equilibria and the other eigenvalues are stable, "
                    + "so the point is stable in Lyapunov's sense.",
                [
                    new(
                        "The null vectors of the Jacobian span a plane of equilibria, which is the centre manifold.",
                        null,
                        Sources.Carr
                    ),
                    .. others,
                ]
            )
            : null;
    }

    /// <summary>A linear system is asymptotically stable only if every eigenvalue has a negative real part.</summary>
    public static Argument? LinearSystem(Linearisation system) =>
        system.IsAffine
        && system.Setting.Prove(!Formula.All(system.Factors.Select(factor => factor.Stable))) is { } grounds
            ? Argument.Of(
                "The system is linear, and by the Routh–Hurwitz criterion not every eigenvalue has a negative real "
                    + "part.",
                grounds,
                Sources.Gantmacher
            )
            : null;

    /// <summary>
    /// A linear system whose eigenvalues are stable, but for at most one imaginary pair or one 0, stays near the point.
    /// </summary>
    public static Argument? Oscillator(Linearisation system)
    {
        Formula Neutral(CharacteristicFactor f) =>
            (Formula.Zero(f.Coefficients[^1]) & f.Deflated.Stable)
            | (f.Degree is 2 or 3 ? f.HasImaginaryPair & Formula.Nonnegative(f.Coefficients[1]) : Formula.False);
        var cases = system.Factors.Select(
            (factor, i) =>
                (factor.Stable | Neutral(factor))
                & Formula.All(system.Factors.Where((_, k) => k != i).Select(other => other.Stable))
        );
        return system.IsAffine && system.Setting.Prove(Formula.Any(cases)) is { } grounds
            ? Argument.Of(
                "The system is linear, no eigenvalue has a positive real part, "
                    + "and those on the imaginary axis are simple.",
                grounds
            )
            : null;
    }
}
