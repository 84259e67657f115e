using EpiSymbolic.Algebra;
using EpiSymbolic.Facts;
using EpiSymbolic.Systems;
using EpiSymbolic.Theorems;

namespace EpiSymbolic.Tactics;

/// <summary>For <c>hopf(P)</c>.</summary>
internal sealed class HopfStrategy(Matrix jacobian) : Strategy
{
    private static readonly Symbol Square = Symbol.Letter("z");

    public static CharacteristicPolynomial Polynomial(ProofState proof, Matrix jacobian) =>
        new(jacobian, EliminationSearch.Of(proof, plainOnly: true), Splitting.Irreducible);

    public override Theorem? Establish(ProofState proof, bool truth) =>
        (
            truth
                ? Attempts.Within(
                    0.1,
                    () =>
                        proof
                            .AsStated(jacobian)
                            ?.Try(new ImaginaryRoots(new(jacobian, Elimination.Empty, Splitting.Whole), true, null))
                )
                : null
        )
        ?? proof.By(
            new ImaginaryRoots(Polynomial(proof, jacobian), truth, truth ? null : (RationalFunction)Square)
        );

    public override IEnumerable<Lead> Leads(ProofState proof, bool truth)
    {
        var factors = Polynomial(proof, jacobian).Factors;
        return truth
            ? factors.Select(factor => new Lead(
                factor.Degree <= 3
                    ? factor.HasImaginaryPair
                    : Formula.Positive(Square) & factor.HasImaginaryRoot(Square)
            ))
            : [new(Formula.All(factors.Select(factor => factor.HasNoImaginaryPair)))];
    }

    public override IEnumerable<Lead> Exclusions(ProofState proof, bool truth)
    {
        var polynomial = CharacteristicPolynomial.Of(jacobian);
        var factors = polynomial.Factors.Where(factor => factor.Degree > 1);
        var where = truth
            ? Formula.All(factors.Select(f => f.HasNoImaginaryPair))
            : Formula.Any(factors.Select(f => f.HasImaginaryPair));
        yield return Lead.By(where, here => here.Try(new ImaginaryRoots(polynomial, !truth, null)));
    }
}

/// <summary>For <c>unstable_dimension</c> compared with numbers.</summary>
internal sealed class CountStrategy(UnstableDimensionIn statement) : Strategy
{
    protected override bool IsPointwise => true;

    public override Theorem? Establish(ProofState proof, bool truth)
    {
        var (polynomial, counts) = (HopfStrategy.Polynomial(proof, statement.Matrix), Counts(truth));
        return counts.FirstOf(count => proof.Try(new RouthCount(polynomial, [count], statement.Counts)))
            ?? (counts.IsEmpty ? null : proof.By(new RouthCount(polynomial, counts, statement.Counts)));
    }

    public override IEnumerable<Lead> Leads(ProofState proof, bool truth)
    {
        var factors = HopfStrategy.Polynomial(proof, statement.Matrix).Factors;
        return Counts(truth).Select(count => new Lead(RouthCount.Exactly(factors, count)));
    }

    private ImmutableArray<int> Counts(bool truth) =>
        [.. Enumerable.Range(0, statement.Matrix.Rows + 1).Where(count => statement.Counts.Contains(count) == truth)];
}
