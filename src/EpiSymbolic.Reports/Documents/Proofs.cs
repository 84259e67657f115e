using EpiSymbolic.Narration;
using EpiSymbolic.Syntax;
using EpiSymbolic.Theorems;
using EpiSymbolic.Typesetting;

namespace EpiSymbolic.Reports.Documents;

/// <summary>Tells the steps of an argument as paragraphs.</summary>
internal static class Proofs
{
    private const int FullParagraph = 320;

    public static void Proof(this Composer composer, Argument argument, string title = "Proof")
    {
        var sentences = Sentences(argument.Steps.IsEmpty ? [new(argument.Summary)] : argument.Steps)
            .Select(Cited)
            .ToList();
        composer.Add(new ProofBlock(title, composer.Capture(() => Paragraphs(composer, sentences))));
    }

    /// <summary>The runs of neighbours that have the same key. An item with no key stands alone.</summary>
    public static IEnumerable<List<T>> Runs<T>(IEnumerable<T> items, Func<T, object?> key)
    {
        var runs = new List<List<T>>();
        foreach (var item in items)
        {
            if (runs is [.., var last] && key(item) is { } own && own.Equals(key(last[0])))
                last.Add(item);
            else
                runs.Add([item]);
        }
        return runs;
    }

    private static IEnumerable<ProofStep> Sentences(ImmutableArray<ProofStep> steps) =>
        Runs(steps, step => step.Listed?.Kind)
            .Select(run =>
                run is [var only]
                    ? only
                    : new(run[0].Listed!.Sentence(ClaimWording.Listed([.. run.Select(step => step.Listed!.Item)])))
            );

    private static void Paragraphs(Composer composer, List<Prose> sentences)
    {
        var (start, length) = (0, 0);
        foreach (var (i, sentence) in sentences.Index())
        {
            var text = composer.Setter.Plain(sentence);
            if (
                i > start
                && (
                    text.StartsWith("Conversely", StringComparison.Ordinal)
                    || (length > FullParagraph && sentences.Count - i > 2)
                )
            )
            {
                composer.Say(Prose.Join(" ", sentences[start..i]));
                (start, length) = (i, 0);
            }
            length += text.Length;
        }
        composer.Say(Prose.Join(" ", sentences[start..]));
    }

    /// <summary>A step's sentence, with its source before the full stop unless the sentence names it.</summary>
    private static Prose Cited(ProofStep step)
    {
        var parts = step.Text.Parts.Where(part => part.Content is not "").ToList();
        if (step.Source is not { } source || parts.Exists(part => part.Content is Citation))
            return step.Text;
        if (parts is not [.., { Content: string ending }] || !ending.EndsWith('.'))
            return $"{step.Text} (See {source}.)";
        var start = Prose.Join(
            "",
            parts[..^1].Select(part => part.Displayed ? $"{part.Content:display}" : (Prose)$"{part.Content}")
        );
        return $"{start}{ending[..^1]} ({source}).";
    }
}
