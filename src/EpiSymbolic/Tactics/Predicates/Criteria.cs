using EpiSymbolic.Algebra;
using EpiSymbolic.Dynamics;
using EpiSymbolic.Facts;
using EpiSymbolic.Systems;
using EpiSymbolic.Theorems;

namespace EpiSymbolic.Tactics;

/// <summary>For a predicate that a theorem reduces to a formula.</summary>
internal abstract class CriterionStrategy : Strategy
{
    /// <summary>The sharpest criterion for this truth value.</summary>
    public abstract Criterion Criterion(ProofState proof, bool truth);

    public override Theorem? Establish(ProofState proof, bool truth) => proof.By(Criterion(proof, truth));

    public override IEnumerable<Lead> Leads(ProofState proof, bool truth) =>
        [LeadOf(proof, Criterion(proof, truth))];

    public override IEnumerable<Lead> Exclusions(ProofState proof, bool truth) =>
        [LeadOf(proof, Criterion(proof, !truth))];

    /// <summary>The criterion's formula, less the parts that hold throughout the setting.</summary>
    public static Formula Open(ProofState proof, Criterion criterion) =>
        Formula.All(
            proof
                .Model.Signs.Simplify(criterion.Condition(proof.Model))
                .Conjuncts.Where(part => !proof.Context.Gives(part))
        );

    protected static Lead LeadOf(ProofState proof, Criterion criterion) =>
        Lead.By(Open(proof, criterion), here => here.By(criterion));
}

/// <summary>For <c>forward(p)</c> and <c>backward(p)</c>.</summary>
internal sealed class BranchStrategy(BranchDirection statement) : CriterionStrategy
{
    public override Criterion Criterion(ProofState proof, bool truth) => By(truth, BranchCoefficient.Quadratic);

    public override Theorem? Establish(ProofState proof, bool truth) =>
        base.Establish(proof, truth)
        ?? Attempts.Within(
            0.8,
            () =>
                proof.By(By(truth, BranchCoefficient.AsItStands))
                ?? (IsWeaklySigned(proof, truth) ? proof.By(By(truth, BranchCoefficient.Cubic)) : null)
        );

    public override IEnumerable<Lead> Leads(ProofState proof, bool truth)
    {
        yield return LeadOf(proof, Criterion(proof, truth));
        yield return LeadOf(proof, By(truth, BranchCoefficient.Cubic));
    }

    private CastilloChavezSong By(bool truth, BranchCoefficient coefficient) => new(statement, truth, coefficient);

    /// <summary>The cubic coefficient is long, and of no use unless a is never of the other sign.</summary>
    private bool IsWeaklySigned(ProofState proof, bool truth)
    {
        var (p, side) = (statement.Parameter, By(truth, BranchCoefficient.Cubic).Side() | Signs.Zero);
        return proof.Proves(
            Formula.Any(
                CriticalBranch
                    .Of(proof.Model, p)
                    .Select(branch => Formula.Sign(branch.AtThreshold(branch.A, p), side))
            )
        );
    }
}

/// <summary>For <c>mean_square_stable(P)</c> and <c>almost_surely_stable(P)</c>.</summary>
internal sealed class NoiseStrategy(StochasticallyStable statement) : CriterionStrategy
{
    public override Criterion Criterion(ProofState proof, bool truth)
    {
        var moves = By(proof, truth, MomentTest.NotAtRest);
        return !truth && proof.Shows(moves.Condition(proof.Model)) ? moves : moves with { Test = MomentTest.Sharp };
    }

    /// <summary>
    /// Conditions that are only sufficient, but of a far lower degree than the exact ones, come first.
    /// </summary>
    public override Theorem? Establish(ProofState proof, bool truth)
    {
        var sharp = By(proof, truth, MomentTest.Sharp);
        MomentTest[] tests = truth
            ? [MomentTest.Squares, MomentTest.WeightedSquares, MomentTest.SquaresWithTotal]
            : [MomentTest.Squares];
        Theorem? ByMoments() =>
            sharp.Blocks(proof.Model).All(block => block.Order == 1 || block.Noises.IsEmpty)
                ? null
                : tests.FirstOf(test => proof.Try(sharp with { Test = test }));
        var moves = sharp with { Test = MomentTest.NotAtRest };
        return Attempts.First(
            ByMoments,
            () =>
                truth
                    ? proof.By(sharp)
                    : proof.Either(moves.Condition(proof.Model), here => here.By(moves), here => here.By(sharp))
        );
    }

    public override IEnumerable<Lead> Leads(ProofState proof, bool truth) =>
        base.Leads(proof, truth).Concat(truth ? [] : [LeadOf(proof, By(proof, false, MomentTest.NotAtRest))]);

    public override bool? Appears(ProofState example) =>
        !statement.MeanSquare
        && SamplePaths.LyapunovExponent(LinearItoEquation.Linearised(example.Model, example.Locate(statement.Point)))
            is { } rate
        && Math.Abs(rate.Value) > rate.Error
            ? rate.Value < 0
            : null;

    private LinearItoEquation By(ProofState proof, bool truth, MomentTest test) =>
        new(statement, truth, EliminationSearch.Of(proof), test);
}

/// <summary>For <c>turing(P)</c>.</summary>
internal sealed class TuringStrategy(Point point) : CriterionStrategy
{
    private static Symbol Q => DispersionRelation.Q;

    public override Criterion Criterion(ProofState proof, bool truth) =>
        new TuringCriterion(Dispersion(proof), truth, null);

    public override Theorem? Establish(ProofState proof, bool truth)
    {
        var dispersion = Dispersion(proof);
        Theorem? AtOneWaveNumber() =>
            proof.Example(Formula.Positive(Q) & dispersion.Unstable)?.Values.GetValueOrDefault(Q) is { } q
                ? proof.By(new TuringCriterion(dispersion, true, q))
                : null;
        return Attempts.First(
            () => proof.By(new TuringCriterion(dispersion, truth, null)),
            () => truth ? AtOneWaveNumber() : proof.By(new NoWaveGrows(dispersion))
        );
    }

    public override IEnumerable<Lead> Leads(ProofState proof, bool truth) =>
        base.Leads(proof, truth)
            .Concat(truth ? [LeadOf(proof, new TuringCriterion(Dispersion(proof), true, Q))] : []);

    private DispersionRelation Dispersion(ProofState proof) => new(point, EliminationSearch.Of(proof, plainOnly: true));
}
