using System.Text.RegularExpressions;

namespace EpiSymbolic.Syntax;

/// <summary>What copying from a page does to a formula, where the result would read as another formula.</summary>
internal static partial class PastingDamage
{
    private const int LongestLine = 2000;

    public static void Refuse(List<Token> tokens, DiagnosticLog log)
    {
        foreach (var first in tokens.Where(token => token.StartsLine))
        {
            if (log.Source.Line(first.Place.Line) is not { Length: < LongestLine } whole)
                continue;
            var line = whole.Split('#', '"')[0];
            Place At(Match match) => first.Place with { Column = match.Index + 1 };
            // The fonts of some journals put ¼ for =, þ for + and = for /, and their minus signs are often lost.
            if (line.Contains('¼') && (line.Contains('þ') || line.Contains("dt ¼", StringComparison.Ordinal)))
                throw log.Fatal(
                    first.Place,
                    "the PDF that this was copied from has put other characters for its signs, such as ¼ for =",
                    "Type the equations again, and check them against the page for lost minus signs."
                );
            if (Number().Match(line) is { Success: true } number)
                log.Error(
                    At(number),
                    $"'{number}' could be arithmetic, or one number as a page prints it",
                    "Write a number as in 0.3 or 4e-5, with no citation, and a product with *."
                );
            if (LostBrackets().Match(line) is { Success: true } bar)
                log.Warn(At(bar), "this divides by 1 alone", "Put brackets around the whole denominator.");
        }
    }

    // A power of ten that has lost its superscript, a raised decimal point, or a value and its source.
    [GeneratedRegex(@"[\d.]+ ?× ?10(?:[-−–]\d+|[1-9])(?![\w.])|(?<![\w.])0·\d+|(?<== ?)[\d.]+ \[\d+\]")]
    private static partial Regex Number();

    [GeneratedRegex(@"/1 ?\+")]
    private static partial Regex LostBrackets();
}
