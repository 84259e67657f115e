using EpiSymbolic.Algebra;
using EpiSymbolic.Facts;
using EpiSymbolic.Systems;
using EpiSymbolic.Theorems;

namespace EpiSymbolic.Tactics;

/// <summary>Some infected states, and their block of the Jacobian at the disease-free equilibrium.</summary>
internal sealed record InfectedBlock(ImmutableArray<Symbol> States, Matrix Matrix);

/// <summary>The infected equations linearised at the disease-free equilibrium: the matrix F - V.</summary>
internal sealed class LinearisedInfection
{
    private LinearisedInfection(Model model, Point point)
    {
        Point = point;
        ImmutableArray<Symbol> states = [.. model.Infected.Select(i => model.States[i])];
        Whole = new(states, Repeller.Block(point, states));
        Blocks =
        [
            .. Whole
                .Matrix.Blocks()
                .Select(block => new InfectedBlock(
                    [.. block.Select(i => states[i])],
                    Whole.Matrix.Submatrix(block, block)
                )),
        ];
    }

    public Point Point { get; }

    public InfectedBlock Whole { get; }

    /// <summary>The strongly connected parts: strains, and compartments that only receive.</summary>
    public ImmutableArray<InfectedBlock> Blocks { get; }

    public static LinearisedInfection? Of(ProofState proof) =>
        proof.Model.Infected.IsEmpty
            ? null
            : Attempts.Derived(() =>
                proof.Model.DiseaseFree.Point is { } point ? new LinearisedInfection(proof.Model, point) : null
            );

    public bool Feeds(InfectedBlock source, InfectedBlock target) =>
        Whole.Matrix.Submatrix(Rows(target), Rows(source)).Entries.Any(entry => !entry.IsZero);

    /// <summary>The blocks that are not stable whatever the parameters are.</summary>
    public ImmutableArray<InfectedBlock> Strains(ProofState proof)
    {
        var general = ProofState.Of(proof.Model, proof.Prover);
        bool MayGrow(InfectedBlock block) =>
            block.States.Length > ReproductionNumber.MostInfected
            || !general.Shows(Metzler.Abscissa(block.Matrix, Signs.Negative));
        return Blocks.Length == 1 ? Blocks : [.. Blocks.Where(MayGrow)];
    }

    /// <summary>That a block has a negative, a nonpositive or a positive abscissa.</summary>
    public Theorem? Abscissa(ProofState proof, InfectedBlock block, Signs signs) =>
        ByThreshold(proof, block, signs)
        ?? (
            block.States.Length <= ReproductionNumber.MostInfected + 3 || proof.Model.Parameters.IsEmpty
                ? proof.Quietly().By(new PrincipalMinors(block.Matrix, signs))
                : null
        );

    private ImmutableArray<int> Rows(InfectedBlock block) => [.. block.States.Select(x => Whole.States.IndexOf(x))];

    /// <summary>The abscissa of the whole is the largest of those of the blocks.</summary>
    private Theorem? ByThreshold(ProofState proof, InfectedBlock block, Signs signs)
    {
        var isWhole = block.Matrix == Whole.Matrix;
        var isImplied =
            proof.Context.Threshold.Within(signs)
            && (signs != Signs.Positive || isWhole || Strains(proof).SequenceEqual([block]));
        if (
            !isImplied
            || Attempts.Derived(() => proof.Model.NextGeneration) is null
            || proof.By(new NextGenerationTheorem()) is not { } whole
        )
            return null;
        if (isWhole)
            return ((Abscissa)whole.Conclusion).Matrix == Whole.Matrix ? whole : null;
        ImmutableArray<int> others = [.. Enumerable.Range(0, Whole.States.Length).Except(Rows(block))];
        var stable =
            signs == Signs.Positive
                ? proof.Try(new PrincipalMinors(Whole.Matrix.Submatrix(others, others), Signs.Negative))
                : null;
        return proof.Try(
            new BlockTriangular(
                Whole.Matrix,
                Rows(block),
                stable is null ? [whole] : [whole, stable],
                new(block.Matrix, signs)
            )
        );
    }
}
