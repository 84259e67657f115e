using EpiSymbolic.Algebra;

namespace EpiSymbolic.Syntax;

/// <summary>
/// The first pass over a file's statements. It finds every declared name, so that the second pass can read formulas
/// whatever the order of the statements.
/// </summary>
internal sealed class Declarations(NameTable scope)
{
    private readonly DiagnosticLog log = scope.Log;
    private readonly List<(Token Name, Bounds Range)> stateRanges = [];
    private readonly HashSet<string> withEquations = [];
    private int stateCount;

    /// <summary>Each equation's state and the cursor at its right-hand side.</summary>
    public List<(Declaration State, TokenCursor Body)> Equations { get; } = [];
    public List<(string? From, string? To, TokenCursor Body, Place Place)> Flows { get; } = [];
    public Dictionary<string, Bounds> Ranges { get; } = [];

    /// <summary>The statements that declare no name, each with the cursor after its keyword.</summary>
    public List<(string Keyword, Place Place, TokenCursor Body)> Others { get; } = [];

    public void ReadAll(List<List<Token>> statements)
    {
        // States come first, so that a clash is reported at the other declaration.
        var heads = statements.ConvertAll(statement => EquationHead.Match(statement, 0));
        scope.Notation = WithTime(scope.Notation, heads, statements);
        var equationsFirst = statements
            .Zip(heads)
            .OrderBy(pair => pair.Second is null && Keyword(pair.First) != "flow");
        foreach (var (statement, head) in equationsFirst)
            log.Attempt(() => Read(statement, head));
        foreach (var (name, range) in stateRanges)
            log.Attempt(() =>
                Ranges[scope.Expect(name, NameKind.State, $"Give it an equation: {name.Text}' = ...")] = range
            );
    }

    private static string? Keyword(List<Token> statement) => StatementSplitter.KeywordAt(statement, 0);

    private Notation WithTime(Notation notation, List<EquationHead?> heads, List<List<Token>> statements)
    {
        var timed = heads.FindAll(head => head?.Time is not null);
        if (timed.Find(head => Names.Key(head!.Time!) != Names.Key(timed[0]!.Time!)) is { } other)
            log.Error(
                other.State.Place,
                $"this derivative is by '{other.Time}', and the first is by '{timed[0]!.Time}'",
                "Use one variable for time."
            );
        var writesArgument = statements.Exists(statement =>
            Enumerable
                .Range(1, Math.Max(0, statement.Count - 3))
                .Any(i =>
                    statement[i + 1].Text == "t"
                    && statement[i - 1].IsName
                    && statement[i].Is("(")
                    && statement[i + 2].Is(")")
                )
        );
        return notation with
        {
            Time = timed.FirstOrDefault()?.Time ?? "t",
            NamesTime = timed.Count > 0 || writesArgument || notation.IsTypeset,
        };
    }

    private void Read(List<Token> statement, EquationHead? head)
    {
        if (head is not null)
        {
            ReadEquation(statement, head);
            return;
        }
        var keyword = Keyword(statement);
        var cursor = new TokenCursor(statement, log, keyword is null ? 0 : 1);
        if (keyword is not (null or "claim"))
            cursor.Accept(":");
        switch (keyword)
        {
            case "parameters" or "states":
                ReadRanges(cursor, areStates: keyword == "states");
                break;
            case "flow":
                ReadFlow(cursor);
                break;
            case "function":
                ReadFunctions(cursor);
                break;
            case "let" or "point":
                ReadDefinition(cursor, keyword == "let" ? NameKind.Let : NameKind.Point);
                break;
            case null:
                ReadBareStatement(cursor);
                break;
            default:
                Others.Add((keyword, statement[0].Place, cursor));
                break;
        }
    }

    private void ReadEquation(List<Token> statement, EquationHead head)
    {
        if (scope.Exact(head.State.Text) is { } first)
        {
            throw withEquations.Contains(first.Name)
                ? log.Failure(
                    head.State.Place,
                    $"'{first.Name}' has two equations; the first is on line {first.Place.Line}",
                    "Remove one, or rename its state."
                )
                : BothWays(head.State);
        }
        withEquations.Add(head.State.Text);
        Equations.Add((AddState(head.State), new TokenCursor(statement, log, head.End)));
    }

    private InputException BothWays(Token state) =>
        log.Failure(state.Place, $"'{state.Text}' has both an equation and flows", "Give each state one way only.");

    private Declaration AddState(Token name) =>
        ++stateCount > InputLimits.States
            ? throw log.Fatal(name.Place, $"the model has more than the limit of {InputLimits.States:N0} states")
            : scope.Add(new Declaration(name.Text, NameKind.State, name.Place));

    private void ReadFlow(TokenCursor cursor)
    {
        const string Usage = "A flow is written: flow S -> I: beta*S*I";
        var from = ReadFlowEnd(cursor);
        var arrow = cursor.Expect("->", Usage);
        var to = ReadFlowEnd(cursor);
        cursor.Expect(":", Usage);
        if (from == to)
            throw log.Failure(
                arrow.Place,
                from is null ? "this flow names no state" : $"this flow leads from '{from}' to itself",
                Usage
            );
        Flows.Add((from, to, cursor, cursor.Tokens[0].Place));
    }

    private string? ReadFlowEnd(TokenCursor cursor)
    {
        if (!cursor.Current.IsName)
            return null;
        var name = cursor.Next();
        var state = scope.Find(name) ?? AddState(name);
        return withEquations.Contains(state.Name) ? throw BothWays(name) : state.Name;
    }

    private void ReadRanges(TokenCursor cursor, bool areStates)
    {
        scope.IsClosed |= !areStates;
        var names = new List<Token>();
        do
        {
            var name = cursor.ExpectName("a name");
            names.Add(name);
            if (!areStates)
                log.Attempt(() => Declare(new Declaration(name.Text, NameKind.Parameter, name.Place), name));
            if (!areStates && cursor.Current.Is("="))
                TakeValue(cursor);
            var range = cursor.AcceptWord("in") ? ReadInterval(cursor) : ReadSign(cursor);
            if (areStates && range is { Lower: { } only } && only == range.Upper)
                throw log.Failure(
                    names[0].Place,
                    $"the range of {names[0].Text} is a single point",
                    "A quantity that cannot change is a parameter."
                );
            if (range is null && !cursor.AtEnd)
                continue;
            if (areStates)
                stateRanges.AddRange(names.Select(state => (state, range ?? Bounds.Nonnegative)));
            else
                names.ForEach(parameter => Ranges[parameter.Text] = range ?? Bounds.Positive);
            names.Clear();
        } while (cursor.Accept(",") || cursor.Current.IsName);
        if (!cursor.AtEnd)
            throw cursor.Unexpected("a comma or 'in'", "A range is written: parameters p, q in [0, 1]");
    }

    // "parameters beta = 0.3" declares the parameter and gives its value.
    private void TakeValue(TokenCursor cursor)
    {
        var start = cursor.Position - 1;
        var end = cursor.Tokens.FindOutside(token => token.Is(",") || token.IsWord("in"), cursor.Position);
        Others.Add(("values", cursor.Current.Place, new TokenCursor(cursor.Tokens[start..end], log)));
        cursor.Skip(end - cursor.Position);
    }

    private Bounds? ReadSign(TokenCursor cursor)
    {
        var strict = cursor.Current.Is(">");
        return cursor.Accept(">") || cursor.Accept(">=")
            ? new Bounds(ReadEnd(cursor, "-"), !strict, null, false)
            : null;
    }

    private Bounds ReadInterval(TokenCursor cursor)
    {
        const string Usage = "A range is written [0, 1], (0, 1] or (-inf, inf).";
        var open = cursor.Current.Text is "(" or "[" ? cursor.Next() : throw cursor.Unexpected("'(' or '['", Usage);
        var lower = ReadEnd(cursor, "-");
        cursor.Expect(",", Usage);
        var upper = ReadEnd(cursor, "+");
        var close = cursor.Current.Text is ")" or "]" ? cursor.Next() : throw cursor.Unexpected("')' or ']'", Usage);
        var range = new Bounds(lower, open.Is("[") && lower is not null, upper, close.Is("]") && upper is not null);
        return lower > upper || (lower is not null && lower == upper && !(range.IncludesLower && range.IncludesUpper))
            ? throw log.Failure(open.Place, $"the range {EpiWriter.Write(range)} is empty", "Put the lower end first.")
            : range;
    }

    private Rational? ReadEnd(TokenCursor cursor, string signOfInfinity)
    {
        var signed = cursor.Current.Is(signOfInfinity);
        if (
            cursor.Peek(signed ? 1 : 0).Text.ToLowerInvariant() is "inf" or "infinity"
            && (signed || signOfInfinity == "+")
        )
        {
            cursor.Skip(signed ? 2 : 1);
            return null;
        }
        var place = cursor.Current.Place;
        return new ExprParser(cursor, new NameTable(log), FormulaContext.Equation).ReadSum().Constant()
            ?? throw log.Failure(
                place,
                "the end of a range must be a rational number, -inf or inf",
                "For any other bound, write: assume a < b"
            );
    }

    private void ReadFunctions(TokenCursor cursor)
    {
        do
        {
            var name = cursor.ExpectName("the name of a function");
            var formals = ClaimParser.ReadFormals(cursor, scope);
            var defined = cursor.Accept("=");
            var function = new Declaration(name.Text, defined ? NameKind.Formula : NameKind.Function, name.Place)
            {
                Arguments = formals,
            };
            Declare(defined ? function with { Body = Rest(cursor) } : function, name);
        } while (cursor.Accept(","));
        cursor.ExpectEnd();
    }

    private void ReadDefinition(TokenCursor cursor, NameKind kind)
    {
        var name = cursor.ExpectName("a name");
        var formals = kind == NameKind.Let && cursor.Current.Is("(") ? ClaimParser.ReadFormals(cursor, scope) : [];
        if (formals is [var only] && only == scope.Notation.Time)
            formals = [];
        cursor.Expect(
            "=",
            kind == NameKind.Let ? "For example: let k = gamma + mu" : "For example: point P = (A/mu, 0)"
        );
        Declare(
            new Declaration(name.Text, formals.IsEmpty ? kind : NameKind.Formula, name.Place)
            {
                Arguments = formals,
                Body = Rest(cursor),
            },
            name
        );
    }

    private static List<Token> Rest(TokenCursor cursor)
    {
        var rest = cursor.AtEnd ? throw cursor.Unexpected("a formula") : cursor.Tokens[cursor.Position..];
        cursor.Skip(rest.Count);
        return rest;
    }

    // "N = S + I", "beta = 0.3" and "S(0) = 1" are what stands under a system of equations in a paper.
    private void ReadBareStatement(TokenCursor cursor)
    {
        var (tokens, name) = (cursor.Tokens, cursor.Current);
        var equals = tokens.FindOutside(token => token.Is("="));
        if (tokens is [{ IsName: true }, { Text: "(" }, { Text: "0" }, { Text: ")" }, { Text: "=" }, ..])
        {
            Others.Add(("initial", name.Place, cursor));
            return;
        }
        if (
            !name.IsName
            || equals == tokens.Count
            || (equals > 1 && !(tokens[1].Is("(") && tokens.Closing(1) == equals - 1))
        )
            throw UnknownStatement.Describe(tokens, log);
        if (scope.Exact(name.Text) is { Kind: NameKind.State })
            throw log.Failure(
                name.Place,
                $"'{name.Text}' is a state",
                $"For its starting value, write: initial {name.Text} = ..."
            );
        if (
            tokens.Skip(equals).Any(token => token.IsName && token.Text == name.Text)
            || (name.Text is ['d', _, ..] && UnknownStatement.IsDifferential(tokens))
        )
            throw UnknownStatement.Describe(tokens, log);
        if (name.Text is ['d', .. var state] && tokens.Skip(equals).Any(token => token.Text == state && token.IsName))
            throw log.Failure(
                name.Place,
                $"'{name.Text}' could be the derivative of {state} or a new name",
                $"Write {state}' = ..., or let {name.Text} = ..."
            );
        var isValue = equals == 1 && !tokens.Skip(equals).Any(token => token.IsName);
        if (!scope.Notation.IsTypeset)
            log.Warn(
                name.Place,
                $"this line is read as '{(isValue ? "values" : "let")} {name.Text} = ...'",
                $"For an equation, write {name.Text}' = ..."
            );
        if (isValue)
            Others.Add(("values", name.Place, cursor));
        else
            ReadDefinition(cursor, NameKind.Let);
    }

    private void Declare(Declaration declaration, Token name)
    {
        if (scope.Add(declaration) is var first && !ReferenceEquals(first, declaration))
            throw log.Failure(
                name.Place,
                $"'{name.Text}' is already {first.Description}, on line {first.Place.Line}",
                "Remove or rename one of the two."
            );
    }
}
