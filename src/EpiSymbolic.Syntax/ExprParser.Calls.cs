namespace EpiSymbolic.Syntax;

// Calls of the file's functions and of the language's, and functions that are used without being declared.
internal sealed partial class ExprParser
{
    // Seasonal forcing, frozen at the start of its period, is the one use of these that has an exact value.
    private Expr ReadForeignFunction(Token name)
    {
        static bool IsZero(Expr expr) =>
            expr is NumberExpr { Value.IsZero: true }
            || (
                expr is ProductExpr product
                && product.Factors.Any(factor => factor is NumberExpr { Value.IsZero: true })
            )
            || (expr is QuotientExpr quotient && IsZero(quotient.Numerator));
        if (
            name.Text is "sin" or "cos"
            && cursor.Current.Opens
            && cursor.Tokens.Exists(IsTime)
            && ReadList() is [var angle]
            && IsZero(angle)
        )
            return new NumberExpr(name.Text == "cos" ? 1 : 0) { Place = name.Place };
        throw log.Failure(
            name.Place,
            $"the function '{name.Text}' is not part of the language",
            name.Text == "sum"
                ? "A sum over an index is written: sum(b[j]*I[j] for j in 1..3)"
                : $"There are sqrt, exp, log, abs, min and max. To treat {name.Text} as unknown, add: "
                    + $"function {name.Text}(x)"
        );
    }

    // F(S, I) and f(I) can only be applications, while A(1 - p) is a product.
    private List<string>? ArgumentsOfUnknownFunction()
    {
        if (!cursor.Current.Is("(") || cursor.DecimalCommaAhead())
            return null;
        var inside = cursor.Tokens[(cursor.Position + 1)..cursor.Tokens.Closing(cursor.Position)];
        log.Spend(inside.Count / 8, cursor.Current.Place);
        var arguments = inside.SplitOutside(",");
        var names = arguments.ConvertAll(argument =>
            argument is [{ IsName: true }] or [{ IsName: true }, { Opens: true }, { IsName: true }, { Closes: true }]
            && (argument.Count == 1 || IsTime(argument[2]))
            && !IsTime(argument[0])
            && (scope.Find(argument[0]) is { Kind: NameKind.State or NameKind.Let } || Notation.IsTypeset)
                ? scope.Find(argument[0])?.Name ?? argument[0].Text
                : null
        );
        return names is [null]
            ? null
            : [.. names.Select((name, i) => name is null || names.IndexOf(name) < i ? $"x{i + 1}" : name)];
    }

    // In print, f(I/N) is an application: a factor of one term would need no brackets.
    private List<string>? ArgumentOfUsualFunction(Token name) =>
        Notation.IsTypeset
        && name.Text.Split('_')[0] is "f" or "g" or "h" or "F" or "G" or "H"
        && cursor.Current.Is("(")
        && cursor.Current.AfterSpace
        && !IsTimeArgument()
        && cursor
            .Tokens.At(
                cursor.Tokens.FindOutside(token => token.Closes || token.Text is "+" or "-", cursor.Position + 1)
            )
            .Closes
            ? ["x1"]
            : null;

    private Expr ReadUndeclaredFunction(Token name, List<string> arguments)
    {
        var declaration = $"function {name.Text}({string.Join(", ", arguments)})";
        if (Notation.FileHasStars && !Notation.IsTypeset)
        {
            throw arguments is [var factor]
                ? log.Failure(
                    name.Place,
                    $"'{name.Text}({factor})' is ambiguous: it could be a function or the product {name.Text}*{factor}",
                    $"Write the product with *, or add: {declaration}"
                )
                : log.Failure(
                    name.Place,
                    $"unknown function '{name.Text}'",
                    Names.Suggestion(name.Text, Builtins.AllNames) ?? $"Declare it: {declaration}"
                );
        }
        log.Warn(name.Place, $"'{name.Text}' is read as an unknown {declaration}");
        return ReadApplication(
            name,
            scope.Add(new Declaration(name.Text, NameKind.Function, name.Place) { Arguments = [.. arguments] })
        );
    }

    private Expr ReadApplication(Token name, Declaration function)
    {
        var usage = $"{function.Name}({string.Join(", ", function.Arguments)})";
        var byName =
            Notation.IsTypeset
            && function.Arguments.All(formal => scope.Exact(formal)?.Kind is NameKind.State or NameKind.Let)
            && (!cursor.Current.Opens || IsTimeArgument());
        if (!cursor.Current.Opens && !byName)
            throw log.Failure(name.Place, $"the function '{function.Name}' needs its arguments", $"Write {usage}.");
        cursor.Skip(byName && cursor.Current.Opens ? 3 : 0);
        var arguments = byName
            ? [.. function.Arguments.Select(formal => new NameExpr(formal) { Place = name.Place })]
            : ReadList();
        if (arguments.Length != function.Arguments.Length)
            throw WrongCount(name, function.Arguments.Length, arguments.Length, usage);
        return function.Kind == NameKind.Function
            ? new ApplicationExpr(function.Name, arguments) { Place = name.Place }
            : Substitute(name, function, arguments);
    }

    private Expr Substitute(Token name, Declaration formula, ImmutableArray<Expr> arguments)
    {
        if (Expanding.Contains(formula.Name))
            throw log.Failure(name.Place, $"the definition of '{formula.Name}' is circular");
        log.Spend(20, name.Place);
        var body = new TokenCursor(formula.Body, log);
        var locals = formula.Arguments.Zip(arguments, (formal, actual) =>
            KeyValuePair.Create(Names.Key(formal), actual)
        );
        var parser = new ExprParser(body, scope, context)
        {
            Locals = ImmutableDictionary<string, Expr>.Empty.SetItems(locals),
            Expanding = Expanding.Add(formula.Name),
            nesting = nesting,
        };
        parser.Enter();
        var value = parser.ReadSum();
        body.ExpectEnd();
        return value;
    }

    private Expr ReadBuiltin(Token name, Builtin builtin)
    {
        if (builtin.Kind == BuiltinKind.Predicate)
            throw log.Failure(
                name.Place,
                $"'{builtin.Name}' is a predicate, and has no value",
                $"It stands alone: claim \"label\": {builtin.Usage}"
            );
        var arguments = ReadArguments(name, builtin);
        var derived = arguments is [var only] ? ExprTree.Derived(builtin.Name, only) : null;
        return (derived ?? new BuiltinExpr(builtin.Name, arguments)) with { Place = name.Place };
    }

    /// <summary>The arguments of a function, quantity or predicate of the language, in the right number.</summary>
    public ImmutableArray<Expr> ReadArguments(Token name, Builtin builtin)
    {
        if (builtin.Arguments.Length == 0)
        {
            return builtin.Name == "R0" || !cursor.Current.Is("(")
                ? []
                : throw log.Failure(
                    cursor.Current.Place,
                    $"'{builtin.Name}' takes no arguments",
                    builtin.Kind == BuiltinKind.Quantity ? $"For a point, write: {builtin.Name} at dfe" : null
                );
        }
        if (!cursor.Current.Opens)
            throw log.Failure(
                name.Place,
                $"'{name.Text}' needs its arguments in brackets",
                $"For example: {builtin.Usage}"
            );
        var arguments = builtin.Name == "root" ? ReadRootArguments() : ReadList();
        // equilibrium(a, b) has one pair of brackets for both the predicate and the point.
        if (builtin.Arguments == "P" && arguments is [not BuiltinExpr { Name: "dfe" or "endemic" }, _, ..])
            return [new TupleExpr(arguments) { Place = arguments[0].Place }];
        return arguments.Length == builtin.Arguments.Length || builtin.Arguments.EndsWith('+')
            ? arguments
            : throw WrongCount(name, builtin.Arguments.Length, arguments.Length, builtin.Usage);
    }

    // The x of root(x^3 - 2, 1) is its own, whatever else the file calls x.
    private ImmutableArray<Expr> ReadRootArguments()
    {
        var variable = new NameExpr("x") { Place = cursor.Current.Place };
        var arguments = new ExprParser(cursor, scope, context)
        {
            Locals = Locals.SetItem("x", variable),
            nesting = nesting,
        }.ReadList();
        var isPolynomial = arguments[0]
            .Nodes()
            .All(node =>
                node
                    is NumberExpr
                        or NameExpr { Name: "x" }
                        or SumExpr
                        or NegationExpr
                        or ProductExpr
                        or PowerExpr { Exponent: NumberExpr { Value.IsInteger: true } }
            );
        return
            isPolynomial
            && arguments[0].Mentions().Any()
            && arguments[^1] is NumberExpr { Value: { IsInteger: true, Sign: > 0 } }
            ? arguments
            : throw log.Failure(
                variable.Place,
                "'root' needs a polynomial in x with numbers as coefficients, and which real root to take, from 1"
            );
    }

    private InputException WrongCount(Token name, int wanted, int given, string usage) =>
        log.Failure(
            name.Place,
            $"'{name.Text}' takes {wanted} argument{(wanted == 1 ? "" : "s")}, not {given}",
            $"For example: {usage}"
        );
}
