using System.Globalization;
using System.Numerics;
using System.Text.Json.Nodes;
using EpiSymbolic.Algebra;
using EpiSymbolic.Facts;

namespace EpiSymbolic.Claims.Certificates;

/// <summary>
/// Writes a transcript as JSON, in the layout that docs/verdicts.md gives. Variables are numbers into one table.
/// </summary>
internal sealed class TranscriptWriter
{
    private readonly Dictionary<Variable, int> numbers = [];
    private readonly List<JsonNode> variables = [];

    public static JsonObject Write(Transcript transcript)
    {
        var writer = new TranscriptWriter();
        var proofs = List(
            transcript
                .Proofs.DistinctBy(proof => proof.Key.Value)
                .Select(proof => List(proof.Key.Value, writer.Of(proof.Certificate)))
        );
        var examples = List(transcript.Examples.DistinctBy(example => example.Key).Select(writer.Of));
        return new()
        {
            ["variables"] = List(writer.variables),
            ["proofs"] = proofs,
            ["examples"] = examples,
        };
    }

    private static JsonArray List(params IEnumerable<JsonNode> items) => new([.. items]);

    private static string Digits(BigInteger number) => number.ToString(CultureInfo.InvariantCulture);

    private JsonArray Of(Example example) =>
        List(
            example.Key,
            List(example.Witness.Values.Select(pair => List(Number(pair.Key), Of(pair.Value)))),
            List(
                example.Witness.Functions.Select(f =>
                    List(f.Name, List(f.Formals.Select(x => (JsonNode)Number(x))), Of(f.Body))
                )
            )
        );

    private JsonArray Of(Certificate certificate) =>
        List(
            certificate.Steps.Select(step =>
                step switch
                {
                    Split s => List("split", Of(s.Literal.Polynomial), (int)s.Literal.Signs, Of(s.Case)),
                    Factorise s => List("factorise", List(s.Products.Select(Of))),
                    Define s => List("define", Number(s.Name), Of(s.Numerator), Of(s.Denominator)),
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
        int[] ids = [.. p.Variables.Select(Number)];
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

    private int Number(Variable variable)
    {
        if (numbers.TryGetValue(variable, out var known))
            return known;
        var entry = variable is Atom atom ? Of(atom) : List("symbol", ((Symbol)variable).Name);
        variables.Add(entry);
        return numbers[variable] = variables.Count - 1;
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
