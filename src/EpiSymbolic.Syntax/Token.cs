namespace EpiSymbolic.Syntax;

/// <summary>An <c>Error</c> token's text says why it could not be read.</summary>
internal enum TokenKind : byte
{
    End,
    Name,
    Number,
    Text,
    Sign,
    Error,
}

/// <summary>A word, number, quoted text or sign, in its plain form. Every reader of formulas makes these.</summary>
internal readonly record struct Token(TokenKind Kind, string Text, Place Place)
{
    public bool AfterSpace { get; init; }
    public bool StartsLine { get; init; }

    /// <summary>A name that is known not to be a run of several names.</summary>
    public bool IsWhole { get; init; }

    /// <summary>A name that is not the first of the run that it was split from.</summary>
    public bool ContinuesRun { get; init; }

    public bool IsName => Kind == TokenKind.Name;
    public bool IsNumber => Kind == TokenKind.Number;
    public bool Opens => Kind == TokenKind.Sign && Text is "(" or "[" or "{";
    public bool Closes => Kind == TokenKind.Sign && Text is ")" or "]" or "}";

    /// <summary>What it adds to the number of open brackets.</summary>
    public int Nesting =>
        Opens ? 1
        : Closes ? -1
        : 0;

    /// <summary>How a message names this token.</summary>
    public string Description =>
        Kind switch
        {
            TokenKind.End => "the end of the line",
            TokenKind.Text => "a quoted text",
            _ => $"'{Text}'",
        };

    public static Token Sign(string sign, Place place) => new(TokenKind.Sign, sign, place);

    public bool Is(string sign) => Kind == TokenKind.Sign && Text == sign;

    /// <summary>Keywords are read in any case.</summary>
    public bool IsWord(string keyword) => IsName && Text.Equals(keyword, StringComparison.OrdinalIgnoreCase);
}

/// <summary>Looking through a list of tokens.</summary>
internal static class TokenList
{
    /// <summary>The token at an index, or an end token outside the list.</summary>
    public static Token At(this IReadOnlyList<Token> tokens, int index)
    {
        if (index >= 0 && index < tokens.Count)
            return tokens[index];
        var last = tokens.Count > 0 ? tokens[^1] : new Token(TokenKind.End, "", new Place(1, 1));
        return new Token(TokenKind.End, "", last.Place with { Column = last.Place.Column + last.Text.Length });
    }

    /// <summary>
    /// The index of the bracket that closes the one at <paramref name="open"/>, or the length of the list.
    /// </summary>
    public static int Closing(this IReadOnlyList<Token> tokens, int open)
    {
        for (int i = open, depth = 0; i < tokens.Count; i++)
        {
            depth += tokens[i].Nesting;
            if (depth == 0)
                return i;
        }
        return tokens.Count;
    }

    /// <summary>
    /// The first index from <paramref name="start"/> that matches outside brackets, or the length of the list.
    /// </summary>
    public static int FindOutside(this IReadOnlyList<Token> tokens, Func<Token, bool> matches, int start = 0)
    {
        for (int i = start, depth = 0; i < tokens.Count; i++)
        {
            if (depth <= 0 && matches(tokens[i]))
                return i;
            depth += tokens[i].Nesting;
        }
        return tokens.Count;
    }

    /// <summary>The parts between the separators that stand outside brackets.</summary>
    public static List<List<Token>> SplitOutside(this List<Token> tokens, string separator)
    {
        var parts = new List<List<Token>>();
        for (var start = 0; start <= tokens.Count;)
        {
            var end = tokens.FindOutside(token => token.Is(separator), start);
            parts.Add(tokens[start..end]);
            start = end + 1;
        }
        return parts;
    }

    /// <summary>The tokens on one line, spaced as they were written.</summary>
    public static string Written(this IEnumerable<Token> tokens) =>
        string.Concat(tokens.Select(token => token.AfterSpace ? " " + token.Text : token.Text)).TrimStart();
}
