using System.Security.Cryptography;
using System.Text;

namespace EpiSymbolic.Facts;

/// <summary>The certificate of one fact, under the key of the question that it answers.</summary>
/// <param name="Key">Made only when it is asked for: a formula may be long.</param>
/// <param name="Certificate">The certificate.</param>
/// <param name="Fact">The fact, unless the certificate was read from a file.</param>
internal sealed record RecordedProof(Lazy<string> Key, Certificate Certificate, Fact? Fact = null)
{
    public static RecordedProof Of(Fact fact) =>
        new(new(() => Transcript.KeyOf(!fact.Goal & fact.Hypotheses)), fact.Certificate, fact);
}

internal sealed record Example(string Key, Witness Witness);

/// <summary>All that a search found. It is not trusted: whatever is taken from it is checked again.</summary>
internal sealed record Transcript(ImmutableArray<RecordedProof> Proofs, ImmutableArray<Example> Examples)
{
    public static Transcript Empty { get; } = new([], []);

    public static string KeyOf(Formula formula, int seed = 0) =>
        Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes($"{seed}:{formula}")))[..16];

    public Fact? Prove(Formula hypotheses, Formula goal)
    {
        var question = !goal & hypotheses;
        var key = KeyOf(question);
        return Proofs
            .Where(proof => proof.Key.Value == key)
            .Select(proof => Fact.Check(hypotheses, goal, proof.Certificate))
            .FirstOrDefault(fact => fact is not null);
    }
}
