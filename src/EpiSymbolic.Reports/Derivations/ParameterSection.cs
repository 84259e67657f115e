using EpiSymbolic.Algebra;
using EpiSymbolic.Conventions;
using EpiSymbolic.Reports.Documents;
using EpiSymbolic.Syntax;
using EpiSymbolic.Systems;
using EpiSymbolic.Typesetting;

namespace EpiSymbolic.Reports.Derivations;

/// <summary>Each parameter with its range, its value if it has one, and where it acts.</summary>
internal static class ParameterSection
{
    private const int MostRows = 60,
        MostPlaces = 8;

    /// <summary>The number that <c>with</c> or <c>values</c> gives a parameter, or null.</summary>
    public static RationalFunction? NumberOf(Model model, string parameter)
    {
        try
        {
            return model.Values.At(model.ValueOf(parameter)) is { Symbols.IsEmpty: true } number ? number : null;
        }
        catch (Exception error) when (error is ArithmeticException or NoValueException)
        {
            return null;
        }
    }

    public static void Write(Composer composer, Model model, ImmutableArray<Flow> flows)
    {
        if (model.Syntax.Parameters.Length > MostRows)
            return;
        var rows = model.Syntax.Parameters.Select(p => (Parameter: p, Number: NumberOf(model, p.Name))).ToList();
        var hasValues = rows.Exists(row => row.Number is not null);
        Prose Value(RationalFunction? number) =>
            number is null ? "" : (Prose)$"{Numerals.Rounded(number.Evaluate(_ => double.NaN), 7)}";
        (Prose, double)[] columns =
        [
            ("Parameter", 0.16),
            ("Range", 0.16),
            ("Value", 0.2),
            (flows.IsEmpty ? "In the equations of" : "In the flows", 0.48),
        ];
        IEnumerable<T> Shown<T>(T[] cells) => cells.Where((_, j) => j != 2 || hasValues);
        if (rows.Count > 0)
            composer.Say("The table says where each parameter acts.", continues: true);
        composer.Table(
            Shown(columns),
            rows.Select(row =>
                Shown<Prose>([
                    $"{composer.Name(row.Parameter.Name)}",
                    $"{Shapes.Interval(row.Parameter.Range)}",
                    Value(row.Number),
                    Places(composer, model, flows, new(row.Parameter.Name)),
                ])
            )
        );
    }

    private static Prose Places(Composer composer, Model model, ImmutableArray<Flow> flows, Symbol parameter)
    {
        Box Name(int? state) => composer.Math(model.States[state!.Value]);
        Prose Names(IEnumerable<int?> states) =>
            Prose.Join(
                ", ",
                states
                    .Take(MostPlaces)
                    .Select(i => (Prose)$"{Name(i)}")
                    .Concat(states.Skip(MostPlaces).Any() ? ["and others"] : [])
            );
        if (!model.Rates.Any(rate => rate.DependsOn(parameter)))
            return "none";
        if (flows.IsEmpty)
            return Names(
                Enumerable.Range(0, model.States.Length).Where(i => model.Rates[i].DependsOn(parameter)).Cast<int?>()
            );
        var own = flows.Where(flow => flow.Rate.DependsOn(parameter)).ToList();
        var moves = own.Where(flow => flow is { From: not null, To: not null })
            .Select(f => (Prose)$"{Box.Of(Name(f.From), new Glyph("→", GlyphKind.Relation), Name(f.To))}");
        var entering = own.Where(flow => flow.From is null).Select(flow => flow.To);
        var leaving = own.Where(flow => flow.To is null).Select(flow => flow.From);
        return Prose.Join(
            "; ",
            [
                .. moves,
                .. entering.Any() ? [$"into {Names(entering)}"] : (Prose[])[],
                .. leaving.Any() ? [$"out of {Names(leaving)}"] : (Prose[])[],
            ]
        );
    }
}
