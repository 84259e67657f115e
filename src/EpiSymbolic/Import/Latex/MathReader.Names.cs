using System.Text;
using EpiSymbolic.Syntax;

namespace EpiSymbolic.Import.Latex;

// Letters, numbers and words, with their fonts and accents.
internal sealed partial class MathReader
{
    public const string SumSign = "∑";

    /// <summary>Stands for the first d of a derivative that was written with round ones.</summary>
    public const string PartialMark = "∂";

    /// <summary>Starts the name of a letter in a script font, which need not be the plain letter.</summary>
    public const string ScriptMark = "cal";

    private static Token Name(string text, Place place) =>
        new(TokenKind.Name, text, place) { IsWhole = true, AfterSpace = true };

    private bool ReadAtom(TexToken token)
    {
        var (text, place) = (token.Text, token.Place);
        if (token.IsDigit || text == ".")
            ReadNumber(token);
        else if (token.IsLetter || TexCommands.Letter(text) is not null)
            ReadLetter(token);
        else if (
            text is "_" or "^" or "'" or @"\prime"
            || (text is [var c] && (Characters.Subscript(c) ?? Characters.Superscript(c)) is not null)
        )
            ReadScript(token);
        else if (token.IsCommand && text != @"\sqrt" && TexCommands.IsFunction(text[1..]))
            ReadFunction(text[1..], place);
        else if (text is @"\dot" or @"\Dot" or @"\ddot")
            output.AddRange([
                .. Joined(Inner(DressedArgument())),
                .. Enumerable.Repeat(Token.Sign("'", place), text == @"\ddot" ? 2 : 1),
            ]);
        else if (text == @"\langle")
            ReadMean(place);
        else if (TexCommands.Accent(text) is { } accent)
            ReadAccent(accent, place);
        else if (TexCommands.IsScriptFont(text))
            output.AddRange(Inner(input.Argument()).Select(t => t.IsName ? t with { Text = ScriptMark + t.Text } : t));
        else if (TexCommands.ShowsArgument(text))
            output.AddRange(Inner(input.Argument()));
        else if (TexCommands.IsText(text) || TexCommands.IsUpright(text))
            ReadText(token);
        else
            return false;
        return true;
    }

    // "\dot\mathbf{S}" is taken as meant.
    private List<TexToken> DressedArgument() =>
        input.Argument() is var argument
        && argument is [{ IsCommand: true } font]
        && (TexCommands.ShowsArgument(font.Text) || TexCommands.IsUpright(font.Text))
            ? input.Argument()
            : argument;

    private void ReadNumber(TexToken first)
    {
        var digits = new StringBuilder(first.Text);
        while (true)
        {
            // TeX drops the spaces in "1 000", and "{,}" is a comma that belongs to its number.
            var gap = input.Current.IsSpace || input.Current.Text is @"\," or "~" ? 1 : 0;
            if (
                input.Current.IsDigit
                || (input.Current.Text == "." && input.Peek(1).IsDigit && !digits.ToString().Contains('.'))
            )
                digits.Append(input.Next().Text);
            else if (gap == 1 && DigitsAt(1) == 3)
                input.Next();
            else if (IsThousandsMark(0) && (digits.ToString().Contains(',') || IsThousandsMark(4)))
                digits.Append(input.Next().Text);
            else if (
                input.Current.Text == "{"
                && input.Peek(1).Text == ","
                && input.Peek(2).Text == "}"
                && DigitsAt(3) is > 0 and var count
            )
                digits.Append(
                    input.ArgumentText() is var comma && count == 3 && digits.ToString() != "0" ? comma : "."
                );
            else
                break;
            if (digits.Length > InputLimits.Digits)
                break;
        }
        if (digits.ToString() is var number && number.Count(c => c == ',') > 1 && !MayBeAList(number))
            output.Add(new Token(TokenKind.Number, number.Replace(",", ""), first.Place));
        else if (number.Contains(','))
            RefuseComma(number, first.Place);
        else if (Exponent() is { } exponent)
            output.Add(new Token(TokenKind.Number, number + exponent, first.Place));
        else if (
            input.Current.Text is "e" or "E"
            && input.Peek(1).Text == "-"
            && DigitsAt(2) is > 0 and var power
            && !input.Peek(2 + power).IsLetter
        )
            Refuse(
                first.Place,
                $@"'{number}{input.Current.Text}-' could start a power of ten or a difference; write \times 10^{{...}}"
            );
        else
            output.Add(new Token(TokenKind.Number, input.Accept(@"\%") ? number + "e-2" : number, first.Place));
    }

    // It still starts as a number, so that a value is known as one and can be left out.
    private void RefuseComma(string number, Place place)
    {
        output.Add(new Token(TokenKind.Number, number.Split(',')[0], place));
        Refuse(place, $"the comma in '{number}' could be a decimal comma or a mark of thousands");
    }

    private static bool MayBeAList(string number) => number[1] != ',' && !number.Contains(",0");

    private bool IsThousandsMark(int ahead) => input.Peek(ahead).Text == "," && DigitsAt(ahead + 1) == 3;

    // 2e-3 is a number where it is the whole of a value. In an equation it may be 2e - 3.
    private string? Exponent()
    {
        var start = input.Peek(1).Text is "-" or "+" ? 2 : 1;
        var end = start + DigitsAt(start);
        return
            input.Current.Text is "e" or "E"
            && end > start
            && output is [.., { Text: "=" }]
            && !Remark.HasDerivative(output)
            && input.Peek(end).Text is "" or "," or ";" or "."
            ? TexStream.TextOf(Enumerable.Range(0, end).Select(_ => input.Next()))
            : null;
    }

    // The unit of a value, as in 0.3 day^{-1}, is no factor.
    private bool SkipUnit(string word, Place place)
    {
        var last = output.FindLastIndex(token => !token.Is(TexCommands.Gap) && !token.Is("/") && !token.Is("*"));
        var isInverse = word.Contains("^-") || (input.Current.Text == "^" && input.Peek(2).Text == "-");
        var unit = word.Split('^', '/')[0].Trim();
        if (
            output.At(last) is not ({ IsNumber: true } or { Text: ")" })
            || !(Words.IsUnit(unit) || (isInverse && unit is "d" or "y" or "h"))
        )
            return false;
        output.RemoveRange(last + 1, output.Count - last - 1);
        if (input.Accept("^"))
            input.Argument();
        log.Warn(place, "numbers are taken as they stand, and their units are not converted");
        return true;
    }

    private int DigitsAt(int ahead) => Enumerable.Range(ahead, 5).TakeWhile(i => input.Peek(i).IsDigit).Count();

    private void ReadLetter(TexToken token)
    {
        var word = token.IsLetter
            ? token.Text
                + string.Concat(Enumerable.Range(0, 12).Select(input.Peek).TakeWhile(IsSmallLetter).Select(t => t.Text))
            : "";
        var called = input.Peek(Math.Max(0, word.Length - 1)).Text is "(" or "[" or @"\left" or @"\{";
        if (Words.IsUnit(word) && word.Length > 2 || IsWord(word) || (called && TexCommands.IsFunction(word)))
        {
            for (var i = 1; i < word.Length; i++)
                input.Next();
            if (!SkipUnit(word, token.Place))
                ReadWord(word, token.Place, isCertain: false);
            return;
        }
        var letter = TexCommands.Letter(token.Text)
            ?? Names.Plain((Characters.Undotted(token.Text[0]) ?? token.Text[0]).ToString());
        output.Add(Name(letter, token.Place));
        if (Characters.Undotted(token.Text[0]) is not null || input.Accept(Characters.DotAbove.ToString()))
            Sign("'", token.Place);
    }

    private static bool IsWord(string letters) =>
        letters.Length > 2
        && (
            Names.IsGreekName(letters)
            || TexCommands.IsConnective(letters)
            || (letters.Length > 5 && letters.Any("aeiou".Contains))
        );

    private static bool IsSmallLetter(TexToken token) => token.Text is [>= 'a' and <= 'z'];

    private void ReadWord(string word, Place place, bool isCertain)
    {
        if (TexCommands.IsFunction(word))
            ReadFunction(word, place);
        else if (TexCommands.IsConnective(word))
            ReadWords(word, place);
        else if (isCertain || (word.Length > 3 && Names.IsGreekName(word)))
            output.Add(Name(word, place) with { IsWhole = word.Length == 1 });
        else
            Refuse(place, $@"'{word}' could be one name or a product of letters; for a name, write \mathrm{{{word}}}");
    }

    // Words end a formula, unless they stand where a term must.
    private void ReadWords(string words, Place place)
    {
        if (
            output.FindLast(token => !token.Is(TexCommands.Gap)) is
            { Kind: TokenKind.Sign, Text: "+" or "-" or "*" or "/" or "=" or "(" }
        )
            Refuse(place, $"the words '{words}' stand in place of a term");
        else if (
            words.ToLowerInvariant().Split(' ', ',', '(').Any(word => word is "if" or "when" or "otherwise" or "else")
        )
            Sign("if", place);
        else
            Sign(TexCommands.Words, place);
    }

    private void ReadText(TexToken command)
    {
        input.Accept("*");
        var content = input.Argument();
        var text = TexStream.TextOf(
            content
                .Where(token => token.Text is not ("{" or "}"))
                .Select(t => TexCommands.IsInvisible(t.Text) ? t with { Text = " " } : t)
        );
        if (SkipUnit(text, command.Place))
            return;
        var standsApart = text.Length > (input.NextVisible().Text is @"\\" or @"\end" or "" ? 1 : 3) && StandsApart();
        var isProse = text.Split(' ', '(', ')', ',', ':', '.')
            .Any(word => word.Length > 2 && word.All(char.IsLetter) || TexCommands.IsConnective(word));
        if (text is "--" or "---")
            Sign("-", command.Place);
        else if (content.Exists(token => token.Text == "$") && TexCommands.IsText(command.Text))
            ReadMixedText(content);
        else if (
            text is [>= 'a' and <= 'z', >= 'A' and <= 'Z', ..]
            && text.Length <= 3
            && TexCommands.IsUpright(command.Text)
        )
            output.AddRange(Inner(content)); // Typesetters write \mathit{bN} and \mathrm{dS} to close up two letters.
        else if (
            text.Length > 1
            && text.All(char.IsAsciiLetter)
            && !standsApart
            && command.Text is not (@"\intertext" or @"\shortintertext")
        )
            ReadWord(text, command.Place, isCertain: true);
        else if (
            isProse && (TexCommands.IsText(command.Text) || standsApart || text.All(c => char.IsLetter(c) || c == ' '))
        )
            ReadWords(text, command.Place);
        else
            output.AddRange(Inner(content));
    }

    // A word after a gap at the end of an equation, or before a gap or a colon at its start, is a caption.
    private bool StandsApart()
    {
        var before = output.FindLast(token => !token.Is(TexCommands.Gap));
        var startsRow = depth == 0 && (before.Kind == TokenKind.End || before.Is(TexCommands.Row));
        if (!startsRow)
            return output is [.., { Text: TexCommands.Gap }] && before.Text is not ("=" or "+" or "-" or "*");
        return input.NextVisible().Text is ":" or "&" or @"\quad" or @"\qquad"
            && input.NextVisible("&", ":").Text != "=";
    }

    private void ReadMixedText(List<TexToken> content)
    {
        var parts = new TexStream(content, log);
        while (!parts.AtEnd)
        {
            if (parts.Until("$") is var words && words.Exists(token => token.IsLetter))
                ReadWords(TexStream.TextOf(words), words[0].Place);
            output.AddRange(Inner(parts.Until("$")));
        }
    }

    // "\ln S" has its one letter as its argument.
    private void ReadFunction(string function, Place place)
    {
        output.Add(Name(function, place));
        // "\exp^{-x}" is a common slip for "e^{-x}".
        if (function == "exp" && input.Current.Text == "^" && input.Peek(1).Text == "{" && !input.Peek(2).IsDigit)
            input.Next();
        if (input.NextVisible().Text == "{")
            Bracketed(
                Inner(input.Argument()) is var inner
                && inner is [{ Opens: true }, .. var list, _]
                && inner.Closing(0) == inner.Count - 1
                    ? list
                    : inner,
                place
            );
    }

    private void ReadAccent(string accent, Place place)
    {
        var inner = Inner(DressedArgument());
        if (inner is [{ IsName: true } name, .. var rest] && (rest.Count == 0 || rest[0].Text is "(" or "'"))
            output.AddRange([name with { Text = $"{name.Text}_{accent}" }, .. rest]);
        else if (accent == "bar" && inner is [{ IsNumber: true } first, { Text: "," }, var last])
            output.AddRange([
                first,
                Token.Sign(",", place),
                Token.Sign(TexCommands.Dots, place),
                Token.Sign(",", place),
                last,
            ]);
        else
            Refuse(place, "an accent is read only over one letter");
    }

    // A network's mean degree ⟨k⟩, and its second moment ⟨k²⟩.
    private void ReadMean(Place place)
    {
        var name = Inner(input.Until(@"\rangle")) switch
        {
            [{ IsName: true } k] => k.Text,
            [{ IsName: true } k, { Text: "^" }, _, { Text: "2" }, _] => k.Text + "2",
            _ => null,
        };
        if (name is null)
            Refuse(place, "angle brackets are read only around one letter or its square");
        else
            output.Add(Name(name + "_mean", place));
    }

    /// <summary>The letters under one derivative, as in <c>dSh/dt</c> or <c>dI1/dt</c>, are one name.</summary>
    private static List<Token> Joined(List<Token> operand)
    {
        var count = operand.TakeWhile(token => token.IsName || (token.IsNumber && operand[0].IsName)).Count();
        return
            count < 2
            || count > 6
            || TexCommands.IsFunction(operand[0].Text)
            || operand[..(count - 1)].Exists(token => token.Text.Length > 1)
            ? operand
            :
            [
                operand[0] with
                {
                    Text = string.Concat(operand[..count].Select(token => token.Text)),
                },
                .. operand[count..],
            ];
    }
}
