using System.Globalization;
using Binding = System.Collections.Immutable.ImmutableDictionary<string, string>;

namespace EpiSymbolic.Syntax;

/// <summary>Reads the ranges and values of indices. A value is a whole number or a label, held as text.</summary>
internal sealed class IndexReader(DiagnosticLog log)
{
    private const string Usage = "For example: i in 1..3, or a in {child, adult}";

    private int depth;

    /// <summary>The words that are values of an index.</summary>
    public HashSet<string> Labels { get; } = [];

    /// <summary>The values of each index that an <c>index</c> line declares.</summary>
    public Dictionary<string, List<string>> Declared { get; } = [];

    /// <summary>The formula of each <c>let</c>, since one that is a whole number may stand in a range.</summary>
    public Dictionary<string, List<Token>> Sizes { get; } = [];

    /// <summary>The indices that a <c>for</c> clause binds.</summary>
    public static IEnumerable<string> Variables(List<Token> clause) =>
        clause[..clause.FindOutside(token => token.IsWord("if"))].SplitOutside(",").Select(part => part.At(0).Text);

    /// <summary><c>index i, j in 1..n</c>.</summary>
    public void Declare(List<Token> statement)
    {
        var names = new List<Token>();
        foreach (var part in statement[1..].SplitOutside(","))
        {
            names.Add(
                part is [{ IsName: true }] || (part.At(0).IsName && part.At(1).IsWord("in"))
                    ? part[0]
                    : throw Malformed(part, statement[0].Place)
            );
            if (part.Count == 1)
                continue;
            var values = Range(part[2..], Binding.Empty, part[1].Place);
            if (names.Find(name => !Declared.TryAdd(name.Text, values)) is { IsName: true } twice)
                throw log.Failure(
                    twice.Place,
                    $"the index '{twice.Text}' is declared twice",
                    "For another range in one statement, add: for i in 2..n"
                );
            names.Clear();
        }
        if (names.Count > 0)
            throw Malformed(names, statement[0].Place);
    }

    /// <summary>Every way to give values to the indices of <c>i in 1..n, j if j != i</c>.</summary>
    public List<Binding> Bindings(List<Token> clause, Binding bound)
    {
        var condition = clause.FindOutside(token => token.IsWord("if"));
        List<Binding> bindings = [bound];
        foreach (var part in clause[..condition].SplitOutside(","))
        {
            if (!part.At(0).IsName || (part.Count > 1 && !part[1].IsWord("in")))
                throw Malformed(part, clause.At(0).Place);
            bindings = Extend(bindings, part[0], part.Count > 1 ? part[2..] : null);
        }
        foreach (var test in condition < clause.Count ? clause[(condition + 1)..].SplitOutside(",") : [])
            bindings.RemoveAll(binding => !Holds(test, binding, clause[condition].Place));
        return bindings;
    }

    public List<Binding> Extend(List<Binding> bindings, Token index, List<Token>? range) =>
        [
            .. bindings.SelectMany(binding =>
            {
                var values = range is not null
                    ? Range(range, binding, index.Place)
                    : Declared.GetValueOrDefault(index.Text)
                        ?? throw log.Failure(
                            index.Place,
                            $"the index '{index.Text}' has no range",
                            $"Write 'for {index.Text} in 1..3', or add: index {index.Text} in 1..3"
                        );
                log.Spend(4L * values.Count, index.Place);
                return values.Select(value => binding.SetItem(index.Text, value));
            }),
        ];

    /// <summary><c>1..n</c> or <c>{child, adult}</c>.</summary>
    public List<string> Range(List<Token> range, Binding bound, Place place)
    {
        if (range is [{ Text: "{" }, .. var list, { Text: "}" }])
        {
            Labels.UnionWith(
                list.SplitOutside(",")
                    .Where(item =>
                        item is [{ IsName: true } name] && !bound.ContainsKey(name.Text) && !IsSize(name.Text)
                    )
                    .Select(item => item[0].Text)
            );
            return [.. list.SplitOutside(",").Select(item => Value(item, bound, place)).Distinct()];
        }
        if (range.SplitOutside("..") is not [var first, var last])
            throw Malformed(range, place);
        var (from, to) = (Whole(first, bound, place), Whole(last, bound, place));
        log.Spend(Math.Max(0, to - from), place);
        return [.. Enumerable.Range(from, Math.Max(0, to - from + 1)).Select(Text)];
    }

    public string Value(List<Token> tokens, Binding bound, Place place) =>
        tokens is [{ IsName: true } name]
        && (bound.GetValueOrDefault(name.Text) ?? (Labels.Contains(name.Text) ? name.Text : null)) is { } value
            ? value
            : Text(Whole(tokens, bound, place));

    private bool IsSize(string name) => Sizes.GetValueOrDefault(name) is [{ IsNumber: true }];

    private static string Text(int value) => value.ToString(CultureInfo.InvariantCulture);

    private bool Holds(List<Token> test, Binding bound, Place place)
    {
        var at = test.FindOutside(token =>
            token.Kind == TokenKind.Sign && token.Text is "=" or "!=" or "<" or "<=" or ">" or ">="
        );
        if (at == test.Count)
            throw log.Failure(place, "a comparison of indices must follow this 'if'", "For example: for j if j != i");
        var (left, right) = (test[..at], test[(at + 1)..]);
        if (test[at].Text is "=" or "!=")
            return (Value(left, bound, place) == Value(right, bound, place)) == test[at].Is("=");
        var order = Whole(left, bound, place).CompareTo(Whole(right, bound, place));
        return order == 0 ? test[at].Text.EndsWith('=') : order < 0 == test[at].Text.StartsWith('<');
    }

    private int Whole(List<Token> tokens, Binding bound, Place place)
    {
        var cursor = new TokenCursor(
            tokens.ConvertAll(token =>
                token.IsName && token.Text is not ("min" or "max") ? Number(token, bound) : token
            ),
            log
        );
        var value =
            tokens.Count == 0
                ? null
                : new ExprParser(cursor, new NameTable(log), FormulaContext.Equation).ReadSum().Constant();
        cursor.ExpectEnd();
        return value is { IsInteger: true } whole && whole.Abs() <= 1_000_000
            ? (int)whole.Numerator
            : throw log.Failure(
                tokens.Count > 0 ? tokens[0].Place : place,
                "an index must be a whole number, of at most a million"
            );
    }

    private Token Number(Token name, Binding bound)
    {
        if (bound.TryGetValue(name.Text, out var value) && !char.IsLetter(value[0]) && value[0] != '_')
            return name with { Kind = TokenKind.Number, Text = value };
        if (value is not null || depth > 10 || !Sizes.TryGetValue(name.Text, out var formula))
        {
            throw log.Failure(
                name.Place,
                $"'{name.Text}' is not an index or a size with a whole number as its value",
                $"Declare an index (index {name.Text} in 1..3) or a size (let {name.Text} = 3)."
            );
        }
        depth++;
        try
        {
            return name with { Kind = TokenKind.Number, Text = Text(Whole(formula, Binding.Empty, name.Place)) };
        }
        finally
        {
            depth--;
        }
    }

    private InputException Malformed(List<Token> tokens, Place place) =>
        log.Failure(tokens.Count > 0 ? tokens[0].Place : place, "an index needs a range", Usage);
}
