using EpiSymbolic.Algebra;
using EpiSymbolic.Claims;
using EpiSymbolic.Derivation;
using EpiSymbolic.Search;
using EpiSymbolic.Syntax;
using EpiSymbolic.Systems;
using EpiSymbolic.Typesetting;

namespace EpiSymbolic.Reports.SymPy;

/// <summary>States a derivation's formulas as claims, so that the script checks them as it does any other.</summary>
internal sealed class DerivedFormulas(Study study)
{
    private const int MostStates = 12,
        MostTerms = 2000;

    private readonly Printing.Printer exact = new Voices(study.Subject, conventions: true).Exact(WithClause.None);
    private readonly Analysis analysis = study.Analysis;

    public static VerifiedModel AsClaims(Study study)
    {
        var formulas = new DerivedFormulas(study)
            .Statements()
            .Select(formula => Claim(study, formula.Label, formula.Text))
            .OfType<ClaimResult>();
        var findings = study.Findings.Select(finding =>
            finding.Result with
            {
                Claim = finding.Result.Claim with { Label = finding.Result.Claim.Text },
            }
        );
        return new(study.Subject, [.. formulas, .. findings]);
    }

    /// <summary>Null where the language cannot say it, as when the file hides a built-in name.</summary>
    private static ClaimResult? Claim(Study study, string label, string text)
    {
        try
        {
            return new(Parser.ParseClaim(study.Subject.Syntax, label, text), Verdict.Proved, "It was derived.");
        }
        catch (InputException)
        {
            return null;
        }
    }

    private IEnumerable<(string Label, string Text)> Statements()
    {
        if (analysis.Model.States.Length > MostStates)
            yield break;
        if (analysis.Jacobian.Value is { } jacobian)
            yield return ("Jacobian", $"jacobian = {exact.Write(new MatrixValue(jacobian))}");
        if (analysis.Model.States.Length <= 4 && analysis.Compound.Value is { } compound)
            yield return ("Second compound", $"compound = {exact.Write(new MatrixValue(compound))}");
        if (analysis.K.Value is { } k && IsShort(k.Entries))
            yield return ("Next-generation matrix", $"ngm = {exact.Write(new MatrixValue(k))}");
        foreach (var (parameter, formula, _) in analysis.Elasticities.Value?.Where(e => e.Formula is not null) ?? [])
            yield return (
                $"Elasticity in {parameter.Name}",
                $"elasticity(R0, {parameter.Name}) = {exact.Write(formula!)}"
            );
        if (analysis.Endemic.Value is { Kind: EndemicKind.ClosedForm } endemic && IsShort(endemic.Coordinates))
            yield return ("Endemic equilibrium", $"equilibrium({exact.Write(new TupleValue(endemic.Coordinates))})");
        foreach (var (name, attempt) in new[] { ("dfe", analysis.AtDiseaseFree), ("endemic", analysis.AtEndemic) })
        {
            if (
                attempt.Value is not { Spectrum.Value: { } spectrum } linearisation
                || !IsShort(spectrum.Factors.SelectMany(f => f.Polynomial.Coefficients))
            )
                continue;
            var x = new Symbol(exact.Vocabulary.Unused("x"));
            var factors = spectrum.Factors.Select(f =>
                $"({ExprText.Write(exact.InPowersOf(f.Polynomial.Coefficients, x))})^{f.Multiplicity}"
            );
            var point =
                name == "dfe" || linearisation.Point.Equals(analysis.Model.Endemic)
                    ? name
                    : exact.Write(new TupleValue(linearisation.Point.Coordinates));
            yield return (
                $"Characteristic polynomial at {name}",
                $"charpoly({x.Name}) = {string.Join("*", factors)} at {point}"
            );
        }
    }

    private static bool IsShort(IEnumerable<RationalFunction> values) =>
        values.Sum(value => value.Numerator.TermCount) <= MostTerms;
}
