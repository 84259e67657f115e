using System.Collections;
using EpiSymbolic.Algebra;
using EpiSymbolic.Facts;
using EpiSymbolic.Systems;
using EpiSymbolic.Theorems;
using static EpiSymbolic.Reports.SymPy.ScriptText;

namespace EpiSymbolic.Reports.SymPy;

/// <summary>Enters a proof tree in the script's table.</summary>
/// <param name="table">The table.</param>
/// <param name="general">The claim's model. Any other in the tree has an example's numbers.</param>
internal sealed class ProofText(AlgebraTable table, Model general)
{
    private readonly CertificateText certificates = new(table);

    public string Of(object? item) =>
        item switch
        {
            null => "None",
            bool or int => $"{item}",
            Signs signs => $"{(int)signs}",
            Enum or Claim => Quoted(item is Claim ? "Claim" : $"{item}"),
            Theorem theorem => table.Enter('t', theorem, () => Node(theorem)),
            Fact fact => certificates.Of(fact),
            Symbol symbol => table.Of((Variable)symbol),
            RationalFunction value => table.Of(value),
            Formula formula => table.Of(formula),
            Point point => Of(point.Coordinates),
            Matrix m => Record("Matrix", ("Rows", m.Rows), ("Columns", m.Columns), ("Entries", m.Entries)),
            Witness values => Record("Witness", ("Values", values.Values), ("Functions", values.Functions)),
            ConcreteFunction f => Record("Function", ("Call", Call(f)), ("Body", f.Body)),
            Context c => Record(
                "Context",
                ("InNumbers", c.Model != general),
                ("Given", c.Given),
                ("Threshold", c.Threshold),
                ("Supposed", c.Supposed)
            ),
            IDatum datum => table.Enter('d', datum, () => Record(datum.GetType().Name, Fields(datum))),
            ImmutableSortedDictionary<Symbol, RationalFunction> values =>
                $"{{{string.Join(", ", values.Select(pair => $"{Of(pair.Key)}: {Of(pair.Value)}"))}}}",
            IEnumerable list => List(list.Cast<object?>().Select(Of)),
            _ => throw new ArgumentException($"{item.GetType().Name} has no form in the script.", nameof(item)),
        };

    private static RationalFunction Call(ConcreteFunction f) =>
        new FunctionAtom(f.Name, [.. f.Formals.Select(_ => 0)], [.. f.Formals.Select(x => (RationalFunction)x)]);

    /// <summary>The script multiplies the factors of a characteristic polynomial, and need not find them.</summary>
    private static IEnumerable<(string, object?)> Fields(IDatum datum) =>
        (datum as CharacteristicPolynomial ?? (datum as CentreDirection)?.System.Polynomial) is { } polynomial
            ? datum.Fields().Append(("Factors", polynomial.Factors.Select(factor => factor.Coefficients)))
            : datum.Fields();

    private string Node(Theorem theorem) =>
        Record(
            "Theorem",
            ("Rule", theorem.Rule),
            ("Premises", theorem.Premises.Distinct()),
            ("Context", theorem.Context),
            ("Conclusion", theorem.Conclusion),
            ("Facts", theorem.Facts.Select(met => met.Fact).Distinct())
        );

    private string Record(string kind, params IEnumerable<(string Name, object? Value)> fields) =>
        Dictionary(fields.Select(field => (field.Name, Of(field.Value))).Prepend(("kind", Quoted(kind))));
}
