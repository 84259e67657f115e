namespace EpiSymbolic.Syntax;

/// <summary>
/// Decides whether an undeclared run of letters, such as <c>βSI</c> or <c>bS</c>, is one name or a product.
/// </summary>
internal sealed class RunSplitter(NameTable scope)
{
    private readonly DiagnosticLog log = scope.Log;

    /// <summary>The names in a run, or null if it is one new name.</summary>
    /// <param name="run">The run.</param>
    /// <param name="besideStar">Whether a multiplication sign stands next to it.</param>
    /// <param name="isLocal">Tells the arguments of the function that is being defined.</param>
    public List<string>? Split(Token run, bool besideStar, Func<string, bool> isLocal)
    {
        var text = run.Text;
        if (run.IsWhole || text.Length == 1 || IsGreekWord(text))
            return null;
        log.Spend(text.Length * text.Length / 4, run.Place);
        var readings = DeclaredReadings(text, isLocal);
        // Beside equations in β and A, the βA of a claim is no new name.
        if (
            readings.Count == 0
            && text.Any(Names.IsGreekLetter)
            && !scope.IsClosed
            && scope.Notation.EquationsHaveStars
        )
            readings = DeclaredReadings(text, piece => isLocal(piece) || scope.Similar(piece).Count > 0);
        if (readings is [var first, var second, ..])
            throw TwoReadings(
                run,
                string.Join('*', first),
                string.Join('*', second),
                "Write the product with * or spaces."
            );
        var names = readings.FirstOrDefault() ?? (scope.IsClosed ? null : FreeReading(run, besideStar, isLocal));
        if (names is not null)
            log.Warn(run.Place, $"'{text}' is read as {string.Join('*', names)}");
        return names;
    }

    private static bool IsGreekWord(string word) =>
        Names.IsGreekName(word)
        || word is "eps" or "lam" or "lamda" or "Lamda" or "varepsilon" or "varphi" or "vartheta";

    // Up to two ways to write each tail of the run in declared names, from the shortest tail to the whole.
    private List<List<string>> DeclaredReadings(string text, Func<string, bool> isLocal)
    {
        var tails = new List<List<string>>[text.Length + 1];
        tails[text.Length] =
        [
            [],
        ];
        for (var start = text.Length - 1; start >= 0; start--)
        {
            tails[start] = [];
            for (var end = text.Length; end > start && tails[start].Count < 2; end--)
            {
                if (tails[end].Count == 0)
                    continue;
                var isCall =
                    start > 0 && end == text.Length && IsFunction(text[start..]) && scope.Exact(text[start..]) is null;
                foreach (var name in isCall ? [text[start..]] : Declared(text[start..end], isLocal))
                    tails[start].AddRange(tails[end].Take(2).Select(tail => (List<string>)[name, .. tail]));
            }
        }
        return tails[0];
    }

    private IEnumerable<string> Declared(string piece, Func<string, bool> isLocal) =>
        isLocal(piece) || scope.Exact(piece) is { IsDeclared: true }
            ? [piece]
            : scope.Similar(piece).Where(known => known.IsDeclared).Select(known => known.Name);

    private List<string>? FreeReading(Token run, bool besideStar, Func<string, bool> isLocal)
    {
        var names = Pieces(run.Text, isLocal);
        var hasGreekLetter = run.Text.Any(Names.IsGreekLetter);
        if (!scope.Notation.FileHasStars || (hasGreekLetter && !scope.Notation.EquationsHaveStars))
        {
            RefuseDoubtful(run, names);
            return names.Count > 1 ? names : null;
        }
        if (names.Count == 1 || !IsState(names[^1]))
            return null;
        var product = string.Join('*', names);
        if (hasGreekLetter && !besideStar)
            throw TwoReadings(run, product, "one parameter", $"Write {product}, or declare the parameters.");
        if (!besideStar || names.Count(IsState) > 1)
            log.Warn(run.Place, $"'{run.Text}' is read as one parameter", $"For a product, write {product}.");
        return null;
    }

    private void RefuseDoubtful(Token run, List<string> names)
    {
        if (
            names.Find(name => name.Length > 1 && name[^1] is '2' or '3' && IsState(name[..^1]) && !IsState(name)) is
            { } power
        )
        {
            throw TwoReadings(
                run,
                $"the power {power[..^1]}^{power[^1]}",
                $"a parameter {power}",
                "Text from a PDF loses its superscripts. Write the power with ^, or declare the parameters."
            );
        }
        var letters = 0;
        foreach (var name in names)
        {
            letters =
                char.IsAsciiLetterLower(name[0]) && !IsGreekWord(name) && (name.Length == 1 || name[1] == '_')
                    ? letters + 1
                    : 0;
            if (letters >= 4 && run.Text.Any("aeiou".Contains))
                throw TwoReadings(
                    run,
                    string.Join('*', names),
                    "one parameter",
                    "Declare the parameters, or write products with *."
                );
        }
    }

    private bool IsState(string name) => scope.Similar(name).Exists(known => known.Kind == NameKind.State);

    // At each place, the longest declared name, the name of a Greek letter, or one letter, with the subscript that
    // follows.
    private List<string> Pieces(string text, Func<string, bool> isLocal)
    {
        var pieces = new List<string>();
        for (var start = 0; start < text.Length;)
        {
            var end = text.Length;
            while (end > start + 1 && !IsKnown(text[start..end], end == text.Length, isLocal))
                end--;
            var declared = Declared(text[start..end], isLocal).FirstOrDefault();
            var subscripted = SubscriptEnd(text, end, mayBeBare: declared is null, isLocal);
            pieces.Add(subscripted == end && declared is not null ? declared : text[start..subscripted]);
            start = subscripted;
        }
        return pieces;
    }

    private bool IsKnown(string piece, bool isLast, Func<string, bool> isLocal) =>
        IsGreekWord(piece) || Declared(piece, isLocal).Any() || (isLast && IsFunction(piece));

    private static bool IsFunction(string piece) => piece is "exp" or "log" or "sqrt";

    private int SubscriptEnd(string text, int start, bool mayBeBare, Func<string, bool> isLocal)
    {
        var end = start;
        while (end < text.Length && (char.IsAsciiDigit(text[end]) || Characters.Subscript(text[end]) is not null))
            end++;
        if (end < text.Length && text[end] == '_')
        {
            // After its first character, a subscript goes on through small letters or digits: beta_hvS is beta_hv*S.
            end = Math.Min(end + 2, text.Length);
            var digits = char.IsAsciiDigit(text[end - 1]);
            while (
                end < text.Length
                && (char.IsAsciiDigit(text[end]) || (!digits && ContinuesSubscript(text, end, isLocal)))
            )
                end++;
            return SubscriptEnd(text, end, mayBeBare: false, isLocal);
        }
        // Where the states are Sh and Iv, the h of μh is a subscript that lost its place in the line.
        while (mayBeBare && end < text.Length && char.IsAsciiLetter(text[end]) && IsSubscriptOfStates(text[end]))
            end++;
        return end;
    }

    private bool ContinuesSubscript(string text, int index, Func<string, bool> isLocal) =>
        char.IsAsciiLetter(text[index])
        && (index + 1 == text.Length || text[index + 1] != '_')
        && (
            char.IsAsciiLetterLower(text[index])
            || (char.IsUpper(text[index - 1]) && !Declared(text[index..], isLocal).Any())
        );

    private bool IsSubscriptOfStates(char letter) =>
        !IsState(letter.ToString())
        && scope
            .NamesOf(NameKind.State)
            .Take(100)
            .Any(state => Names.LooseKey(state) is [_, var last] && last == letter);

    private InputException TwoReadings(Token run, string first, string second, string fix) =>
        log.Failure(run.Place, $"'{run.Text}' is ambiguous: it could be {first} or {second}", fix);
}
