using System.Globalization;
using EpiSymbolic.Algebra;
using EpiSymbolic.Syntax;

namespace EpiSymbolic.Import.Latex;

/// <summary>
/// Writes out sums and equations that run over an index, where the manuscript gives its range in numbers.
/// </summary>
internal sealed class LatexIndices(List<Remark> near, DiagnosticLog log)
{
    private const string SizeFix =
        "Give the number beside the system, as in $n = 3$, or write the model with the indexed families of an .epi "
        + "file.";

    private readonly ILookup<string, Remark> ranges = near.Select(AsList)
        .Where(IsRange)
        .ToLookup(remark => remark.Tokens[0].Text);

    /// <summary>A statement once for each value of the indices in its left side.</summary>
    /// <param name="remark">Where it stands.</param>
    /// <param name="statement">Its tokens.</param>
    /// <param name="anyIndex">
    /// Whether i, j and k, if they have no range of their own, take the only one that there is.
    /// </param>
    public List<List<Token>> Copies(Remark remark, List<Token> statement, bool anyIndex)
    {
        var left = statement.TakeWhile(token => !token.Is("=")).Where(token => token.IsName).ToList();
        List<List<Token>> copies = [statement];
        var indices = ranges.Select(range => range.Key).Union(anyIndex && ranges.Count == 1 ? ["i", "j", "k"] : []);
        foreach (var index in indices.Where(index => left.Exists(name => IsIndexed(name.Text, index))))
        {
            var values = anyIndex ? Widest(index) : Values(ranges[index].MinBy(range => Distance(remark, range))!);
            copies = [.. copies.SelectMany(copy => values.Select(value => Substitute(copy, index, value)))];
        }
        // The letter may also be a plain label, as in the ν_i of a model with groups i = 1, 2.
        return anyIndex && copies.FirstOrDefault() != statement ? [statement, .. copies] : copies;
    }

    /// <summary>A formula with its sums written out.</summary>
    public List<Token> WrittenOut(List<Token> formula) => Checked(WithoutSums(formula, 0));

    private static (bool, int) Distance(Remark from, Remark range) =>
        (range.Place.Line < from.Place.Line, Math.Abs(range.Place.Line - from.Place.Line));

    // A definition serves the first stage too, where the equations' index starts at the second.
    private List<string> Widest(string index)
    {
        List<string> values = [.. (ranges.Contains(index) ? ranges[index] : ranges.First()).SelectMany(Values)];
        return
        [
            .. values.Prepend(values is [[>= '0' and <= '9', ..], ..] ? "1" : values.FirstOrDefault("1")).Distinct(),
        ];
    }

    // 2 ≤ k ≤ n says k = 2, ..., n, of a letter that is used for counting.
    private static Remark AsList(Remark remark)
    {
        if (
            remark.Tokens
                is not [
                { IsNumber: true } first,
                { Text: "<=" },
                { Text: "i" or "j" or "k" } index,
                { Text: "<=" },
                    .. var last,
                ]
            || (first.Text == "0" && last is [{ Text: "1" }])
        )
            return remark;
        Token Sign(string sign) => Token.Sign(sign, index.Place);
        return new([index, Sign("="), first, Sign(","), Sign(TexCommands.Dots), Sign(","), .. last], remark.Passage);
    }

    private static bool IsRange(Remark remark) =>
        remark.Tokens is [{ IsName: true, Text.Length: 1 }, { Text: "=" or "in" }, .. var list]
        && char.IsAsciiLetterLower(remark.Tokens[0].Text[0])
        && list.Exists(token => token.Is(","))
        && list[0].Text is not ("(" or "[");

    private static bool IsIndexed(string name, string index) =>
        name.IndexOf('_') is > 0 and var mark
        && name[mark..].Split('_', '+', '-').Any(part => part.Length <= 3 && part.Contains(index) && !IsWord(part));

    private static bool IsWord(string part) =>
        part is "in" or "min" or "inf" or "pi" or "xi" or "phi" or "psi" or "chi" or "vir" or "iso";

    private List<string> Values(Remark range)
    {
        var items = (range.Tokens[2].Is("{") ? range.Tokens[3..^1] : range.Tokens[2..]).SplitOutside(",");
        return items.Exists(item => item.Exists(token => token.Is(TexCommands.Dots)))
            ? Between(
                items[0][..items[0].FindOutside(token => token.Is(TexCommands.Dots))],
                items[^1][(items[^1].FindIndex(token => token.Is(TexCommands.Dots)) + 1)..],
                range.Place
            )
            : items.ConvertAll(item =>
                item is [{ Kind: TokenKind.Name or TokenKind.Number } value] && !value.Text.Contains('.')
                    ? value.Text
                    : throw log.Failure(range.Place, "the values of this index cannot be read", SizeFix)
            );
    }

    private List<string> Between(List<Token> first, List<Token> last, Place place)
    {
        var (from, to) = (Whole(first, place), Whole(last, place));
        log.Spend(Math.Max(0, to - from), place);
        return
        [
            .. Enumerable
                .Range(from, Math.Max(0, to - from + 1))
                .Select(value => value.ToString(CultureInfo.InvariantCulture)),
        ];
    }

    private int Whole(List<Token> tokens, Place place) =>
        tokens switch
        {
            [{ IsNumber: true, Text.Length: < 6 } number] when int.TryParse(number.Text, out var value) => value,
            [var size, { Text: "+" or "-" } sign, { IsNumber: true } step] => Whole([size], place)
                + (sign.Is("+") ? 1 : -1) * Whole([step], place),
            [{ IsName: true } size]
                when near.Find(remark =>
                    remark.Tokens is [_, { Text: "=" }, { IsNumber: true }] && remark.Tokens[0].Text == size.Text
                )
                    is { } given => Whole(given.Tokens[2..], place),
            _ => throw log.Failure(
                place,
                $"the range of this index ends at '{tokens.Written()}', which is not given as a number",
                SizeFix
            ),
        };

    private List<Token> Substitute(List<Token> tokens, string index, string value)
    {
        log.Spend(tokens.Count, tokens.At(0).Place);
        return tokens.ConvertAll(token =>
            !token.IsName ? token
            : token.Text == index
                ? token with
                {
                    Kind = char.IsDigit(value[0]) ? TokenKind.Number : TokenKind.Name,
                    Text = value,
                }
            : IsIndexed(token.Text, index) ? token with { Text = Substitute(token.Text, index, value) }
            : token
        );
    }

    // An index of two digits is set apart from its neighbours, to tell b_1_12 from b_11_2.
    private static string Substitute(string name, string index, string value)
    {
        var mark = name.IndexOf('_');
        var parts = name[(mark + 1)..]
            .Split('_')
            .Select(part =>
                part.Split('+', '-') switch
                {
                    [var stem, var step]
                        when stem == index
                            && int.TryParse(value, out var start)
                            && int.TryParse(step, out var offset)
                            && offset < 1000 => (part.Contains('+') ? start + offset : start - offset).ToString(
                        CultureInfo.InvariantCulture
                    ),
                    _ => IsWord(part) || part.Length > 3
                        ? part
                        : part.Replace(index, value.Length > 1 ? $"_{value}_" : value).Trim('_'),
                }
            );
        return name[..(mark + 1)] + string.Join('_', parts).Replace("__", "_");
    }

    private List<Token> WithoutSums(List<Token> tokens, int depth)
    {
        var result = new List<Token>();
        for (var i = 0; i < tokens.Count; i++)
        {
            if (!tokens[i].Is(MathReader.SumSign))
            {
                result.Add(tokens[i]);
                continue;
            }
            var (place, lowerEnd) = (tokens[i].Place, tokens.Closing(i + 1));
            var upperEnd = tokens.Closing(lowerEnd + 1);
            if (upperEnd >= tokens.Count - 1 || depth > 8)
                throw log.Failure(place, "this sum cannot be read", SizeFix);
            var end = tokens.FindOutside(token => token.Closes || token.Is("+") || token.Is("-"), upperEnd + 1);
            var (index, values) = RangeOfSum(tokens[(i + 2)..lowerEnd], tokens[(lowerEnd + 2)..upperEnd], place);
            var terms = values.SelectMany(value =>
                WithoutSums(Substitute(tokens[(upperEnd + 1)..end], index, value), depth + 1)
                    .Prepend(Token.Sign("+", place))
            );
            result.AddRange([
                Token.Sign("(", place),
                .. terms,
                .. values.Count == 0 ? [new Token(TokenKind.Number, "0", place)] : Array.Empty<Token>(),
                Token.Sign(")", place),
            ]);
            i = end - 1;
        }
        return result;
    }

    private (string Index, List<string> Values) RangeOfSum(List<Token> lower, List<Token> upper, Place place) =>
        lower switch
        {
            [{ IsName: true } index, { Text: "=" }, .. var first, { Text: "," }, var same, { Text: "!=" }, var other]
                when same.Text == index.Text => (
                index.Text,
                Between(first, upper, place).FindAll(value => value != other.Text)
            ),
            [{ IsName: true } index, { Text: "=" }, .. var first] when upper.Count > 0 => (
                index.Text,
                Between(first, upper, place)
            ),
            [{ IsName: true } index] => (index.Text, Usual(index.Text, place)),
            [{ IsName: true } index, { Text: "!=" }, var other] => (
                index.Text,
                Usual(index.Text, place).FindAll(value => value != other.Text)
            ),
            [{ IsName: true } index, { Text: "in" }, { Text: "{" }, .., { Text: "}" }] => (
                index.Text,
                Values(new Remark(lower, new Passage([], true)))
            ),
            _ => throw log.Failure(place, "the range of this sum cannot be read", @"Write it as \sum_{j=1}^{3}."),
        };

    // A sum without limits runs over its own index's range, or over the only range that the system has.
    private List<string> Usual(string index, Place place) =>
        (ranges[index].FirstOrDefault() ?? (ranges.Sum(range => range.Count()) == 1 ? ranges.First().First() : null))
            is { } range
            ? Values(range)
            : throw log.Failure(
                place,
                $"the range of the index '{index}' is not given",
                @"Write the sum as \sum_{j=1}^{3}."
            );

    private List<Token> Checked(List<Token> tokens)
    {
        if (tokens.Find(token => token.Is(TexCommands.Dots)) is { Kind: TokenKind.Sign } dots)
            throw log.Failure(
                dots.Place,
                "these dots stand for terms that are not written",
                @"Write every term, or a sum such as \sum_{j=1}^{3}."
            );
        if (
            tokens.Find(token => token.IsName && token.Text.AsSpan().ContainsAny('+', '-'))
            is not { IsName: true } shifted
        )
            return tokens;
        throw shifted.Text.Contains("_t-")
            ? log.Failure(
                shifted.Place,
                $"'{shifted.Text}' is taken at an earlier time, which is a delay",
                "Only ordinary differential equations are analysed, with no delay."
            )
            : log.Failure(shifted.Place, $"the index in '{shifted.Text}' has no range in numbers", SizeFix);
    }
}
