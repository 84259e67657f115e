using EpiSymbolic.Algebra;
using EpiSymbolic.Systems;
using EpiSymbolic.Theorems;

namespace EpiSymbolic.Tactics;

/// <summary>Looks for reasons why an equilibrium neither attracts nor repels.</summary>
internal sealed class NeutralDirections(ProofState proof, Linearisation system)
{
    public Theorem? ByAConservedTotal() =>
        ConservedQuantities
            .Weights(system.Model)
            .FirstOf(weights =>
                proof.Try(new ConservedTotal(system, ConservedQuantities.Total(system.Model, weights)))
            );

    /// <summary>A ray of equilibria can leave only along a null vector of the Jacobian.</summary>
    public Theorem? ByALine() =>
        system
            .Eliminated.NullSpace()
            .SelectMany(v => new[] { v, [.. v.Select(entry => -entry)] })
            .FirstOf(direction => proof.Try(new LineOfEquilibria(system, direction, Symbol.Letter("s"))));

    public Theorem? ByAPlane() =>
        system.Eliminated.NullSpace() is [_, ..] kernel
            ? proof.Quietly().By(new PlaneOfEquilibria(system, [.. kernel.Select((_, k) => Symbol.Letter($"t{k}"))]))
            : null;

    public Theorem? ByAFirstIntegral(Proposition denied)
    {
        var (model, positive) = (system.Model, Sets.AllPositive(system.Model));
        if (
            !proof.Shows(system.Point.At(positive) & system.Smooth(1))
            || LimitSet.Start(proof, Enclosure.Of(positive & model.RatesDefined), []) is not { } set
        )
            return null;
        var search = new LyapunovSearch(new(set, system.Point));
        return search.Conserved(model.States[0]) is { } integral
            ? proof.Try(
                new FirstIntegral(
                    new(system.Point, system.Plane, search.Elimination),
                    [.. integral.Function.Select(term => term.Weight)],
                    denied
                )
            )
            : null;
    }
}
