using EpiSymbolic.Syntax;

namespace EpiSymbolic.Import.Latex;

/// <summary>Puts equations into the form that has one derivative, alone on the left.</summary>
internal static class Derivatives
{
    /// <summary>
    /// Divides by a factor before the derivative, as in -dS/dt = βSI or ε dV/dt = .... Any other statement is kept, and
    /// so is (1/I) dI/dt = ..., which is mostly a step of a proof.
    /// </summary>
    public static List<Token> Isolated(List<Token> statement)
    {
        var equals = statement.FindOutside(token => token.Is("="));
        var negated = statement[0].Is("-");
        var start = negated ? 1 : 0;
        var end = statement.At(start) switch
        {
            { Text: "(" } => statement.Closing(start) + 1,
            { IsName: true } name
                when name.Text != "d"
                    && Length(statement, start + 1) > 0
                    && (
                        statement.At(start + 2).Is("/")
                        || Names.IsGreekName(name.Text.Split('_')[0])
                        || name.Text.StartsWith("var", StringComparison.Ordinal)
                    ) => start + 1,
            _ => start,
        };
        if (
            end == 0
            || end >= equals
            || end + Length(statement, end) != equals
            || equals >= statement.Count - 1
            || statement.Skip(equals + 1).Any(DisplaySplitter.IsRelation)
            || statement[equals + 1].Text == "0"
            || Remark.HasDerivative(statement[..end])
            || statement[..end].Exists(token => token.Text == At(statement, end)?.State.Text)
        )
            return statement;
        Token Sign(string sign) => Token.Sign(sign, statement[equals].Place);
        return
        [
            .. statement[end..(equals + 1)],
            .. statement[..start],
            Sign("("),
            .. statement[(equals + 1)..],
            Sign(")"),
            .. end > start ? [Sign("/"), .. statement[start..end]] : Array.Empty<Token>(),
        ];
    }

    /// <summary>Writes out the derivatives on the right sides, as in I' = -S' - γI, from their own equations.</summary>
    public static List<List<Token>> WrittenOut(List<List<Token>> equations, DiagnosticLog log)
    {
        var heads = equations.ConvertAll(equation => EquationHead.Match(equation, 0));
        var rates = new Dictionary<string, List<Token>>();
        foreach (var (equation, head) in equations.Zip(heads).Where(pair => pair.Second is not null))
            rates.TryAdd(head!.State.Text, equation[head.End..]);

        List<Token> Expand(List<Token> rate, ImmutableList<string> within)
        {
            log.Spend(rate.Count, rate.At(0).Place);
            var result = new List<Token>();
            for (var i = 0; i < rate.Count; i++)
            {
                if (At(rate, i) is not var (state, length))
                {
                    result.Add(rate[i]);
                    continue;
                }
                if (
                    !rates.TryGetValue(state.Text, out var inner)
                    || within.Contains(state.Text)
                    || within.Count > InputLimits.Nesting
                )
                    throw Unsolved(state, rates.ContainsKey(state.Text), log);
                result.AddRange([
                    Token.Sign("(", state.Place),
                    .. Expand(inner, within.Add(state.Text)),
                    Token.Sign(")", state.Place),
                ]);
                i += length - 1;
            }
            return result;
        }

        return
        [
            .. equations.Zip(heads, (equation, head) =>
                head is null || equation.Exists(token => token.Kind == TokenKind.Error)
                    ? equation
                    : [.. equation[..head.End], .. Expand(equation[head.End..], [head.State.Text])]
            ),
        ];
    }

    private static InputException Unsolved(Token name, bool isState, DiagnosticLog log) =>
        isState
            ? log.Failure(
                name.Place,
                $"the equations give the derivative of {name.Text} only implicitly",
                "Solve them for the derivatives."
            )
            : log.Failure(
                name.Place,
                $"the derivative of {name.Text} stands on a right side, and {name.Text} has no equation",
                "If it is white noise, convert the equations without their stochastic terms, and add a noise line."
            );

    private static int Length(List<Token> tokens, int start) => At(tokens, start)?.Length ?? 0;

    // d/dt S or S' at this index, with any (t) after it.
    private static (Token State, int Length)? At(List<Token> tokens, int i)
    {
        var isQuotient =
            tokens.At(i).Text is "d" or MathReader.PartialMark
            && tokens.At(i + 1).Is("/")
            && tokens.At(i + 2).Text == "d"
            && tokens.At(i + 3).Text == "t";
        var (state, length) = isQuotient ? (tokens.At(i + 4), 5) : (tokens.At(i), 2);
        if (!state.IsName || !(isQuotient || tokens.At(i + 1).Is("'")))
            return null;
        var hasTime =
            tokens.At(i + length).Is("(") && tokens.At(i + length + 1).Text == "t" && tokens.At(i + length + 2).Is(")");
        return (state, hasTime ? length + 3 : length);
    }
}
