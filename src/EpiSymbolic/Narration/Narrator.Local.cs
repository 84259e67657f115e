using EpiSymbolic.Algebra;
using EpiSymbolic.Syntax;
using EpiSymbolic.Systems;
using EpiSymbolic.Theorems;

namespace EpiSymbolic.Narration;

// What solutions do near an equilibrium.
internal sealed partial class Narrator
{
    private bool Local(Theorem theorem)
    {
        if (
            Data.Contents(theorem.Rule).OfType<Linearisation>().FirstOrDefault() is not { } system
            || theorem.Rule is TrappedRepeller
        )
            return false;
        if (!system.Point.IsEndemic && !system.Point.IsDiseaseFree && numbers.Values.IsEmpty)
            SayOnce($"Every derivative vanishes at {system.Point}.");
        if (!system.Plane.Eliminated.IsEmpty)
            SayOnce($"On the region's equalities, which are invariant, {Equalities(system.Plane)}.");
        Tell((theorem.Rule as LinearStability)?.Eigenvalues ?? (theorem.Rule as LinearInstability)?.Eigenvalues);
        return theorem.Rule switch
        {
            LinearStability or LinearInstability => true,
            CentreManifold(var direction, var confinement) => OnTheCentreManifold(
                direction,
                stable: confinement is not null
            ),
            WeakFocus(_, var attracts) => Conclude(
                $"Two eigenvalues are imaginary, and none has a positive real part. The first Lyapunov coefficient is "
                    + $"{(attracts ? "negative" : "positive")}, so the point is "
                    + $"{(attracts ? "asymptotically stable" : "unstable")}.",
                Sources.Kuznetsov
            ),
            ConservedTotal(_, var total) => Conclude(
                $"The total {total} is conserved, so solutions that start nearby with another total do not approach "
                    + $"the point."
            ),
            LineOfEquilibria rule => Conclude(
                $"Every point {system.Model.States.Select(x => rule.Along(x)).ToArray()} with small positive "
                    + $"{rule.Step} is an equilibrium too, so the point attracts no neighbourhood."
            ),
            PlaneOfEquilibria => Say(
                "The null vectors of the Jacobian span a plane of equilibria, which is the centre manifold. The other "
                    + "eigenvalues have negative real parts.",
                Sources.Carr
            )
                && Sum(
                    "The centre manifold consists of equilibria and the other eigenvalues are stable, so the point is "
                        + "stable in Lyapunov's sense."
                ),
            LinearOscillator => Conclude(
                "The system is linear, no eigenvalue has a positive real part, and those on the imaginary axis are "
                    + "simple."
            ),
            FirstIntegral rule => AtACentre(rule),
            _ => false,
        };
    }

    private bool OnTheCentreManifold(CentreDirection direction, bool stable)
    {
        var a = Symbol.Letter("a");
        Tell(direction.System.Elimination);
        Say(
            "The Jacobian has the simple eigenvalue 0, and its other eigenvalues have negative real parts.",
            Sources.Gantmacher
        );
        Say(
            $"On the centre manifold {direction.State} changes at a rate that is, to second order, a positive multiple "
                + $"of {a} times the square of its displacement, where {a} = {direction.A:display}",
            Sources.Carr
        );
        Say(
            stable
                ? $"It is negative, and {direction.State} cannot fall below its value at the point, so the drift is "
                    + $"towards the point."
                : (Prose)$"Its sign makes solutions that start in the states' ranges drift away from the point."
        );
        return Sum(
            $"The point is {(stable ? "asymptotically stable" : "unstable")}, by its eigenvalues and, where one is 0, "
                + $"by the flow on the centre manifold."
        );
    }

    private bool AtACentre(FirstIntegral rule)
    {
        var (model, point) = (rule.System.Model, rule.System.Point);
        Introduce(
            model,
            [.. model.States.Zip(rule.Weights, Summand (x, weight) => new VolterraTerm(weight, x, point.At(x)))]
        );
        Say(
            $"Then {Written.Rate(V)} = {RationalFunction.Zero}, and {V} is positive away from the point. Solutions "
                + $"keep their level, so they stay near it and never reach it."
        );
        return rule.Denied is NoCycles
            ? Say(
                $"Its level curves near {point.Coordinates} are closed and hold no equilibrium, so they are periodic "
                    + $"orbits."
            ) && Sum("The equilibrium is a centre, surrounded by periodic orbits.")
            : Sum(
                "A conserved function has a strict minimum at the point, which is therefore stable but attracts "
                    + "nothing."
            );
    }
}
