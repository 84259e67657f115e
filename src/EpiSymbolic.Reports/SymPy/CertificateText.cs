using EpiSymbolic.Algebra;
using EpiSymbolic.Facts;
using static EpiSymbolic.Reports.SymPy.ScriptText;

namespace EpiSymbolic.Reports.SymPy;

/// <summary>
/// Writes a fact's certificate as data for Resources/certificates.py, which has the same rules as the checker.
/// </summary>
internal sealed class CertificateText
{
    private readonly OrderedDictionary<Variable, int> variables = [];
    private readonly OrderedDictionary<Polynomial, int> polynomials = [];

    public static IEnumerable<string> Lines(Fact fact)
    {
        var text = new CertificateText();
        var clauses = List(Theory.Clauses(!fact.Goal & fact.Hypotheses).Select(text.Write));
        var steps = text.Write(fact.Certificate);
        var table = Strings(text.polynomials.Keys.Select(polynomial => Terms(polynomial, text.Name)));
        return
        [
            "Certificate(",
            $"    {Strings(text.variables.Keys.Select(Of))},",
            $"    {table},",
            $"    {clauses},",
            $"    {steps}),",
        ];
    }

    private string Name(Variable variable)
    {
        variables.TryAdd(variable, variables.Count);
        return $"x{variables[variable]}";
    }

    private string Write(Polynomial polynomial)
    {
        polynomials.TryAdd(polynomial, polynomials.Count);
        return $"\"p{polynomials[polynomial]}\"";
    }

    private string Write(Clause clause) =>
        clause switch
        {
            AllOf all => List(all.Parts.Select(Write).Prepend("\"all\"")),
            AnyOf any => List(any.Parts.Select(Write).Prepend("\"any\"")),
            _ => $"[{Write(((Literal)clause).Polynomial)}, {(int)((Literal)clause).Signs}]",
        };

    private string Write(Certificate certificate) =>
        List(
            certificate.Steps.Select(step =>
                List(Arguments(step).Prepend(Quoted(step.GetType().Name.ToLowerInvariant())))
            )
        );

    private IEnumerable<string> Arguments(Step step) =>
        step switch
        {
            Split split => [Write(split.Literal.Polynomial), $"{(int)split.Literal.Signs}", Write(split.Case)],
            Factorise factorise => factorise.Products.Select(Write),
            Define define => [Write(define.Name), Write(define.Numerator), Write(define.Denominator)],
            Eliminate eliminate => [Write(eliminate.Equation), Write(eliminate.Variable)],
            Combine combine => combine.Terms.Select(Write),
            Means means => [Powers(means.Terms), Write(means.Mean)],
            Forget forget => forget.Variables.Select(variable => Write(variable)),
            Drop drop => [Write(drop.Polynomial)],
            _ => [],
        };

    private string Write(Factorization product) => $"[{product.Unit}, {Powers(product.Factors)}]";

    private string Powers(IEnumerable<(Polynomial Base, int Power)> powers) =>
        List(powers.Select(f => $"[{Write(f.Base)}, {f.Power}]"));
}
