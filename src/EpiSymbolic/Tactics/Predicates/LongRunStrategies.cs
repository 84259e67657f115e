using EpiSymbolic.Algebra;
using EpiSymbolic.Facts;
using EpiSymbolic.Systems;
using EpiSymbolic.Theorems;

namespace EpiSymbolic.Tactics;

/// <summary>For <c>positive</c> and <c>invariant(...)</c>.</summary>
internal sealed class InvarianceStrategy(Formula set) : Strategy
{
    public override Theorem? Establish(ProofState proof, bool truth)
    {
        var model = proof.Model;
        if (truth)
            return Invariance.Of(proof, set);
        var faces = proof.IsAnExample && set.Symbols.All(model.IsState) ? Invariance.Faces(model, set) : [];
        return faces.FirstOf(face =>
            proof.Example(Exit.Through(model, set, face)) is { } state
                ? proof.By(
                    new Exit(
                        set,
                        face,
                        model.PointAt(
                            "",
                            model.States.Select(x => state.Values.GetValueOrDefault(x, RationalFunction.One))
                        )
                    )
                )
                : null
        );
    }

    public override IEnumerable<Lead> Leads(ProofState proof, bool truth)
    {
        var state = Family.Symbolic(proof.Model, EverywhereStrategy.Prefix);
        return Invariance
            .Faces(proof.Model, truth ? Formula.True : set)
            .Select(face =>
                Lead.By(state.At(Exit.Through(proof.Model, set, face)), here => here.By(new Exit(set, face, state)))
            );
    }
}

/// <summary>For <c>bounded</c>.</summary>
internal sealed class BoundednessStrategy : Strategy
{
    public override Theorem? Establish(ProofState proof, bool truth)
    {
        var (model, balance) = (
            proof.Model,
            new FlowBalance(proof.Bare, proof.Model.StateRanges & proof.Model.RatesDefined)
        );
        return !truth ? Boundedness.Escape(proof, balance, new Bounded())
            : Boundedness.Of(proof.Bare, model.StateRanges, balance) is { } bound ? proof.By(new AllBounded(bound))
            : null;
    }

    public override bool? Appears(ProofState example) => Simulations.Of(example)?.AreBounded();
}

/// <summary>For <c>persistent</c>.</summary>
internal sealed class PersistenceStrategy : Strategy
{
    public override bool IsCostly => true;

    public override Theorem? Establish(ProofState proof, bool truth)
    {
        if (truth)
            return PhaseSpace.Around(proof).FirstOrDefault()?.Positive() is { } space
                ? Persistence.OfInfection(space)
                : null;
        return PositiveState.In(proof, proof.Model.Region) is { } start
            ? Attempts.First(() => Attracted(proof, start), () => BurnsOut(proof, start))
            : null;
    }

    public override IEnumerable<Lead> Leads(ProofState proof, bool truth) =>
        LinearisedInfection.Of(proof) is { Whole.States.Length: <= ReproductionNumber.MostInfected } infection
            ? [new(Metzler.Abscissa(infection.Whole.Matrix, truth ? Signs.Positive : Signs.Negative))]
            : [];

    public override bool? Appears(ProofState example) => Simulations.Of(example)?.KeepInfected();

    private static Theorem? Attracted(ProofState proof, Point start) =>
        LinearisedInfection.Of(proof)?.Point is { } point
        && proof.Shows(point.Guards)
        && LocalStability.Attracts(proof, point) is { } stable
            ? proof.By(new StableExtinction(stable, start))
            : null;

    private static Theorem? BurnsOut(ProofState proof, Point start)
    {
        if (PhaseSpace.Around(proof).FirstOrDefault()?.Orbits() is not { Limits: var limits } orbits)
            return null;
        var model = proof.Model;
        ImmutableArray<RationalFunction> monotone =
        [
            .. model
                .States.Select(x => (RationalFunction)x)
                .Concat(limits.Totals)
                .Where(g =>
                    limits.Shows(Formula.Nonnegative(model.Rate(g))) || limits.Shows(Formula.Nonpositive(model.Rate(g)))
                ),
        ];
        var resting = limits.Enclosure.With(Formula.All(monotone.Select(g => Formula.Zero(model.Rate(g)))));
        return !monotone.IsEmpty && limits.Within(resting)?.Constants(Sets.Origin(model)) is { } rest
            ? proof.Try(new Burnout(orbits.Theorem, monotone, rest.Theorem, start))
            : null;
    }
}

/// <summary>For <c>no_cycles</c>.</summary>
internal sealed class CycleStrategy : Strategy
{
    public override bool IsCostly => true;

    public override Theorem? Establish(ProofState proof, bool truth) =>
        truth ? Cycles.None(proof) : Oscillations.Of(proof);

    public override IEnumerable<Lead> Leads(ProofState proof, bool truth) => truth ? [] : Oscillations.Leads(proof);

    public override bool? Appears(ProofState example) => Simulations.Of(example)?.ComeToRest();
}
