using EpiSymbolic.Syntax;

namespace EpiSymbolic.Import.Latex;

/// <summary>Writes out the macros and environments that a file defines for itself.</summary>
internal sealed class MacroExpander(DiagnosticLog log)
{
    private readonly TexStream input = new(TexToken.Read(log), log);
    private readonly Dictionary<string, Macro> macros = [];

    /// <summary>With a <paramref name="Default"/>, the first argument is optional.</summary>
    private sealed record Macro(int Arguments, List<TexToken>? Default, List<TexToken> Body);

    public List<TexToken> Expand()
    {
        var output = new List<TexToken>();
        while (!input.AtEnd)
        {
            var token = input.Next();
            if (!token.IsCommand || !(Define(token) || Use(token)))
                output.Add(token);
        }
        return output;
    }

    private bool Define(TexToken token)
    {
        switch (token.Text)
        {
            case @"\newcommand" or @"\renewcommand" or @"\providecommand" or @"\DeclareRobustCommand":
                input.Accept("*");
                var (name, macro) = (input.ArgumentText(), ReadMacro());
                if (token.Text != @"\providecommand" || !macros.ContainsKey(name))
                    macros[name] = macro;
                return true;
            case @"\newenvironment" or @"\renewenvironment":
                input.Accept("*");
                var environment = input.ArgumentText();
                (macros[@"\begin" + environment], macros[@"\end" + environment]) = (
                    ReadMacro(),
                    new Macro(0, null, input.Argument())
                );
                return true;
            case @"\def" or @"\gdef" or @"\edef":
                DefinePlain(input.ArgumentText(), TexStream.TextOf(input.Until("{")), input.Until("}"));
                return true;
            case @"\NewDocumentCommand" or @"\RenewDocumentCommand" or @"\DeclareDocumentCommand":
                var (command, signature, body) = (
                    input.ArgumentText(),
                    input.ArgumentText().Replace(" ", ""),
                    input.Argument()
                );
                DefinePlain(
                    command,
                    string.Concat(signature.Select((kind, i) => kind == 'm' ? $"#{i + 1}" : "?")),
                    body
                );
                return true;
            case @"\DeclareMathOperator":
                input.Accept("*");
                macros[input.ArgumentText()] = new Macro(
                    0,
                    null,
                    [token with { Text = @"\operatorname" }, .. Group(input.Argument())]
                );
                return true;
            case @"\DeclarePairedDelimiter":
                var (paired, open, close) = (input.ArgumentText(), input.Argument(), input.Argument());
                macros[paired] = new Macro(
                    1,
                    null,
                    [.. open, token with { Text = "#" }, token with { Text = "1" }, .. close]
                );
                return true;
            case @"\let":
                var alias = input.ArgumentText();
                input.Accept("=");
                var meaning = input.Argument();
                macros[alias] = macros.GetValueOrDefault(TexStream.TextOf(meaning))
                    ?? new Macro(0, null, meaning.ConvertAll(t => t with { IsSaved = true }));
                return true;
            case @"\iffalse":
                SkipFalseBranch();
                return true;
            default:
                return false;
        }
    }

    private Macro ReadMacro()
    {
        var count =
            input.Optional() is { } digits && TexStream.TextOf(digits) is [>= '0' and <= '9' and var digit]
                ? digit - '0'
                : 0;
        return new Macro(count, input.Optional(), input.Argument());
    }

    // A macro with delimited arguments stays undefined, and is refused if the model uses it.
    private void DefinePlain(string name, string parameters, List<TexToken> body)
    {
        if ("#1#2#3#4#5#6#7#8#9".StartsWith(parameters, StringComparison.Ordinal))
            macros[name] = new Macro(parameters.Length / 2, null, body);
        else
            macros.Remove(name);
    }

    private void SkipFalseBranch()
    {
        for (var depth = 1; depth > 0 && !input.AtEnd;)
        {
            var text = input.Next().Text;
            var opens = text.StartsWith(@"\if", StringComparison.Ordinal) && text is not (@"\iff" or @"\ifthenelse");
            depth +=
                opens ? 1
                : text == @"\fi" || (text == @"\else" && depth == 1) ? -1
                : 0;
        }
    }

    private bool Use(TexToken token)
    {
        var name = token.Text;
        if (name is @"\begin" or @"\end" && input.NextVisible().Text == "{")
        {
            var environment = input.Argument();
            name += TexStream.TextOf(environment);
            if (!macros.ContainsKey(name))
                input.PushBack(Group(environment));
        }
        if (token.IsSaved || !macros.TryGetValue(name, out var macro))
            return false;
        if (token.Depth >= InputLimits.Nesting)
            throw log.Fatal(
                token.Place,
                $"the macro {token.Text} is recursive, or nested deeper than the limit of {InputLimits.Nesting} levels"
            );
        input.Accept(macro.Arguments > 0 ? "*" : "\0");
        var arguments = Enumerable
            .Range(0, macro.Arguments)
            .Select(i => i == 0 && macro.Default is not null ? input.Optional() ?? macro.Default : input.Argument())
            .ToList();
        input.PushBack(Substitute(token, macro.Body, arguments));
        return true;
    }

    // What a macro makes is placed where the macro is used.
    private List<TexToken> Substitute(TexToken use, List<TexToken> body, List<List<TexToken>> arguments)
    {
        var expansion = new List<TexToken>();
        for (var i = 0; i < body.Count; i++)
        {
            var index =
                body[i].Text == "#" && i + 1 < body.Count && body[i + 1].IsDigit ? body[i + 1].Text[0] - '1' : -1;
            var isArgument = index >= 0 && index < arguments.Count;
            log.Spend(isArgument ? 1 + arguments[index].Count : 1, use.Place);
            expansion.AddRange(
                isArgument ? arguments[index] : [body[i] with { Place = use.Place, Depth = use.Depth + 1 }]
            );
            i += isArgument ? 1 : 0;
        }
        return expansion;
    }

    private static List<TexToken> Group(List<TexToken> content) => [new("{", default), .. content, new("}", default)];
}
