using EpiSymbolic.Algebra;
using EpiSymbolic.Syntax;

namespace EpiSymbolic.Import.Latex;

/// <summary>
/// The statements of a manuscript that stand near one system, and the ranges and initial values among them.
/// </summary>
internal sealed class Surroundings
{
    private readonly DiagnosticLog log;

    public Surroundings(List<Remark> remarks, EquationSystem system, DiagnosticLog log)
    {
        this.log = log;
        var passages = system
            .Equations.Select(equation => equation.Passage)
            .ToHashSet(ReferenceEqualityComparer.Instance);
        var (first, last) = (system.Equations[0].Passage, system.Equations[^1].Passage);
        var end = remarks.FindIndex(remarks.IndexOf(system.Equations[^1]) + 1, remark =>
            remark is { IsEquation: true, Passage.IsDisplay: true } && !passages.Contains(remark.Passage)
        );
        bool InParagraph(Passage passage) =>
            passage.Section >= first.Section
            && passage.Section <= last.Section
            && passage.Paragraph >= first.Paragraph
            && passage.Paragraph <= last.Paragraph + (passage.Lead is ["where" or "here" or "with", ..] ? 1 : 0);
        var before = remarks[..(end < 0 ? remarks.Count : end)].FindAll(remark => !remark.IsEquation);
        Sentences = [.. system.Equations.Select(equation => equation.Passage.Sentence)];
        InDisplays = before.FindAll(remark => passages.Contains(remark.Passage));
        Near = before.FindAll(remark => passages.Contains(remark.Passage) || InParagraph(remark.Passage));
        Stated = Near.FindAll(remark => passages.Contains(remark.Passage) || remark.Passage.Mood == Mood.States);
    }

    /// <summary>The sentences that the equations stand in.</summary>
    public HashSet<int> Sentences { get; }

    /// <summary>What stands in the system's own displays, besides its equations.</summary>
    public List<Remark> InDisplays { get; }

    /// <summary>The statements in the system's displays and paragraph.</summary>
    public List<Remark> Near { get; }

    /// <summary>Those of them that are neither supposed nor deduced.</summary>
    public List<Remark> Stated { get; }

    /// <summary>The ranges given near the system, such as 0 &lt; p &lt; 1 or p, q ∈ [0, 1].</summary>
    public Dictionary<string, Bounds> Ranges()
    {
        var (ranges, listed) = (new Dictionary<string, Bounds>(), new List<Remark>());
        foreach (var remark in Stated)
        {
            listed.RemoveAll(other => !ReferenceEquals(other.Passage, remark.Passage));
            if (remark.Tokens is [{ IsName: true }])
            {
                listed.Add(remark);
                continue;
            }
            if (RangeIn(remark.Tokens) is var (name, range) && !(range.Lower >= range.Upper))
            {
                var matching = remark.Tokens[0].IsName
                    ? listed.Select(other => other.Tokens[0].Text).Append(name)
                    : [name];
                foreach (var each in matching)
                    ranges.TryAdd(each, range);
            }
            listed.Clear();
        }
        return ranges;
    }

    private (string Name, Bounds Range)? RangeIn(List<Token> tokens) =>
        tokens switch
        {
            [
            { IsNumber: true } low,
            { Text: "<" or "<=" } above,
            { IsName: true } name,
            { Text: "<" or "<=" } below,
            { IsNumber: true } high,
            ] => (name.Text, new Bounds(Value(low), above.Is("<="), Value(high), below.Is("<="))),
            [
            { IsName: true } name,
            { Text: "in" },
            { Text: "(" or "[" } open,
            { IsNumber: true } low,
            { Text: "," },
                var high,
            { Text: ")" or "]" } close,
            ] when high.IsNumber || high.Text == "inf" => (
                name.Text,
                new Bounds(Value(low), open.Is("["), Value(high), high.IsNumber && close.Is("]"))
            ),
            [{ IsName: true } name, { Text: ">=" }, { Text: "0" }] => (name.Text, Bounds.Nonnegative),
            _ => null,
        };

    private Rational? Value(Token number) => Numbers.Parse(number.Text, number.Place, log)?.Constant();

    /// <summary>
    /// Statements such as S(0) = 0.99. If one cannot be read then none is used: the rest give a wrong total.
    /// </summary>
    public IEnumerable<List<Token>> InitialValues(HashSet<string> states)
    {
        static bool IsPlain(List<Token> value) =>
            value.Count > 0 && value.TrueForAll(t => t.IsNumber || t.Text is "*" or "/" or "^" or "(" or ")" or "-");
        var starts = (
            from remark in Stated
            from side in remark.Sides.SkipLast(1)
            where side is [_, { Text: "(" }, { Text: "0" }, { Text: ")" }] && states.Contains(side[0].Text)
            orderby IsPlain(remark.Sides[^1]) descending
            select (Left: side, Value: remark.Sides[^1])
        )
            .DistinctBy(start => start.Left[0].Text)
            .ToList();
        if (starts.TrueForAll(start => IsPlain(start.Value)))
            return starts.ConvertAll(s => (List<Token>)[.. s.Left, Token.Sign("=", s.Left[0].Place), .. s.Value]);
        if (IsPlain(starts[0].Value) && starts[^1].Left[0] is var state)
            log.Warn(state.Place, $"{state.Text}(0) is not given as a plain number, so no starting value is used");
        return [];
    }
}
