using EpiSymbolic.Syntax;

namespace EpiSymbolic.Import.Latex;

/// <summary>
/// One statement of a manuscript's mathematics: an equation, a definition, a range, or anything else.
/// </summary>
internal sealed class Remark
{
    public Remark(List<Token> tokens, Passage passage)
    {
        tokens = Derivatives.Isolated(tokens);
        (Tokens, Passage) = (tokens, passage);
        var relation = tokens.FindOutside(DisplaySplitter.IsRelation);
        Sides = tokens.At(relation).Is("=") ? tokens.SplitOutside("=") : [tokens];
        if (Sides.Count < 2)
            return;
        Head =
            EquationHead.Match([.. Ordinary(Sides[0]), tokens[relation]], 0) is { } head && IsTime(head.Time)
                ? head
                : null;
        // An equation that is set to 0 or compared is about equilibria or bounds.
        IsEquation =
            (Head is not null || IsOtherDerivative())
            && !(Sides.Count > 2 && Sides.Exists(side => side is [{ Text: "0" }]))
            && tokens.FindOutside(token => DisplaySplitter.IsRelation(token) && !token.Is("=")) == tokens.Count;
    }

    public List<Token> Tokens { get; }
    public Passage Passage { get; }
    public Place Place => Tokens[0].Place;

    /// <summary>The parts between its equals signs.</summary>
    public List<List<Token>> Sides { get; }
    public EquationHead? Head { get; }

    /// <summary>Whether it is a differential equation, or an attempt at one that will be refused.</summary>
    public bool IsEquation { get; }
    public string? State => Head?.State.Text;

    /// <summary>Whether its sign is =:, which the reader marks as whole.</summary>
    public bool DefinesRightSide => Sides.Count == 2 && Tokens[Sides[0].Count].IsWhole;

    public static List<Token> Ordinary(List<Token> tokens) =>
        tokens is [{ Text: "D_t" or "d_t" } d, .. var operand] && operand is [{ IsName: true }, ..]
            ? [d with { Text = "d" }, Token.Sign("/", d.Place), d with { Text = "dt" }, .. operand]
            : tokens.ConvertAll(token => token.Text == MathReader.PartialMark ? token with { Text = "d" } : token);

    public static bool HasDerivative(List<Token> side) =>
        side.Index()
            .Any(item =>
                item.Item.Is("'")
                || (
                    item.Item.Is("/")
                    && side.At(item.Index + 1).Text == "d"
                    && side.At(item.Index + 2).Text is "t" or "tau"
                )
            );

    /// <summary>Whether a side is one name, with or without arguments.</summary>
    public static bool IsLoneName(List<Token> side) =>
        side is [{ IsName: true }]
        || (
            side is [{ IsName: true }, { Text: "(" }, .. var inside, _]
            && side.Closing(1) == side.Count - 1
            && inside.TrueForAll(token => token.IsName || token.Text is "," or "(" or ")")
            && inside
                .SplitOutside(",")
                .TrueForAll(argument =>
                    argument is [{ IsName: true }] or [{ IsName: true }, { Text: "(" }, { IsName: true }, { Text: ")" }]
                )
        );

    /// <summary>What stands below the bar, if the side is one fraction.</summary>
    public static List<Token> Denominator(List<Token> side) =>
        side is [{ Text: "(" }, .. var inside, { Text: ")" }]
        && side.Closing(0) == side.Count - 1
        && inside.SplitOutside("/") is [_, [{ Text: "(" }, .. var below, { Text: ")" }]]
            ? below
            : [];

    public IEnumerable<string> NamesOnRight() =>
        Sides.Skip(1).SelectMany(side => side).Where(token => token.IsName).Select(token => token.Text);

    private static bool IsTime(string? variable) =>
        variable is null or "t" or "tau" or "T" or "s" or "z" or "a" or ['t', '_', ..];

    private bool IsOtherDerivative()
    {
        var left = Sides[0];
        var isFractional =
            left.Exists(token => token.Is("^"))
            && left[^1].Text is not "0"
            && left.FindIndex(token =>
                token.IsName && token.Text is "D" or "calD" or ['D', '_', ..] or ['c', 'a', 'l', 'D', '_', ..]
            )
                is >= 0
                    and var d
            && left.At(d + 1).Is("^")
            && left.Closing(d + 2) + 1 < left.Count
            && left[left.Closing(d + 2) + 1].IsName;
        var isStochastic =
            left is [{ Text: "d" }, { IsName: true }, ..]
            && Sides[1].Index().Any(item => item.Item.Text == "d" && Sides[1].At(item.Index + 1).Text == "t");
        var isOfOtherVariable = left is [{ IsName: true }, { Text: "'" }, { Text: "(" }, { Text: not "t" }, ..];
        var isMistyped =
            (left.At(2).Text, Denominator(left)) is (_, [{ Text: "dt" }]) or ("d", [{ Text: "d" or "t" }]);
        return isFractional || isStochastic || isMistyped || (HasDerivative(left) && !isOfOtherVariable);
    }
}
