namespace EpiSymbolic.Syntax;

/// <summary>
/// Takes away what surrounds equations that were copied from a page: bullets, numbers, and the sentences between them.
/// </summary>
internal static class PastedText
{
    private static readonly HashSet<string> English = Words.Of(
        "the is are of by following given denotes denote represents represent we system model equations"
    );

    public static List<Token> Clean(List<Token> tokens, DiagnosticLog log)
    {
        PastingDamage.Refuse(tokens, log);
        tokens = WithStarredStates(tokens, log);
        var cleaned = new List<Token>(tokens.Count);
        for (int start = 0, end; start < tokens.Count; start = end)
        {
            end = tokens.FindIndex(start + 1, token => token.StartsLine) is >= 0 and var next ? next : tokens.Count;
            var line = WithoutProse(WithoutMarker(tokens[start..end]), log);
            RefuseLaplacian(line, log);
            cleaned.AddRange(line.Select((token, i) => token with { StartsLine = i == 0 }));
        }
        return cleaned;
    }

    // "1.", "(1)", a bullet or a brace before an equation. A dash is left, since it may be a minus sign.
    private static List<Token> WithoutMarker(List<Token> line)
    {
        var length = line switch
        {
            [{ IsNumber: true }, { Text: "." or ")" }, ..] => 2,
            [{ Text: "(" }, { IsNumber: true }, { Text: ")" }, ..] => 3,
            [{ Text: "*" }, ..] => 1,
            [{ Text: "{" }, ..] when !line.Exists(token => token.Is("}")) => 1,
            _ => 0,
        };
        return length > 0 && EquationHead.Match(line, length) is not null ? line[length..]
            : line is [{ IsName: true } source, { Text: "->" }, { IsName: true }, { Text: ":" }, ..]
            && StatementSplitter.KeywordAt(line, 0) is null
                ? [source with { Text = "flow" }, .. line]
            : line;
    }

    private static List<Token> WithoutProse(List<Token> line, DiagnosticLog log)
    {
        var keyword = StatementSplitter.KeywordAt(line, 0);
        if (keyword is not null && !line[0].IsWord("where"))
            return line;
        var start = line.Exists(token => token.Is("=")) ? GlossStart(line) : 0;
        var words = line[start..];
        var isSentence =
            words.Count(token => token.IsName && English.Contains(token.Text.ToLowerInvariant())) > 1
            && Enumerable
                .Range(0, words.Count)
                .Any(i => words[i].IsName && words.At(i + 1).IsName && words.At(i + 2).IsName)
            && !words.Exists(token =>
                token.Text is "=" or "+" or "*" or "/" or "^" || (token.Is("-") && token.AfterSpace)
            )
            && (
                start > 0
                || keyword is not null
                || Names.Nearest(line[0].Text, StatementSplitter.Keywords) is null
                || line[0].Text.Length < 5
            );
        var isAboutStart =
            line
            is [
            { Text: "with" },
            { IsName: true },
            { Text: "(" },
            { Text: "0" },
            { Text: ")" },
            { Text: ">" or ">=" },
                ..,
            ];
        if (!isSentence && !isAboutStart)
            return line;
        start = isSentence ? start : 0;
        log.Warn(
            line[start].Place,
            $"the words on line {line[start].Place.Line} are not part of the model, and are left out"
        );
        return line[..start];
    }

    // Where "N = S + I is the total population" stops being a formula.
    private static int GlossStart(List<Token> line) =>
        Enumerable
            .Range(1, line.Count - 1)
            .FirstOrDefault(
                i => line[i].Text is "is" or "denotes" or "represents" && line.At(i + 1).Text == "the",
                line.Count
            );

    // With round d's, ΔS is no product.
    private static void RefuseLaplacian(List<Token> line, DiagnosticLog log)
    {
        if (
            line.Find(token => token.IsName && token.Text.Contains('Δ')) is { IsName: true } laplacian
            && log.Source.Line(laplacian.Place.Line)!.Contains('∂')
        )
        {
            log.Error(
                laplacian.Place,
                "a Laplacian makes this a partial differential equation",
                "Give the reaction terms as equations, and add: diffusion S = d1"
            );
        }
    }

    // Where an equation is for T*, that star is part of a name.
    private static List<Token> WithStarredStates(List<Token> tokens, DiagnosticLog log)
    {
        bool IsStarred(int i) => tokens[i].IsName && tokens.At(i + 1) is { Text: "*", AfterSpace: false };
        var states = Enumerable
            .Range(0, tokens.Count)
            .Where(i => IsStarred(i) && tokens.At(i + 2).Text is "/" or "'" or "dt" or "(")
            .Select(i => EquationHead.Match([tokens[i], .. tokens.Skip(i + 2).Take(8)], 0)?.State.Text)
            .OfType<string>()
            .Take(20)
            .ToList();
        var joined = new List<Token>();
        for (var i = 0; i < tokens.Count; i++)
        {
            var token = tokens[i];
            if (IsStarred(i) && states.Exists(state => token.Text.EndsWith(state, StringComparison.Ordinal)))
            {
                if (
                    tokens.At(++i + 1) is { StartsLine: false } next
                    && (next.IsName || next.IsNumber || (next.Opens && tokens.At(i + 2).Text != "t"))
                )
                    log.Error(
                        tokens[i].Place,
                        "this star is ambiguous: it could be part of a name or a product",
                        "Give the starred state a plain name."
                    );
                token = token with { Text = token.Text + "_star" };
            }
            joined.Add(token);
        }
        return joined;
    }

    /// <summary>Refuses an x that stands only between spaced factors, as it does where it was typed for ×.</summary>
    public static void RefuseLetterForTimes(List<List<Token>> statements, NameTable scope)
    {
        var uses = statements
            .SelectMany(tokens =>
                tokens.Index().Where(item => item.Item.Text == "x").Select(item => (Tokens: tokens, item.Index))
            )
            .ToList();
        if (
            uses.Count > 1
            && scope.Exact("x") is null
            && !scope.IsClosed
            && uses.TrueForAll(use =>
                use.Tokens.At(use.Index - 1) is { IsName: true } or { IsNumber: true } or { Closes: true }
                && use.Tokens.At(use.Index + 1) is { IsName: true } or { IsNumber: true } or { Opens: true }
            )
        )
        {
            scope.Log.Error(
                uses[0].Tokens[uses[0].Index].Place,
                "'x' is ambiguous: it could be a multiplication sign or a parameter",
                "Write products with *, or declare the parameters."
            );
        }
    }
}
