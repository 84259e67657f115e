using EpiSymbolic.Reports.Maths;
using EpiSymbolic.Syntax;
using EpiSymbolic.Typesetting;

namespace EpiSymbolic.Reports.Documents;

/// <summary>Some words, and the formulas that are displayed after them, ending in <paramref name="Stop"/>.</summary>
internal sealed record DisplayRun(List<object> Words, List<Box> Formulas, string Stop);

/// <summary>Cuts a paragraph where a formula is too wide for a line of text.</summary>
internal static class DisplayRuns
{
    private const double WidestInline = 22,
        NarrowestDisplay = 9;

    public static IEnumerable<DisplayRun> Of(List<ProsePart> parts)
    {
        var words = new List<object>();
        for (var i = 0; i < parts.Count; i++)
        {
            if (parts[i].Content is not Box box || !(parts[i].Displayed || IsWide(box)))
            {
                words.Add(parts[i].Content);
                continue;
            }
            List<Box> formulas = [box];
            for (; box.IsStatement && NextOfAList(parts, i) is { } next; i += 2)
                formulas.Add(next);
            var stop = TakeStop(parts, i + 1);
            if (formulas.Count == 1 && !box.IsTall && Widths.Of(box) < NarrowestDisplay)
            {
                words.AddRange([box, stop + " "]);
                continue;
            }
            yield return new(words, formulas, stop);
            words = [];
        }
        yield return new(words, [], "");
    }

    private static bool IsWide(Box box) =>
        Fitting.HasGrid(box) || Widths.Of(PlainMath.Slashed(box)) > (box.IsTall ? 0.8 * WidestInline : WidestInline);

    /// <summary>The equation that follows this part in a list of equations, if there is one.</summary>
    private static Box? NextOfAList(List<ProsePart> parts, int index) =>
        parts[(index + 1)..] is [{ Content: ", " or " and " }, { Content: Box { IsStatement: true } next }, .. var rest]
        && rest is [] or [{ Content: " and " or string and ['.' or ',', ..] }, ..]
            ? next
            : null;

    /// <summary>Takes a display's punctuation from the words after it. A new sentence implies a full stop.</summary>
    private static string TakeStop(List<ProsePart> parts, int index)
    {
        if (index == parts.Count)
            return ".";
        if (parts[index].Content is not string after)
            return "";
        var mark = after is ['.' or ',' or ';' or ':', ..] ? after[..1] : "";
        parts[index] = new(after[mark.Length..].TrimStart(), false);
        return mark != "" ? mark
            : after.TrimStart() is [>= 'A' and <= 'Z', ..] or ['(', >= 'A' and <= 'Z', ..] ? "."
            : after.StartsWith(" which ", StringComparison.Ordinal) ? ","
            : "";
    }
}
