namespace EpiSymbolic.Facts;

/// <summary>A source of answers about real formulas: a search, or a certificate file. It is not trusted.</summary>
internal interface IProver
{
    /// <summary>A fact that is meant to be this implication, found within so much work.</summary>
    Fact? Prove(Formula hypotheses, Formula goal, long work);

    /// <summary>Values that are meant to make the formula true, found within so much work.</summary>
    Witness? Find(Formula formula, long work, bool simplest);
}
