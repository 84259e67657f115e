using System.Text;

namespace EpiSymbolic.Syntax;

/// <summary>Writes a model as an .epi file that reads back as the same model.</summary>
internal static class EpiWriter
{
    private const int Width = 110;

    /// <param name="model">The model.</param>
    /// <param name="notes">Comments for the head of the file, such as what an import left out.</param>
    public static string Write(ModelSyntax model, IEnumerable<string>? notes = null)
    {
        IEnumerable<string>[] paragraphs =
        [
            (notes ?? []).Select(note => "# " + note.ReplaceLineEndings(" ")),
            Declarations(model),
            model.Lets.Select(let => "let " + ExprText.Write(let)),
            model.Flows.IsEmpty ? model.States.Select(Equation) : model.Flows.Select(Flow),
            Structure(model),
            Numbers(model),
            model.Claims.Select(Claim),
        ];
        var written = paragraphs.Select(lines => string.Concat(lines.Select(line => Wrap(line) + "\n")));
        return string.Join('\n', written.Where(paragraph => paragraph.Length > 0));
    }

    public static string Write(Bounds range) =>
        $"{(range.IncludesLower ? '[' : '(')}{range.Lower?.ToString() ?? "-inf"}, "
        + $"{range.Upper?.ToString() ?? "inf"}{(range.IncludesUpper ? ']' : ')')}";

    private static IEnumerable<string> Declarations(ModelSyntax model) =>
        [
            .. model.Title is null ? [] : new[] { "model " + Quote(model.Title) },
            .. model.Source is null ? [] : new[] { "source " + Quote(model.Source) },
            .. Ranges(
                "parameters",
                model.Parameters.Select(parameter => (parameter.Name, parameter.Range)),
                Bounds.Positive
            ),
            .. Ranges(
                "states",
                model.States.Where(state => state.Range != Bounds.Nonnegative).Select(s => (s.Name, s.Range)),
                null
            ),
            .. model.Functions.Select(function => $"function {function.Name}({string.Join(", ", function.Arguments)})"),
            .. List("infected", model.Infected),
        ];

    private static IEnumerable<string> Structure(ModelSyntax model) =>
        [
            .. model.Assumptions.Select(assumption => "assume " + ExprText.Write(assumption)),
            .. List("region", model.Region.Select(ExprText.Write)),
            .. model.NewInfections.Select(gain => $"new {gain.Name}: {ExprText.Write(gain.Value)}"),
            .. List("dfe", model.DiseaseFree.Select(ExprText.Write)),
            .. model.Points.Select(point => "point " + ExprText.Write(point)),
            .. model.Noises.SelectMany(noise => List($"noise {noise.Name}:", noise.Assignments.Select(ExprText.Write))),
            .. List("diffusion", model.Diffusion.Select(ExprText.Write)),
        ];

    private static IEnumerable<string> Numbers(ModelSyntax model) =>
        [
            .. List("values", model.Values.Select(ExprText.Write)),
            .. List("initial", model.Initial.Select(ExprText.Write)),
            .. model.Cases.SelectMany(group => List($"case {group.Name}:", group.Assignments.Select(ExprText.Write))),
        ];

    private static string Equation(StateSyntax state) => $"{state.Name}' = {ExprText.Write(state.Rate)}";

    private static string Flow(FlowSyntax flow) =>
        $"flow {$"{flow.From} -> {flow.To}".Trim()}: {ExprText.Write(flow.Rate)}";

    private static string Claim(ClaimSyntax claim) =>
        $"claim {Quote(claim.Label)}: {ExprText.Write(claim)}"
        + claim.Expectation switch
        {
            Expectation.Refuted => " expect refuted",
            Expectation.Undecided => " expect undecided",
            _ => "",
        };

    // Neighbours with one range share a line, which keeps the order.
    private static IEnumerable<string> Ranges(
        string keyword,
        IEnumerable<(string Name, Bounds Range)> items,
        Bounds? usual
    )
    {
        var runs = new List<(List<string> Names, Bounds Range)>();
        foreach (var (name, range) in items)
        {
            if (runs.Count == 0 || runs[^1].Range != range)
                runs.Add(([], range));
            runs[^1].Names.Add(name);
        }
        return runs.Select(run =>
            $"{keyword} {string.Join(", ", run.Names)}{(run.Range == usual ? "" : " in " + Write(run.Range))}"
        );
    }

    private static string[] List(string keyword, IEnumerable<string> items) =>
        string.Join(", ", items) is { Length: > 0 } list ? [$"{keyword} {list}"] : [];

    private static string Quote(string text) => $"\"{text.ReplaceLineEndings(" ").Replace("\"", "\"\"")}\"";

    // A line goes on after an operator or the comma of a list.
    private static string Wrap(string line)
    {
        if (line.Length <= Width || line[0] == '#')
            return line;
        var text = new StringBuilder();
        var start = 0;
        for (int i = line.LastIndexOf('"') + 2, lastBreak = 0; i < line.Length; i++)
        {
            if (line[i] == ' ' && line[i - 1] is ',' or '+' or '-')
                lastBreak = i;
            if (i - start >= Width && lastBreak > start)
                (_, start) = (text.Append(line, start, lastBreak - start).Append("\n   "), lastBreak);
        }
        return text.Append(line, start, line.Length - start).ToString();
    }
}
