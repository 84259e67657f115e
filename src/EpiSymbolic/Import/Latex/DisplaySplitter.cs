using EpiSymbolic.Algebra;
using EpiSymbolic.Syntax;

namespace EpiSymbolic.Import.Latex;

/// <summary>
/// Divides a display into its statements, joining the rows of an equation that is broken over several.
/// </summary>
internal sealed class DisplaySplitter
{
    private readonly List<List<Token>> statements = [];
    private int openBrackets;
    private bool hasRelation;

    /// <summary>What stands between two pieces of a display.</summary>
    private readonly record struct Divider(bool IsRow, bool IsPunctuation, Token? Condition);

    public static bool IsRelation(Token token) =>
        token.Kind == TokenKind.Sign && token.Text is "=" or "<" or "<=" or ">" or ">=" or "!=" or "~" or "in" or "->";

    public static List<List<Token>> Split(List<Token> tokens)
    {
        var (splitter, pieces) = (new DisplaySplitter(), Pieces(WithoutSystemBraces(tokens)));
        for (var i = 0; i < pieces.Count; i++)
            splitter.Add(
                pieces[i].Before,
                pieces[i].Piece,
                relationFollows: i + 1 < pieces.Count && IsRelation(pieces[i + 1].Piece[0])
            );
        return splitter.statements;
    }

    // A brace that opens before an equation holds the system together, and is no bracket of a formula.
    private static List<Token> WithoutSystemBraces(List<Token> tokens)
    {
        var (open, dropped) = (new Stack<int>(), new HashSet<int>());
        foreach (var (i, token) in tokens.Index())
        {
            if (token.Is("{"))
                open.Push(i);
            if (token.Is("{") && HeadAt(tokens, i + 1))
                dropped.Add(i);
            if (token.Is("}") && open.TryPop(out var partner) && dropped.Contains(partner))
                dropped.Add(i);
        }
        return dropped.Count == 0 ? tokens : [.. tokens.Where((_, i) => !dropped.Contains(i))];
    }

    private static bool HeadAt(List<Token> tokens, int i)
    {
        var ahead = tokens.GetRange(i, Math.Min(16, tokens.Count - i));
        ahead.RemoveAll(token => token.Is(TexCommands.Gap));
        return EquationHead.Match(Remark.Ordinary(ahead), 0) is not null;
    }

    private static bool IsOperator(Token token) =>
        token.Kind == TokenKind.Sign && token.Text is "+" or "-" or "*" or "/";

    private static List<(Divider Before, List<Token> Piece)> Pieces(List<Token> tokens)
    {
        var (pieces, leaders) = (new List<(Divider, List<Token>)>(), EquationLabels.Leaders(tokens));
        var (divider, piece, depth) = (new Divider(true, true, null), new List<Token>(), 0);
        foreach (var (i, token) in tokens.Index())
        {
            var isLayout = token.Is(TexCommands.Row) || token.Is(TexCommands.Gap) || leaders.Contains(i);
            var isPunctuation =
                token.Is(TexCommands.Words)
                || token.Is("if")
                || (
                    depth <= 0
                    && token.Kind == TokenKind.Sign
                    && token.Text is "," or ";" or "." or ":"
                    && !JoinsNumbers(tokens, i)
                );
            // No bracket reaches over a relation, so a missing one spoils one statement only.
            depth = token.Is("=") && tokens.At(i - 3).Text != MathReader.SumSign ? 0 : depth + token.Nesting;
            if (piece.Count > 0 && depth <= 0 && StartsEquation(tokens, i))
            {
                pieces.Add((divider, piece));
                (divider, piece) = (new Divider(true, true, null), []);
            }
            if (!isLayout && !isPunctuation)
            {
                if (token.Is("-") && piece is [.., { Text: "-" }])
                    piece.Add(new Token(TokenKind.Error, "'--' could be one minus sign, two, or a range", token.Place));
                piece.Add(token with { StartsLine = piece.Count == 0 && divider.IsRow });
                continue;
            }
            if (piece.Count > 0)
            {
                pieces.Add((divider, piece));
                (divider, piece) = (default, []);
            }
            divider = new Divider(
                divider.IsRow || token.Is(TexCommands.Row),
                divider.IsPunctuation || isPunctuation,
                token.Is("if") ? token : divider.Condition
            );
        }
        if (piece.Count > 0)
            pieces.Add((divider, piece));
        return pieces;
    }

    // Equations that only a space or a line end of the source divides. An equals sign before this one tells it from a
    // factor.
    private static bool StartsEquation(List<Token> tokens, int i) =>
        tokens[i].IsName
        && tokens[i - 1] is { IsName: true } or { IsNumber: true } or { Closes: true }
        && HeadAt(tokens, i)
        && tokens.FindLastIndex(i, Math.Min(i + 1, 2000), token => token.Is("=") || token.Is(TexCommands.Row))
            is >= 0
                and var before
        && tokens[before].Is("=");

    // The commas of "i = 1, 2, ..., n" and of a decimal number stay in their statement.
    private static bool JoinsNumbers(List<Token> tokens, int i) =>
        tokens[i].Is(",")
        && (
            tokens.At(i - 1).Is(TexCommands.Dots)
            || tokens.At(i + 1).Is(TexCommands.Dots)
            || (tokens.At(i - 1).IsNumber && tokens.At(i + 1).IsNumber && !IsRelation(tokens.At(i + 2)))
        );

    private void Add(Divider before, List<Token> piece, bool relationFollows)
    {
        var current = statements.LastOrDefault();
        var related = piece.FindOutside(IsRelation) < piece.Count;
        if (before.Condition is { } condition && hasRelation && !before.IsRow)
            current!.Add(
                new Token(
                    TokenKind.Error,
                    "an equation that holds only under a condition is piecewise, and is not read",
                    condition.Place
                )
            );
        if (
            current is not null
            && (EquationLabels.IsNumber(piece) || (hasRelation && !before.IsRow && EquationLabels.IsLabel(piece)))
            && !IsOperator(current[^1])
            && !IsRelation(current[^1])
            && !relationFollows
        )
            return;
        if (current is null || !GoesOn(current, before, piece, related, relationFollows))
        {
            statements.Add(current = []);
            (openBrackets, hasRelation) = (0, false);
        }
        else if (before.IsRow)
        {
            JoinRows(current, piece);
        }
        current.AddRange(piece);
        openBrackets += piece.Sum(token => token.Nesting);
        hasRelation |= related;
    }

    private bool GoesOn(List<Token> current, Divider before, List<Token> piece, bool related, bool relationFollows)
    {
        if (IsRelation(piece[0]))
            return true;
        if (!hasRelation)
            return !before.IsRow
                && !before.IsPunctuation
                && (!related || IsOperator(piece[0]) || IsOperator(current[^1]));
        if (related && !IsOperator(piece[0]))
            return IsRelation(current[^1]) && !before.IsRow && !before.IsPunctuation;
        if (IsOperator(piece[0]))
            return !(related && piece.TakeWhile(token => !IsRelation(token)).Any(token => token.Text is "'" or "inf"))
                || !before.IsPunctuation;
        return IsOperator(current[^1]) || IsRelation(current[^1])
            ? !(
                relationFollows
                && before.IsRow
                && EquationHead.Match([.. piece, Token.Sign("=", default)], 0) is not null
            )
            : !relationFollows && (openBrackets > 0 || !before.IsPunctuation);
    }

    // Some journals repeat the sign at which a line is broken.
    private void JoinRows(List<Token> current, List<Token> piece)
    {
        var (last, first) = (current[^1], piece[0]);
        if (last.Kind == TokenKind.Sign && last.Text == first.Text && last.Text is "+" or "*" or "=")
            current.RemoveAt(current.Count - 1);
        else if (last.Is("-") && first.Is("-"))
            current.Add(
                new Token(
                    TokenKind.Error,
                    "a minus sign on both sides of a line break could be one sign or two",
                    first.Place
                )
            );
        else if (
            openBrackets <= 0
            && !IsOperator(last)
            && !IsRelation(last)
            && !IsOperator(first)
            && !IsRelation(first)
        )
            current.Add(
                new Token(
                    TokenKind.Error,
                    "this row has no operator or equals sign, so it may or may not go on from the row before",
                    first.Place
                )
            );
    }
}
