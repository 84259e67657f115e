using EpiSymbolic.Syntax;

namespace EpiSymbolic.Import.Latex;

/// <summary>The numbers and names that authors type after an equation in place of <c>\tag</c>.</summary>
internal static class EquationLabels
{
    private const int LongestLabel = 10,
        FewestDashes = 3;

    /// <summary>(2) or (2a), which is a label wherever it stands apart.</summary>
    public static bool IsNumber(List<Token> piece) =>
        piece
            is [{ Text: "(" }, { IsNumber: true }, { Text: ")" }]
                or [{ Text: "(" }, { IsNumber: true }, { Text: [>= 'a' and <= 'h'] }, { Text: ")" }];

    /// <summary>A bracket with no arithmetic in it, such as (ii), (A.1), (2-3), [4], (*) or (Infected).</summary>
    public static bool IsLabel(List<Token> piece) =>
        piece is [{ Text: "(" or "[" }, .. var inside, { Text: ")" or "]" }]
        && inside.Count is > 0 and <= LongestLabel
        && (
            inside.TrueForAll(token => token.Is("*"))
            || StatementSplitter.IsChapterAndNumber(inside)
            || inside.TrueForAll(token => token.Kind != TokenKind.Sign || token.Is("."))
        );

    /// <summary>The indices of the dots, dashes or arrows that lead the eye to a label.</summary>
    public static HashSet<int> Leaders(List<Token> tokens)
    {
        static bool IsMark(Token token) => token.Is(TexCommands.Dots) || token.Is("-") || token.Is("->");
        var leaders = new HashSet<int>();
        for (int start = 0, end; start < tokens.Count; start = end + 1)
        {
            for (end = start; IsMark(tokens.At(end));)
                end++;
            if (end == start || (end - start < FewestDashes && tokens[start..end].Exists(token => token.Is("-"))))
                continue;
            var rest = tokens.GetRange(end, Math.Min(LongestLabel + 2, tokens.Count - end));
            if (IsLabel(rest[..(rest.FindIndex(token => token.Is(")")) + 1)]))
                leaders.UnionWith(Enumerable.Range(start, end - start));
        }
        return leaders;
    }

    /// <summary>The right side without a number that only a space sets off from it.</summary>
    public static List<Token> Trimmed(List<Token> right, DiagnosticLog log)
    {
        var open = right.FindLastIndex(token => token.Is("("));
        if (
            open < 1
            || right[open..] is not [{ IsWhole: true }, .. var inside, { Text: ")" }]
            || !(inside is [{ Text: [>= '1' and <= '9', ..] }] || StatementSplitter.IsChapterAndNumber(inside))
            || !(right[open - 1] is var last && (last.Closes || (last.IsName && !TexCommands.IsFunction(last.Text))))
        )
            return right;
        log.Warn(
            right[open].Place,
            $"'({inside.Written()})' is read as the number of the equation",
            @"For a factor, write \cdot."
        );
        return right[..open];
    }
}
