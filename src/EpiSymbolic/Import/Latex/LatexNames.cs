using EpiSymbolic.Syntax;

namespace EpiSymbolic.Import.Latex;

/// <summary>
/// Settles the names that only a whole manuscript shows: those of several letters, or with a label above.
/// </summary>
internal static class LatexNames
{
    public static List<Remark> Settle(List<Remark> remarks, DiagnosticLog log) =>
        WithoutTimeIndex(JoinLetters(JoinPrimes(JoinLabels(JoinBrackets(remarks), log), log), log), log);

    /// <summary>
    /// The subscript of S_t is the time if several states have it, or none goes without it. Else it may be a label.
    /// </summary>
    private static List<Remark> WithoutTimeIndex(List<Remark> remarks, DiagnosticLog log)
    {
        var equations = remarks.FindAll(remark => remark is { IsEquation: true, State: not null });
        var states = equations.Select(equation => equation.State!).ToHashSet();
        var timed = states
            .Select(state => state + "_t")
            .Intersect(remarks.SelectMany(remark => remark.NamesOnRight()))
            .Except(states.Concat(remarks.Where(remark => remark.Sides is [[_], _, ..]).Select(r => r.Tokens[0].Text)))
            .ToHashSet();
        var isTime = timed.Count > 1 || !states.Overlaps(equations.SelectMany(equation => equation.NamesOnRight()));
        return timed.Count == 0 ? remarks : Rewrite(remarks, (tokens, i) =>
            {
                var (token, name) = (tokens[i], tokens[i].Text);
                if (timed.Contains(name))
                    log.Warn(token.Place, $"{name} is {(isTime ? "" : "not ")}read as the state {name[..^2]}");
                return (isTime && timed.Contains(name) ? token with { Text = name[..^2] } : token, 1);
            });
    }

    /// <summary>Where a state is written [S], as in pair approximations, [SI] is a name and not a product.</summary>
    private static List<Remark> JoinBrackets(List<Remark> remarks)
    {
        static int Letters(List<Token> tokens, int i) =>
            tokens[i].Is("[")
            && tokens.Skip(i + 1).Take(5).TakeWhile(token => token.IsName).Count() is var count
            && tokens.At(i + count + 1).Is("]")
                ? count
                : 0;
        var bracketed = remarks.Exists(remark =>
            remark.IsEquation && Enumerable.Range(0, remark.Sides[0].Count).Any(i => Letters(remark.Sides[0], i) > 0)
        );
        return !bracketed
            ? remarks
            : Rewrite(remarks, (tokens, i) =>
                Letters(tokens, i) is > 0 and var count
                    ? (
                        tokens[i + 1] with
                        {
                            Text = string.Concat(tokens.GetRange(i + 1, count).Select(token => token.Text)),
                        },
                        count + 2
                    )
                    : (tokens[i], 1)
            );
    }

    /// <summary>
    /// A prime on a small letter that a system's right side has, as in β', is part of a parameter's name.
    /// </summary>
    private static List<Remark> JoinPrimes(List<Remark> remarks, DiagnosticLog log)
    {
        var primed = new HashSet<string>();
        var displays = remarks
            .Where(remark => remark.IsEquation && remark.Passage.IsDisplay)
            .GroupBy(remark => remark.Passage.Math)
            .Where(group => group.Count() > 1);
        foreach (var display in displays)
        {
            var states = display.Select(remark => remark.State).ToHashSet();
            primed.UnionWith(
                display
                    .Select(remark => remark.Sides[1])
                    .SelectMany(side =>
                        side.Where(
                            (token, i) =>
                                token.IsName
                                && char.IsLower(token.Text[0])
                                && side.At(i + 1).Is("'")
                                && !states.Contains(token.Text)
                                && (Names.IsGreekName(token.Text.Split('_')[0]) || token.Text[0] < 'u')
                                && !(side.At(i + 2).Is("(") && side.At(i + 4).Is(")"))
                        )
                    )
                    .Select(token => token.Text)
            );
        }
        return primed.Count == 0 ? remarks : Rewrite(remarks, (tokens, i) =>
            {
                if (!primed.Contains(tokens[i].Text) || !tokens.At(i + 1).Is("'"))
                    return (tokens[i], 1);
                log.Warn(
                    tokens[i].Place,
                    $"{tokens[i].Text}' is read as a parameter {tokens[i].Text}_prime, not as a derivative"
                );
                return (tokens[i] with { Text = tokens[i].Text + "_prime" }, 2);
            });
    }

    /// <summary>
    /// Replaces runs of tokens: at each index, <paramref name="join"/> gives a token and how many it stands for.
    /// </summary>
    private static List<Remark> Rewrite(List<Remark> remarks, Func<List<Token>, int, (Token Token, int Count)> join) =>
        remarks.ConvertAll(remark =>
        {
            var tokens = new List<Token>();
            for (var i = 0; i < remark.Tokens.Count;)
            {
                var (token, count) = join(remark.Tokens, i);
                tokens.Add(token);
                i += count;
            }
            return new Remark(tokens, remark.Passage);
        });

    /// <summary>Where a state is written S^h, the superscript h is a label on every letter, and not a power.</summary>
    private static List<Remark> JoinLabels(List<Remark> remarks, DiagnosticLog log)
    {
        var labels = remarks
            .Where(remark =>
                remark.IsEquation
                && remark.Head is null
                && remark.Sides[0].TrueForAll(token => token.Kind != TokenKind.Error)
            )
            .Select(remark => remark.Sides[0])
            .Where(left => Remark.HasDerivative(left) && left.Count < 20 && left[0].Text != "(")
            .SelectMany(left => Enumerable.Range(0, left.Count).Select(i => LabelAt(left, i)))
            .OfType<string>()
            .ToHashSet();
        if (!labels.Contains("1"))
            labels.RemoveWhere(label => char.IsDigit(label[0]));
        // Nor is a parameter raised to the power of a state: the I of β^I is a label too.
        var states = remarks
            .Where(remark => remark.IsEquation)
            .Select(remark => remark.State)
            .OfType<string>()
            .SelectMany(state => new[] { state, state.Split('_')[0] })
            .ToHashSet();
        var (letters, numbered) = LabelsOfParameters(remarks, states);
        bool IsLabel(string name, string label) =>
            labels.Contains(label)
            || states.Contains(label)
            || (
                !states.Contains(name)
                && (letters.Contains(label) || (numbered.Contains(name) && label.All(char.IsDigit)))
            );
        return Rewrite(remarks, (tokens, i) =>
        {
            if (LabelAt(tokens, i) is not { } label || tokens[i].Text == "e" || !IsLabel(tokens[i].Text, label))
                return (tokens[i], 1);
            log.Warn(tokens[i].Place, $"the superscript {label} is read as part of a name, not as a power");
            return (tokens[i] with { Text = $"{tokens[i].Text}_{label}" }, tokens.Closing(i + 2) + 1 - i);
        });
    }

    /// <summary>
    /// The superscripts with a Latin letter that the equations use for nothing else, as the h of β^h, and the names
    /// that have the superscript 1. Were one a power after all, the parameter that stands for it is only more general.
    /// </summary>
    private static (HashSet<string> Letters, HashSet<string> Numbered) LabelsOfParameters(
        List<Remark> remarks,
        HashSet<string> states
    )
    {
        var (labels, numbered, used) = (new HashSet<string>(), new HashSet<string>(), new HashSet<string>());
        foreach (var equation in remarks.Where(remark => remark.IsEquation))
        {
            var tokens = equation.Tokens;
            used.UnionWith(equation.Sides[0].Select(token => token.Text));
            for (var i = equation.Sides[0].Count; i < tokens.Count; i++)
            {
                used.Add(tokens[i].Text);
                if (LabelAt(tokens, i) is not { } label || tokens[i].Text == "e" || states.Contains(tokens[i].Text))
                    continue;
                if (label == "1")
                    numbered.Add(tokens[i].Text);
                else if (label.All(char.IsAsciiLetter) && !Names.IsGreekName(label))
                    labels.Add(label);
                i = tokens.Closing(i + 2);
            }
        }
        labels.RemoveWhere(label => label.All(letter => used.Contains(letter.ToString())));
        return (labels, numbered);
    }

    /// <summary>
    /// Where a state has several letters, as in dSh/dt, those letters are that state wherever they stand together.
    /// So are capitals that the text names by themselves, as in "where $CFR$ is".
    /// </summary>
    private static List<Remark> JoinLetters(List<Remark> remarks, DiagnosticLog log)
    {
        var states = remarks
            .Where(remark => remark.IsEquation)
            .Select(remark => remark.State)
            .OfType<string>()
            .Where(state => state.Split('_')[0] is { Length: > 1 } stem && !Names.IsGreekName(stem))
            .ToHashSet();
        states.UnionWith(Acronyms(remarks, log));
        return states.Count == 0 ? remarks : Rewrite(remarks, (tokens, i) =>
            {
                string Run(int length) => string.Concat(tokens.GetRange(i, length).Select(token => token.Text));
                var count = tokens[i].IsName ? Math.Min(6, tokens.Count - i) : 1;
                while (count > 1 && !states.Contains(Run(count)))
                    count--;
                return (tokens[i] with { Text = Run(count) }, count);
            });
    }

    // Letters that end in two states, as in "$BSI$ is the incidence", are a product.
    private static IEnumerable<string> Acronyms(List<Remark> remarks, DiagnosticLog log)
    {
        var states = remarks.Select(remark => remark.State).ToHashSet();
        foreach (var remark in remarks.Where(remark => remark.Passage.Sequel is ["is" or "denotes", ..]))
        {
            var letters = remark.Sides[0].ConvertAll(token => token.Text);
            if (letters.Count < 2 || letters.Exists(letter => letter is not [>= 'A' and <= 'Z']))
                continue;
            var isName = !letters[^2..].TrueForAll(states.Contains);
            if (!letters.TrueForAll(states.Contains))
                log.Warn(remark.Place, $"'{string.Concat(letters)}' is read as {(isName ? "one name" : "a product")}");
            if (isName)
                yield return string.Concat(letters);
        }
    }

    /// <summary>Each letter is a name, as TeX has it, but CFR may have been meant as one.</summary>
    public static void WarnOfAcronyms(List<Token> formula, HashSet<string> states, DiagnosticLog log)
    {
        static bool IsCapital(Token token) => token is { IsName: true, Text: [>= 'A' and <= 'Z'] };
        for (int start = 0, end; start < formula.Count; start = end)
        {
            end = start + 1;
            while (
                IsCapital(formula[end - 1])
                && IsCapital(formula.At(end))
                && formula[end].Place == formula[end - 1].Place with { Column = formula[end - 1].Place.Column + 1 }
            )
                end++;
            var letters = formula[start..end].ConvertAll(token => token.Text);
            if (letters.Count > 2 && letters.Count(letter => !states.Contains(letter)) > 1)
                log.Warn(
                    formula[start].Place,
                    $"'{string.Concat(letters)}' is read as {string.Join('*', letters)}",
                    $@"For one name, write \mathrm{{{string.Concat(letters)}}}."
                );
        }
    }

    /// <summary>A variant of a letter takes the plain name, unless the model has both.</summary>
    public static Func<string, string> PlainForms(List<List<Token>> statements, DiagnosticLog log)
    {
        var names = statements
            .SelectMany(statement => statement)
            .Where(token => token.IsName)
            .DistinctBy(token => token.Text)
            .ToList();
        var (used, renamed) = (names.Select(name => name.Text).ToHashSet(), new Dictionary<string, string>());
        var variants = names.Where(name =>
            name.IsWhole && name.Text is ['v', 'a', 'r', _, ..] or ['c', 'a', 'l', _, ..]
        );
        foreach (var name in variants)
        {
            if (used.Add(name.Text[3..]))
                renamed[name.Text] = name.Text[3..];
            else
                log.Warn(
                    name.Place,
                    $"two forms of {name.Text[3..]} are used, and are read as different names; this one is {name.Text}"
                );
        }
        return name => renamed.GetValueOrDefault(name, name);
    }

    private static string? LabelAt(List<Token> tokens, int i) =>
        tokens[i].IsName
        && tokens.At(i + 1).Is("^")
        && tokens.At(i + 2).Is("(")
        && tokens.Skip(i + 3).Take(4).TakeWhile(token => token.IsName || token.IsNumber).ToList()
            is { Count: > 0 } label
        && tokens.At(i + 3 + label.Count).Is(")")
            ? string.Concat(label.Select(token => token.Text))
            : null;
}
