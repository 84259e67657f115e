namespace EpiSymbolic.Facts;

/// <summary>
/// Answers the questions that the reading of a model asks, checking whatever a prover says. It keeps each first answer,
/// so that a certificate file which holds them gives the same reading. One thread uses an oracle.
/// </summary>
internal sealed class Oracle(IProver prover)
{
    private const long UsualWork = 10_000_000;
    private readonly OrderedDictionary<(Formula, Formula), Fact?> facts = [];
    private readonly OrderedDictionary<Formula, Witness?> examples = [];

    public IEnumerable<Fact> Facts => facts.Values.OfType<Fact>();

    public IEnumerable<(Formula Formula, Witness Witness)> Examples =>
        examples.Where(pair => pair.Value is not null).Select(pair => (pair.Key, pair.Value!));

    public Fact? Prove(Formula hypotheses, Formula goal, long work = UsualWork)
    {
        if (facts.TryGetValue((hypotheses, goal), out var known))
            return known;
        var fact = prover.Prove(hypotheses, goal, work);
        return facts[(hypotheses, goal)] = fact?.Hypotheses == hypotheses && fact.Goal == goal ? fact : null;
    }

    /// <summary>Values at which the formula holds.</summary>
    public Witness? Find(Formula formula, long work = UsualWork, bool simplest = true)
    {
        if (examples.TryGetValue(formula, out var known))
            return known;
        var witness = prover.Find(formula, work, simplest);
        return examples[formula] = witness is not null && Confirms(witness, formula) ? witness : null;
    }

    public bool Confirms(Witness witness, Formula formula) =>
        witness.Confirms(formula, law => Prove(law.Domain, law.Body) is not null);
}
