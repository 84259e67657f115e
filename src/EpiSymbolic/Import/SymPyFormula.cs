using EpiSymbolic.Syntax;

namespace EpiSymbolic.Import;

/// <summary>Reads a formula as SymPy prints it, which is how AMR files store their rates.</summary>
internal sealed class SymPyFormula
{
    // From the loosest to the tightest, as in Python.
    private static readonly (string Sign, string Operator)[][] Levels =
    [
        [("<=", "leq"), (">=", "geq"), ("==", "eq"), ("!=", "neq"), ("<", "lt"), (">", "gt")],
        [("|", "or")],
        [("&", "and")],
        [("+", "plus"), ("-", "minus")],
        [("*", "times"), ("/", "divide")],
    ];

    private readonly string text;
    private readonly Place place;
    private readonly DiagnosticLog log;
    private int position,
        nesting;

    private SymPyFormula(string text, Place place, DiagnosticLog log) =>
        (this.text, this.place, this.log) = (text, place, log);

    private char Current => position < text.Length ? text[position] : '\0';

    public static MathNode Read(string text, Place place, DiagnosticLog log)
    {
        var reader = new SymPyFormula(text.Replace('−', '-'), place, log);
        var formula = reader.ReadLevel(0);
        return reader.position == text.Length ? formula : throw reader.Unexpected();
    }

    private MathNode ReadLevel(int level)
    {
        if (level == Levels.Length)
            return ReadUnary();
        var outer = nesting;
        List<MathNode> operands = [ReadLevel(level + 1)];
        var pending = "";
        while (Array.Find(Levels[level], entry => Accept(entry.Sign)).Operator is { } name)
        {
            var operand = ReadLevel(level + 1);
            if (name == "minus")
                (name, operand) = ("plus", MathNode.Apply("minus", operand));
            if (operands.Count > 1 && (name != pending || name == "divide"))
            {
                Enter();
                operands = [level > 0 ? MathNode.Apply(pending, [.. operands]) : throw Unexpected()];
            }
            operands.Add(operand);
            pending = name;
        }
        nesting = outer;
        return operands.Count == 1 ? operands[0] : MathNode.Apply(pending, [.. operands]);
    }

    private MathNode ReadUnary()
    {
        Enter();
        log.Spend(1, place);
        var result =
            Accept("-") ? MathNode.Apply("minus", ReadUnary())
            : Accept("+") ? ReadUnary()
            : Accept("~") ? MathNode.Apply("not", ReadUnary())
            : ReadPrimary() is var operand && (Accept("**") || Accept("^"))
                ? MathNode.Apply("power", operand, ReadUnary())
            : operand;
        nesting--;
        return result;
    }

    private MathNode ReadPrimary()
    {
        if (Accept("("))
            return ReadArguments() is var items && items is [var only] ? only : new MathNode("tuple", items, place);
        var start = position;
        var isNumber = char.IsAsciiDigit(Current) || Current == '.';
        while (
            char.IsLetterOrDigit(Current)
            || Current == '_'
            || Characters.Subscript(Current) is not null
            || (isNumber && (Current == '.' || (Current is '+' or '-' && text[position - 1] is 'e' or 'E')))
        )
        {
            position++;
        }
        var word = start < position ? text[start..position] : throw Unexpected();
        return isNumber ? MathNode.Number(word, place)
            : Accept("(") ? Function(word, ReadArguments())
            : word is "True" or "False" ? new MathNode(word.ToLowerInvariant(), [], place)
            : MathNode.Identifier(word, place);
    }

    private ImmutableArray<MathNode> ReadArguments()
    {
        List<MathNode> items = [ReadLevel(0)];
        while (Accept(","))
            items.Add(ReadLevel(0));
        return Accept(")") ? [.. items] : throw Unexpected();
    }

    private MathNode Function(string name, ImmutableArray<MathNode> arguments) =>
        (name, arguments) switch
        {
            ("sqrt", [var x]) => MathNode.Apply("root", MathNode.Number("2", place), x),
            ("log" or "ln", [var x]) => MathNode.Apply("ln", x),
            ("log", [var x, var logBase]) => MathNode.Apply("log", logBase, x),
            ("log10", [var x]) => MathNode.Apply("log", MathNode.Number("10", place), x),
            ("pow" or "Pow", _) => MathNode.Apply("power", arguments),
            ("Ne", _) => MathNode.Apply("neq", arguments),
            ("Heaviside", [var x]) => MathNode.Apply(
                "piecewise",
                MathNode.Number("1", place),
                Compare("gt", x),
                MathNode.Number("0", place),
                Compare("lt", x),
                MathNode.Number("0.5", place)
            ),
            ("Piecewise", _) when arguments.All(piece => piece is { Operator: "tuple", Arguments.Length: 2 }) =>
                MathNode.Apply("piecewise", [.. arguments.SelectMany(piece => piece.Arguments)]),
            (
                "exp"
                    or "sin"
                    or "cos"
                    or "tan"
                    or "sinh"
                    or "cosh"
                    or "tanh"
                    or "floor"
                    or "ceiling"
                    or "abs"
                    or "min"
                    or "max"
                    or "Abs"
                    or "Min"
                    or "Max"
                    or "Eq"
                    or "And"
                    or "Or"
                    or "Not",
                _
            ) => MathNode.Apply(name.ToLowerInvariant(), arguments),
            _ => new MathNode("call", arguments, place) { Text = name },
        };

    private MathNode Compare(string relation, MathNode x) => MathNode.Apply(relation, x, MathNode.Number("0", place));

    private bool Accept(string sign)
    {
        while (char.IsWhiteSpace(Current))
            position++;
        var found = text.AsSpan(position).StartsWith(sign);
        position += found ? sign.Length : 0;
        return found;
    }

    private void Enter()
    {
        if (++nesting > InputLimits.Nesting)
            throw log.Failure(place, $"this formula is nested deeper than the limit of {InputLimits.Nesting} levels");
    }

    private InputException Unexpected() =>
        log.Failure(
            place,
            position < text.Length
                ? $"this formula cannot be read from '{text[position..Math.Min(text.Length, position + 20)]}' on"
                : "this formula ends too soon"
        );
}
