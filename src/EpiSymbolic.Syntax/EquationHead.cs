namespace EpiSymbolic.Syntax;

/// <summary>The left side of a differential equation, in any of its spellings, with its equals sign.</summary>
/// <param name="State">The state.</param>
/// <param name="Time">The independent variable, where it is named.</param>
/// <param name="End">The index of the token after the equals sign.</param>
internal sealed record EquationHead(Token State, string? Time, int End)
{
    /// <summary>
    /// Matches <c>S'</c>, <c>S'(t)</c>, <c>dS/dt</c>, <c>dS(t)/dt</c>, <c>d(S)/dt</c>, <c>dSdt</c> and <c>d/dt S</c>.
    /// </summary>
    public static EquationHead? Match(IReadOnlyList<Token> tokens, int start)
    {
        var first = tokens.At(start);
        if (!first.IsName)
            return first.Is("(") ? MatchBracketed(tokens, start) : null;
        var i = start;
        string? time = null;
        if (ReadState(tokens, ref i, ref time) is { } state && tokens.At(i).Is("'"))
            return Finish(tokens, state, SkipTime(tokens, i + 1, ref time), time);
        if (first.Text[0] != 'd')
            return null;
        if (first.Text == "diff" && tokens.At(start + 1).Is("("))
            return MatchCall(tokens, start + 2);
        if (first.Text is [_, var initial, .., 'd', 't'] && char.IsLetter(initial))
            return Finish(tokens, first with { Text = first.Text[1..^2].TrimEnd('_') }, start + 1, "t");
        (i, time) = (start + 1, null);
        if (first.Text == "d" && tokens.At(i).Is("/") && ReadDifferential(tokens, ref i, ref time))
            return ReadOperand(tokens, ref i, ref time) is { } operand ? Finish(tokens, operand, i, time) : null;
        i = first.Text == "d" ? start + 1 : start;
        if (
            (first.Text == "d" ? ReadOperand(tokens, ref i, ref time) : ReadState(tokens, ref i, ref time))
            is not { } name
        )
            return null;
        name = first.Text == "d" ? name : name with { Text = name.Text[1..] };
        return char.IsLetter(name.Text[0]) && ReadDifferential(tokens, ref i, ref time)
            ? Finish(tokens, name, i, time)
            : null;
    }

    // (dS)/dt and (dS)/(dt), as a word processor writes a fraction on one line.
    private static EquationHead? MatchBracketed(IReadOnlyList<Token> tokens, int start)
    {
        if (tokens.At(start + 1) is not { IsName: true, Text: ['d', ..] })
            return null;
        List<Token> head = [.. Enumerable.Range(start, 14).Select(tokens.At)];
        var close = head.Closing(0);
        if (!head.At(close + 1).Is("/"))
            return null;
        var isBelow = head.At(close + 2).Is("(") && head.At(close + 4).Is(")");
        int[] brackets = isBelow ? [0, close, close + 2, close + 4] : [0, close];
        return Match([.. head.Where((_, i) => !brackets.Contains(i))], 0) is { } plain
            ? plain with
            {
                End = start + plain.End + brackets.Length,
            }
            : null;
    }

    // diff(S(t), t), as computer algebra systems write it.
    private static EquationHead? MatchCall(IReadOnlyList<Token> tokens, int i)
    {
        string? time = null;
        return
            ReadState(tokens, ref i, ref time) is { } state
            && tokens.At(i).Is(",")
            && tokens.At(i + 1).Text == "t"
            && tokens.At(i + 2).Is(")")
            ? Finish(tokens, state, i + 3, "t")
            : null;
    }

    private static EquationHead? Finish(IReadOnlyList<Token> tokens, Token state, int i, string? time) =>
        tokens.At(i).Is("=") ? new EquationHead(state, time, i + 1) : null;

    private static Token? ReadOperand(IReadOnlyList<Token> tokens, ref int i, ref string? time)
    {
        var bracketed = tokens.At(i).Opens;
        i += bracketed ? 1 : 0;
        var state = ReadState(tokens, ref i, ref time);
        return !bracketed || tokens.At(i++).Closes ? state : null;
    }

    // The indices of S[i] are passed over, so that statements can be told apart before families are written out.
    private static Token? ReadState(IReadOnlyList<Token> tokens, ref int i, ref string? time)
    {
        var state = tokens.At(i++);
        if (tokens.At(i).Is("[") && !tokens.At(i).AfterSpace)
        {
            var close = Enumerable.Range(i, 40).FirstOrDefault(index => tokens.At(index).Is("]"), i - 1);
            i = close + 1;
        }
        i = SkipTime(tokens, i, ref time);
        return state.IsName ? state : null;
    }

    private static int SkipTime(IReadOnlyList<Token> tokens, int i, ref string? time)
    {
        var isTime = tokens.At(i).Is("(")
            ? tokens.At(i + 1).IsName
            : tokens.At(i).Is("[") && tokens.At(i + 1).Text == "t";
        if (!isTime || !tokens.At(i + 2).Closes)
            return i;
        time = tokens[i + 1].Text;
        return i + 3;
    }

    // Text from a PDF has no bar between dS and dt.
    private static bool ReadDifferential(IReadOnlyList<Token> tokens, ref int i, ref string? time)
    {
        var barred = tokens.At(i).Is("/");
        var at = barred ? i + 1 : i;
        if (tokens.At(at) is not { IsName: true, Text: ['d', .. var variable] })
            return false;
        if (variable.Length == 0 && tokens.At(at + 1).IsName)
            variable = tokens[++at].Text;
        if (
            barred
                ? variable is not ([_] or ['t', '_', ..]) && !Names.IsGreekName(variable)
                : variable is not ("t" or "τ")
        )
            return false;
        (i, time) = (at + 1, variable);
        return true;
    }
}
