using System.Text.RegularExpressions;
using EpiSymbolic.Syntax;

namespace EpiSymbolic.Import.Latex;

/// <summary>
/// Authors close a formula's dollar sign early and go on in text: <c>$k = a$ + $b$</c>, <c>$g = 1$/14</c>,
/// <c>$N = 2$ million</c>. What follows is added to the formula where it is plain, and otherwise spoils it.
/// </summary>
internal static partial class InlineTail
{
    /// <summary>Ends a formula that goes on in a way that is not read.</summary>
    public const string Unfinished = @"\ unfinished";

    private const int LongestPart = 40;

    /// <summary>Moves from the text to an inline equation whatever continues it.</summary>
    public static void Move(List<TexToken> math, TexStream text, DiagnosticLog log)
    {
        while (math.Exists(token => token.Text == "=") && math[^1].Text != Unfinished)
        {
            // Commands stand as a backslash, so that each token is one character.
            var ahead = string.Concat(Enumerable.Range(0, LongestPart).Select(i => Character(text.Peek(i))));
            var before = string.Concat(math.TakeLast(LongestPart).Select(Character)).TrimEnd();
            var (length, meaning) = IsBullet(ahead, math[0].Place, log.Source)
                ? (0, "")
                : Continuation(before, ahead);
            if (meaning == "")
                return;
            var at = text.NextVisible();
            log.Spend(LongestPart, at.Place);
            for (var i = 0; i < length; i++)
                text.Next();
            math.AddRange(
                meaning is null ? [at with { Text = Unfinished }] : meaning.Select(c => at with { Text = $"{c}" })
            );
        }
    }

    /// <summary>How many tokens continue the formula, and what they mean: nothing if empty, unknown if null.</summary>
    private static (int Length, string? Meaning) Continuation(string before, string ahead)
    {
        var endsInNumber = before is [.., >= '0' and <= '9'];
        if (Superscript().Match(ahead) is { Success: true, Groups: [var raised, var power] })
        {
            // After any other number it cites a source.
            return before.EndsWith("10", StringComparison.Ordinal) ? (raised.Length, $"^{{{power}}}")
                : endsInNumber ? (0, "")
                : (0, null);
        }
        if (endsInNumber && Scale().Match(ahead) is { Success: true, Groups: [var scale, var per, var word] })
            return (scale.Length, Factor(word.Value, per.Success));
        if (endsInNumber && Digits().Match(ahead) is { Success: true } digits)
            return (digits.Length, digits.Value.Replace('x', '*'));
        if (Operation().Match(ahead) is { Success: true } operation)
            return (operation.Length, operation.Value);
        if (before.EndsWith('*') && Operand().Match(ahead) is { Success: true } operand)
            return (operand.Length, operand.Value);
        return Doubtful().IsMatch(ahead) || (endsInNumber && Range().IsMatch(ahead)) ? (0, null) : (0, "");
    }

    private static string Factor(string word, bool divides) =>
        (divides || word is "%" or "percent" ? "/" : "*")
        + word switch
        {
            "thousand" => "1000",
            "million" => "1000000",
            "billion" => "1000000000",
            _ => "100",
        };

    private static bool IsBullet(string ahead, Place formula, SourceText source) =>
        ahead.TrimStart(' ') is ['\n', '-' or '*' or '+', ' ', ..] and [_, var mark, ..]
        && (
            source.Path.EndsWith(".md", StringComparison.OrdinalIgnoreCase)
            || source.Line(formula.Line)?.TrimStart().StartsWith(mark) == true
        );

    private static string Character(TexToken token) =>
        token.Text switch
        {
            "~" or @"\," => " ",
            @"\%" => "%",
            @"\times" or @"\cdot" => "*",
            @"\textsuperscript" => "↑",
            ['\\', ..] => "\\",
            var text => text,
        };

    [GeneratedRegex(@"^\s*↑\{([^{}]*)\}")]
    private static partial Regex Superscript();

    [GeneratedRegex(@"^\s*(per\s)?(%|(?:percent|(?<=per\s)cent|thousand|million|billion)\b)")]
    private static partial Regex Scale();

    // More thousands, or the letter x for a product.
    [GeneratedRegex(@"^(?:(?:,\d{3})+(?!\d)|\s*x\s*(?:10|(?=\$10)))")]
    private static partial Regex Digits();

    // One sign, before a number or more mathematics.
    [GeneratedRegex(@"^\s*[-+*/]\s*(?:\d+(?:\.\d+)?|(?=\$))")]
    private static partial Regex Operation();

    [GeneratedRegex(@"^\s*\d+")]
    private static partial Regex Operand();

    [GeneratedRegex(@"^(?:\([A-Z][-+]|\s*[+/]\s*[A-Z(]\b|\s*(?:times|plus|minus|multiplied by|divided by)\s+[$\d])")]
    private static partial Regex Doubtful();

    [GeneratedRegex(@"^\s*(?:--|to\s|per\s)\s*\$?\d")]
    private static partial Regex Range();
}
