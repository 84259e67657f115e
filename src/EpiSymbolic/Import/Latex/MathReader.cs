using EpiSymbolic.Syntax;

namespace EpiSymbolic.Import.Latex;

/// <summary>
/// Turns LaTeX mathematics into the tokens of the language, with marks for the layout. What cannot be read becomes an
/// error token, which matters only if it stands in the model. This part has the layout, groups, roots and sums.
/// </summary>
internal sealed partial class MathReader
{
    private readonly TexStream input;
    private readonly DiagnosticLog log;
    private readonly int depth;
    private readonly List<Token> output = [];
    private bool followsSpace;

    private MathReader(List<TexToken> math, DiagnosticLog log, int depth) =>
        (input, this.log, this.depth) = (new TexStream(math, log), log, depth);

    public static List<Token> Read(List<TexToken> math, DiagnosticLog log) => new MathReader(math, log, 0).ReadAll();

    private List<Token> Inner(List<TexToken> math) =>
        depth < InputLimits.Nesting || math.Count == 0
            ? new MathReader(math, log, depth + 1).ReadAll()
            : throw log.Fatal(
                math[0].Place,
                $"groups are nested deeper than the limit of {InputLimits.Nesting} levels"
            );

    private List<Token> ReadAll()
    {
        while (!input.AtEnd)
        {
            var token = input.Next();
            if (!ReadLayout(token) && !ReadAtom(token) && !ReadConstruction(token))
                Refuse(token.Place, TexCommands.Refusal(token.Text));
            followsSpace = TexCommands.IsInvisible(token.Text);
        }
        log.Spend(output.Count / 4, output.FirstOrDefault().Place);
        return output;
    }

    // A bracket that the author wrote is marked as spaced, to tell it from those that stand for a fraction's bar. One
    // that really follows a space is also marked as whole.
    private void Sign(string sign, Place place) =>
        output.Add(Token.Sign(sign, place) with { AfterSpace = sign == "(", IsWhole = sign == "(" && followsSpace });

    private void Refuse(Place place, string reason) => output.Add(new Token(TokenKind.Error, reason, place));

    private void Bracketed(List<Token> content, Place place) =>
        output.AddRange([Token.Sign("(", place), .. content, Token.Sign(")", place)]);

    private bool ReadLayout(TexToken token)
    {
        var text = token.Text;
        if (text is @"\begin" or @"\end")
            ReadEnvironmentMark(token);
        else if (TexCommands.IsSize(text) || (text == @"\qty" && input.NextVisible().Text is "(" or "["))
            input.Accept(".");
        else if (text.StartsWith(@"\IEEE", StringComparison.Ordinal) && TexCommands.IsInvisible(text))
            input.Accept("*");
        else if (TexCommands.HidesArgument(text) || text == @"\hspace")
            SkipArgument(token);
        else if (text is @"\kern" or @"\mkern" or @"\hskip" or @"\mskip")
            SkipLength();
        else if (text is @"\eqno" or @"\leqno")
            input.Until(@"\cr");
        else if (
            text == "."
            && (input.Current.IsDigit || input.Current.Text == ".")
            && output is not [.., { IsName: true }]
        )
            return ReadDots(token);
        else if (TexCommands.Sign(text) is { } sign)
            ReadSign(sign, token);
        else if (text is @"\ " or "~" or @"\;" && IsNumberAhead(text))
            Sign(TexCommands.Gap, token.Place);
        else
            return TexCommands.IsInvisible(text);
        if (text is @"\eqno" or @"\leqno")
            Sign(TexCommands.Row, token.Place);
        return true;
    }

    // Several spaces set an equation's number apart, as a wide gap does.
    private bool IsNumberAhead(string space) =>
        input.NextVisible().Text == space && input.NextVisible(space).Text == "(";

    private bool ReadDots(TexToken first)
    {
        if (input.Current.IsDigit)
            return false;
        while (input.Current.Text == ".")
            input.Next();
        Sign(TexCommands.Dots, first.Place);
        return true;
    }

    private void ReadSign(string sign, TexToken token)
    {
        if (token.Text == @"\\")
        {
            input.Accept("*");
            if (input.NextVisible().Text == "[" && IsLengthAhead())
                input.Optional();
        }
        if (sign == ":" && output is [.., { Text: "=" }])
            output[^1] = output[^1] with { IsWhole = true };
        if (sign == ":" && (input.NextVisible().Text == "=" || output is [.., { Text: "=" }]))
            return;
        // Some authors write a product with a full stop, which then has a space on both sides or on neither.
        var next = followsSpace ? input.NextVisible() : input.Current;
        var multiplies =
            sign == "."
            && output is [.., { IsName: true } or { IsNumber: true } or { Closes: true }]
            && (next.IsLetter || next.Text == "(" || TexCommands.Letter(next.Text) is not null);
        Sign(multiplies ? "*" : sign, token.Place);
    }

    // A row may start with a square bracket of the formula.
    private bool IsLengthAhead()
    {
        var inside = TexStream.TextOf(Enumerable.Range(0, 24).Select(input.Peek).TakeWhile(token => token.Text != "]"));
        return inside.Contains(@"\jot")
            || inside.Contains("skip")
            || (
                inside.Length > 3
                && inside[^2..] is "pt" or "mm" or "cm" or "em" or "ex" or "in"
                && inside[1..^2].All(c => char.IsAsciiDigit(c) || c is '.' or ',' or '-' or '+' or ' ')
            );
    }

    private void SkipArgument(TexToken command)
    {
        input.Accept("*");
        input.Optional();
        input.Argument();
        if (command.Text == @"\hspace")
            Sign(TexCommands.Gap, command.Place);
    }

    private void SkipLength()
    {
        while (input.Current.IsDigit || input.Current.IsSpace || input.Current.Text is "." or "-")
            input.Next();
        input.Next();
        input.Next();
    }

    private void ReadEnvironmentMark(TexToken mark)
    {
        var name = input.ArgumentText().TrimEnd('*');
        if (mark.Text == @"\end")
        {
            Sign(TexCommands.Row, mark.Place);
            SkipClosingBrace();
            return;
        }
        if (output is [.., { Opens: true }])
            output.RemoveAt(output.Count - 1);
        var isOperand =
            output
            is [.., { Kind: TokenKind.Sign, Text: "=" or "+" or "-" or "*" }]
                or [.., { Text: "=" }, { Text: TexCommands.Gap }];
        if (name is "pmatrix" or "bmatrix" or "vmatrix" or "smallmatrix")
            Refuse(mark.Place, "a system in matrix form is not read; write an equation for each state");
        else if (isOperand && name is "cases" or "dcases" or "array")
            Refuse(mark.Place, "a piecewise formula is not read; write it with min and max, or keep one piece");
        if (
            name is "array" or "aligned" or "alignedat" or "gathered" or "empheq"
            && (name == "empheq" || input.Peek(2).Text == "]")
        )
            input.Optional();
        if (
            name
            is "array"
                or "alignat"
                or "alignedat"
                or "xalignat"
                or "empheq"
                or "IEEEeqnarray"
                or "numcases"
                or "subnumcases"
                or "tabular"
        )
            input.Argument();
        if (!isOperand)
            Sign(TexCommands.Row, mark.Place);
    }

    private void SkipClosingBrace()
    {
        while (TexCommands.IsInvisible(input.Current.Text))
            input.Next();
        if (input.Accept(@"\right"))
            input.Argument();
    }

    private bool ReadConstruction(TexToken token)
    {
        var (text, place) = (token.Text, token.Place);
        if (text == "{")
            ReadGroup(input.Until("}"));
        else if (TexCommands.IsFraction(text))
            ReadFraction(input.Argument(), input.Argument(), place);
        else if (TexCommands.IsDerivative(text))
            ReadDerivativeCommand(token);
        else if (text is @"\sqrt" or "√")
            ReadRoot(place);
        else if (text == @"\sum")
            ReadSum(place);
        else if (text is @"\underbrace" or @"\overbrace" or @"\underbracket" or @"\overbracket")
            ReadBraced();
        else if (text is @"\overset" or @"\stackrel" or @"\accentset" or @"\underset")
            ReadStacked(token);
        else if (text is @"\abs" or @"\num")
            output.AddRange(
                text == @"\num"
                    ? Lexer.Read(input.ArgumentText(), place, log)
                    : [Name("abs", place), Token.Sign("(", place), .. Inner(input.Argument()), Token.Sign(")", place)]
            );
        else if (text is @"\partial" or "∂" && input.Accept("_"))
            output.AddRange([
                Name("d", place),
                Token.Sign("/", place),
                Name("d", place),
                Name(input.ArgumentText().TrimStart('\\'), place),
            ]);
        else
            return false;
        return true;
    }

    private void ReadGroup(List<TexToken> content)
    {
        var group = new TexStream(content, log);
        var numerator = group.Until(@"\over");
        if (!group.AtEnd)
            ReadFraction(numerator, group.Until(""), content[0].Place);
        // The braces around a whole system, and around the sign of a broken line, do not group.
        else if (content.Exists(token => token.Text == @"\begin") && depth + content[0].Depth < InputLimits.Nesting)
            input.PushBack(content);
        else
            output.AddRange(Inner(content));
    }

    private void ReadRoot(Place place)
    {
        var (degree, radicand) = (input.Optional(), Inner(input.Argument()));
        output.Add(Token.Sign("(", place));
        if (degree is null)
            output.Add(Name("sqrt", place));
        Bracketed(radicand, place);
        if (degree is not null)
        {
            Sign("^", place);
            Bracketed(
                [
                    new Token(TokenKind.Number, "1", place),
                    Token.Sign("/", place),
                    Token.Sign("(", place),
                    .. Inner(degree),
                    Token.Sign(")", place),
                ],
                place
            );
        }
        Sign(")", place);
    }

    // A sum is its sign followed by its two limits in brackets. LatexIndices writes it out.
    private void ReadSum(Place place)
    {
        List<Token> lower = [],
            upper = [];
        while (input.Accept(@"\limits") || input.Accept(@"\nolimits") || input.NextVisible().Text is "_" or "^")
        {
            if (input.Accept("_"))
                lower = Inner(input.Argument());
            else if (input.Accept("^"))
                upper = Inner(input.Argument());
        }
        Sign(SumSign, place);
        Bracketed(lower, place);
        Bracketed(upper, place);
    }

    private void ReadBraced()
    {
        output.AddRange(Inner(input.Argument()));
        if (input.Accept("_") || input.Accept("^"))
            input.Argument();
    }

    private void ReadStacked(TexToken command)
    {
        var (mark, below) = (input.Argument(), Inner(input.Argument()));
        if (command.Text != @"\underset" && IsDot(mark))
            output.AddRange([.. Joined(below), Token.Sign("'", command.Place)]);
        else if (command.Text == @"\underset" || below is [{ Text: "=" }] || below.Count > 1)
            output.AddRange(below);
        else
            Refuse(command.Place, "this mark over a letter is not known");
    }

    private static bool IsDot(List<TexToken> mark) =>
        mark.Where(token =>
                !TexCommands.IsInvisible(token.Text)
                && !TexCommands.ShowsArgument(token.Text)
                && !TexCommands.IsText(token.Text)
                && token.Text is not ("{" or "}")
            )
            .ToList()
            is [{ Text: "." or @"\cdot" or @"\bullet" or @"\centerdot" }];
}
