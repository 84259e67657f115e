namespace EpiSymbolic.Syntax;

/// <summary>A position in the tokens of one statement.</summary>
internal sealed class TokenCursor(List<Token> tokens, DiagnosticLog log, int position = 0)
{
    // The names of a run that has been split stand before the next token of the statement.
    private readonly Stack<Token> pending = new();

    public List<Token> Tokens => tokens;
    public int Position { get; private set; } = position;
    public Token Current => pending.Count > 0 ? pending.Peek() : tokens.At(Position);
    public Token Previous => tokens.At(Position - 1);
    public bool AtEnd => Current.Kind == TokenKind.End;

    public Token Peek(int ahead) =>
        ahead < pending.Count ? pending.ElementAt(ahead) : tokens.At(Position + ahead - pending.Count);

    public Token Next() => pending.Count > 0 ? pending.Pop() : tokens.At(Position++);

    public void Skip(int count)
    {
        for (var i = 0; i < count; i++)
            Next();
    }

    public void PushBack(Token token) => pending.Push(token);

    public bool Accept(string sign) => SkipIf(Current.Is(sign));

    public bool AcceptWord(string keyword) => SkipIf(Current.IsWord(keyword));

    public Token Expect(string sign, string? fix = null) =>
        Current.Is(sign) ? Next() : throw Unexpected($"'{sign}'", fix);

    public Token ExpectName(string what, string? fix = null) => Current.IsName ? Next() : throw Unexpected(what, fix);

    public void ExpectEnd()
    {
        if (!AtEnd)
            throw Unexpected("an operator or the end of the line", FixFor(Current));
    }

    public InputException Unexpected(string expected, string? fix = null) =>
        Current.Kind == TokenKind.Error
            ? log.Failure(Current.Place, Current.Text)
            : DecimalComma()
                ?? log.Failure(Current.Place, $"expected {expected}, but found {Current.Description}", fix);

    /// <summary>The refusal of <c>1,5</c>, if that is what stands here.</summary>
    public InputException? DecimalComma()
    {
        for (var comma = Position; comma >= Position - 2; comma--)
        {
            var (whole, fraction) = (tokens.At(comma - 1), tokens.At(comma + 1));
            if (!IsDecimalComma(comma))
                continue;
            var other =
                fraction.Text.Length == 3 ? whole.Text + fraction.Text : $"the list {whole.Text}, {fraction.Text}";
            return log.Failure(
                whole.Place,
                $"'{whole.Text},{fraction.Text}' could be {whole.Text}.{fraction.Text} or {other}",
                $"Write a decimal point in place of a decimal comma: {whole.Text}.{fraction.Text}"
            );
        }
        return null;
    }

    /// <summary>
    /// Whether the bracket that stands here holds something like <c>1,5</c> before any other bracket.
    /// </summary>
    public bool DecimalCommaAhead()
    {
        for (var i = Position + 1; i < tokens.Count && !tokens[i].Opens && !tokens[i].Closes; i++)
        {
            if (IsDecimalComma(i))
                return true;
        }
        return false;
    }

    private bool IsDecimalComma(int index) =>
        tokens.At(index) is { Text: ",", AfterSpace: false }
        && tokens.At(index - 1).IsNumber
        && tokens.At(index + 1) is { IsNumber: true, AfterSpace: false };

    private static string? FixFor(Token token) =>
        token.Kind != TokenKind.Sign
            ? null
            : token.Text switch
            {
                "'" => "A derivative stands only on the left of its equation. In a claim, write rate(S).",
                "=" => "Put each equation on a line of its own.",
                "%" => "Write a percentage as a fraction, and start a comment with #.",
                _ => null,
            };

    private bool SkipIf(bool matches)
    {
        if (matches)
            Next();
        return matches;
    }
}
