using EpiSymbolic.Syntax;

namespace EpiSymbolic.Import.Latex;

/// <summary>A character or a command of TeX. A command's text starts with its backslash.</summary>
internal readonly record struct TexToken(string Text, Place Place)
{
    public const string Paragraph = @"\par";

    /// <summary>How many macros were expanded to reach this token.</summary>
    public int Depth { get; init; }

    /// <summary>A command that <c>\let</c> has saved, which a later definition of its name does not change.</summary>
    public bool IsSaved { get; init; }

    public bool IsCommand => Text is ['\\', _, ..];
    public bool IsSpace => Text is " " or "\n";
    public bool IsLetter =>
        Text is [var c] && char.IsLetter(c) && Characters.Superscript(c) is null && Characters.Subscript(c) is null;
    public bool IsDigit => Text is [>= '0' and <= '9'];

    /// <summary>The tokens of a file, without its comments and verbatim text.</summary>
    public static List<TexToken> Read(DiagnosticLog log)
    {
        var (text, tokens) = (log.Source.Text, new List<TexToken>());
        var isMarkdown = log.Source.Path.EndsWith(".md", StringComparison.OrdinalIgnoreCase);
        for (int i = 0, next; i < text.Length; i = next)
        {
            var (token, place) = (ReadOne(text, i, isMarkdown, out next), log.Source.PlaceOf(i));
            if (token is null || (token == " " && tokens is [.., { IsSpace: true }]))
                continue;
            log.Spend(1, place);
            tokens.Add(new TexToken(token, place));
        }
        return tokens;
    }

    private static string? ReadOne(string text, int start, bool isMarkdown, out int next)
    {
        var (c, length) = Characters.At(text, start);
        next = start + length;
        switch (c)
        {
            case '%' when !isMarkdown || start == 0 || text[start - 1] == '\n':
                next = After(text, "\n", start);
                return text.AsSpan(next).TrimStart(" \t") is ['\n', ..] ? "\n" : " ";
            case '\n':
                next = text.Length - text.AsSpan(start).TrimStart().Length;
                return text.AsSpan(start, next - start).Count('\n') > 1 ? Paragraph : "\n";
            case '\\':
                return ReadCommand(text, start, ref next);
            default:
                return Characters.IsInvisible(c) ? null
                    : char.IsWhiteSpace(c) ? " "
                    : c == '~' && text[start] != '~' ? "≈"
                    : c.ToString();
        }
    }

    private static string? ReadCommand(string text, int start, ref int next)
    {
        while (next < text.Length && (char.IsAsciiLetter(text[next]) || text[next] == '@'))
            next++;
        if (next == start + 1)
            return next >= text.Length || char.IsWhiteSpace(text[next]) ? @"\ " : text[start..++next];
        var command = text[start..next];
        foreach (
            var environment in command == @"\begin"
                ? (string[])["verbatim", "lstlisting", "minted", "comment", "Verbatim"]
                : []
        )
        {
            if (text.AsSpan(next).StartsWith("{" + environment))
                return Skip(text, @"\end{" + environment, ref next);
        }
        return command switch
        {
            @"\verb" when next < text.Length => Skip(text, text[next++].ToString(), ref next),
            @"\url" => Skip(text, "}", ref next),
            _ => command,
        };
    }

    private static string Skip(string text, string end, ref int next)
    {
        next = After(text, end, next);
        return " ";
    }

    private static int After(string text, string end, int start) =>
        text.IndexOf(end, start, StringComparison.Ordinal) is >= 0 and var found ? found + end.Length : text.Length;
}

/// <summary>Tokens to be read, to which a macro's expansion can be put back.</summary>
internal sealed class TexStream(List<TexToken> tokens, DiagnosticLog log)
{
    private readonly List<TexToken> reversed = [.. Enumerable.Reverse(tokens)];

    public bool AtEnd => reversed.Count == 0;
    public TexToken Current => Peek(0);

    public TexToken Peek(int ahead) => ahead < reversed.Count ? reversed[^(ahead + 1)] : new TexToken("", default);

    public TexToken Next()
    {
        var token = Current;
        if (!AtEnd)
            reversed.RemoveAt(reversed.Count - 1);
        return token;
    }

    public void PushBack(List<TexToken> expansion) => reversed.AddRange(Enumerable.Reverse(expansion));

    /// <summary>The next token that is not a space, without taking anything.</summary>
    public TexToken NextVisible(params ReadOnlySpan<string> ignored)
    {
        var ahead = 0;
        while (ahead < 50 && (Peek(ahead).IsSpace || ignored.Contains(Peek(ahead).Text)))
            ahead++;
        return Peek(ahead);
    }

    public bool Accept(string text)
    {
        if (NextVisible().Text != text)
            return false;
        while (Next().IsSpace) { }
        return true;
    }

    /// <summary>A command's argument: the content of a group, or one token.</summary>
    public List<TexToken> Argument()
    {
        while (Current.IsSpace)
            Next();
        return Accept("{") ? Until("}")
            : AtEnd ? []
            : [Next()];
    }

    public string ArgumentText() => TextOf(Argument());

    /// <summary>An argument in square brackets, or null if there is none.</summary>
    public List<TexToken>? Optional() => Accept("[") ? Until("]") : null;

    /// <summary>The tokens before the next <paramref name="end"/> outside groups, which is taken too.</summary>
    public List<TexToken> Until(string end)
    {
        var content = new List<TexToken>();
        for (var depth = 0; !AtEnd && (depth > 0 || Current.Text != end); content.Add(Next()))
            depth +=
                Current.Text == "{" ? 1
                : Current.Text == "}" ? -1
                : 0;
        log.Spend(content.Count, Next().Place);
        return content;
    }

    public static string TextOf(IEnumerable<TexToken> tokens) =>
        string.Concat(tokens.Select(token => token.Text)).Trim();
}
