using EpiSymbolic.Syntax;

namespace EpiSymbolic.Import;

/// <summary>
/// A quantity of an imported file. It is a state if it has a rate, a <c>let</c> if it has a rule, else a constant.
/// </summary>
internal sealed class StoredQuantity(string id, Place place)
{
    public string Id => id;
    public Place Place => place;

    /// <summary>The name to use where that is free, if it is not the identifier.</summary>
    public string? Name { get; init; }

    /// <summary>A compartment's size is left out of formulas where it is 1.</summary>
    public bool IsSize { get; init; }
    public MathNode? Initial { get; set; }
    public MathNode? Rule { get; set; }
    public MathNode? Rate { get; set; }
}

internal sealed record StoredFunction(ImmutableArray<string> Arguments, MathNode Body);

/// <summary>What SBML and AMR files have in common: quantities with initial values, rules and rates.</summary>
internal sealed class StoredModel(DiagnosticLog log)
{
    public string? Title { get; set; }
    public OrderedDictionary<string, StoredQuantity> Quantities { get; } = [];
    public Dictionary<string, Func<StoredFunction>> Functions { get; } = [];

    /// <summary>What identifiers that name no quantity stand for, such as time.</summary>
    public Dictionary<string, MathNode> Aliases { get; } = [];

    public StoredQuantity Add(StoredQuantity quantity) =>
        Quantities.TryAdd(quantity.Id, quantity)
            ? quantity
            : throw log.Failure(
                quantity.Place,
                $"the id '{quantity.Id}' is already used on line {Quantities[quantity.Id].Place.Line}"
            );

    public StoredQuantity Find(string id, Place place) =>
        Quantities.GetValueOrDefault(id)
        ?? throw log.Failure(
            place,
            $"'{id}' is not defined in this file",
            Names.Suggestion(id, Quantities.Keys.Take(5000))
        );
}
