using EpiSymbolic.Algebra;

namespace EpiSymbolic.Syntax;

/// <summary>Building and walking formulas.</summary>
internal static class ExprTree
{
    private const int ConstantBits = 1 << 16;

    public static Expr Number(Rational value) =>
        value.Sign < 0 ? new NegationExpr(new NumberExpr(-value)) : new NumberExpr(value);

    public static Expr Sum(IReadOnlyList<Expr> terms) =>
        terms.Count switch
        {
            0 => Number(0),
            1 => terms[0],
            _ => new SumExpr([.. terms]) { Place = terms[0].Place },
        };

    public static Expr Product(IReadOnlyList<Expr> factors) =>
        factors.Count switch
        {
            0 => Number(1),
            1 => factors[0],
            _ => new ProductExpr([.. factors]) { Place = factors[0].Place },
        };

    public static Expr Negate(Expr operand) =>
        operand is NegationExpr negation ? negation.Operand : new NegationExpr(operand) { Place = operand.Place };

    public static Expr Call(string builtin, params ImmutableArray<Expr> arguments) =>
        new BuiltinExpr(builtin, arguments) { Place = arguments[0].Place };

    /// <summary>A function that other notations have and that the language writes with its own, or null.</summary>
    public static Expr? Derived(string function, Expr x)
    {
        Expr Exp(int sign) => Call("exp", sign > 0 ? x : Negate(x));
        Expr Pair(int sign) => Sum([Exp(1), sign > 0 ? Exp(-1) : Negate(Exp(-1))]);
        var twice = Call("exp", Product([Number(2), x]));
        return function switch
        {
            "sinh" => new QuotientExpr(Pair(-1), Number(2)),
            "cosh" => new QuotientExpr(Pair(1), Number(2)),
            "tanh" => Sum([Number(1), Negate(new QuotientExpr(Number(2), Sum([twice, Number(1)])))]),
            "log10" => new QuotientExpr(Call("log", x), Call("log", Number(10))),
            "log2" => new QuotientExpr(Call("log", x), Call("log", Number(2))),
            _ => null,
        };
    }

    public static ImmutableArray<Expr> Children(this Expr expr) =>
        expr switch
        {
            SumExpr sum => sum.Terms,
            ProductExpr product => product.Factors,
            NegationExpr negation => [negation.Operand],
            QuotientExpr quotient => [quotient.Numerator, quotient.Denominator],
            PowerExpr power => [power.Base, power.Exponent],
            ApplicationExpr application => application.Arguments,
            BuiltinExpr builtin => builtin.Arguments,
            TupleExpr tuple => tuple.Items,
            MultisetExpr multiset => multiset.Items,
            MatrixExpr matrix => [.. matrix.Rows.SelectMany(row => row)],
            EntryExpr entry => [entry.Target, .. entry.Indices],
            CoordinateExpr coordinate => [coordinate.Point],
            AtExpr at => [at.Body, at.Point],
            _ => [],
        };

    /// <summary>Each node once, parents first and from left to right. It does not recurse.</summary>
    public static IEnumerable<Expr> Nodes(this Expr expr)
    {
        var seen = new HashSet<Expr>(ReferenceEqualityComparer.Instance);
        var stack = new Stack<Expr>([expr]);
        while (stack.TryPop(out var node))
        {
            var children = node.Children();
            if (!children.IsEmpty && !seen.Add(node))
                continue;
            yield return node;
            for (var i = children.Length - 1; i >= 0; i--)
                stack.Push(children[i]);
        }
    }

    /// <summary>The names that a formula mentions, in order and with repeats.</summary>
    public static IEnumerable<string> Mentions(this Expr expr) =>
        expr.Nodes().OfType<NameExpr>().Select(name => name.Name);

    /// <summary>
    /// The value of a formula in numbers and in the names given, if it is a rational of moderate size.
    /// </summary>
    public static Rational? Constant(this Expr expr, Func<string, Rational?>? valueOf = null)
    {
        Rational? value = expr switch
        {
            NumberExpr number => number.Value,
            NameExpr name => valueOf?.Invoke(name.Name),
            NegationExpr negation => -negation.Operand.Constant(valueOf),
            SumExpr sum => Fold(sum.Terms, valueOf, (a, b) => a + b),
            ProductExpr product => Fold(product.Factors, valueOf, (a, b) => a * b),
            QuotientExpr => Fold(expr.Children(), valueOf, (a, b) => b.IsZero ? null : a / b),
            PowerExpr => Fold(expr.Children(), valueOf, Power),
            BuiltinExpr { Name: "min" } min => Fold(min.Arguments, valueOf, (a, b) => a < b ? a : b),
            BuiltinExpr { Name: "max" } max => Fold(max.Arguments, valueOf, (a, b) => a > b ? a : b),
            BuiltinExpr { Name: "abs", Arguments: [var argument] } => argument.Constant(valueOf)?.Abs(),
            _ => null,
        };
        return value;
    }

    private static Rational? Power(Rational a, Rational b) =>
        b.IsInteger && b.Abs() * Bits(a) <= ConstantBits && !(a.IsZero && b.Sign < 0) ? a.Pow((int)b.Numerator) : null;

    private static long Bits(Rational a) => a.Numerator.GetBitLength() + a.Denominator.GetBitLength();

    private static Rational? Fold(
        ImmutableArray<Expr> items,
        Func<string, Rational?>? valueOf,
        Func<Rational, Rational, Rational?> combine
    )
    {
        var result = items[0].Constant(valueOf);
        for (var i = 1; i < items.Length && result is { } left; i++)
            result =
                Bits(left) <= ConstantBits && items[i].Constant(valueOf) is { } right ? combine(left, right) : null;
        return result;
    }
}
