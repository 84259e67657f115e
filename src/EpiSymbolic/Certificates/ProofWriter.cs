using System.Collections;
using System.Text.Json.Nodes;
using EpiSymbolic.Algebra;
using EpiSymbolic.Facts;
using EpiSymbolic.Systems;
using EpiSymbolic.Theorems;
using static EpiSymbolic.Certificates.AlgebraWriter;

namespace EpiSymbolic.Certificates;

/// <summary>
/// Writes a proof tree as JSON. Each node comes after its premises, and what is shared is stored once.
/// </summary>
internal sealed class ProofWriter(Claim claim)
{
    private readonly AlgebraWriter algebra = new();
    private readonly Numbering<Theorem> nodes = new();
    private readonly Numbering<Context> contexts = new();
    private readonly Numbering<IDatum> data = new(ReferenceEqualityComparer.Instance);

    /// <param name="root">A theorem that decides a claim.</param>
    public static JsonObject Write(Theorem root) => new ProofWriter(((Decided)root.Conclusion).Claim).Whole(root);

    private JsonObject Whole(Theorem root)
    {
        var example = Data.Contents(root.Rule).OfType<Example>().FirstOrDefault();
        var oracle = claim.Model.Prover;
        var json = new JsonObject
        {
            ["example"] = example is null ? null : algebra.Of(example.Values),
            ["root"] = Node(root),
            ["reading"] = new JsonObject
            {
                ["facts"] = List(oracle.Facts.Select(algebra.Number)),
                ["examples"] = List(
                    oracle.Examples.Select(found => List(algebra.Number(found.Formula), algebra.Of(found.Witness)))
                ),
            },
            ["nodes"] = nodes.Json,
            ["contexts"] = contexts.Json,
            ["data"] = data.Json,
        };
        algebra.AddTables(json);
        return json;
    }

    private JsonNode Node(Theorem theorem) =>
        nodes.Position(
            theorem,
            () =>
                new JsonObject
                {
                    ["rule"] = theorem.Rule.GetType().Name,
                    ["witness"] = Fields(theorem.Rule),
                    ["premises"] = List(theorem.Premises.Distinct().Select(Node)),
                    ["context"] = contexts.Position(theorem.Context, () => Of(theorem.Context)),
                    ["conclusion"] = Of(theorem.Conclusion),
                    ["facts"] = List(theorem.Facts.Select(met => met.Fact).Distinct().Select(algebra.Number)),
                }
        );

    private JsonObject Of(Context context) =>
        new()
        {
            ["example"] = context.Model != claim.Model,
            ["given"] = algebra.Number(context.Given),
            ["threshold"] = (int)context.Threshold,
            ["supposed"] = Of(context.Supposed),
        };

    private JsonObject Fields(IDatum datum) =>
        new(datum.Fields().Select(field => KeyValuePair.Create(field.Name, Of(field.Value))));

    private JsonNode? Of(object? item) =>
        item switch
        {
            null => null,
            bool truth => truth,
            int number => number,
            Signs signs => (int)signs,
            Enum choice => choice.ToString(),
            Claim => "claim",
            Example => "example",
            Theorem premise => Node(premise),
            Symbol symbol => algebra.Number((Variable)symbol),
            RationalFunction value => algebra.Number(value),
            Formula formula => algebra.Number(formula),
            Matrix m => List(m.Rows, m.Columns, List(m.Entries.Select(algebra.Number))),
            Point point => List(
                point.Name,
                Of(point.Coordinates),
                algebra.Number(point.Guards),
                point.Model != claim.Model
            ),
            IDatum datum => data.Position(datum, () => List(datum.GetType().Name, Fields(datum))),
            ImmutableSortedDictionary<Symbol, RationalFunction> assignment => algebra.Of(assignment),
            IEnumerable list => List(list.Cast<object?>().Select(Of)),
            _ => throw new ArgumentException($"{item.GetType().Name} has no stored form.", nameof(item)),
        };
}
