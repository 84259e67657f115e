using EpiSymbolic.Algebra;
using EpiSymbolic.Conventions;
using EpiSymbolic.Reports.Documents;
using EpiSymbolic.Reports.Figures;
using EpiSymbolic.Reports.Maths;
using EpiSymbolic.Syntax;
using EpiSymbolic.Systems;
using EpiSymbolic.Typesetting;

namespace EpiSymbolic.Reports.Derivations;

/// <summary>An arrow of the flow diagram, between states given by position. A null end is outside the model.</summary>
internal sealed record Flow(int? From, int? To, RationalFunction Rate);

/// <summary>The model as arrows whose rates add up to its equations.</summary>
internal static class Flows
{
    private const int MostCompartments = 16;
    private const double WidestLabel = 9,
        WidestLabelInACrowd = 4;

    /// <summary>None where there are too many to draw.</summary>
    public static ImmutableArray<Flow> Of(Model model)
    {
        if (model.States.Length > MostCompartments)
            return [];
        int? Position(string? name) => name is null ? null : model.IndexOf(name);
        var flows = model.Syntax.Flows.IsEmpty
            ? Inferred(model)
            : model.Syntax.Flows.Select(flow => new Flow(
                Position(flow.From),
                Position(flow.To),
                model.Evaluator.TryScalar(flow.Rate) ?? 0
            ));
        return
        [
            .. flows
                .GroupBy(
                    flow => (flow.From, flow.To),
                    (ends, same) => new Flow(ends.From, ends.To, RationalFunction.Sum(same.Select(f => f.Rate)))
                )
                .Where(flow => !flow.Rate.IsZero && flow.From != flow.To),
        ];
    }

    public static void Draw(Draft draft, ImmutableArray<Flow> flows)
    {
        if (flows.IsEmpty)
            return;
        var (composer, model, named) = (draft.Composer, draft.Model, new List<Box>());
        var letter = draft.Voices.Typesetter.Unused(["phi", "psi", "chi"], "1", "2", "3");
        var printer = draft
            .Voices.For(WithClause.None)
            .Printer.Without(definition => !definition.Value.Symbols.Any(model.IsState));
        Box Label(RationalFunction rate, double widest)
        {
            if (composer.Math(printer.Of(rate)) is var shape && Widths.Of(PlainMath.Slashed(shape)) <= widest)
                return shape;
            var name = Lettering.Set($"{letter}{named.Count + 1}");
            named.Add(Box.Equation(name, shape));
            return name;
        }
        FlowDiagram Diagram(double widest)
        {
            named.Clear();
            return new(
                [
                    .. model.States.Select(
                        (state, i) => new Compartment(composer.Math(state), model.Infected.Contains(i))
                    ),
                ],
                [.. flows.Select(flow => new Transfer(flow.From, flow.To, Label(flow.Rate, widest)))]
            );
        }
        var diagram =
            Diagram(WidestLabel) is var plain && !new FlowLayout(plain).IsCrowded
                ? plain
                : Diagram(WidestLabelInACrowd);
        var figure = composer.Capture(() =>
            composer.Figure(
                diagram,
                $"The flows of the model. Infected: {Shapes.Listed(model.Infected.Select(i => model.States[i]))}."
            )
        );
        composer.Say(
            $"{((FigureBlock)figure[0]).Link} shows the flows between the "
                + $"compartments{(named.Count == 0 ? "." : ", with")}"
        );
        composer.ShowPacked(named);
        composer.Add(figure);
    }

    /// <summary>
    /// A gain that another compartment loses is a move. What is left of each term enters or leaves the model.
    /// </summary>
    private static IEnumerable<Flow> Inferred(Model model)
    {
        var moves = Migration
            .Moves(model)
            .DistinctBy(move => move.Gain)
            .Select(move => (move.From, move.To, move.Gain.Term))
            .ToList();
        foreach (var (from, to, term) in moves)
            yield return new(from, to, term.Value);
        foreach (var (i, terms) in model.Transmission.Terms.Index())
        {
            var gains = terms
                .Where(term => term.IsGain)
                .Select(term => term.Value)
                .Concat(moves.Where(m => m.To == i).Select(m => -m.Term.Value));
            var losses = terms
                .Where(term => !term.IsGain)
                .Select(term => -term.Value)
                .Concat(moves.Where(m => m.From == i).Select(m => -m.Term.Value));
            yield return new(null, i, RationalFunction.Sum(gains));
            yield return new(i, null, RationalFunction.Sum(losses));
        }
    }
}
