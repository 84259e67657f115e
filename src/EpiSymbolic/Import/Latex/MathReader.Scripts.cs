using EpiSymbolic.Syntax;

namespace EpiSymbolic.Import.Latex;

// Subscripts and superscripts, each of which is part of a name, a prime or a power.
internal sealed partial class MathReader
{
    private void ReadScript(TexToken mark)
    {
        var place = mark.Place;
        var script = mark.Text is "_" or "^" ? ScriptArgument() : [mark];
        var text = ScriptText(script);
        if (mark.Text == "_" || Characters.Subscript(mark.Text[0]) is not null)
            Attach(text, place, joins: mark.Text != "_" && output is [.., { Text: [.., >= '0' and <= '9'] }]);
        else if (text.Length > 0 && text.All(c => c == '\'') || (mark.Text == "^" && IsDot(script)))
            output.AddRange(Enumerable.Repeat(Token.Sign("'", place), Math.Max(1, text.Count('\''))));
        else if (mark.Text != "^")
            ReadRaisedCharacters(mark);
        else if (LabelOf(script, text) is { } label && NameIndex() >= 0 && output[NameIndex()].Text != "e")
            Attach(label, place, joins: false);
        else
            Raise(Inner(script), place);
    }

    // A font command after a script mark takes its own argument, as in I_\mathrm{a}.
    private List<TexToken> ScriptArgument()
    {
        var script = input.Argument();
        if (script is not [{ IsCommand: true } command] || TexCommands.Letter(command.Text) is not null)
            return script;
        var count =
            TexCommands.IsFraction(command.Text) ? 2
            : TexCommands.IsText(command.Text)
            || TexCommands.IsUpright(command.Text)
            || TexCommands.ShowsArgument(command.Text)
            || TexCommands.IsScriptFont(command.Text)
                ? 1
            : 0;
        for (var i = 0; i < count; i++)
            script.AddRange([command with { Text = "{" }, .. input.Argument(), command with { Text = "}" }]);
        return script;
    }

    private static string ScriptText(List<TexToken> script) =>
        string.Concat(
            script.Select(token =>
                token.Text switch
                {
                    "'" or @"\prime" => "'",
                    "*" or @"\ast" or @"\star" => "star",
                    "," or @"\to" or @"\rightarrow" or @"\_" => "_",
                    "{" or "}" or "_" => "",
                    @"\max" or @"\min" or @"\dagger" or @"\circ" => token.Text[1..],
                    var text
                        when TexCommands.IsInvisible(text)
                            || TexCommands.IsText(text)
                            || TexCommands.IsUpright(text)
                            || TexCommands.ShowsArgument(text)
                            || TexCommands.IsScriptFont(text) => "",
                    var text => TexCommands.Letter(text) ?? Names.Plain(text),
                }
            )
        );

    // S^*, S^0 and a word in upright letters are parts of a name, not powers.
    private static string? LabelOf(List<TexToken> script, string text) =>
        text switch
        {
            "star" or "starstar" or "0" or "dagger" or "circ" or "max" or "min" => text,
            "+" => "plus",
            "-" => "minus",
            ['(', .. var inside, ')'] when inside.Length > 0 && inside.All(char.IsAsciiDigit) => inside,
            _ => text.Length > 1
            && text.All(char.IsLetterOrDigit)
            && char.IsLetter(text[0])
            && script.Exists(t => TexCommands.IsText(t.Text) || t.Text is @"\mathrm" or @"\rm")
                ? text
                : null,
        };

    private void ReadRaisedCharacters(TexToken first)
    {
        var raised = first.Text;
        while (input.Current.Text is [var c] && Characters.Superscript(c) is not null)
            raised += input.Next().Text;
        output.AddRange(Lexer.Read(raised, first.Place, log));
    }

    // The prime of a derivative stays last, as in \dot{S}^h.
    private void Raise(List<Token> exponent, Place place)
    {
        if (exponent.Count > 0)
            output.InsertRange(
                output.Count - (output is [.., { Text: "'" }] ? 1 : 0),
                [Token.Sign("^", place), Token.Sign("(", place), .. exponent, Token.Sign(")", place)]
            );
    }

    // The name that a script belongs to, before any prime or power that it already has.
    private int NameIndex()
    {
        var index = output.Count - 1;
        while (output.At(index).Is("'"))
            index--;
        if (output.At(index).Is(")"))
        {
            var raised = output.FindLastIndex(index, Math.Min(index + 1, 40), token => token.Is("^"));
            index = raised > 0 && output.Closing(raised + 1) == index ? raised - 1 : index;
        }
        return output.At(index).IsName ? index : -1;
    }

    private void Attach(string script, Place place, bool joins)
    {
        var index = NameIndex();
        if (script is "" or "(t)")
            return;
        // The rate of a reverse reaction is k_{-1}.
        script =
            script[0] == '-' ? "minus" + script[1..]
            : script[0] == '+' ? "plus" + script[1..]
            : script;
        if (
            index < 0
            || !script.All(c => char.IsLetterOrDigit(c) || c is '_' or '+' or '-')
            || output[index].Text.Length + script.Length >= InputLimits.NameLength
        )
            Refuse(place, "this subscript is not part of a name");
        else if (output[index].Text == "log" && script is "10" or "2" or "e")
            output[index] = output[index] with { Text = "log" + script.TrimEnd('e') };
        else if (TexCommands.IsFunction(output[index].Text))
            Refuse(place, $"a subscript on '{output[index].Text}' is not read");
        else
            output[index] = output[index] with
            {
                Text = output[index].Text + (joins ? "" : "_") + script,
                IsWhole = true,
            };
    }
}
