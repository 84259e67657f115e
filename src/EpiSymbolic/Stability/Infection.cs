using EpiSymbolic.Algebra;
using EpiSymbolic.Claims;
using EpiSymbolic.Facts;
using EpiSymbolic.Syntax;
using EpiSymbolic.Systems;
using EpiSymbolic.Typesetting;

namespace EpiSymbolic.Stability;

/// <summary>Some infected states, and their block of the Jacobian at the disease-free equilibrium.</summary>
internal sealed record InfectedBlock(ImmutableArray<Symbol> States, Matrix Matrix)
{
    private const int MostStatesShown = 6,
        MostRowsShown = 4;

    public Prose Named => States.Length <= MostStatesShown ? (Prose)$"{States}" : $"({States[0]}, …, {States[^1]})";

    public Prose Described(Symbol name) =>
        States.Length <= MostRowsShown
            ? (Prose)$"{name} is their block of the Jacobian at the disease-free equilibrium, {name} = {Matrix:display}"
            : $"{name} is their block of the Jacobian at the disease-free equilibrium.";
}

/// <summary>
/// The infected equations linearised at the disease-free equilibrium: the matrix F - V. If F is nonnegative and V is a
/// nonsingular M-matrix, its abscissa has the sign of R0 - 1 (van den Driessche and Watmough 2002, theorem 2).
/// </summary>
internal sealed class Infection
{
    private static readonly Box F = Typesetter.Bold("F"),
        V = Typesetter.Bold("V"),
        Difference = Box.Of(F, Glyph.Minus, V);
    private readonly Model model;

    private Infection(Model model, Point point)
    {
        (this.model, Point) = (model, point);
        ImmutableArray<Symbol> states = [.. model.Infected.Select(i => model.States[i])];
        Whole = new(states, point.At(Model.Derivatives([.. model.Infected.Select(i => model.Rates[i])], states)));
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

    public static Infection? Of(Setting setting) =>
        setting.Model.Infected.IsEmpty
            ? null
            : Thresholds.Derived(() =>
                setting.Model.DiseaseFree.Point is { } point ? new Infection(setting.Model, point) : null
            );

    public bool Feeds(InfectedBlock source, InfectedBlock target) =>
        target.States.Any(x =>
            source.States.Any(y => !Whole.Matrix[Whole.States.IndexOf(x), Whole.States.IndexOf(y)].IsZero)
        );

    /// <summary>The blocks that are not stable whatever the parameters are.</summary>
    public ImmutableArray<InfectedBlock> Strains(Setting setting) =>
        Blocks.Length == 1
            ? Blocks
            :
            [
                .. Blocks.Where(block =>
                    block.States.Length > Thresholds.MostInfectedForAFormula
                    || !Setting.Of(model).Shows(Metzler.Abscissa(block.Matrix, Signs.Negative))
                ),
            ];

    /// <summary>
    /// That a block, which must be a Metzler matrix, has a negative, a nonpositive or a positive abscissa.
    /// </summary>
    public ProofStep? Abscissa(Setting setting, InfectedBlock block, Signs signs)
    {
        var words = signs switch
        {
            Signs.Negative => "all its eigenvalues have negative real parts",
            Signs.Nonpositive => "none of its eigenvalues has a positive real part",
            _ => "it has a positive eigenvalue",
        };
        // The abscissa of the whole is the largest of those of the blocks.
        var isImplied =
            setting.Threshold.Within(signs)
            && (signs != Signs.Positive || block == Whole || Strains(setting).SequenceEqual([block]));
        if (isImplied && Splitting(setting) is { } grounds)
        {
            return new(
                $"The infected states' block of the Jacobian is {Difference}, "
                    + $"with {F} nonnegative and {V} a nonsingular M-matrix. Since {Thresholds.Written(signs)}, "
                    + $"{words}.",
                grounds,
                Sources.NextGeneration
            );
        }
        if (block.States.Length > Thresholds.MostInfectedForAFormula + 3 && !model.Parameters.IsEmpty)
            return null;
        return setting.Prove(Metzler.Is(block.Matrix) & Metzler.Abscissa(block.Matrix, signs)) is { } minors
            ? new(
                $"The linearisation in {block.Named} has no negative entry off its diagonal, "
                    + $"and by its principal minors {words}.",
                minors,
                Sources.BermanPlemmons
            )
            : null;
    }

    /// <summary>
    /// That some positive weights make the weighted sum of a block's states grow in the linearisation.
    /// </summary>
    public ProofStep? Spreads(Setting setting, InfectedBlock block)
    {
        if (Abscissa(setting, block, Signs.Positive) is not { } unstable)
            return null;
        var all = Enumerable.Range(0, block.States.Length).ToImmutableArray();
        var sinks = Metzler.Sinks(goal => setting.Shows(goal), block.Matrix);
        // Where links may vanish, every state must still lead to the class that grows: to a state without which none
        // does.
        var isFed =
            sinks.Length == all.Length
            || sinks.Any(k =>
                setting.Shows(Metzler.Abscissa(block.Matrix.Submatrix(all.Remove(k), all.Remove(k)), Signs.Nonpositive))
            );
        return isFed ? unstable : null;
    }

    /// <summary>The hypotheses of the theorem.</summary>
    private Grounds? Splitting(Setting setting)
    {
        if (
            Thresholds.Derived(() => model.NextGeneration) is not { } next
            || next.Point != Point
            || !SameEntries(next.F - next.V, Whole.Matrix)
        )
            return null;
        var transitions = next.V.Map(entry => -entry);
        return Grounds.All(Parts());

        IEnumerable<Grounds?> Parts()
        {
            yield return setting.Prove(Point.Guards & Point.Obligations & Metzler.Is(transitions));
            yield return setting.Prove(
                Formula.All(new MatrixValue(next.F).Entries.Where(entry => !entry.IsZero).Select(Formula.Nonnegative))
            );
            foreach (var block in transitions.Blocks().Select(block => transitions.Submatrix(block, block)))
                yield return setting.Probe(ColumnsLose(block))
                    ?? setting.Prove(Metzler.Abscissa(block, Signs.Negative));
        }
    }

    private static Formula ColumnsLose(Matrix m) =>
        Formula.All(
            Enumerable
                .Range(0, m.Columns)
                .Select(j => Formula.Negative(RationalFunction.Sum(Enumerable.Range(0, m.Rows).Select(i => m[i, j]))))
        );

    private static bool SameEntries(Matrix a, Matrix b) =>
        new MatrixValue(a).Entries.SequenceEqual(new MatrixValue(b).Entries);
}
