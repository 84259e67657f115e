using System.Text;
using EpiSymbolic.Syntax;

namespace EpiSymbolic.Import.Latex;

/// <summary>Finds the mathematics in a LaTeX document or in a pasted part of one.</summary>
internal sealed partial class Manuscript
{
    private static readonly HashSet<string> Displays = Words.Of(
        "equation align alignat flalign xalignat eqnarray gather multline displaymath dmath empheq numcases "
            + "subnumcases IEEEeqnarray subeqnarray aligned alignedat gathered split cases dcases rcases array math"
    );

    private static readonly string[] Skipped = ["tikzpicture", "thebibliography"];

    private readonly TexStream input;
    private readonly DiagnosticLog log;
    private readonly List<Passage> passages = [];
    private readonly List<string> sentence = [];
    private readonly StringBuilder word = new();
    private List<string> labels = [];
    private int section,
        paragraph,
        sentences,
        openLists,
        openFigures;
    private bool followsProse,
        followsMath;

    // The last word, if it has one letter.
    private TexToken? lastLetter;

    private Manuscript(List<TexToken> tokens, DiagnosticLog log) =>
        (input, this.log) = (new TexStream(tokens, log), log);

    public static (string? Title, List<Passage> Passages) Read(DiagnosticLog log)
    {
        var tokens = new MacroExpander(log).Expand();
        var manuscript = new Manuscript(tokens, log);
        // A block pasted without its delimiters is all mathematics, with an equation to a line.
        return IsBare(tokens)
            ? (
                null,
                [
                    new Passage(
                        tokens.ConvertAll(t => t.Text is "\n" or TexToken.Paragraph ? t with { Text = @"\cr" } : t),
                        true
                    ),
                ]
            )
            : (manuscript.ReadAll(), manuscript.passages);
    }

    private static bool IsBare(List<TexToken> tokens) =>
        !tokens.Exists(token => token.Text is "$" or @"\[" or @"\(" or @"\begin" or @"\documentclass" or @"\section");

    private string? ReadAll()
    {
        string? title = null;
        while (!input.AtEnd)
        {
            var token = input.Next();
            if (token.IsLetter)
            {
                lastLetter = word.Length == 0 ? token : null;
                word.Append(token.Text);
                continue;
            }
            if (token.Text == "=")
                ReadEqualsInText(token);
            EndWord(token.Text == ".");
            switch (token.Text)
            {
                case "$" when input.Current.Text == "$":
                    input.Next();
                    Add(MathUntil(token, "$", "$"), isDisplay: true);
                    break;
                case "$":
                    AddInline(MathUntil(token, "$"));
                    break;
                case @"\[":
                    Add(MathUntil(token, @"\]"), isDisplay: true);
                    break;
                case @"\(":
                    AddInline(MathUntil(token, @"\)"));
                    break;
                case @"\begin":
                    Begin(token);
                    break;
                case @"\end" when End(input.ArgumentText()):
                    return title;
                case @"\title":
                    title = ReadTitle();
                    break;
                default:
                    ReadStructure(token);
                    break;
            }
        }
        return title;
    }

    private void ReadStructure(TexToken token)
    {
        switch (token.Text)
        {
            case TexToken.Paragraph
                when openLists == 0
                    && (followsProse || passages is not [.., { IsDisplay: true }])
                    && sentence is not ["where"]:
                paragraph++;
                sentence.Clear();
                break;
            case @"\section" or @"\subsection" or @"\subsubsection" or @"\chapter":
                input.Accept("*");
                input.Argument();
                (section, paragraph, followsProse, labels) = (section + 1, paragraph + 1, true, []);
                break;
            case @"\item" when sentence.Count > 1:
                sentence.Clear();
                break;
            case @"\label":
                labels.Add(input.ArgumentText());
                break;
            case @"\input" or @"\include" or @"\subfile":
                log.Warn(token.Place, $"the file '{input.ArgumentText()}' that this one includes is not read");
                break;
            case @"\ref" or @"\eqref" or @"\cite" or @"\citep" or @"\citet" or @"\vspace" or @"\hspace" or @"\footnote":
                input.Optional();
                input.Argument();
                break;
        }
    }

    // Authors write "$a$ = $b$", and a total with no dollar signs at all.
    private void ReadEqualsInText(TexToken equals)
    {
        if (
            !followsProse
            && word.Length == 0
            && passages is [.., { IsDisplay: false } before]
            && input.NextVisible("&").Text == "$"
        )
        {
            before.Math.Add(equals);
            return;
        }
        List<TexToken> total =
        [
            .. Enumerable
                .Range(0, 60)
                .Select(input.Peek)
                .TakeWhile(token => token.Text is " " or "+" or [>= 'A' and <= 'Z']),
        ];
        if (
            followsProse
            && lastLetter is { } name
            && total.Exists(token => token.Text == "+")
            && total.FindLast(token => !token.IsSpace).IsLetter
            && (total[^1].IsSpace || input.Peek(total.Count).Text is "." or "," or ";" or "\n")
        )
            Add([name, equals, .. total], isDisplay: false);
    }

    private string? ReadTitle()
    {
        input.Optional();
        var words = input
            .Argument()
            .TakeWhile(t => t.Text is not (@"\thanks" or @"\footnote" or @"\tnoteref" or @"\thanksref"))
            .Select(t =>
                t.IsSpace || t.Text is @"\\" or "~" ? " "
                : t.IsCommand || t.Text is "{" or "}" or "$" ? ""
                : t.Text
            );
        return string.Join(' ', string.Concat(words).Split(' ', StringSplitOptions.RemoveEmptyEntries)) is [_, ..] title
            ? title
            : null;
    }

    private void EndWord(bool endsSentence)
    {
        var text = word.ToString().ToLowerInvariant();
        word.Clear();
        if (text.Length > 0 && sentence.Count < 200)
            sentence.Add(text);
        if (text.Length > 0 && passages is [.., { Sequel: { Count: < 6 } sequel } last] && last.Sentence == sentences)
            sequel.Add(text);
        followsProse |= text is not ("" or "and");
        if (endsSentence && text is not ("e" or "g" or "i" or "eq" or "eqs" or "al" or "fig" or "cf" or "resp"))
        {
            sentence.Clear();
            sentences++;
        }
    }

    private static bool IsList(string environment) => environment is "itemize" or "enumerate" or "description";

    private static bool IsFigure(string environment) => environment is "figure" or "figure*" or "wrapfigure";

    // Tells whether this is the end of the document.
    private bool End(string environment)
    {
        openLists -= IsList(environment) && openLists > 0 ? 1 : 0;
        openFigures -= IsFigure(environment) && openFigures > 0 ? 1 : 0;
        return environment == "document";
    }

    private void Begin(TexToken begin)
    {
        var nameTokens = input.Argument();
        var name = TexStream.TextOf(nameTokens);
        openLists += IsList(name) ? 1 : 0;
        openFigures += IsFigure(name) ? 1 : 0;
        if (name == "document")
        {
            passages.Clear();
            return;
        }
        var isDisplay = Displays.Contains(name.TrimEnd('*'));
        if (!isDisplay && !Skipped.Contains(name.TrimEnd('*')))
            return;
        var content = new List<TexToken>();
        for (var depth = 1; depth > 0;)
        {
            var token = input.AtEnd
                ? throw log.Fatal(begin.Place, $@"\begin{{{name}}} is never ended", $@"Add \end{{{name}}}.")
                : input.Next();
            content.Add(token);
            if (token.Text is not (@"\begin" or @"\end"))
                continue;
            var inner = input.Argument();
            content.AddRange([token with { Text = "{" }, .. inner, token with { Text = "}" }]);
            depth +=
                TexStream.TextOf(inner) != name ? 0
                : token.Text == @"\begin" ? 1
                : -1;
        }
        if (isDisplay)
            Add(
                [begin, begin with { Text = "{" }, .. nameTokens, begin with { Text = "}" }, .. content],
                isDisplay: name != "math"
            );
    }

    private List<TexToken> MathUntil(TexToken open, string close, string? second = null)
    {
        var math = new List<TexToken>();
        for (var depth = 0; !input.AtEnd;)
        {
            var token = input.Next();
            if (token.Text == close && (second is null ? depth <= 0 || close != "$" : input.Current.Text == second))
            {
                input.Accept(second ?? "\0");
                return math;
            }
            // A dollar sign that is still open at the end of its paragraph was not mathematics.
            if (token.Text == TexToken.Paragraph && close == "$" && second is null)
                break;
            depth +=
                token.Text == "{" ? 1
                : token.Text == "}" ? -1
                : 0;
            math.Add(token);
        }
        if (close != "$" || second is not null)
            throw log.Fatal(open.Place, "this mathematics is never closed", $"Add the closing {close}{second}.");
        log.Warn(open.Place, "this '$' is not closed in its paragraph, and is read as text");
        log.Spend(math.Count, open.Place);
        input.PushBack([.. math, open with { Text = TexToken.Paragraph }]);
        return [];
    }
}
