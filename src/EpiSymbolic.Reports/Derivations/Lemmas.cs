using EpiSymbolic.Algebra;
using EpiSymbolic.Narration;
using EpiSymbolic.Reports.Documents;
using EpiSymbolic.Syntax;

namespace EpiSymbolic.Reports.Derivations;

/// <summary>What a derivation has shown so far, so that a proof can refer to it and not repeat it.</summary>
internal sealed class Lemmas(Composer composer)
{
    private const int FewestStepsRecalled = 3;
    private readonly Dictionary<string, Prose> places = [];
    private readonly List<(ImmutableArray<RationalFunction> Coordinates, EquationNumber Number)> points = [];
    private (Link? Theorem, List<string> Sentences) last = (null, []);

    public void Displayed(ImmutableArray<RationalFunction> point, EquationNumber number) => points.Add((point, number));

    /// <summary>The proof of a theorem, with what is known replaced by references. Takes note of the rest.</summary>
    /// <param name="proof">The whole argument.</param>
    /// <param name="theorem">Where it stands.</param>
    /// <param name="isUnconditional">
    /// Whether the theorem supposes nothing, so that its lemmas hold everywhere. Any other lemma is recalled only in
    /// place of the very same words.
    /// </param>
    public Argument Shortened(Argument proof, Link theorem, bool isUnconditional)
    {
        var steps = new List<ProofStep>();
        foreach (var run in Proofs.Runs(proof.Steps, step => step.Lemma))
        {
            if (run[0].Lemma is not { Upshot: var upshot })
            {
                steps.AddRange(run);
                continue;
            }
            var result = composer.Setter.Plain(upshot);
            var words = composer.Setter.Plain(Prose.Join(" ", run.Select(step => step.Text)));
            if ((places.GetValueOrDefault(result) ?? places.GetValueOrDefault(words)) is { } place)
                steps.Add(Recalled($"{upshot} ({place})"));
            else
            {
                steps.AddRange(Continuing(run, theorem).Select(step => step with { Text = Referring(step.Text) }));
                places[isUnconditional ? result : words] = isUnconditional
                    ? $"{theorem}"
                    : (Prose)$"see the proof of {theorem}";
            }
        }
        return proof with { Steps = [.. steps] };
    }

    /// <summary>The steps of a lemma, less a beginning that the lemma before it had too.</summary>
    private IEnumerable<ProofStep> Continuing(List<ProofStep> run, Link theorem)
    {
        var before = last;
        var now = (Theorem: theorem, Sentences: run.ConvertAll(step => composer.Setter.Plain(step.Text)));
        last = now;
        var common = now.Sentences.Zip(before.Sentences).TakeWhile(pair => pair.First == pair.Second).Count();
        return common < FewestStepsRecalled || before.Theorem == theorem
            ? run
            : [new($"We begin as in the proof of {before.Theorem!}."), .. run[common..]];
    }

    private static ProofStep Recalled(Prose item) =>
        new($"We know that {item}.") { Listed = new("known", $"that {item}", all => $"We know {all}.") };

    /// <summary>The sentence with each point that has been displayed replaced by its equation's number.</summary>
    private Prose Referring(Prose sentence) =>
        Prose.Join(
            "",
            sentence.Parts.Select(part =>
                part.Content is ImmutableArray<RationalFunction> point
                && points.Find(known => known.Coordinates.SequenceEqual(point)).Number is { } number
                    ? $"{number}"
                : part.Displayed ? $"{part.Content:display}"
                : (Prose)$"{part.Content}"
            )
        );
}
