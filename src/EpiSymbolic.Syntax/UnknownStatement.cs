namespace EpiSymbolic.Syntax;

/// <summary>Says what a line that is no statement of the language was probably meant to be.</summary>
internal static class UnknownStatement
{
    private const string FractionalFix = "Only ordinary differential equations are analysed, not fractional ones.";

    public static InputException Describe(List<Token> tokens, DiagnosticLog log)
    {
        var first = tokens[0];
        var equals = tokens.FindOutside(token => token.Is("="));
        var left = tokens[..equals];
        if (
            left.Find(token => token.Kind == TokenKind.Error && !IsFractional(left)) is { Kind: TokenKind.Error } unread
        )
            return log.Failure(unread.Place, unread.Text, unread.Text.Contains("fractional") ? FractionalFix : null);
        var (message, fix) =
            tokens is [{ IsName: true }, { Text: "<" }, { Text: "-" }, ..]
                ? (
                    "this is an assignment of a program",
                    "Write an equation as S' = ..., and a definition as let k = ..."
                )
            : equals == tokens.Count ? Unrecognised(first)
            : left
                is [{ IsName: true }, { Text: "'" }, { Text: "'" }, ..]
                    or [{ Text: "d" }, { Text: "^" }, { Text: "2" }, ..]
                ? (
                    "this is a derivative of higher order",
                    "Write a second-order equation as two of first order: x' = y and y' = ..."
                )
            : IsFractional(left) || left is [{ Text: "d" }, { Text: "^" }, ..]
                ? ("this is a fractional derivative", FractionalFix)
            : left is [{ IsName: true }, { Opens: true }, { IsName: true }, { Text: "+" }, ..]
                ? (
                    "this is a difference equation",
                    "Only differential equations are analysed, not discrete-time models."
                )
            : left.Exists(token => token.Is(",")) && left.Exists(token => token.Is("/") || token.Is("'"))
                ? (
                    "this is a partial differential equation",
                    "Give the reaction terms as equations, and add: diffusion S = d1"
                )
            : IsDifferential(tokens)
                ? (
                    "this is written in differentials, as a stochastic equation is",
                    "Write the drift as S' = ..., and each stochastic term as: noise W: S = -sigma*S*I"
                )
            : left is [{ IsName: true }]
                ? (
                    $"'{first.Text}' is defined in terms of itself",
                    $"For its differential equation, write {first.Text}' = ..."
                )
            : left.Exists(token => token.Is("'") || token.Is("/"))
                ? ("the left side of an equation must be one derivative alone", "Write S' = ... or dS/dt = ...")
            : Unrecognised(first);
        return log.Failure(first.Place, message, fix);
    }

    public static bool IsDifferential(List<Token> tokens) =>
        tokens[0].Text.StartsWith('d')
        && tokens.SkipWhile(token => !token.Is("=")).Written().Replace(" ", "").Contains("dt");

    private static bool IsFractional(List<Token> left) =>
        left.Index()
            .Any(item =>
                item.Item.IsName
                && item.Item.Text.Split('_')[0].EndsWith('D')
                && left.At(item.Index + 1).Is("^")
                && !left.Exists(token => token.Is("/"))
            );

    private static (string Message, string Fix) Unrecognised(Token first) =>
        first.IsName && first.Text.Length > 2 && Names.Nearest(first.Text, StatementSplitter.Keywords) is { } keyword
            ? ($"unknown statement '{first.Text}'", $"Did you mean '{keyword}'?")
            : (
                $"a statement cannot start with {first.Description}",
                "A line is an equation (S' = ...), starts with a keyword, or is a comment after #. "
                    + "Write a fraction on one line, with /."
            );
}
