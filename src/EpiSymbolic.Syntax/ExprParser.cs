namespace EpiSymbolic.Syntax;

/// <summary>
/// What a formula may hold. A model's equations have only scalars, so that there <c>R0</c> is an ordinary name and
/// every kind of bracket groups. A <c>Claim</c> is a <c>Quantity</c> that ends at words such as <c>if</c>.
/// </summary>
internal enum FormulaContext
{
    Equation,
    Quantity,
    Claim,
}

/// <summary>Reads formulas by recursive descent. This part has the operators and brackets.</summary>
internal sealed partial class ExprParser(TokenCursor cursor, NameTable scope, FormulaContext context)
{
    private readonly DiagnosticLog log = scope.Log;
    private int nesting;
    private bool insideBars;

    /// <summary>The arguments of the function that is being defined, by the keys of their names.</summary>
    public ImmutableDictionary<string, Expr> Locals { get; init; } = ImmutableDictionary<string, Expr>.Empty;

    public Expr ReadSum()
    {
        var terms = new List<Expr>();
        do
        {
            var place = cursor.Current.Place;
            var negative = ReadSigns();
            var term = ReadProduct();
            terms.Add(negative ? new NegationExpr(term) { Place = place } : term);
        } while (cursor.Current.Is("+") || cursor.Current.Is("-"));
        return ExprTree.Sum(terms);
    }

    /// <summary>A formula with any <c>at P</c> after it.</summary>
    public Expr ReadValue()
    {
        var body = ReadSum();
        return context != FormulaContext.Equation && cursor.AcceptWord("at")
            ? new AtExpr(body, ReadPoint()) { Place = body.Place }
            : body;
    }

    public Expr ReadPoint() =>
        cursor.Current.IsName || cursor.Current.Opens
            ? ReadPrimary()
            : throw cursor.Unexpected("a point", "A point is dfe, endemic, a declared point or a tuple.");

    private bool ReadSigns()
    {
        var negative = false;
        while (cursor.Current.Is("+") || cursor.Current.Is("-"))
            negative ^= cursor.Next().Is("-");
        return negative;
    }

    private Expr ReadProduct()
    {
        List<Expr> factors = [ReadPower()];
        var outer = nesting;
        for (QuotientExpr? quotient = null; ;)
        {
            if (cursor.Accept("/"))
            {
                Enter();
                factors =
                [
                    quotient = new QuotientExpr(ExprTree.Product(factors), ReadSigned()) { Place = factors[0].Place },
                ];
            }
            else if (cursor.Accept("*"))
            {
                factors.Add(ReadSigned());
                quotient = null;
            }
            else if (StartsFactor())
            {
                factors.Add(ReadJuxtaposed(factors[^1], quotient));
            }
            else
            {
                nesting = outer;
                return ExprTree.Product(factors);
            }
        }
    }

    private bool StartsFactor() =>
        cursor.Current switch
        {
            { IsName: true } word => word.ContinuesRun || !IsClauseWord(word),
            var token => token.IsNumber || token.Opens || token.Is("√") || (token.Is("|") && !insideBars),
        };

    /// <summary>Whether a word that follows a formula starts a clause. A state named <c>If</c> does not.</summary>
    public bool IsClauseWord(Token word) =>
        word.Text.ToLowerInvariant() is var lower
        && (
            lower is "at"
                ? context != FormulaContext.Equation
                : lower is "if" or "iff" or "in" or "with" or "expect" or "and" or "or"
                    && context == FormulaContext.Claim
        )
        && (word.Text == lower || scope.Exact(word.Text) is null);

    private Expr ReadJuxtaposed(Expr previous, QuotientExpr? quotient)
    {
        var token = cursor.Current;
        if (token.IsNumber && !cursor.Previous.Closes && !(scope.Notation.IsTypeset && !cursor.Previous.IsNumber))
        {
            throw log.Failure(
                token.Place,
                $"an operator is missing between {Brief(previous)} and {token.Text}",
                cursor.Previous.IsNumber
                    ? "Write a number without spaces, and a product with *."
                    : "Write * for a product or ^ for a power."
            );
        }
        var factor = ReadPower();
        if (quotient is null)
            return factor;
        var inside = Brief(quotient with { Denominator = ExprTree.Product([quotient.Denominator, factor]) });
        var outside = $"({Brief(quotient)})*{Brief(factor, bracketed: true)}";
        throw log.Failure(
            token.Place,
            $"a product after '/' is ambiguous: it could be {outside} or {inside}",
            "Add brackets or a * to the ambiguous quotient."
        );
    }

    private Expr ReadSigned()
    {
        var place = cursor.Current.Place;
        return ReadSigns() ? new NegationExpr(ReadPower()) { Place = place } : ReadPower();
    }

    private Expr ReadPower()
    {
        var operand = ReadPostfix(ReadPrimary());
        if (!cursor.Accept("^"))
            return operand;
        Enter();
        var exponent = ReadSigned();
        nesting--;
        // I^2(t) is the square of I(t).
        if (
            operand is NameExpr raised
            && cursor.Current.Is("(")
            && scope.Exact(raised.Name) is { Kind: NameKind.State or NameKind.Let } known
        )
            ReadTimeArgument(new Token(TokenKind.Name, raised.Name, raised.Place), known);
        if (cursor.Current.ContinuesRun)
        {
            var (power, next) = (Brief(new PowerExpr(operand, exponent)), cursor.Current.Text);
            throw log.Failure(
                exponent.Place,
                $"this exponent is ambiguous: it could be {power}*{next} or "
                    + $"{Brief(operand, bracketed: true)}^({Brief(exponent)}*{next})",
                "Put the ambiguous exponent in brackets."
            );
        }
        if (operand is NameExpr name && scope.Exact(name.Name) is { IsDeclared: false })
            WarnOfDoubtfulPower(name, exponent);
        return new PowerExpr(operand, exponent) { Place = operand.Place };
    }

    private void WarnOfDoubtfulPower(NameExpr parameter, Expr exponent)
    {
        if (parameter.Name == "e" && exponent is not NumberExpr)
            log.Warn(
                parameter.Place,
                "'e' is read as a parameter, since there are no built-in constants",
                "Write exp(x) for the exponential."
            );
        else if (Notation.IsTypeset && (exponent is NameExpr or ProductExpr || exponent.Constant() == 1))
            log.Warn(
                parameter.Place,
                $"the superscript {Brief(exponent)} on {parameter.Name} is read as a power",
                "Write a label as a subscript."
            );
    }

    private Expr ReadPostfix(Expr target)
    {
        if (cursor.Current.Is("[") && context != FormulaContext.Equation && target is not NumberExpr && IsEntry())
            return new EntryExpr(target, ReadList()) { Place = target.Place };
        if (!cursor.Current.Is(".") || !cursor.Peek(1).IsName)
            return target;
        var dot = cursor.Next();
        if (
            context == FormulaContext.Equation
            || (target is NameExpr name && scope.Exact(name.Name)?.Kind is NameKind.State or NameKind.Parameter)
        )
            throw log.Failure(
                dot.Place,
                $"a full stop takes a coordinate of a point, and {Brief(target)} is not a point",
                "Write * for a product."
            );
        return new CoordinateExpr(target, scope.Expect(cursor.Next(), NameKind.State)) { Place = target.Place };
    }

    // M[1, 2] and P[1] are entries, while beta[S + I] is a product.
    private bool IsEntry() => cursor.Peek(1).IsNumber && (cursor.Peek(2).Is(",") || cursor.Peek(2).Is("]"));

    private Expr ReadPrimary()
    {
        var token = cursor.Current;
        log.Spend(1, token.Place);
        if (token.IsNumber)
            return ReadNumber();
        if (token.IsName && !(IsClauseWord(token) && scope.Exact(token.Text) is null && !token.ContinuesRun))
            return ReadName();
        if (token.Opens)
            return ReadBrackets();
        if (!token.Is("√") && !token.Is("|"))
            throw cursor.Unexpected(
                "a name, a number or a bracket",
                cursor.AtEnd ? "A term is missing after the last operator." : null
            );
        cursor.Next();
        Enter();
        var result = token.Is("|") ? ReadAbsoluteValue() : ReadRoot();
        nesting--;
        return result with { Place = token.Place };
    }

    private Expr ReadNumber()
    {
        var token = cursor.Next();
        if (
            cursor.Current is { IsName: true, AfterSpace: false } next
            && token.Text.IndexOfAny(['+', '-']) is > 0 and var sign
            && scope.Exact(token.Text[sign - 1].ToString()) is not null
        )
        {
            throw log.Failure(
                token.Place,
                $"'{token.Text}{next.Text}' is ambiguous: it could be the number {token.Text} times "
                    + $"{next.Text}, or {token.Text[..(sign - 1)]}*{token.Text[sign - 1]} {token.Text[sign]} "
                    + $"{token.Text[(sign + 1)..]}*{next.Text}",
                "Write the products with *."
            );
        }
        return Numbers.Parse(token.Text, token.Place, log)
            ?? throw log.Failure(token.Place, $"'{token.Text}' is not a number");
    }

    private Expr ReadAbsoluteValue()
    {
        (var outer, insideBars) = (insideBars, true);
        var operand = ReadSum();
        insideBars = outer;
        cursor.Expect("|", "Close the absolute value, or write abs(x).");
        return ExprTree.Call("abs", operand);
    }

    private Expr ReadRoot()
    {
        var bracketed = cursor.Current.Opens;
        var radicand = ReadPrimary();
        return bracketed || !StartsFactor()
            ? ExprTree.Call("sqrt", radicand)
            : throw log.Failure(
                radicand.Place,
                "it is ambiguous how far this root reaches",
                "Write sqrt(...) with brackets."
            );
    }

    private Expr ReadBrackets()
    {
        var open = cursor.Current;
        if (context == FormulaContext.Equation)
            return ReadList(single: true)[0];
        if (
            open.Is("[")
            && cursor.Peek(1).Is("[")
            && cursor.Tokens.At(cursor.Tokens.Closing(cursor.Position + 1) + 1)
                is { Kind: TokenKind.Sign, Text: "," or "]" }
        )
        {
            return ReadMatrix();
        }
        var items = ReadList();
        return open.Is("{") ? new MultisetExpr(items) { Place = open.Place }
            : items.Length == 1 ? items[0]
            : new TupleExpr(items) { Place = open.Place };
    }

    private MatrixExpr ReadMatrix()
    {
        var open = cursor.Next();
        var rows = new List<ImmutableArray<Expr>>();
        do
        {
            var start = cursor.Current.Is("[") ? cursor.Current : throw cursor.Unexpected("a row in square brackets");
            rows.Add(ReadList());
            if (rows[^1].Length != rows[0].Length)
                throw log.Failure(
                    start.Place,
                    $"this row has {rows[^1].Length} entries, and the first has {rows[0].Length}"
                );
        } while (cursor.Accept(","));
        cursor.Expect("]");
        return new MatrixExpr([.. rows]) { Place = open.Place };
    }

    private ImmutableArray<Expr> ReadList(bool single = false)
    {
        var open = cursor.Next();
        Enter();
        (var outer, insideBars) = (insideBars, false);
        List<Expr> items = [ReadValue()];
        while (!single && cursor.Accept(","))
            items.Add(ReadValue());
        cursor.Expect(
            open.Text switch
            {
                "(" => ")",
                "[" => "]",
                _ => "}",
            }
        );
        (nesting, insideBars) = (nesting - 1, outer);
        return [.. items];
    }

    private void Enter()
    {
        if (++nesting > InputLimits.Nesting)
            throw log.Failure(
                cursor.Current.Place,
                $"this formula is nested deeper than the limit of {InputLimits.Nesting} levels"
            );
    }

    // A formula for a message. One that a function's definition made can be exponentially long.
    private static string Brief(Expr expr, bool bracketed = false)
    {
        var pending = new Stack<Expr>([expr]);
        for (var count = 0; pending.TryPop(out var node); count++)
        {
            if (count > 40)
                return "(...)";
            foreach (var child in node.Children())
                pending.Push(child);
        }
        return bracketed && expr is SumExpr or NegationExpr ? $"({ExprText.Write(expr)})" : ExprText.Write(expr);
    }
}
