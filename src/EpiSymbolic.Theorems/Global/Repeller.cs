namespace EpiSymbolic.Theorems;

/// <summary>
/// Let some nonnegative states be 0 on a face whose only compact invariant set is one equilibrium, and let them grow
/// near that equilibrium. Then solutions that start off the face keep away from it, and do so uniformly if they are
/// ultimately bounded.
/// </summary>
/// <param name="Orbits">The solutions.</param>
/// <param name="Limits">What is known of their limit sets.</param>
/// <param name="Groups">The states, in groups that each grow by themselves.</param>
/// <param name="Growth">For each group, that its block of the Jacobian has a positive eigenvalue.</param>
/// <param name="OnTheFace">That the face holds no other compact invariant set.</param>
internal sealed record Repeller(
    Theorem Orbits,
    Theorem Limits,
    Point Point,
    ImmutableArray<ImmutableArray<Symbol>> Groups,
    ImmutableArray<Theorem> Growth,
    Theorem OnTheFace
) : Rule
{
    public override Citation Source => Sources.Thieme;

    public static Matrix Block(Point point, ImmutableArray<Symbol> states) =>
        point.At(Model.Derivatives([.. states.Select(x => point.Model.Rate(x))], states));

    public override Proposition Conclude(Obligations must)
    {
        var (orbits, model) = (must.Have<Trapped>(Orbits), must.Model);
        ImmutableArray<Symbol> states = [.. Groups.SelectMany(group => group)];
        var (limits, ranges) = (
            Narrows.Of(must, Limits, Enclosure.Of(orbits.Closure)),
            Sets.Closure(model, model.StateRanges)
        );
        must.BeAPoint(Point);
        Hold(
            "the states' ranges start at 0",
            !states.IsEmpty
                && states.Distinct().Count() == states.Length
                && states.All(x => model.IsState(x) && ranges.Conjuncts.Contains(Nonnegative(x)))
        );
        must.Prove(
            "the solutions start off the face, in the ranges",
            Positive(Sets.Total(states)) & ranges,
            orbits.Start
        );
        must.Prove(
            "the point lies on the face, and the equations are smooth there",
            Point.At(Sets.AllZero(states) & Regularity.OfRates(model, 1))
        );
        limits.Prove(must, "the equations are Lipschitz", Regularity.OfRates(model, 0));
        // With these, the states' rates near the point are at least those of a linear system close to the
        // linearisation.
        must.Prove(
            "no state falls on the face",
            All(states.Select(x => Nonnegative(model.Rate(x)))),
            ranges & model.RatesDefined & Sets.AllZero(states)
        );
        must.Prove("no entry off the diagonal is negative", Metzler.Is(Block(Point, states)));
        Hold("each group grows", Groups.Length == Growth.Length);
        foreach (var (group, growth) in Groups.Zip(Growth))
            Spreads(must, Block(Point, group), growth);
        Narrows.ToPoint(must, OnTheFace, limits.With(Sets.AllZero(states)).Pin(model, states, _ => 0), Point);
        return orbits with { Closure = orbits.Closure & Positive(Sets.Total(states)) };
    }

    /// <summary>
    /// Some positive weights make the sum grow if each state leads to a class that grows. Where links may vanish, it is
    /// enough that each leads to a state without which nothing grows.
    /// </summary>
    private static void Spreads(Obligations must, Matrix block, Theorem growth)
    {
        const string Hypothesis = "each state leads to those that grow";
        Abscissa.Have(must, growth, block, Signs.Positive);
        var all = Enumerable.Range(0, block.Rows).ToImmutableArray();
        var sinks = Metzler.Sinks(link => must.Can(Hypothesis, link), block);
        Hold(
            Hypothesis,
            sinks.Length == all.Length
                || sinks.Any(k =>
                    must.Can(
                        Hypothesis,
                        Metzler.Abscissa(block.Submatrix(all.Remove(k), all.Remove(k)), Signs.Nonpositive)
                    )
                )
        );
    }
}
