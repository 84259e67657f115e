using EpiSymbolic.Algebra;
using EpiSymbolic.Facts;

namespace EpiSymbolic.Search;

/// <summary>Searches for facts and examples, and remembers what it was asked. One thread uses a prover.</summary>
internal sealed class Prover : IProver
{
    private const long UsualWork = 60_000_000;
    private readonly Dictionary<(Formula, Formula), (Fact? Fact, long Work)> asked = [];
    private readonly Dictionary<Formula, ImmutableList<Fact>> proved = [];

    /// <summary>The facts with this goal that have been found so far.</summary>
    public ImmutableList<Fact> Proved(Formula goal) => proved.GetValueOrDefault(goal, []);

    /// <summary>Spends so much work, but no more than a share of what is left.</summary>
    public Fact? Attempt(Formula hypotheses, Formula goal, long work = UsualWork) =>
        Prove(hypotheses, goal, Share(work));

    /// <summary>Values at which the formula holds, found on a share of the work that is left.</summary>
    /// <param name="formula">What must hold. Its quantified assumptions are proved at the values.</param>
    /// <param name="work">The most work to spend.</param>
    /// <param name="simplest">Whether to spend more on making the values fit to show.</param>
    /// <param name="seed">Other seeds may give other values.</param>
    /// <param name="poles">Whether a function may have a pole at a negative argument.</param>
    public Witness? Sample(Formula formula, long work = UsualWork, bool simplest = true, int seed = 0, bool poles = true) =>
        Budget.Try(Share(work), () => new WitnessSearch(seed, poles).Find(formula, simplest), out var found)
        && found?.Confirms(formula, law => Attempt(law.Domain, law.Body) is not null) == true
            ? found
            : null;

    public Fact? Prove(Formula hypotheses, Formula goal, long work)
    {
        if (
            asked.TryGetValue((hypotheses, goal), out var earlier) && (earlier.Fact is not null || earlier.Work >= work)
        )
            return earlier.Fact;
        Budget.Try(
            work,
            () => new Solver(wantsSolution: false).Solve(Theory.Translate(!goal & hypotheses)),
            out var outcome
        );
        var fact = outcome is Refuted refuted ? Fact.Check(hypotheses, goal, refuted.Certificate) : null;
        // No work would prove a goal that the search has met a case against.
        asked[(hypotheses, goal)] = (fact, outcome is Satisfied ? long.MaxValue : work);
        if (fact is not null)
            proved[goal] = Proved(goal).Add(fact);
        return fact;
    }

    public Witness? Find(Formula formula, long work, bool simplest) =>
        Budget.Try(work, () => new WitnessSearch(0).Find(formula, simplest), out var found) ? found : null;

    private static long Share(long work) => (long)Math.Min(work, Budget.Remaining * 0.75);
}
