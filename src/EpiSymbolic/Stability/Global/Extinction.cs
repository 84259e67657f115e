using EpiSymbolic.Algebra;
using EpiSymbolic.Claims;
using EpiSymbolic.Facts;
using EpiSymbolic.Syntax;
using EpiSymbolic.Systems;

namespace EpiSymbolic.Stability.Global;

/// <summary>
/// The infected states are 0 on every compact invariant set, by comparison with their linearisation at the disease-free
/// equilibrium and a left Perron vector (Shuai and van den Driessche 2013), with LaSalle's principle at the threshold.
/// </summary>
internal sealed class Extinction(Infection infection)
{
    private const int MostStatesForWeights = 8;
    private static readonly Symbol Omega = Enclosure.Name,
        V = Symbol.Letter("V"),
        M = Symbol.Letter("M");
    private static readonly Symbol X = Symbol.Letter("x"),
        W = Symbol.Letter("w");

    /// <summary>
    /// The set with every infected state pinned to 0: as it is given if that will do, else with bounds on the others.
    /// </summary>
    public Enclosure? Of(Enclosure set)
    {
        set = Concavity.BelowTheTangents(set, infection);
        if (Drained(set) is { } plain)
            return plain;
        var bounded = set.Constants(infection.Point).Bounds(infection.Point);
        return (bounded.Steps.Count > set.Steps.Count ? Drained(bounded) : null)
            ?? set.Setting.Stop<Enclosure>(
                "Comparison: the infected equations were not bounded by a linear system that does not grow, "
                    + "nor did a weighted sum of them fall."
            );
    }

    private Enclosure? Drained(Enclosure set)
    {
        var left = infection.Blocks.Where(block => block.States.Any(set.Free.Contains)).ToList();
        if (left.Count == infection.Blocks.Length && Decays(set, infection.Whole) is { } all)
            return all;
        while (left.Count > 0 && set.Known != Formula.False)
        {
            var ready = left.Where(block => !left.Exists(other => other != block && infection.Feeds(other, block)));
            if (
                ready.Select(block => (block, Set: Drain(set, block))).FirstOrDefault(pair => pair.Set is not null)
                is not
                (var done, { } next)
            )
                return null;
            left.Remove(done);
            set = next;
        }
        return set;
    }

    private Enclosure? Drain(Enclosure set, InfectedBlock block) =>
        block.States.Length == 1
            ? ByWeights(set, block)
            : Decays(set, block) ?? Critical(set, block) ?? ByWeights(set, block);

    private Enclosure? Decays(Enclosure set, InfectedBlock block) =>
        Compared(set, block) is { } comparison && infection.Abscissa(set.Setting, block, Signs.Negative) is { } stable
            ? set.Say(
                    comparison,
                    stable,
                    new($"By comparison these states decay exponentially, so they are 0 on {Omega}.")
                )
                .Pin(block.States, _ => 0)
            : null;

    /// <summary>
    /// With a positive left eigenvector w, w·x cannot grow, and is constant only where the comparison is exact.
    /// </summary>
    private Enclosure? Critical(Enclosure set, InfectedBlock block)
    {
        if (
            Compared(set, block) is not { } comparison
            || infection.Abscissa(set.Setting, block, Signs.Nonpositive) is not { } marginal
        )
            return null;
        var critical = Metzler.IsIrreducible(goal => set.Setting.Shows(goal), block.Matrix)
            ? set.Setting
            : set.Setting.With(!Metzler.Abscissa(block.Matrix, Signs.Negative));
        if (!Metzler.IsIrreducible(goal => critical.Shows(goal), block.Matrix))
            return null;
        var exact =
            Formula.All(block.States.Select(x => Formula.Positive(x)))
            & Formula.All(Gaps(set, block).Select(Formula.Zero));
        if (Impossible(set with { Setting = critical }, exact) is not { } steps)
            return null;
        return set.Say([
                comparison,
                marginal,
                new(
                    $"If {M} is stable, these states decay to 0. Otherwise {M} is irreducible and has a positive left "
                        + $"null vector {W}, so that {V} = {(RationalFunction)W * X} does not increase.",
                    null,
                    Sources.PerronVector
                ),
                new(
                    $"Suppose that {V} is positive on some limit set in {Omega}, and take that set for {Omega}. "
                        + $"On it {V} is constant, so these states are positive and {Written.Rate(X)} = "
                        + $"{(RationalFunction)M * X}.",
                    null,
                    Sources.LaSalle
                ),
                .. steps,
                new(
                    $"So {V} is 0 on every limit set, forwards or backwards in time, " + $"and hence on all of {Omega}."
                ),
            ])
            .Pin(block.States, _ => 0);
    }

    /// <summary>A weighted sum in whose derivative all columns of the linearisation but one cancel.</summary>
    private Enclosure? ByWeights(Enclosure set, InfectedBlock block)
    {
        var n = block.States.Length;
        var weightings = Enumerable
            .Range(0, n > MostStatesForWeights ? 0 : n)
            .Reverse()
            .Select(k => Cancelling(block.Matrix, k))
            .Append([.. Enumerable.Repeat(RationalFunction.One, n)]);
        foreach (var weights in weightings)
        {
            var sum = RationalFunction.Sum(weights.Zip(block.States, (w, x) => w * x));
            var rate = set.Model.Rate(sum);
            var isNonnegative =
                Formula.All(weights.Select(Formula.Nonnegative))
                & Formula.All(block.States.Select(x => Formula.Nonnegative(x)));
            if (set.Probe(isNonnegative) is null || set.Prove(Formula.Nonpositive(rate)) is not { } falls)
                continue;
            if (Impossible(set, Formula.Positive(sum) & Formula.Zero(rate)) is not { } steps)
                continue;
            var zero = set.Say(Falling(sum, set.On(rate), falls, steps)).With(Formula.Zero(sum));
            zero = zero.Pin(block.States.Where(x => zero.Shows(Formula.Zero(x))), _ => 0);
            if (
                (block.States.Any(zero.Free.Contains) ? zero.Constants(infection.Point) : zero) is var done
                && !block.States.Any(done.Free.Contains)
            )
                return done;
        }
        return null;
    }

    private static IEnumerable<ProofStep> Falling(
        RationalFunction sum,
        RationalFunction rate,
        Grounds falls,
        ImmutableList<ProofStep> steps
    ) =>
        steps.Count == 1
            ?
            [
                new(
                    $"On {Omega} we have {Written.Rate(sum)} = {rate}, "
                        + $"which is negative unless {sum} = {RationalFunction.Zero}. "
                        + $"Hence {sum} = {RationalFunction.Zero} there.",
                    Grounds.All(falls, steps[0].Grounds)
                ),
            ]
            :
            [
                new($"On {Omega} the function {V} = {sum} has the derivative {rate}, which is not positive.", falls),
                new(
                    $"Suppose that {V} is positive on some limit set in {Omega}, and take that set for {Omega}. "
                        + $"On it {Written.Rate(V)} = {RationalFunction.Zero}.",
                    null,
                    Sources.LaSalle
                ),
                .. steps.SkipLast(1),
                new(
                    $"These relations cannot all hold. So {V} is 0 on every limit set, forwards or backwards in time, "
                        + $"and hence on all of {Omega}.",
                    steps[^1].Grounds
                ),
            ];

    /// <summary>Why no compact invariant subset meets this condition. The last step is the contradiction.</summary>
    private ImmutableList<ProofStep>? Impossible(Enclosure set, Formula condition)
    {
        var subset = set.With(condition) with { Steps = [] };
        subset = subset.IsEmpty ? subset : subset.Collapse(infection.Point);
        return subset.Probe(Formula.False) is { } grounds
            ? subset.Steps.Add(new("These relations cannot all hold.", grounds))
            : null;
    }

    private static ProofStep? Compared(Enclosure set, InfectedBlock block)
    {
        var goal =
            Metzler.Is(block.Matrix)
            & Formula.All(block.States.Select(x => Formula.Nonnegative(x)))
            & Formula.All(Gaps(set, block).Select(Formula.Nonnegative));
        return set.Probe(goal) is { } grounds
            ? new(
                $"On {Omega} the vector {X} = {block.Named} satisfies {Written.Rate(X)} ≤ {(RationalFunction)M * X}, "
                    + $"where {block.Described(M)}",
                grounds
            )
            : null;
    }

    private static IEnumerable<RationalFunction> Gaps(Enclosure set, InfectedBlock block) =>
        block.States.Select(
            (state, i) =>
                RationalFunction.Sum(block.States.Select((x, j) => block.Matrix[i, j] * x)) - set.Model.Rate(state)
        );

    /// <summary>Row k of the adjugate of -M, up to a positive factor.</summary>
    private static RationalFunction[] Cancelling(Matrix m, int k)
    {
        var all = Enumerable.Range(0, m.Rows).ToImmutableArray();
        return
        [
            .. all.Select(i =>
                m.Rows == 1
                    ? 1
                    : ((i + k + m.Rows - 1) % 2 == 0 ? 1 : -1) * m.Submatrix(all.Remove(i), all.Remove(k)).Determinant()
            ),
        ];
    }
}
