using EpiSymbolic.Algebra;
using EpiSymbolic.Facts;

namespace EpiSymbolic.Search;

/// <summary>
/// Answers questions about real formulas, by searching or from a transcript. Either way an answer is returned only
/// after it has been checked exactly. One thread uses a prover.
/// </summary>
internal sealed class Prover(Transcript? replayed = null) : IProver
{
    private const long UsualWork = 60_000_000;
    private readonly Dictionary<(Formula, Formula), (Fact? Fact, long Work)> asked = [];
    private readonly List<Fact> facts = [];
    private readonly List<Example> examples = [];

    /// <summary>
    /// Whether the last proof failed because the search met a case against it, and not for want of work.
    /// </summary>
    public bool MetACounterCase { get; private set; }

    public Transcript Transcript => new([.. facts.Select(RecordedProof.Of)], [.. examples]);

    public Fact? Prove(Formula hypotheses, Formula goal, long? work = null)
    {
        var allowance = Math.Min(work ?? UsualWork, Budget.Remaining * 0.75) is var share ? (long)share : 0;
        if (
            asked.TryGetValue((hypotheses, goal), out var earlier)
            && (earlier.Fact is not null || earlier.Work >= allowance)
        )
        {
            MetACounterCase = earlier.Work == long.MaxValue;
            return earlier.Fact;
        }
        MetACounterCase = false;
        var fact = replayed is null ? Search(hypotheses, goal, allowance) : replayed.Prove(hypotheses, goal);
        asked[(hypotheses, goal)] = (fact, MetACounterCase ? long.MaxValue : allowance);
        if (fact is not null)
            facts.Add(fact);
        return fact;
    }

    /// <summary>Values at which the formula holds. Its quantified assumptions are proved there.</summary>
    /// <param name="formula">What must hold.</param>
    /// <param name="work">The most work to spend.</param>
    /// <param name="simplest">Whether to spend more on making the values fit to show.</param>
    /// <param name="seed">Other seeds may give other values.</param>
    public Witness? Find(Formula formula, long? work = null, bool simplest = true, int seed = 0)
    {
        Witness? found = null;
        if (replayed is null)
            Budget.Try(
                (long)Math.Min(work ?? UsualWork, Budget.Remaining * 0.75),
                () => new WitnessSearch(seed).Find(formula, simplest),
                out found
            );
        // A long formula's key takes more time than a brief search, and no work is charged for it.
        if (found is null && replayed is null)
            return null;
        var key = Transcript.KeyOf(formula, seed);
        if (
            (found ?? replayed?.Examples.FirstOrDefault(example => example.Key == key)?.Witness) is not { } witness
            || !Confirms(witness, formula)
        )
            return null;
        examples.Add(new(key, witness));
        return witness;
    }

    public bool Confirms(Witness witness, Formula formula) =>
        witness
            .At(formula)
            .Conjuncts.All(part =>
                part is Universal law ? Prove(law.Domain, law.Body) is not null : part.Evaluate() == true
            );

    private Fact? Search(Formula hypotheses, Formula goal, long work)
    {
        Budget.Try(
            work,
            () => new Solver(wantsSolution: false).Solve(Theory.Translate(!goal & hypotheses)),
            out var outcome
        );
        MetACounterCase = outcome is Satisfied;
        return outcome is Refuted refuted ? Fact.Check(hypotheses, goal, refuted.Certificate) : null;
    }
}
