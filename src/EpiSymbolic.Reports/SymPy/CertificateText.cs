using EpiSymbolic.Algebra;
using EpiSymbolic.Facts;
using static EpiSymbolic.Reports.SymPy.ScriptText;

namespace EpiSymbolic.Reports.SymPy;

/// <summary>Enters a fact and its certificate as data for Resources/facts.py.</summary>
internal sealed class CertificateText(AlgebraTable table)
{
    public string Of(Fact fact) =>
        table.Enter(
            'c',
            fact,
            () =>
                Dictionary(
                    ("hypotheses", table.Of(fact.Hypotheses)),
                    ("goal", table.Of(fact.Goal)),
                    ("axioms", List(Axioms(fact).Select(Write))),
                    ("steps", Write(fact.Certificate))
                )
        );

    /// <summary>What is true of the atoms. The script translates the fact itself, but for a dominant root.</summary>
    private static IEnumerable<Clause> Axioms(Fact fact)
    {
        var denial = !fact.Goal & fact.Hypotheses;
        var hasRoot = denial.Conditions.Any(c => c.Value.Atoms.Any(atom => atom is DominantRootAtom));
        return Clause.All(Theory.Clauses(denial).Skip(hasRoot ? 0 : 1)) switch
        {
            AllOf all => all.Parts,
            var one => [one],
        };
    }

    private string Write(Clause clause) =>
        clause switch
        {
            AllOf all => List(all.Parts.Select(Write).Prepend("\"all\"")),
            AnyOf any => List(any.Parts.Select(Write).Prepend("\"any\"")),
            _ => List(table.Of(((Literal)clause).Polynomial), $"{(int)((Literal)clause).Signs}"),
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
            Split split => [table.Of(split.Literal.Polynomial), $"{(int)split.Literal.Signs}", Write(split.Case)],
            Factorise factorise => factorise.Products.Select(table.Of),
            Define define => [Write(define.Name), table.Of(define.Numerator), table.Of(define.Denominator)],
            Eliminate eliminate => [table.Of(eliminate.Equation), Write(eliminate.Variable)],
            Combine combine => combine.Terms.Select(table.Of),
            Means means => [table.Powers(means.Terms), table.Of(means.Mean)],
            Forget forget => forget.Variables.Select(Write),
            Drop drop => [table.Of(drop.Polynomial)],
            _ => [],
        };

    private string Write(Variable variable) => table.Of((Polynomial)variable);
}
