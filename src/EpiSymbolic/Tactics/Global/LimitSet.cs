using EpiSymbolic.Algebra;
using EpiSymbolic.Facts;
using EpiSymbolic.Systems;
using EpiSymbolic.Theorems;

namespace EpiSymbolic.Tactics;

/// <summary>An argument about an arbitrary compact invariant set Ω, as far as it has come.</summary>
/// <param name="ProofState">What is known of the parameters.</param>
/// <param name="Theorem">Where Ω lies.</param>
/// <param name="Totals">Sums of states that are worth bounding.</param>
internal sealed record LimitSet(ProofState ProofState, Theorem Theorem, ImmutableArray<RationalFunction> Totals)
{
    public Enclosure Enclosure => ((Narrows)Theorem.Conclusion).To;

    public Formula Known => Enclosure.Known;

    public ImmutableSortedDictionary<Symbol, RationalFunction> Pinned => Enclosure.Pinned.Eliminated;

    public Model Model => ProofState.Model;

    public ImmutableArray<Symbol> Free => Enclosure.Free(Model);

    /// <summary>Whether Ω is empty, or else the one point that the pinned states give.</summary>
    public bool IsSettled => Free.IsEmpty || IsEmpty;

    public bool IsEmpty => Shows(Formula.False);

    public static LimitSet? Start(ProofState proof, Enclosure set, ImmutableArray<RationalFunction> totals) =>
        proof.Try(new AnyInvariantSet(set)) is { } start ? new(proof, start, totals) : null;

    public static LimitSet? In(ProofState proof, Formula set) =>
        Start(proof, Enclosure.Of(set), new FlowBalance(proof.Bare, set).Totals);

    /// <summary>A new argument, about the invariant sets in some part of this one.</summary>
    public LimitSet? Within(Enclosure part) => Start(ProofState, part, Totals);

    public RationalFunction On(RationalFunction value) => Enclosure.On(value);

    public RationalFunction Rate(RationalFunction value) => On(Model.Rate(value));

    public bool Shows(Formula goal, Formula? given = null) =>
        ProofState.Shows(Enclosure.Pinned.On(goal), Enclosure.With(given ?? Formula.True).Known);

    public bool Proves(Formula goal, Formula? given = null) =>
        ProofState.Proves(Enclosure.Pinned.On(goal), Enclosure.With(given ?? Formula.True).Known);

    /// <summary>The argument with one more step, if the rule applies with little work.</summary>
    public LimitSet? Try(Rule rule) => After(ProofState.Try(rule));

    public LimitSet? By(Rule rule) => After(ProofState.By(rule));

    public LimitSet? After(Theorem? step) => step is { Conclusion: Narrows } ? this with { Theorem = step } : null;

    /// <summary>
    /// Adds "x &gt; 0" for each state that cannot touch 0, since its derivative would have to vanish there.
    /// </summary>
    public LimitSet OffTheFaces()
    {
        var here = this;
        var doubtful = Free.Where(x => !Shows(Formula.Positive(x)) && Shows(Formula.Nonnegative(x))).ToList();
        while (
            (doubtful.FirstOf(x => here.NeverZero(x, [])) ?? doubtful.FirstOf(x => here.NeverZero(x, doubtful)))
                is { } next
        )
        {
            here = next;
            doubtful.Remove(((OffTheFace)next.Theorem.Rule).States[0]);
        }
        return doubtful.Count > 0 && here.OffAnotherFace() is { } further ? further.OffTheFaces() : here;
    }

    /// <summary>The same for one bound on a sum of states.</summary>
    public LimitSet? OffAnotherFace() =>
        Sets.Polyhedron(Model, Known)
            .Conditions.Where(face =>
                face.Signs is Signs.Nonnegative or Signs.Nonpositive
                && face.Value.Symbols.Count(Model.IsState) > 1
                && !Known.Conjuncts.Contains(Sets.Interior(face))
            )
            .FirstOf(face => Bounded(face.Value, 0, face.Signs & Signs.Nonzero));

    /// <summary>A bound on a linear function that holds wherever its derivative is 0.</summary>
    public LimitSet? Bounded(RationalFunction g, RationalFunction level, Signs side) =>
        Shows(Formula.Sign(g - level, side), Formula.Zero(Model.Rate(g)))
            ? Try(new Extremum(Theorem, g, level, side))
            : null;

    /// <summary>Pins the states that plainly have their values at a point.</summary>
    public LimitSet Pinning(IEnumerable<Symbol> states, Point point)
    {
        var values = states
            .Intersect(Free)
            .Where(x => Shows(Sets.At(point, [x])))
            .ToImmutableSortedDictionary(x => x, x => point.At(x));
        return values.IsEmpty ? this : Try(new Constancy(Theorem, values)) ?? this;
    }

    /// <summary>
    /// Supposes the state to be 0, and follows that to the other nonnegative states that must then be 0.
    /// </summary>
    private LimitSet? NeverZero(Symbol state, List<Symbol> others)
    {
        for (List<Symbol> zeros = [state]; ;)
        {
            var resting = OffTheFace.Resting(Model, zeros);
            if (Shows(Formula.False, resting))
                return Try(new OffTheFace(Theorem, [.. zeros]));
            Symbol[] forced =
            [
                .. others
                    .Except(zeros)
                    .Where(y => zeros.Any(x => Model.Rate(x).DependsOn(y)) && Shows(Formula.Zero(y), resting)),
            ];
            if (forced.Length == 0)
                return null;
            zeros.AddRange(forced);
        }
    }
}
