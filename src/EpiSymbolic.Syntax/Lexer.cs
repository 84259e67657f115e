using System.Text;

namespace EpiSymbolic.Syntax;

/// <summary>Turns text, as people type or paste it, into tokens in their plain forms.</summary>
internal sealed class Lexer
{
    private const string Signs = "+-*/^()[]{},;:=<>~.'|%";

    // Pieces of the tall brace that stands beside a system of equations in a PDF.
    private const string BracePieces = "⎧⎨⎩⎪⎫⎬⎭\uF8F1\uF8F2\uF8F3\uF8F4";

    private static readonly (string Written, string Plain)[] Spellings =
    [
        ("**", "^"),
        ("<=", "<="),
        (">=", ">="),
        ("!=", "!="),
        ("<>", "!="),
        ("==", "="),
        (":=", "="),
        ("-->", "->"),
        ("->", "->"),
        ("..", ".."),
        (".*", "*"),
        ("./", "/"),
        (".^", "^"),
        ("…", ".."),
        ("≤", "<="),
        ("≥", ">="),
        ("≠", "!="),
        ("→", "->"),
        ("≔", "="),
        ("≡", "="),
        ("√", "√"),
    ];

    private readonly string text;
    private readonly DiagnosticLog log;
    private readonly List<Token> tokens = [];
    private int position,
        start,
        lineEnd;
    private bool afterSpace,
        startsLine = true;

    private Lexer(string text, DiagnosticLog log) => (this.text, this.log) = (text, log);

    private char Current => Characters.At(text, position).Plain;

    public static List<Token> Read(DiagnosticLog log) => new Lexer(log.Source.Text, log).ReadAll();

    /// <summary>
    /// The tokens of a formula that stands inside another format, all given the place of that formula.
    /// </summary>
    public static List<Token> Read(string formula, Place place, DiagnosticLog log) =>
        new Lexer(formula, log).ReadAll().ConvertAll(token => token with { Place = place });

    private List<Token> ReadAll()
    {
        while ((start = position) < text.Length)
            ReadToken(Current);
        return tokens;
    }

    private void ReadToken(char c)
    {
        if (StartsComment(c))
            position = text.IndexOf('\n', position) is >= 0 and var end ? end : text.Length;
        else if (char.IsWhiteSpace(c) || BracePieces.Contains(c))
            (afterSpace, startsLine) = (true, startsLine | Advance() == '\n');
        else if (Characters.IsInvisible(c))
            Advance();
        else if (c == '"' || (c == '\'' && tokens is [.., { IsName: true } word] && afterSpace && TakesText(word)))
            ReadText(c);
        else if (char.IsAsciiDigit(c) || (c == '.' && char.IsAsciiDigit(Ahead(1))))
            ReadNumber();
        else if (Characters.Superscript(c) is not null)
            ReadSuperscript();
        else if (char.IsLetter(c) || c == '_' || (c == Characters.DotAbove && char.IsLetter(Ahead(1))))
            ReadName();
        else
            ReadSign(c);
    }

    // Equations copied from a program bring its comments. After a number, % may be a percentage.
    private bool StartsComment(char c) =>
        c == '#'
        || (c == '/' && Ahead(1) == '/' && (startsLine || afterSpace))
        || (c == '%' && (startsLine || (afterSpace && tokens is [.., { IsNumber: false }])));

    private static bool TakesText(Token word) =>
        word.StartsLine && (word.IsWord("model") || word.IsWord("source") || word.IsWord("claim"));

    // A text ends at a quote of the kind that opened it, so that it may hold the other kinds. A doubled quote is one
    // quote.
    private void ReadText(char quote)
    {
        var straight = text[position] == '"';
        var content = new StringBuilder();
        Advance();
        if (lineEnd < position)
            lineEnd = text.IndexOf('\n', position) is >= 0 and var end ? end : text.Length;
        var closesStraight = straight && text.IndexOf('"', position, lineEnd - position) >= 0;
        for (var nested = 0; position < lineEnd; content.Append(text[position++]))
        {
            if (closesStraight ? text[position] != '"' : Current != quote)
                continue;
            if (
                text[position] == '“'
                && text[start] == '“'
                && position + 1 < lineEnd
                && char.IsLetterOrDigit(text[position + 1])
            )
                nested++;
            else if (nested > 0)
                nested--;
            else if (++position >= lineEnd || !closesStraight || text[position] != '"')
            {
                Emit(TokenKind.Text, content.ToString());
                return;
            }
        }
        Emit(TokenKind.Error, "this quotation mark is never closed");
    }

    private void ReadNumber()
    {
        var number = new StringBuilder();
        TakeDigits(number);
        if (Current == '.' && (char.IsAsciiDigit(Ahead(1)) || IsExponent(1)))
            TakeDigits(number.Append(Advance()));
        if (IsExponent(0))
            TakeDigits(number.Append(Advance()).Append(Advance()));
        Emit(TokenKind.Number, number.ToString());
    }

    private bool IsExponent(int ahead) =>
        Ahead(ahead) is 'e' or 'E' && char.IsAsciiDigit(Ahead(ahead + (Ahead(ahead + 1) is '+' or '-' ? 2 : 1)));

    private void TakeDigits(StringBuilder number)
    {
        while (char.IsAsciiDigit(Current))
            number.Append(Advance());
    }

    private void ReadSuperscript()
    {
        var exponent = new StringBuilder();
        while (Characters.Superscript(Current) is { } c)
        {
            exponent.Append(c);
            Advance();
        }
        var inner = new Lexer(exponent.ToString(), log).ReadAll();
        Emit(TokenKind.Sign, "^");
        if (inner.Count > 1)
            inner = [Token.Sign("(", default), .. inner, Token.Sign(")", default)];
        foreach (var token in inner)
            Emit(token.Kind, token.Text);
    }

    // A dot over a letter, or a prime before a subscript, becomes a prime after the whole name.
    private void ReadName()
    {
        var name = new StringBuilder();
        var primes = 0;
        for (var c = Current; ; c = Current)
        {
            if (
                c == Characters.DotAbove
                || (c == '\'' && (Ahead(1) == '_' || Characters.Subscript(Ahead(1)) is not null))
            )
                primes++;
            else if (c == '\u0308' && name.Length == 1)
                primes += 2;
            else if (Characters.Undotted(c) is { } letter && name.Length == 0)
                (name, primes) = (name.Append(letter), primes + 1);
            else if (Characters.Accent(c) is { } accent)
                name.Append('_').Append(accent);
            else if (c == '_' && Ahead(1) == '{')
                TakeBracedSubscript(name);
            else if (IsNamePart(c) && Characters.Undotted(c) is null)
                name.Append(c);
            else if (!Characters.IsInvisible(c))
                break;
            Advance();
        }
        if (name.Length > InputLimits.NameLength)
            Emit(TokenKind.Error, $"this name is longer than the limit of {InputLimits.NameLength} characters");
        else
            Emit(TokenKind.Name, name.ToString());
        for (; primes > 0; primes--)
            Emit(TokenKind.Sign, "'");
    }

    // Stops on the last character of the subscript.
    private void TakeBracedSubscript(StringBuilder name)
    {
        var end = text.IndexOf('}', position, Math.Min(InputLimits.NameLength, text.Length - position));
        var subscript = end < 0 ? "" : Characters.Fold(text[(position + 2)..end]).Replace(" ", "").Replace(',', '_');
        name.Append('_');
        if (subscript.Length > 0 && subscript.All(IsNamePart))
            (_, position) = (name.Append(subscript), end);
    }

    private static bool IsNamePart(char c) =>
        char.IsAscii(c)
            ? char.IsAsciiLetterOrDigit(c) || c == '_'
            : (char.IsLetter(c) && Characters.Superscript(c) is null) || Characters.Subscript(c) is not null;

    private void ReadSign(char c)
    {
        foreach (var (written, plain) in Spellings)
        {
            if (written[0] != c || !Enumerable.Range(1, written.Length - 1).All(i => Ahead(i) == written[i]))
                continue;
            foreach (var _ in written)
                Advance();
            Emit(TokenKind.Sign, plain);
            return;
        }
        Advance();
        if (Signs.Contains(c))
            Emit(TokenKind.Sign, SignText(c));
        else if (c is '∞' or '∈' or '∂')
            Emit(
                TokenKind.Name,
                c switch
                {
                    '∞' => "inf",
                    '∈' => "in",
                    _ => "d",
                }
            );
        else if (c == Characters.DotAbove)
            Emit(TokenKind.Sign, "'");
        else if ("½⅓¼¾⅔".IndexOf(c) is >= 0 and var index && tokens is not [.., { IsNumber: true }])
            tokens.AddRange(Read($"({"11132"[index]}/{"23443"[index]})", Here(), log));
        else
            Emit(TokenKind.Error, Unreadable(c));
    }

    private static string SignText(char c) => string.Intern(c.ToString());

    private string Unreadable(char c) =>
        c switch
        {
            '?' or '\uFFFD' =>
                $"'{text[start..position]}' stands where a character was probably lost; save the file as UTF-8",
            '∑' => "a sum over an index is written sum(b[j]*I[j] for j in 1..3)",
            '∫' => "an integral, such as a distributed delay, is not part of an ordinary differential equation",
            '\\' => "a backslash is not part of the language; to read LaTeX, give the file the ending .tex",
            _ => $"the character '{text[start..position]}' (U+{(int)c:X4}) is not part of the language",
        };

    private char Ahead(int count)
    {
        var at = position;
        for (var i = 0; i < count; i++)
            at += Characters.At(text, at).Length;
        return Characters.At(text, at).Plain;
    }

    private char Advance()
    {
        var (plain, length) = Characters.At(text, position);
        position += length;
        return plain;
    }

    private Place Here() => log.Source.PlaceOf(start);

    private void Emit(TokenKind kind, string plain)
    {
        var place = Here();
        log.Spend(1, place);
        tokens.Add(new Token(kind, plain, place) { AfterSpace = afterSpace, StartsLine = startsLine });
        afterSpace = startsLine = false;
    }
}
