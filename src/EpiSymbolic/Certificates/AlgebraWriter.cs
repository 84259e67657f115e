using System.Globalization;
using System.Numerics;
using System.Text.Json.Nodes;
using EpiSymbolic.Algebra;
using EpiSymbolic.Facts;

namespace EpiSymbolic.Certificates;

/// <summary>
/// Writes values, formulas and facts as JSON, in the layout that docs/certificates.md gives. Each is stored once, in a
/// table, and is elsewhere its position there.
/// </summary>
internal sealed class AlgebraWriter
{
    private readonly Numbering<Variable> variables = new();
    private readonly Numbering<RationalFunction> values = new();
    private readonly Numbering<Formula> formulas = new();
    private readonly Numbering<Fact> facts = new();

    public static JsonArray List(params IEnumerable<JsonNode?> items) => new([.. items]);

    public void AddTables(JsonObject json) =>
        (json["variables"], json["values"], json["formulas"], json["facts"]) = (
            variables.Json,
            values.Json,
            formulas.Json,
            facts.Json
        );

    public JsonNode Number(Variable variable) =>
        variables.Position(variable, () => variable is Atom atom ? Of(atom) : List("symbol", ((Symbol)variable).Name));

    public JsonNode Number(RationalFunction value) => values.Position(value, () => Of(value));

    public JsonNode Number(Fact fact) =>
        facts.Position(fact, () => List(Number(fact.Hypotheses), Number(fact.Goal), Of(fact.Certificate)));

    public JsonNode Number(Formula formula) =>
        formulas.Position(
            formula,
            () =>
                formula switch
                {
                    SignCondition c => List("sign", Number(c.Value), (int)c.Signs),
                    Conjunction all => List("and", List(all.Parts.Select(Number))),
                    Disjunction any => List("or", List(any.Parts.Select(Number))),
                    Universal law => List(
                        "forall",
                        List(law.Bound.Select(x => Number((Variable)x))),
                        Number(law.Domain),
                        Number(law.Body)
                    ),
                    _ => throw new ArgumentException($"{formula.GetType().Name} has no stored form.", nameof(formula)),
                }
        );

    public JsonArray Of(IEnumerable<KeyValuePair<Symbol, RationalFunction>> assignment) =>
        List(assignment.Select(pair => List(Number((Variable)pair.Key), Number(pair.Value))));

    public JsonArray Of(Witness witness) =>
        List(
            Of(witness.Values),
            List(
                witness.Functions.Select(f =>
                    List(f.Name, List(f.Formals.Select(x => Number((Variable)x))), Number(f.Body))
                )
            )
        );

    private static string Digits(BigInteger number) => number.ToString(CultureInfo.InvariantCulture);

    private JsonArray Of(Certificate certificate) =>
        List(
            certificate.Steps.Select(step =>
                step switch
                {
                    Split s => List("split", Of(s.Literal.Polynomial), (int)s.Literal.Signs, Of(s.Case)),
                    Factorise s => List("factorise", List(s.Products.Select(Of))),
                    Define s => List("define", Number((Variable)s.Name), Of(s.Numerator), Of(s.Denominator)),
                    Eliminate s => List("eliminate", Of(s.Equation), Number(s.Variable)),
                    Combine s => List("combine", List(s.Terms.Select(Of))),
                    Means s => List("means", Of(new Factorization(1, s.Terms)), Of(s.Mean)),
                    Forget s => List("forget", List(s.Variables.Select(v => (JsonNode)Number(v)))),
                    Drop s => List("drop", Of(s.Polynomial)),
                    Decompose => List("decompose"),
                    Enumerate => List("enumerate"),
                    _ => throw new ArgumentException(
                        $"The step {step.GetType().Name} has no stored form.",
                        nameof(certificate)
                    ),
                }
            )
        );

    private JsonArray Of(Factorization product) =>
        List([Digits(product.Unit), .. product.Factors.Select(f => List(Of(f.Factor), f.Power))]);

    private JsonArray Of(RationalFunction value) => List(Of(value.Numerator), Of(value.DenominatorFactors));

    /// <summary>Terms such as "-3 v0 v4^2", with commas between them.</summary>
    private JsonNode Of(Polynomial p)
    {
        JsonNode[] ids = [.. p.Variables.Select(v => Number(v))];
        string Power(int term, int k) =>
            p.Exponent(term, k) switch
            {
                0 => "",
                1 => $" v{ids[k]}",
                var power => $" v{ids[k]}^{power}",
            };
        return string.Join(
            ",",
            Enumerable
                .Range(0, p.TermCount)
                .Select(t => Digits(p.Coefficient(t)) + string.Concat(ids.Select((_, k) => Power(t, k))))
        );
    }

    private JsonArray Of(Atom atom)
    {
        var arguments = List(atom.Arguments.Select(Of));
        return atom switch
        {
            ExpAtom => List("exp", arguments),
            LogAtom => List("log", arguments),
            AbsAtom => List("abs", arguments),
            MaxAtom => List("max", arguments),
            PowerAtom => List("power", arguments),
            PiAtom => List("pi", arguments),
            ComputedAtom => List("computed", arguments, atom.Key),
            DominantRootAtom => List("dominant", arguments),
            RootAtom root => List("root", arguments, root.Index),
            FunctionAtom f => List("function", arguments, f.Name, List(f.Orders.Select(order => (JsonNode)order))),
            AlgebraicAtom number => List(
                "algebraic",
                arguments,
                List(number.Coefficients.Select(c => (JsonNode)Digits(c))),
                number.Index
            ),
            _ => throw new ArgumentException($"The atom {atom.GetType().Name} has no stored form.", nameof(atom)),
        };
    }
}

/// <summary>Things that are each stored once, after all that they refer to.</summary>
internal sealed class Numbering<T>(IEqualityComparer<T>? comparer = null)
    where T : notnull
{
    private readonly Dictionary<T, int> positions = new(comparer);

    public JsonArray Json { get; } = [];

    public int Position(T item, Func<JsonNode> write)
    {
        if (positions.TryGetValue(item, out var known))
            return known;
        Json.Add(write());
        return positions[item] = Json.Count - 1;
    }
}
