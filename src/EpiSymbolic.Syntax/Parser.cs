namespace EpiSymbolic.Syntax;

/// <summary>
/// Reads text that speaks of a model from outside its file. Each method throws <see cref="InputException"/>.
/// </summary>
internal static class Parser
{
    /// <summary><c>QUANTITY [at P] [with ...]</c>.</summary>
    public static Query ParseQuery(ModelSyntax model, string text) =>
        Parse(model, "quantity", text, (parser, _) => parser.ReadQuery(), (checker, query) => checker.Check(query));

    /// <summary>Cases and substitutions, with or without the word <c>with</c>.</summary>
    public static WithClause ParseWith(ModelSyntax model, string text) =>
        string.IsNullOrWhiteSpace(text)
            ? WithClause.None
            : Parse(model, "--with", text, ReadWith, (checker, with) => checker.Check(with));

    /// <summary>A claim, from after its colon.</summary>
    public static ClaimSyntax ParseClaim(ModelSyntax model, string label, string text) =>
        Parse(
            model,
            "claim",
            text,
            (parser, _) => parser.ReadClaim(label, new Place(1, 1)),
            (checker, claim) => checker.Check(claim)
        );

    private static WithClause ReadWith(ClaimParser parser, TokenCursor cursor)
    {
        if (cursor.Peek(1).IsName)
            cursor.AcceptWord("with");
        var with = parser.ReadWith();
        cursor.ExpectEnd();
        return with;
    }

    private static T Parse<T>(
        ModelSyntax model,
        string origin,
        string text,
        Func<ClaimParser, TokenCursor, T> read,
        Action<ModelChecker, T> check
    )
    {
        var log = new DiagnosticLog(new SourceText(origin, text));
        var scope = NameTable.Of(model, log);
        var tokens = Lexer.Read(log);
        StatementSplitter.CheckBrackets(tokens, log);
        tokens = Families.Expand(tokens, scope);
        ClaimParser.DeclareVariables(tokens, scope);
        var cursor = new TokenCursor(tokens, log);
        T result = default!;
        log.Attempt(() => check(new ModelChecker(model, log), result = read(new ClaimParser(cursor, scope), cursor)));
        log.ThrowIfErrors();
        return result;
    }
}
