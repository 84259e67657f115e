namespace EpiSymbolic.Syntax;

/// <summary>Divides a file's tokens into statements, joining lines that go on and dropping punctuation.</summary>
internal static class StatementSplitter
{
    public static ImmutableArray<string> Keywords { get; } =
    [
        "model",
        "source",
        "flow",
        "parameters",
        "states",
        "function",
        "let",
        "assume",
        "region",
        "infected",
        "new",
        "dfe",
        "point",
        "noise",
        "diffusion",
        "case",
        "values",
        "initial",
        "claim",
        "index",
    ];

    /// <summary>The keyword of the statement that starts at an index, if it has one.</summary>
    public static string? KeywordAt(IReadOnlyList<Token> tokens, int start)
    {
        var (word, next) = (tokens.At(start), tokens.At(start + 1));
        if (
            !word.IsName
            || (next.Kind == TokenKind.Sign && next.Text is "=" or "'" or "/" or "*" or "," or "." or "+" or "^")
        )
            return null;
        return word.Text.ToLowerInvariant() switch
        {
            "parameter" or "params" => "parameters",
            "state" => "states",
            "functions" => "function",
            "where" => "let",
            var lower => Keywords.Contains(lower) ? lower : null,
        };
    }

    public static List<List<Token>> Split(List<Token> tokens, DiagnosticLog log)
    {
        var statements = new List<List<Token>>();
        for (var start = 0; start < tokens.Count;)
        {
            if (
                tokens[start].Text is "and" or "with"
                && (EquationHead.Match(tokens, start + 1) is not null || IsDefinition(tokens, start + 1))
            )
                start++;
            var end = EndOf(tokens, start);
            // In "let a = 1, b = 2" the keyword serves both.
            var sharesLet =
                !tokens[start].StartsLine
                && IsDefinition(tokens, start)
                && statements is [.., [var keyword, ..]]
                && (keyword.IsWord("let") || keyword.IsWord("where"));
            if (WithoutPunctuation(tokens[start..end], log) is { Count: > 0 } statement)
                statements.Add(sharesLet ? [statements[^1][0], .. statement] : statement);
            start = end;
        }
        return statements;
    }

    /// <summary>
    /// Refuses a statement with a character that could not be read, or with brackets that do not match.
    /// </summary>
    public static void CheckBrackets(List<Token> statement, DiagnosticLog log)
    {
        if (statement.Find(token => token.Kind == TokenKind.Error) is { Kind: TokenKind.Error } unread)
            throw log.Failure(unread.Place, unread.Text);
        var hasIntervals = KeywordAt(statement, 0) is "parameters" or "states";
        var open = new Stack<Token>();
        foreach (var token in statement)
        {
            if (token.Opens)
                open.Push(token);
            if (open.Count > InputLimits.Nesting)
                throw log.Failure(
                    token.Place,
                    $"brackets are nested deeper than the limit of {InputLimits.Nesting} levels"
                );
            if (!token.Closes)
                continue;
            if (!open.TryPop(out var partner))
                throw log.Failure(
                    token.Place,
                    $"this '{token.Text}' closes no bracket",
                    "Remove it, or add the opening bracket."
                );
            if (!hasIntervals && token.Text != Closer(partner))
                throw log.Failure(
                    token.Place,
                    $"this '{token.Text}' does not match the bracket '{partner.Text}'",
                    $"Write '{Closer(partner)}'."
                );
        }
        if (open.TryPop(out var unclosed))
            throw log.Failure(
                unclosed.Place,
                $"the bracket '{unclosed.Text}' is never closed",
                $"Add the closing bracket '{Closer(unclosed)}'."
            );
    }

    private static string Closer(Token open) =>
        open.Text switch
        {
            "(" => ")",
            "[" => "]",
            _ => "}",
        };

    private static int EndOf(List<Token> tokens, int start)
    {
        var head = EquationHead.Match(tokens, start);
        var keyword = head is null ? KeywordAt(tokens, start) : null;
        var isList = keyword is not (null or "let" or "flow" or "new" or "point" or "model" or "source");
        var depth = head is null && tokens[start].Opens ? 1 : 0;
        for (var i = head?.End ?? start + 1; i < tokens.Count; i++)
        {
            var previous = tokens[i - 1];
            var afterMark = depth <= 0 && (previous.Is(";") || previous.Is(",") || previous.IsWord("and"));
            // In a list of values, dSdt = 1 is one more item.
            var isItem = isList && previous.Is(",") && tokens.At(i + 1).Is("=");
            if ((tokens[i].StartsLine || afterMark) && !isItem && StartsStatement(tokens, i))
                return i;
            if (depth <= 0 && previous.Is(";") && !(isList && !tokens[i].StartsLine))
                return i;
            if (afterMark && !isList && tokens[i].IsName && IsDefinition(tokens, i))
                return i;
            if (tokens[i].StartsLine && depth <= 0 && !GoesOn(previous, tokens[i], tokens.At(i + 1), isList))
                return i;
            depth += tokens[i].Nesting;
        }
        return tokens.Count;
    }

    private static bool StartsStatement(List<Token> tokens, int i) =>
        EquationHead.Match(tokens, i) is not null
        || (
            KeywordAt(tokens, i) is not null
            && tokens.At(i + 1) is { StartsLine: false } next
            && (next.Kind is TokenKind.Text || next.Is("->") || (next.IsName && !IsConnective(next)))
        );

    private static bool IsConnective(Token word) =>
        word.Text is "at" or "if" or "iff" or "with" or "expect" or "in" or "for" or "and";

    private static bool IsDefinition(List<Token> tokens, int i) =>
        tokens.At(i + 1).Is("=") || (tokens.At(i + 1).Is("(") && tokens.At(i + 3).Is(")") && tokens.At(i + 4).Is("="));

    private static bool GoesOn(Token previous, Token first, Token second, bool isList) =>
        (
            previous.Kind == TokenKind.Sign
            && (previous.Text == "," ? isList : previous.Text is not ("." or "'" or "|" or "%") && !previous.Closes)
        )
        || (
            first.Kind == TokenKind.Sign
            && first.Text is "+" or "-" or "*" or "/" or "=" or "<" or "<=" or ">" or ">=" or "~" or ","
        )
        || (isList && previous.IsName && IsConnective(previous))
        || (first.IsName && IsConnective(first) && (isList || first.Text == "for") && !second.Is("="));

    private static List<Token> WithoutPunctuation(List<Token> statement, DiagnosticLog log)
    {
        TrimMarks(statement);
        var label = EquationNumberStart(statement);
        // Dots or dashes may lead the eye to the number.
        var leader =
            label > 0 ? statement.FindLastIndex(label - 1, token => token.Text is not (".." or "." or "-")) + 1 : label;
        if (leader > 0 && (label - leader > 2 || (label > leader && statement[leader].Is(".."))))
        {
            statement.RemoveRange(leader, label - leader);
            statement.Insert(leader, Token.Sign(",", statement[leader].Place));
            label = leader + 1;
        }
        if (label == 0)
            return [];
        if (label > 0 && (EquationHead.Match(statement, 0) is not null || KeywordAt(statement, 0) is null or "let"))
        {
            var before = statement[label - 1];
            var punctuated = before.Kind == TokenKind.Sign && before.Text is "," or "." or ";";
            if (
                punctuated
                || (
                    statement[label].AfterSpace
                    && (before.IsName || before.IsNumber || before.Closes)
                    && !NeedsArgument(before)
                )
            )
            {
                if (!punctuated)
                    log.Warn(
                        statement[label].Place,
                        $"'{statement[label..].Written()}' is read as the number of the equation",
                        "For a factor, write *."
                    );
                statement.RemoveRange(label, statement.Count - label);
                TrimMarks(statement);
            }
        }
        for (var i = 0; i < statement.Count; i++)
            statement[i] = statement[i].Is(";") ? statement[i] with { Text = "," } : statement[i];
        return statement;
    }

    private static bool NeedsArgument(Token token) =>
        token.IsName && Builtins.Find(token.Text) is { Arguments.Length: > 0 };

    // (1), (2.3), (1a) or (3.1.2) at the end of a line; or (ii), (b) or (A1) after a wide gap.
    private static int EquationNumberStart(List<Token> statement)
    {
        var open = statement.FindLastIndex(token => token.Is("("));
        if (open < 0 || statement.Count - open is < 3 or > 5 || !statement[^1].Is(")"))
            return -1;
        var label = statement[(open + 1)..^1].Written();
        if (IsChapterAndNumber(statement[(open + 1)..^1]))
            return open;
        if (!statement[open + 1].IsNumber)
        {
            var isApart = open > 0 && (label.Contains('.') || StandsApart(statement[open - 1], statement[open]));
            return isApart && IsLettered(label) ? open : -1;
        }
        var number = label is [_, .., >= 'a' and <= 'h'] ? label[..^1] : label;
        return number[0] is not ('0' or '.') && number.Length <= 6 && number.All(c => char.IsAsciiDigit(c) || c == '.')
            ? open
            : -1;
    }

    /// <summary>The 2-3 of a thesis's equation (2-3), which nobody writes as a factor.</summary>
    public static bool IsChapterAndNumber(List<Token> inside) =>
        inside is [var chapter, { Text: "-" }, var number]
        && (chapter.Text + number.Text).All(char.IsAsciiDigit)
        && chapter.Text != "0";

    private static bool IsLettered(string label) =>
        label is [>= 'a' and <= 'h']
        || label.All("ivx".Contains)
        || (label is [>= 'A' and <= 'Z', _, ..] && label[1..].All(c => char.IsAsciiDigit(c) || c == '.'));

    private static bool StandsApart(Token before, Token open) =>
        before.Text is "," or "." or ".." || open.Place.Column > before.Place.Column + before.Text.Length + 1;

    private static void TrimMarks(List<Token> statement)
    {
        while (
            statement
                is [.., { Kind: TokenKind.Sign, Text: "," or ";" or "." }]
                    or [.., { Kind: not TokenKind.Sign } or { Text: "," or ")" }, { IsName: true, Text: "and" }]
        )
        {
            statement.RemoveAt(statement.Count - 1);
        }
    }
}
