namespace EpiSymbolic.Syntax;

/// <summary>The second pass over a file's statements: it reads their formulas, and puts the model together.</summary>
internal sealed class EpiReader
{
    private readonly NameTable scope;
    private readonly DiagnosticLog log;
    private readonly Declarations declarations;
    private readonly Dictionary<string, Assignment?> definitions = [];
    private readonly List<ClaimSyntax> claims = [];
    private readonly HashSet<(string List, string Name)> listed = [];
    private ModelSyntax model;

    private EpiReader(NameTable scope)
    {
        (this.scope, log, declarations) = (scope, scope.Log, new Declarations(scope));
        model = new ModelSyntax(log.Source.Path, []);
    }

    /// <summary>Reads the text of an .epi file.</summary>
    public static ModelSyntax Read(DiagnosticLog log, Expr? frozenTime = null)
    {
        var statements = StatementSplitter.Split(PastedText.Clean(Lexer.Read(log), log), log);
        static bool HasStar(List<Token> statement) => statement.Exists(token => token.Is("*"));
        var notation = new Notation
        {
            FileHasStars = statements.Exists(HasStar),
            EquationsHaveStars = statements.Exists(s =>
                HasStar(s) && StatementSplitter.KeywordAt(s, 0) is null or "flow"
            ),
            FrozenTime = frozenTime,
        };
        return Read(statements, new NameTable(log) { Notation = notation });
    }

    /// <summary>Reads statements, which another format's reader may have made.</summary>
    public static ModelSyntax Read(List<List<Token>> statements, NameTable scope) =>
        new EpiReader(scope).ReadAll(statements);

    private ModelSyntax ReadAll(List<List<Token>> statements)
    {
        foreach (var statement in statements)
            log.Attempt(() => CheckBrackets(statement));
        statements = scope.Notation.IsTypeset ? statements : Families.Expand(statements, scope);
        scope.UsedBare.UnionWith(
            statements
                .SelectMany(tokens => tokens.Where((token, i) => token.IsName && !tokens.At(i + 1).Opens))
                .Select(name => name.Text)
        );
        declarations.ReadAll(statements);
        if (!scope.NamesOf(NameKind.State).Any() && !log.HasErrors)
            log.Error(
                new Place(1, 1),
                "the file has no equations",
                "Write one for each state, such as: S' = A - beta*S*I - mu*S"
            );
        if (!scope.Notation.IsTypeset)
            PastedText.RefuseLetterForTimes(statements, scope);
        ProtectAssignedNames();
        ReadDynamics();
        Slips.WarnOfMissingStates(scope);
        var inEquations = scope.All.Count;
        statements.ForEach(statement => ClaimParser.DeclareVariables(statement, scope));
        foreach (var definition in scope.All.Where(known => known.Kind is NameKind.Let or NameKind.Point).ToList())
            ReadDefinition(definition, FormulaContext.Quantity);
        foreach (var (keyword, place, body) in declarations.Others.OrderBy(other => other.Keyword == "claim"))
            log.Attempt(() => ReadStatement(keyword, place, body));
        Slips.WarnOfStrayNames(scope, inEquations);
        Assemble();
        ModelChecker.Check(model, log);
        log.ThrowIfErrors();
        return model;
    }

    // A faulty statement still declares its name, so that its uses are not reported too; only its formula is given up.
    private void CheckBrackets(List<Token> statement)
    {
        try
        {
            StatementSplitter.CheckBrackets(statement, log);
        }
        catch (InputException failure)
        {
            var fault = failure.Diagnostics[0];
            var keep = Math.Min(
                statement.FindIndex(token => token.Is("=") || token.Is(":")) + 1,
                statement.FindIndex(token => token.Place == fault.Place)
            );
            keep = keep > 0 ? keep : statement.FindIndex(token => token.Place == fault.Place);
            statement.RemoveRange(keep, statement.Count - keep);
            statement.Add(new Token(TokenKind.Error, fault.Message, fault.Place));
            throw;
        }
    }

    // In a file without a parameters line, a name that is given a value is one name, and is never split.
    private void ProtectAssignedNames()
    {
        var used = declarations
            .Equations.Select(equation => equation.Body.Tokens)
            .Concat(declarations.Flows.Select(flow => flow.Body.Tokens))
            .Concat(scope.All.Select(known => known.Body))
            .SelectMany(tokens => tokens)
            .Where(token => token.IsName);
        var assigned = declarations
            .Others.Where(other => other.Keyword is "values" or "case" && !scope.IsClosed)
            .SelectMany(other =>
                other.Body.Tokens.Where((token, i) => token.IsName && other.Body.Tokens.At(i + 1).Is("="))
            )
            .Select(token => Names.Key(token.Text))
            .ToHashSet();
        var clashes = assigned.Count == 0
            ? []
            : used.Where(token => assigned.Contains(Names.Key(token.Text))).ToList();
        foreach (var name in clashes)
        {
            if (scope.Similar(name.Text).Count == 0)
                scope.Add(new Declaration(Names.Plain(name.Text), NameKind.Parameter, name.Place));
        }
    }

    private void ReadDynamics()
    {
        var terms = scope.NamesOf(NameKind.State).ToDictionary(state => state, _ => new List<Expr>());
        var flows = new List<FlowSyntax>();
        foreach (var (state, body) in declarations.Equations)
            log.Attempt(() => terms[state.Name].Add(ReadWhole(body, FormulaContext.Equation)));
        foreach (var (from, to, body, place) in declarations.Flows)
            log.Attempt(() => flows.Add(new FlowSyntax(from, to, ReadWhole(body, FormulaContext.Equation), place)));
        foreach (var flow in flows)
        {
            terms.GetValueOrDefault(flow.From ?? "")?.Add(new NegationExpr(flow.Rate) { Place = flow.Rate.Place });
            terms.GetValueOrDefault(flow.To ?? "")?.Add(flow.Rate);
        }
        var states = scope
            .All.Where(known => known.Kind == NameKind.State)
            .Select(state => new StateSyntax(
                state.Name,
                declarations.Ranges.GetValueOrDefault(state.Name, Bounds.Nonnegative),
                ExprTree.Sum(terms[state.Name]),
                state.Place
            ));
        model = model with { States = [.. states], Flows = declarations.Equations.Count == 0 ? [.. flows] : [] };
        // The lets that the equations use are part of them.
        var pending = new Queue<Expr>(model.States.Select(state => state.Rate));
        while (pending.TryDequeue(out var formula))
        {
            var lets = formula.Mentions().Select(scope.Exact).Where(known => known?.Kind == NameKind.Let).ToList();
            foreach (var let in lets)
            {
                if (ReadDefinition(let!, FormulaContext.Equation) is { } value)
                    pending.Enqueue(value);
            }
        }
    }

    // Gives the formula only the first time that it is read.
    private Expr? ReadDefinition(Declaration definition, FormulaContext context)
    {
        if (!definitions.TryAdd(definition.Name, null))
            return null;
        log.Attempt(() =>
            definitions[definition.Name] = new Assignment(
                definition.Name,
                [],
                ReadWhole(new TokenCursor(definition.Body, log), context),
                definition.Place
            )
        );
        return definitions[definition.Name]?.Value;
    }

    private Expr ReadWhole(TokenCursor cursor, FormulaContext context)
    {
        var value = new ExprParser(cursor, scope, context).ReadValue();
        cursor.ExpectEnd();
        return value;
    }

    private void ReadStatement(string keyword, Place place, TokenCursor cursor)
    {
        var parser = new ClaimParser(cursor, scope);
        // Each line is added to a copy of its list.
        log.Spend(
            keyword == "claim" ? 0 : (listed.Count + model.Assumptions.Length + model.Region.Length) / 256,
            place
        );
        ImmutableArray<Assignment> OfStates(string list) =>
            parser.ReadSeparated(() => ReadStateValue(cursor, list, "="));
        ImmutableArray<Assignment> Substitutions(string list) =>
            parser.ReadSeparated(() => Once(list, parser.ReadSubstitution()));
        switch (keyword)
        {
            case "model":
                model = model with { Title = ReadText(cursor, keyword, model.Title, place) };
                break;
            case "source":
                model = model with { Source = ReadText(cursor, keyword, model.Source, place) };
                break;
            case "assume":
                model = model with { Assumptions = model.Assumptions.AddRange(parser.ReadRelations()) };
                break;
            case "region":
                model = model with { Region = model.Region.AddRange(parser.ReadRelations()) };
                break;
            case "infected":
                model = model with { Infected = model.Infected.AddRange(ReadInfected(cursor)) };
                break;
            case "new":
                model = model with { NewInfections = model.NewInfections.Add(ReadStateValue(cursor, keyword, ":")) };
                break;
            case "dfe":
                model = model with { DiseaseFree = model.DiseaseFree.AddRange(OfStates(keyword)) };
                break;
            case "diffusion":
                model = model with { Diffusion = model.Diffusion.AddRange(OfStates(keyword)) };
                break;
            case "initial":
                model = model with { Initial = model.Initial.AddRange(OfStates(keyword)) };
                break;
            case "values":
                model = model with { Values = model.Values.AddRange(Substitutions(keyword)) };
                break;
            case "noise":
                model = model with { Noises = model.Noises.Add(ReadGroup(cursor, keyword, OfStates)) };
                break;
            case "case":
                ReadCase(cursor, Substitutions);
                break;
            case "claim":
                ReadClaim(cursor, parser, place);
                break;
            default:
                throw UnknownStatement.Describe(cursor.Tokens, log);
        }
        cursor.ExpectEnd();
    }

    private string ReadText(TokenCursor cursor, string keyword, string? earlier, Place place) =>
        earlier is not null
            ? throw log.Failure(place, $"the file has a second '{keyword}' line", "A file holds one model.")
        : cursor.Current.Kind == TokenKind.Text ? cursor.Next().Text
        : throw cursor.Unexpected("a text in double quotes", $"For example: {keyword} \"SIR with births\"");

    private List<string> ReadInfected(TokenCursor cursor)
    {
        var states = new List<string>();
        do
        {
            var name = cursor.ExpectName("the name of a state");
            log.Attempt(() => states.Add(Once("infected", scope.Expect(name, NameKind.State), name.Place)));
        } while (cursor.Accept(",") || cursor.Current.IsName);
        return states;
    }

    private Assignment ReadStateValue(TokenCursor cursor, string list, string separator)
    {
        var name = cursor.ExpectName("the name of a state");
        var state = scope.Expect(name, NameKind.State);
        if (list == "initial" && cursor.Current.Is("(") && cursor.Peek(1).Text == "0" && cursor.Peek(2).Is(")"))
            cursor.Skip(3);
        if (!cursor.Accept("="))
            cursor.Expect(separator);
        return Once(
            list,
            new Assignment(state, [], new ExprParser(cursor, scope, FormulaContext.Quantity).ReadSum(), name.Place)
        );
    }

    private AssignmentGroup ReadGroup(TokenCursor cursor, string keyword, Func<string, ImmutableArray<Assignment>> read)
    {
        var name = cursor.ExpectName(
            $"a name for the {keyword}",
            $"For example: {(keyword == "case" ? "case measles: beta = 0.3" : "noise W: S = -sigma*S")}"
        );
        Once(keyword, name.Text, name.Place);
        cursor.Expect(":", $"A colon follows the name: {keyword} {name.Text}: ...");
        return new AssignmentGroup(name.Text, read($"{keyword} {name.Text}"), name.Place);
    }

    private void ReadCase(TokenCursor cursor, Func<string, ImmutableArray<Assignment>> read)
    {
        // A faulty case is still known by name to the claims that use it.
        scope.Cases.TryAdd(cursor.Current.Text, new AssignmentGroup(cursor.Current.Text, []));
        var group = ReadGroup(cursor, "case", read);
        scope.Cases[group.Name] = group;
        model = model with { Cases = model.Cases.Add(group) };
    }

    private void ReadClaim(TokenCursor cursor, ClaimParser parser, Place place)
    {
        const string Usage = "A claim is written: claim \"Theorem 1\": stable(dfe) if R0 < 1";
        var label =
            cursor.Current.Kind == TokenKind.Text
                ? cursor.Next()
                : throw cursor.Unexpected("a label in double quotes", Usage);
        cursor.Expect(":", Usage);
        if (!listed.Add(("claim", label.Text)))
            log.Warn(label.Place, $"two claims are labelled \"{label.Text}\"");
        claims.Add(parser.ReadClaim(label.Text, place));
    }

    private Assignment Once(string list, Assignment assignment) =>
        assignment with
        {
            Name = Once(list, assignment.Name, assignment.Place),
        };

    private string Once(string list, string name, Place place) =>
        listed.Add((list, name))
            ? name
            : throw log.Failure(place, $"'{name}' is given twice in '{list}'", "Remove one of the two.");

    private void Assemble()
    {
        IEnumerable<Declaration> Of(NameKind kind) =>
            scope.All.Where(known => known.Kind == kind).OrderBy(known => (known.Place.Line, known.Place.Column));
        ImmutableArray<Assignment> Defined(NameKind kind) =>
            [.. Of(kind).Select(known => definitions[known.Name]).OfType<Assignment>()];
        model = model with
        {
            Parameters =
            [
                .. Of(NameKind.Parameter)
                    .Select(p => new ParameterSyntax(
                        p.Name,
                        declarations.Ranges.GetValueOrDefault(p.Name, Bounds.Positive),
                        p.Place
                    )),
            ],
            Functions = [.. Of(NameKind.Function).Select(f => new FunctionSyntax(f.Name, f.Arguments, f.Place))],
            Lets = Defined(NameKind.Let),
            Points = Defined(NameKind.Point),
            Claims = [.. claims],
        };
    }
}
