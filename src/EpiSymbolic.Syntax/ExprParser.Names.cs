namespace EpiSymbolic.Syntax;

// What a name stands for, and what a bracket after it means: arguments or a factor.
internal sealed partial class ExprParser
{
    private ImmutableHashSet<string> Expanding { get; init; } = [];

    private Notation Notation => scope.Notation;

    private Expr ReadName()
    {
        var besideStar = cursor.Previous.Is("*") || cursor.Previous.Is("/") || cursor.Peek(1).Is("*");
        var name = cursor.Next();
        if (!Locals.IsEmpty && Locals.TryGetValue(Names.Key(name.Text), out var local))
            return ReadArgument(local);
        if (
            Notation.IsTypeset
            && name.Text == "e"
            && cursor.Current.Is("^")
            && !IsWholePower()
            && scope.Exact("e")?.Kind != NameKind.State
        )
            return ReadExponential(name);
        var known = scope.Find(name);
        if (known is not null && !(known is { IsDeclared: false } && CalledFunction(name) is not null))
            return ReadDeclared(name, known);
        if (CalledFunction(name) is { } function)
            return ReadBuiltin(name, function);
        if (context != FormulaContext.Equation && Builtins.Find(name.Text) is { } builtin)
            return ReadBuiltin(name, builtin);
        if (Builtins.IsForeignFunction(name.Text) && (cursor.Current.Opens || cursor.Current.IsName))
            return ReadForeignFunction(name);
        if (
            new RunSplitter(scope).Split(name, besideStar, piece => Locals.ContainsKey(Names.Key(piece)))
            is not { } pieces
        )
            return ReadUndeclared(name);
        for (var i = pieces.Count - 1; i >= 0; i--)
            cursor.PushBack(name with { Text = pieces[i], IsWhole = true, ContinuesRun = i > 0 });
        return ReadName();
    }

    private Builtin? CalledFunction(Token name) =>
        Builtins.Find(name.Text) is { Kind: BuiltinKind.Function } function
        && (
            cursor.Current.Opens || (!name.Text.Any(char.IsUpper) && (cursor.Current.IsName || cursor.Current.IsNumber))
        )
            ? function
            : null;

    private Expr ReadArgument(Expr local)
    {
        if (IsTimeArgument())
            cursor.Skip(3);
        return local;
    }

    private bool IsWholePower() =>
        cursor.Peek(1).IsNumber || (cursor.Peek(1).Opens && cursor.Peek(2).IsNumber && cursor.Peek(3).Closes);

    private BuiltinExpr ReadExponential(Token e)
    {
        cursor.Next();
        Enter();
        var exponent = ReadSigned();
        nesting--;
        return new BuiltinExpr("exp", [exponent]) { Place = e.Place };
    }

    private Expr ReadDeclared(Token name, Declaration known)
    {
        if (known.Kind is NameKind.Function or NameKind.Formula)
            return ReadApplication(name, known);
        if (cursor.Current.Is("(") || (cursor.Current.Is("[") && context == FormulaContext.Equation))
            ReadTimeArgument(name, known);
        if (
            Notation.IsTypeset
            && known.Kind == NameKind.Let
            && ArgumentsOfUnknownFunction() is { } shown
            && shown.TrueForAll(argument => known.Body.Exists(token => token.Text == argument) || shown.Count > 1)
        )
        {
            // λ(I), beside "where λ = βI", only shows what λ depends on.
            ReadList();
        }
        else if (
            !known.IsDeclared
            && !scope.UsedBare.Contains(name.Text)
            && !name.ContinuesRun
            && cursor.Current.Is("(")
        )
        {
            CheckFactor(name);
        }
        else if (
            !known.IsDeclared
            && (Notation.IsTypeset || !Notation.FileHasStars)
            && cursor.Current.AfterSpace == Notation.IsTypeset
            && ArgumentsOfUnknownFunction() is [var factor]
        )
        {
            log.Warn(name.Place, $"'{name.Text}({factor})' is read as a product, since {name.Text} also stands alone");
        }
        return new NameExpr(known.Name) { Place = name.Place };
    }

    // An undeclared name that is always followed by a bracket may have been meant as a function.
    private void CheckFactor(Token name)
    {
        if (ArgumentsOfUnknownFunction() is not null && (Notation.IsTypeset || Notation.FileHasStars))
        {
            throw log.Failure(
                name.Place,
                $"'{name.Text}' is ambiguous: it looks like a function here, and like a factor elsewhere",
                "Write the products with a multiplication sign, or declare the function."
            );
        }
        if (
            name.Text is "f" or "g" or "h" or "F" or "G" or "H"
            || name.Text.Length > 2 && !Names.IsGreekName(name.Text) && name.Text.All(char.IsLetter)
        )
            log.Warn(name.Place, $"'{name.Text}' before a bracket is read as a factor, not as a function");
    }

    private Expr ReadUndeclared(Token name)
    {
        if (
            IsTime(name)
            && (Notation.NamesTime || Notation.FrozenTime is not null || scope.IsClosed)
            && context == FormulaContext.Equation
        )
            return ReadExplicitTime(name);
        if (scope.FamilyOf.TryGetValue(name.Text, out var family) && (scope.IsClosed || scope.IsDefinedFamily(family)))
            throw log.Failure(
                name.Place,
                $"'{name.Text}' is outside the family {family}",
                "Check the range of the index, or declare this member."
            );
        if (scope.IsClosed)
            return Unknown(name);
        if (IsAFunctionAlone(name))
            throw log.Failure(
                name.Place,
                $"'{name.Text}' needs its argument in brackets straight after it",
                $"A power of it is written {name.Text}(x)^2. If it is a parameter, declare the parameters."
            );
        if (
            (ArgumentsOfUnknownFunction() ?? ArgumentOfUsualFunction(name)) is { } arguments
            && !(arguments.Count == 1 && scope.UsedBare.Contains(name.Text))
        )
            return ReadUndeclaredFunction(name, arguments);
        if (name.Text == "e" && cursor.Current is { Text: "-", AfterSpace: false } && !Notation.FileHasStars)
        {
            throw log.Failure(
                name.Place,
                "'e-' is ambiguous: it could be an exponential that has lost its superscript, or a parameter e",
                "Write exp(-...), or declare the parameters."
            );
        }
        if (IsTime(name))
            log.Warn(name.Place, $"'{name.Text}' is read as a parameter, not as time");
        else if (Names.Key(name.Text) == "R0")
            log.Warn(
                name.Place,
                $"'{name.Text}' is read as a parameter, so in claims it is not the reproduction number"
            );
        else if (Notation.IsTypeset && !name.IsWhole)
            log.Warn(name.Place, $"'{name.Text}' is read as one parameter");
        return ReadDeclared(name, scope.AddUndeclared(name));
    }

    // The log of log^2(S) must not become a parameter.
    private bool IsAFunctionAlone(Token name) =>
        (Notation.IsTypeset || cursor.Current.Is("^"))
        && !name.Text.Any(char.IsUpper)
        && (Builtins.Find(name.Text) is { Kind: BuiltinKind.Function } || Builtins.IsForeignFunction(name.Text));

    private NameExpr Unknown(Token name)
    {
        var called = cursor.Current.Is("(");
        var candidates = scope.All.Select(known => known.Name);
        log.Spend(scope.All.Count, name.Place);
        var fix = Names.Suggestion(
            name.Text,
            context == FormulaContext.Equation && !called ? candidates : candidates.Concat(Builtins.AllNames)
        )
            ?? (
                ArgumentsOfUnknownFunction() is { } arguments
                    ? $"Declare it: function {name.Text}({string.Join(", ", arguments)})"
                    : $"If {name.Text} is a parameter, add it to a parameters line."
            );
        if (called || cursor.Current.Is(".") || cursor.Current.Is("["))
            throw log.Failure(name.Place, $"unknown name '{name.Text}'", fix);
        log.Error(name.Place, $"unknown name '{name.Text}'", fix);
        return new NameExpr(name.Text) { Place = name.Place };
    }
}
