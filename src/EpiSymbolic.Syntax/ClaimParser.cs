namespace EpiSymbolic.Syntax;

/// <summary>Reads claims, conditions and substitutions.</summary>
internal sealed class ClaimParser(TokenCursor cursor, NameTable scope)
{
    private readonly DiagnosticLog log = scope.Log;
    private readonly ExprParser formulas = new(cursor, scope, FormulaContext.Claim);

    /// <summary>
    /// Declares the <c>x</c> of <c>charpoly(x)</c>, which a claim may use before it comes to that call.
    /// </summary>
    public static void DeclareVariables(List<Token> tokens, NameTable scope)
    {
        for (var i = 0; i + 3 < tokens.Count; i++)
        {
            var wave = tokens[i].IsWord("wave_charpoly");
            if (
                !(wave || tokens[i].IsWord("charpoly"))
                || !tokens[i + 1].Opens
                || !(tokens[i + 3].Closes || tokens[i + 3].Is(","))
            )
                continue;
            Token[] variables =
                wave && scope.IsClosed && tokens.At(i + 5).Closes ? [tokens[i + 2], tokens[i + 4]] : [tokens[i + 2]];
            foreach (var name in variables.Where(name => name.IsName && scope.Similar(name.Text).Count == 0))
                scope.Add(new Declaration(name.Text, NameKind.Variable, name.Place));
        }
    }

    public ClaimSyntax ReadClaim(string label, Place place)
    {
        var start = cursor.Position;
        var possibly = scope.Exact(cursor.Current.Text) is null && cursor.AcceptWord("possibly");
        var claim = new ClaimSyntax(label, ReadStatement()) { Possibly = possibly, Place = place };
        var seen = new HashSet<string>();
        while (cursor.Current.IsName && !cursor.Current.IsWord("expect"))
        {
            var word = cursor.Current;
            if (!seen.Add(word.IsWord("iff") ? "if" : word.Text.ToLowerInvariant()))
                throw log.Failure(
                    word.Place,
                    $"a claim has only one '{word.Text}' clause",
                    "Join conditions or substitutions with commas."
                );
            claim = ReadClause(claim);
        }
        claim = claim with { Text = cursor.Tokens[start..cursor.Position].Written() };
        if (cursor.AcceptWord("expect"))
            claim = claim with { Expectation = ReadExpectation() };
        if (cursor.Current.Is(","))
            throw cursor.Unexpected(
                "'if' or the end of the claim",
                "A claim makes one statement. Write a claim for each, or compare tuples."
            );
        cursor.ExpectEnd();
        return claim;
    }

    public Query ReadQuery()
    {
        var query = new Query(formulas.ReadSum(), null, WithClause.None);
        while (cursor.Current.IsName)
        {
            query =
                query.At is null && cursor.AcceptWord("at") ? query with { At = formulas.ReadPoint() }
                : query.With == WithClause.None && cursor.AcceptWord("with") ? query with { With = ReadWith() }
                : throw cursor.Unexpected("'at' or 'with'");
        }
        cursor.ExpectEnd();
        return query;
    }

    public ImmutableArray<Relation> ReadRelations() => ReadSeparated(() => ReadRelation(isCondition: true));

    public WithClause ReadWith()
    {
        var items = ReadSeparated(() =>
        {
            if (cursor.Peek(1).Is("=") || cursor.Peek(1).Is("(") || !cursor.Current.IsName)
            {
                var assignment = ReadSubstitution();
                return new WithClause(ExprText.Write(assignment), [assignment]);
            }
            var group = FindCase(cursor.Next());
            return new WithClause(group.Name, group.Assignments);
        });
        return new WithClause(
            string.Join(", ", items.Select(item => item.Text)),
            [.. items.SelectMany(item => item.Assignments)]
        );
    }

    /// <summary><c>a = 0.3</c> for a parameter, or <c>H(I, S) = beta*S</c> for a function.</summary>
    public Assignment ReadSubstitution()
    {
        var name = cursor.ExpectName("the name of a parameter");
        if (cursor.Current.Is("(") && scope.Find(name)?.Kind != NameKind.State)
            return ReadConcreteFunction(name);
        if (!scope.IsClosed && scope.Find(name) is null && scope.Similar(name.Text).Count == 0)
        {
            log.Spend(scope.All.Count, name.Place);
            log.Warn(
                name.Place,
                $"'{name.Text}' is given a value, but is not in the model's equations",
                Names.Suggestion(name.Text, scope.NamesOf(NameKind.Parameter))
            );
            scope.AddUndeclared(name);
        }
        var parameter = scope.Expect(
            name,
            NameKind.Parameter,
            scope.Find(name)?.Kind switch
            {
                NameKind.State => "Give a state its value with 'initial', or with 'at' and a point.",
                NameKind.Let => "Give values to the parameters that it is made of, or make it a parameter.",
                NameKind.Function => "Give a function with its arguments, as in H(I, S) = beta*S.",
                _ => null,
            }
        );
        cursor.Expect("=");
        return new Assignment(parameter, [], formulas.ReadSum(), name.Place);
    }

    /// <summary>The <c>(I, S)</c> of a function's declaration or definition.</summary>
    public static ImmutableArray<string> ReadFormals(TokenCursor cursor, NameTable scope)
    {
        cursor.Expect("(", "A function is written with its arguments, as in H(I, S).");
        var formals = new List<string>();
        do
        {
            var formal = cursor.ExpectName("the name of an argument");
            if (formals.Exists(other => Names.Key(other) == Names.Key(formal.Text)))
                throw scope.Log.Failure(formal.Place, $"two arguments are named '{formal.Text}'");
            formals.Add(scope.Find(formal)?.Name ?? formal.Text);
            if (cursor.Current.Is("(") && cursor.Peek(1).Text == scope.Notation.Time && cursor.Peek(2).Is(")"))
                cursor.Skip(3);
        } while (formals.Count < InputLimits.States && cursor.Accept(","));
        cursor.Expect(")");
        return [.. formals];
    }

    public ImmutableArray<T> ReadSeparated<T>(Func<T> read)
    {
        List<T> items = [read()];
        while (cursor.Accept(",") | (formulas.IsClauseWord(cursor.Current) && cursor.AcceptWord("and")))
            items.Add(read());
        return [.. items];
    }

    private ClaimSyntax ReadClause(ClaimSyntax claim)
    {
        var iff = cursor.Current.IsWord("iff");
        if (cursor.AcceptWord("at"))
            return claim with { At = formulas.ReadPoint() };
        if (cursor.AcceptWord("in"))
            return claim with { Region = ReadRelations() };
        if (cursor.AcceptWord("with"))
            return claim with { With = ReadWith() };
        if (iff && claim.Possibly)
            throw log.Failure(cursor.Current.Place, "'possibly' cannot be used with 'iff'", "Write 'if'.");
        if (cursor.AcceptWord("if") || cursor.AcceptWord("iff"))
            return claim with { Conditions = ReadSeparated(ReadStatement), Iff = iff };
        throw cursor.Unexpected(
            "'at', 'if', 'iff', 'in', 'with' or 'expect'",
            cursor.Current.IsWord("or") || cursor.Current.IsWord("and") ? "Write a claim for each case." : null
        );
    }

    private Expectation ReadExpectation() =>
        cursor.AcceptWord("refuted") ? Expectation.Refuted
        : cursor.AcceptWord("undecided") ? Expectation.Undecided
        : cursor.AcceptWord("proved") ? Expectation.Proved
        : throw cursor.Unexpected(
            "'refuted', 'undecided' or 'proved'",
            Names.Suggestion(cursor.Current.Text, ["refuted", "undecided", "proved"])
        );

    private Statement ReadStatement()
    {
        var first = cursor.Current;
        var negated = scope.Exact(first.Text) is null && cursor.AcceptWord("not");
        var name = cursor.Current;
        if (
            !name.IsName
            || scope.Find(name) is not null
            || Builtins.Find(name.Text) is not { Kind: BuiltinKind.Predicate } predicate
        )
        {
            RefuseMisspeltPredicate(name);
            return negated
                ? throw log.Failure(
                    first.Place,
                    "'not' stands only before a predicate",
                    "Write the opposite relation, such as a >= b for not a < b."
                )
                : ReadRelation(isCondition: false);
        }
        cursor.Next();
        if (predicate.Arguments != "C")
            return new PredicateCall(predicate.Name, formulas.ReadArguments(name, predicate), [], negated, first.Place);
        cursor.Expect("(", $"For example: {predicate.Usage}");
        var set = ReadRelations();
        cursor.Expect(")");
        return new PredicateCall(predicate.Name, [], set, negated, first.Place);
    }

    private void RefuseMisspeltPredicate(Token name)
    {
        if (
            name is { IsName: true, Text.Length: > 4 }
            && scope.Find(name) is null
            && Builtins.Find(name.Text) is null
            && Names.Nearest(name.Text, Builtins.AllNames) is { } nearest
            && Builtins.Find(nearest)?.Kind == BuiltinKind.Predicate
            && (cursor.Peek(1).Kind is TokenKind.End or TokenKind.Name || cursor.Peek(1).Is("("))
        )
        {
            throw log.Failure(name.Place, $"unknown predicate '{name.Text}'", $"Did you mean '{nearest}'?");
        }
    }

    private Relation ReadRelation(bool isCondition)
    {
        var place = cursor.Current.Place;
        List<Expr> operands = [formulas.ReadSum()];
        var comparisons = new List<Comparison>();
        while (ComparisonOf(cursor.Current) is { } comparison)
        {
            var sign = cursor.Next();
            if (comparison == Comparison.Approximately && (isCondition || comparisons.Count > 0))
                throw log.Failure(sign.Place, "'~' stands only as the one comparison of a claim's statement");
            comparisons.Add(comparison);
            operands.Add(formulas.ReadSum());
        }
        return comparisons.Count > 0
            ? new Relation([.. operands], [.. comparisons], place)
            : throw cursor.Unexpected(
                "a comparison such as '=' or '<'",
                cursor.Current.IsWord("at") ? "Put a value at a point in brackets: (expr at P)." : null
            );
    }

    private static Comparison? ComparisonOf(Token token) =>
        token.Kind != TokenKind.Sign
            ? null
            : token.Text switch
            {
                "<" => Comparison.Less,
                "<=" => Comparison.LessOrEqual,
                "=" => Comparison.Equal,
                "!=" => Comparison.NotEqual,
                ">=" => Comparison.GreaterOrEqual,
                ">" => Comparison.Greater,
                "~" => Comparison.Approximately,
                _ => null,
            };

    private AssignmentGroup FindCase(Token name)
    {
        var group = scope.Cases.GetValueOrDefault(name.Text)
            ?? scope.Cases.Values.FirstOrDefault(known => Names.Key(known.Name) == Names.Key(name.Text));
        log.Spend(group?.Assignments.Length ?? 0, name.Place);
        return group
            ?? throw log.Failure(
                name.Place,
                $"there is no case named '{name.Text}'",
                Names.Suggestion(name.Text, scope.Cases.Keys)
                    ?? (
                        scope.Cases.Count > 0
                            ? $"The cases are {string.Join(", ", scope.Cases.Keys.Take(20))}."
                            : $"Give a value: {name.Text} = 1"
                    )
            );
    }

    private Assignment ReadConcreteFunction(Token name)
    {
        var function = scope.Exact(
            scope.Expect(name, NameKind.Function, $"Declare it first: function {name.Text}(...)")
        )!;
        var formals = ReadFormals(cursor, scope);
        if (formals.Length != function.Arguments.Length)
        {
            throw log.Failure(
                name.Place,
                $"'{name.Text}' was declared with {function.Arguments.Length} arguments, not {formals.Length}",
                $"Write {function.Name}({string.Join(", ", function.Arguments)})."
            );
        }
        cursor.Expect("=");
        var locals = formals.ToImmutableDictionary(Names.Key, Expr (formal) =>
            new NameExpr(formal) { Place = name.Place }
        );
        var body = new ExprParser(cursor, scope, FormulaContext.Claim) { Locals = locals }.ReadSum();
        return new Assignment(function.Name, formals, body, name.Place);
    }
}
