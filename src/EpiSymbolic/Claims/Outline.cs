using EpiSymbolic.Algebra;
using EpiSymbolic.Conventions;
using EpiSymbolic.Printing;
using EpiSymbolic.Search;
using EpiSymbolic.Syntax;
using EpiSymbolic.Systems;
using EpiSymbolic.Tactics;
using EpiSymbolic.Theorems;

namespace EpiSymbolic.Claims;

/// <summary>
/// What decides which claims are worth proposing about a model, each piece in the language's own syntax.
/// </summary>
/// <param name="R0">
/// "R0", or its formula if the file uses that name; null if there is no disease-free equilibrium with an R0.
/// </param>
/// <param name="Bounds">The bounds that totals may keep.</param>
/// <param name="Generic">Conditions that keep the parameters off the ends of their ranges.</param>
/// <param name="Level">
/// A clause that fixes the conserved totals, so that their zero eigenvalues hide nothing; or nothing.
/// </param>
internal sealed record Outline(string? R0, string[] Bounds, string[] Generic, string Level)
{
    private const int MostTerms = 30;

    public static Outline Empty { get; } = new(null, [], [], "");

    /// <summary>Whether R0 is too long to reason with, and so is the endemic equilibrium.</summary>
    public bool IsUnwieldy { get; private init; }

    public static Outline Of(ModelSyntax syntax, WithClause with)
    {
        var model = Model.Build(syntax, with, new Prover());
        var level = Attempts.Derived(() => Levels(model)) is [_, ..] levels ? $" in {string.Join(", ", levels)}" : "";
        if (level.Length > 0)
            model = Model.Build(
                syntax with
                {
                    Region = [.. syntax.Region, .. Parser.ParseClaim(syntax, "", "bounded" + level).Region],
                },
                with,
                new Prover()
            );
        var point = Attempts.Derived(() =>
            model.NextGeneration is { F: var f } && !model.Holds(!Domain.Of(f.Entries)) ? model.DiseaseFree.Point : null
        );
        string[] generic =
        [
            .. model
                .FreeRanges.Where(p => p.Range is { IncludesLower: true, Lower: not null })
                .Select(p => $"{p.Symbol.Name} > {p.Range.Lower}"),
            .. model
                .FreeRanges.Where(p => p.Range is { IncludesUpper: true, Upper: not null })
                .Select(p => $"{p.Symbol.Name} < {p.Range.Upper}"),
        ];
        return new(
            point is null ? null : Threshold(model),
            Attempts.Derived(() => Capacities(model, point)) ?? [],
            generic,
            level
        )
        {
            IsUnwieldy =
                Attempts.Derived(() => model.NextGeneration is { IsUnwieldy: true } ? model : null) is not null,
        };
    }

    private static string Text(Model model, RationalFunction value) =>
        new Printer(() => new([.. model.Parameters], model.States), exact: true).Write(value);

    private static string? Threshold(Model model)
    {
        var syntax = model.Syntax;
        var names = syntax
            .Parameters.Select(p => p.Name)
            .Concat(syntax.States.Select(x => x.Name))
            .Concat(syntax.Lets.Concat(syntax.Points).Select(a => a.Name));
        return !names.Any(name => Names.Plain(name) == "R0") ? "R0"
            : Thresholds.Excess(model) is var (excess, validity) && ProofState.Of(model).Shows(validity)
                ? (excess + 1).ToString()
            : null;
    }

    /// <summary>
    /// Each population at most its size without the disease; with no such equilibrium, where its linear part balances.
    /// </summary>
    private static string[] Capacities(Model model, Point? diseaseFree) =>
        [
            .. from total in new FlowBalance(ProofState.Of(model), model.StateRanges & model.RatesDefined).Totals
            let rate = model.Rate(total)
            where model.IsAffine(rate) && !rate.IsZero && total.Numerator.TermCount < MostTerms
            let first = model.States.First(total.DependsOn)
            let capacity = diseaseFree?.At(total)
                ?? -Sets.Origin(model).At(rate) * total.Derivative(first) / rate.Derivative(first)
            where !capacity.IsZero
            select $"{Text(model, total)} <= {Text(model, capacity)}",
        ];

    /// <summary>
    /// Each conserved total at its value at the chosen disease-free equilibrium, or at the start, or else at 1.
    /// </summary>
    private static string[] Levels(Model model)
    {
        if (Sets.Counted(model) != model.StateRanges)
            return [];
        var start = model.Initial.All(x => x is not null) ? model.PointAt("", model.Initial!) : null;
        var place = (model.Infected.IsEmpty ? null : model.DiseaseFree.Point) ?? start;
        var totals = ConservedQuantities
            .Weights(model)
            .Where(weights => weights.All(w => w.AsRational?.Sign >= 0))
            .Select(w => ConservedQuantities.Total(model, w));
        return
        [
            .. totals
                .Where(total => total.Numerator.TermCount < MostTerms)
                .Select(total => $"{Text(model, total)} = {Text(model, place?.At(total) ?? 1)}"),
        ];
    }
}
