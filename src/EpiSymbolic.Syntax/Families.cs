using Binding = System.Collections.Immutable.ImmutableDictionary<string, string>;

namespace EpiSymbolic.Syntax;

/// <summary>
/// Writes out indexed families before anything else is read, so that the rest of the program sees plain names:
/// <c>I[2]</c> becomes <c>I2</c>, a statement with a free index is repeated, and <c>sum(... for j)</c> becomes its
/// terms.
/// </summary>
internal sealed class Families
{
    private readonly NameTable scope;
    private readonly DiagnosticLog log;
    private readonly IndexReader indices;
    private readonly HashSet<string> families = [];
    private readonly HashSet<string> plainNames = [];
    private int depth;

    private Families(NameTable scope) => (this.scope, log, indices) = (scope, scope.Log, new IndexReader(scope.Log));

    public static List<List<Token>> Expand(List<List<Token>> statements, NameTable scope) =>
        statements.Exists(statement =>
            IsIndexStatement(statement) || statement.Exists(token => token.Is("[") || token.Text == "for")
        )
            ? new Families(scope).ExpandAll(statements)
            : statements;

    /// <summary>
    /// Writes out a formula about a model that has been read, whose families show only in the names of their members.
    /// </summary>
    public static List<Token> Expand(List<Token> formula, NameTable scope)
    {
        var expander = new Families(scope);
        var names = formula.Where(
            (token, i) => IsSubscripted(formula, i) && scope.Find(token) is null && Builtins.Find(token.Text) is null
        );
        foreach (var name in names)
            expander.families.Add(name.Text);
        if (expander.families.Count == 0 && !formula.Exists(token => token.Text == "for"))
            return formula;
        foreach (var family in expander.families)
        {
            var members = scope.All.Where(known => known.Name.StartsWith(family + "_", StringComparison.Ordinal));
            expander.indices.Labels.UnionWith(
                members.SelectMany(member => member.Name[(family.Length + 1)..].Split('_'))
            );
        }
        return expander.Substitute(formula, Binding.Empty);
    }

    /// <summary>The name of a member: <c>I2</c>, <c>b1_2</c> or <c>S_child</c>.</summary>
    public static string MemberName(string family, IReadOnlyList<string> values) =>
        family + (char.IsDigit(values[0][0]) && !char.IsDigit(family[^1]) ? "" : "_") + string.Join('_', values);

    private static bool IsIndexStatement(List<Token> statement) => StatementSplitter.KeywordAt(statement, 0) == "index";

    private static bool IsSubscripted(List<Token> tokens, int i) =>
        tokens.At(i).IsName && tokens.At(i + 1) is { Text: "[", AfterSpace: false };

    private static bool StartsLoop(List<Token> tokens, int i) =>
        tokens.At(i) is { IsName: true, Text: "for" }
        && tokens.At(i + 1).IsName
        && i > 0
        && tokens[i - 1] is { Kind: not TokenKind.Sign } or { Closes: true } or { Text: "," };

    private List<List<Token>> ExpandAll(List<List<Token>> statements)
    {
        foreach (var statement in statements)
            Survey(statement);
        foreach (var statement in statements.Where(IsIndexStatement))
            log.Attempt(() => indices.Declare(statement));
        FindFamilies(statements);
        var expanded = new List<List<Token>>();
        foreach (var statement in statements.Where(statement => !IsIndexStatement(statement)))
            log.Attempt(() =>
                expanded.AddRange(
                    statement.Exists(token => token.Kind == TokenKind.Error) ? [statement] : ExpandStatement(statement)
                )
            );
        return expanded;
    }

    private void Survey(List<Token> statement)
    {
        if (StatementSplitter.KeywordAt(statement, 0) is not ("let" or "point") || !statement.At(2).Is("="))
            return;
        plainNames.Add(statement[1].Text);
        indices.Sizes.TryAdd(statement[1].Text, statement[3..]);
    }

    // A bracket after a name is a subscript if somewhere it holds an index, or stands where the name is declared.
    private void FindFamilies(List<List<Token>> statements)
    {
        var indexNames = statements
            .SelectMany(tokens => tokens.Where((_, i) => StartsLoop(tokens, i - 1)))
            .Select(token => token.Text)
            .ToHashSet();
        indexNames.UnionWith(indices.Declared.Keys);
        foreach (var tokens in statements)
        {
            var keyword = StatementSplitter.KeywordAt(tokens, 0);
            var formula =
                keyword is "parameters" or "states" or "infected" ? tokens.Count
                : keyword is null or "let" or "flow" ? tokens.FindIndex(token => token.Is("=") || token.Is(":"))
                : 0;
            for (var i = 0; i < tokens.Count; i++)
            {
                if (
                    !IsSubscripted(tokens, i)
                    || tokens[i].IsWord("in")
                    || plainNames.Contains(tokens[i].Text)
                    || Builtins.Find(tokens[i].Text) is not null
                )
                    continue;
                var inside = tokens.Skip(i + 2).Take(20).TakeWhile(token => !token.Closes && !token.Opens).ToList();
                if (
                    i < formula
                    || inside.Exists(token => token.Is(".."))
                    || (
                        inside.Exists(token => indexNames.Contains(token.Text))
                        && inside.TrueForAll(token =>
                            !token.IsName || indexNames.Contains(token.Text) || indices.Sizes.ContainsKey(token.Text)
                        )
                    )
                )
                {
                    families.Add(tokens[i].Text);
                }
            }
        }
        families.UnionWith([
            .. families
                .Where(name => name is ['d', _, ..])
                .Select(name => name[1..])
                .Where(name => statements.Exists(s => s[0].Text == "d" + name)),
        ]);
    }

    private List<List<Token>> ExpandStatement(List<Token> statement)
    {
        var keyword = EquationHead.Match(statement, 0) is null ? StatementSplitter.KeywordAt(statement, 0) : null;
        RefuseIndexInName(statement);
        depth = 0;
        var none = Binding.Empty;
        if (keyword is null or "let" or "flow" or "new" or "point" or "claim" or "noise")
            return keyword == "noise" && !IsSubscripted(statement, 1)
                ? [ExpandList(statement, 3, none)]
                : Repeat(statement, none, keyword == "claim");
        return [ExpandList(statement, Math.Min(statement.Count, keyword == "case" ? 3 : 1), none)];
    }

    // S_i is one name, so its equation would not be repeated.
    private void RefuseIndexInName(List<Token> statement)
    {
        if (
            EquationHead.Match(statement, 0)?.State is { } state
            && state.Text.Split('_') is [var family, var index]
            && !statement.Exists(token => token.Is("["))
            && (indices.Declared.ContainsKey(index) || statement.At(LoopStart(statement) + 1).Text == index)
        )
            throw log.Failure(
                state.Place,
                $"'{state.Text}' is one name, and '{index}' is an index",
                $"Write {family}[{index}]."
            );
    }

    // Each item of a list is repeated on its own. The range that ends a list of parameters is not part of its last
    // item.
    private List<Token> ExpandList(List<Token> statement, int start, Binding bound)
    {
        start = Math.Min(start, statement.Count);
        var result = statement[..start];
        var hasRanges = StatementSplitter.KeywordAt(statement, 0) is "parameters" or "states";
        foreach (var item in Items(statement[start..]))
        {
            var range = hasRanges ? item.FindIndex(token => token.IsWord("in")) : -1;
            range =
                range >= 0 && item.At(range + 1).Text is "(" or "[" && !StartsLoop(item, range - 2)
                    ? range
                    : item.Count;
            foreach (var copy in Repeat(item[..range], bound, labelled: false))
                result.AddRange(result.Count > start ? copy.Prepend(Token.Sign(",", copy.At(0).Place)) : copy);
            result.AddRange(item[range..]);
        }
        return result;
    }

    private static List<List<Token>> Items(List<Token> list)
    {
        var items = new List<List<Token>>();
        foreach (var part in list.SplitOutside(","))
        {
            var continuesLoop =
                items is [.., var last]
                && part.At(1).IsWord("in")
                && !(part.At(2).Text is "(" or "[")
                && LoopStart(last) < last.Count;
            if (continuesLoop)
                items[^1].AddRange([Token.Sign(",", part[0].Place), .. part]);
            else
                items.Add(part);
        }
        return items;
    }

    private static int LoopStart(List<Token> tokens)
    {
        var start = -1;
        do
        {
            start = tokens.FindOutside(token => token.Text == "for", start + 1);
        } while (start < tokens.Count && !StartsLoop(tokens, start));
        return start;
    }

    // A copy for each value of the indices in the "for" clause, and of the declared indices that are still free.
    private List<List<Token>> Repeat(List<Token> tokens, Binding bound, bool labelled)
    {
        var loop = LoopStart(tokens);
        var body = tokens[..(loop < tokens.Count && tokens[loop - 1].Is(",") ? loop - 1 : loop)];
        var bindings = loop < tokens.Count ? indices.Bindings(tokens[(loop + 1)..], bound) : [bound];
        var indexes = FreeIndices(body)
            .Distinct()
            .Where(index => bindings.Count > 0 && !bindings[0].ContainsKey(index))
            .ToList();
        foreach (var index in indexes)
            bindings = indices.Extend(bindings, body.At(0) with { Text = index }, null);
        return bindings.ConvertAll(binding =>
        {
            var copy = Substitute(body, binding);
            if (labelled && !binding.IsEmpty && copy.At(1).Kind == TokenKind.Text)
                copy[1] = copy[1] with { Text = $"{copy[1].Text} ({Describe(binding)})" };
            return copy;
        });
    }

    private static string Describe(Binding binding) =>
        string.Join(
            ", ",
            binding.OrderBy(pair => pair.Key, StringComparer.Ordinal).Select(pair => $"{pair.Key} = {pair.Value}")
        );

    private List<string> FreeIndices(List<Token> tokens)
    {
        var (free, loops) = (new List<string>(), new Stack<(int End, string[] Names)>());
        for (var i = 0; i < tokens.Count && indices.Declared.Count > 0; i++)
        {
            while (loops.TryPeek(out var inner) && inner.End < i)
                loops.Pop();
            if (LoopIn(tokens, i) is var (close, _, clause))
                loops.Push((close, [.. IndexReader.Variables(clause)]));
            else if (
                tokens[i].IsName
                && indices.Declared.ContainsKey(tokens[i].Text)
                && !loops.Any(loop => loop.Names.Contains(tokens[i].Text))
            )
                free.Add(tokens[i].Text);
        }
        return free;
    }

    // The parts of a bracket that ends in a "for" clause.
    private (int Close, List<Token> Body, List<Token> Clause)? LoopIn(List<Token> tokens, int open)
    {
        if (!tokens[open].Opens || tokens.Closing(open) is var close && close >= tokens.Count)
            return null;
        log.Spend((close - open) / 8, tokens[open].Place);
        var inside = tokens[(open + 1)..close];
        return LoopStart(inside) is var loop && loop < inside.Count
            ? (close, inside[..loop], inside[(loop + 1)..])
            : null;
    }

    private List<Token> Substitute(List<Token> tokens, Binding bound)
    {
        log.Spend(tokens.Count, tokens.At(0).Place);
        if (++depth > InputLimits.Nesting)
            throw log.Fatal(
                tokens.At(0).Place,
                $"sums are nested deeper than the limit of {InputLimits.Nesting} levels"
            );
        var result = new List<Token>();
        for (var i = 0; i < tokens.Count; i++)
        {
            var token = tokens[i];
            if (
                IsSubscripted(tokens, i)
                && families.Contains(token.Text)
                && tokens.Closing(i + 1) is var end
                && end < tokens.Count
            )
            {
                result.AddRange(Members(token, tokens[(i + 2)..end], bound));
                i = end;
            }
            else if (LoopIn(tokens, i) is var (close, body, clause))
            {
                AddTerms(
                    result,
                    token,
                    indices.Bindings(clause, bound).ConvertAll(binding => Substitute(body, binding)),
                    tokens[close]
                );
                i = close;
            }
            else if (
                token.Is("(")
                && tokens.At(i - 1).Text is "sum" or "product"
                && tokens.Closing(i) is var last
                && last < tokens.Count
                && tokens[i..last].Exists(inner => inner.Is(".."))
            )
            {
                AddTerms(result, token, Substitute(tokens[(i + 1)..last], bound).SplitOutside(","), tokens[last]);
                i = last;
            }
            else
            {
                result.Add(
                    token.IsName && bound.TryGetValue(token.Text, out var value)
                        ? ValueOf(token, value, tokens.At(i + 1))
                        : token
                );
            }
        }
        depth--;
        return result;
    }

    private Token ValueOf(Token index, string value, Token next) =>
        char.IsDigit(value[0]) && !next.Is("'")
            ? index with
            {
                Kind = TokenKind.Number,
                Text = value,
            }
            : throw log.Failure(
                index.Place,
                $"'{index.Text}' is an index, and cannot be used here as a name or a number",
                "Give the index or the quantity another name."
            );

    // After "sum" or "product" the terms are combined. In any other bracket they are a list, as max or a tuple needs.
    private static void AddTerms(List<Token> result, Token open, List<List<Token>> terms, Token close)
    {
        var sign = result is [.., { IsName: true } word]
            ? word.Text.ToLowerInvariant() switch
            {
                "sum" => "+",
                "product" or "prod" => "*",
                _ => ",",
            }
            : ",";
        if (sign != ",")
        {
            open = open with { AfterSpace = result[^1].AfterSpace };
            result.RemoveAt(result.Count - 1);
        }
        result.Add(open);
        foreach (var (i, term) in terms.Index())
        {
            var bracketed = sign == "*" && term.FindOutside(token => token.Is("+") || token.Is("-")) < term.Count;
            if (i > 0)
                result.Add(Token.Sign(sign, open.Place) with { AfterSpace = sign == "+" });
            result.AddRange(
                bracketed
                    ? [Token.Sign("(", open.Place), .. term, Token.Sign(")", open.Place)]
                    : term.Select((t, k) => k == 0 ? t with { AfterSpace = i > 0 && sign != "*" } : t)
            );
        }
        if (terms.Count == 0 && sign != ",")
            result.Add(new Token(TokenKind.Number, sign == "+" ? "0" : "1", open.Place));
        result.Add(close);
    }

    // I[2] is one member, and I[1..3] a list of three.
    private IEnumerable<Token> Members(Token family, List<Token> subscripts, Binding bound)
    {
        List<List<string>> members =
        [
            [],
        ];
        foreach (var subscript in subscripts.SplitOutside(","))
        {
            var values = subscript.Exists(token => token.Is(".."))
                ? indices.Range(subscript, bound, family.Place)
                : [indices.Value(subscript, bound, family.Place)];
            log.Spend((long)members.Count * values.Count * (members.FirstOrDefault()?.Count ?? 0), family.Place);
            members = [.. members.SelectMany(member => values.Select(value => (List<string>)[.. member, value]))];
        }
        foreach (var (i, name) in members.Select(values => MemberName(family.Text, values)).Index())
        {
            if (name.Contains('-') || name.Length > InputLimits.NameLength)
                throw log.Failure(
                    family.Place,
                    $"'{family.Text}' is given a negative or overlong index here",
                    "Check the range of the index."
                );
            scope.FamilyOf[name] = family.Text;
            if (i > 0)
                yield return Token.Sign(",", family.Place);
            yield return family with
            {
                Text = name,
                IsWhole = true,
                AfterSpace = family.AfterSpace || i > 0,
            };
        }
    }
}
