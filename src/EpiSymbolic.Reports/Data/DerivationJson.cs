using System.Text.Json;
using EpiSymbolic.Algebra;
using EpiSymbolic.Derivation;
using EpiSymbolic.Printing;
using EpiSymbolic.Search;
using EpiSymbolic.Syntax;
using EpiSymbolic.Systems;
using EpiSymbolic.Typesetting;

namespace EpiSymbolic.Reports.Data;

/// <summary>The JSON that <c>analyze</c> writes.</summary>
internal sealed class DerivationJson
{
    private const int MostTermsOfAnExtra = 2000;

    private readonly Study study;
    private readonly Voices voices;
    private readonly Printer exact;
    private readonly Utf8JsonWriter json;

    private DerivationJson(Study study, Utf8JsonWriter json)
    {
        (this.study, this.json, voices) = (study, json, new(study.Subject, conventions: true));
        exact = voices.Exact(WithClause.None);
    }

    private Analysis Analysis => study.Analysis;
    private Model Model => study.Analysis.Model;

    public static string Write(Study study) => Json.Document(json => new DerivationJson(study, json).Write());

    private void Write()
    {
        json.WriteString("title", Model.Syntax.Title);
        json.Strings("states", Model.States.Select(state => state.Name));
        json.Strings("parameters", Model.Parameters.Select(parameter => parameter.Name));
        json.Strings("infected", Analysis.Infection.Value?.Compartments.Select(i => Model.States[i].Name) ?? []);
        json.Pairs("equations", Model.Syntax.States.Select((state, i) => (state.Name, Equation(i))));
        json.Pairs("values", Values());
        Write("jacobian", Analysis.Jacobian.Value);
        json.Pairs("dfe", ByState(Analysis.DiseaseFree.Value?.Point?.Coordinates));
        if (Analysis.NextGeneration.Value is null && Analysis.R0Value is not null)
            json.Nested("r0", Analysis, _ => WriteValueAlone());
        else
            json.Nested("r0", Analysis.NextGeneration.Value, WriteThreshold);
        json.Nested(
            "endemic",
            Analysis.Endemic.Value is { Kind: not EndemicKind.None } endemic ? endemic : null,
            WriteEndemic
        );
        json.Objects("findings", study.Findings, finding => AuditJson.Write(json, finding.Result, voices));
        json.Objects("cross_checks", Analysis.CrossChecks, check =>
        {
            json.WriteString("subject", check.Subject);
            json.WriteString("method", check.Method);
            json.WriteNumber("points", check.Points);
            json.Number("largest_error", check.LargestError);
            json.WriteBoolean("agrees", check.Agrees);
        });
    }

    /// <summary>A right-hand side as the file has it, if nothing but <c>let</c> names stands in the way.</summary>
    private string Equation(int index)
    {
        Expr Inlined(Expr expr) =>
            expr is NameExpr name && Model.Syntax.Lets.FirstOrDefault(let => let.Name == name.Name) is { } definition
                ? Inlined(definition.Value)
                : expr.WithChildren(Inlined);
        return
            study.Subject.Options.With.Assignments.IsEmpty
            && Inlined(Model.Syntax.States[index].Rate) is var rate
            && !rate.Nodes().Any(node => node is CoordinateExpr or AtExpr or EntryExpr)
            ? ExprText.Write(rate)
            : exact.Write(Model.Rates[index]);
    }

    private IEnumerable<(string, string)> Values() =>
        from parameter in Model.Syntax.Parameters
        let value = Derivations.ParameterSection.NumberOf(Model, parameter.Name)
        where value is not null
        select (parameter.Name, exact.Write(value));

    // The file's numbers may give a disease-free equilibrium where the symbols do not, as a rate of 0 can.
    private void WriteValueAlone()
    {
        json.WriteNull("expression");
        json.WriteNull("polynomial");
        json.Number("value", Analysis.R0Value);
    }

    private void WriteThreshold(NextGeneration next)
    {
        var r0 = Analysis.R0.Value;
        var routes =
            r0 is null && Analysis.Routes.Value is [_, ..] terms
                ? string.Join(" + ", terms.Select(route => exact.Write(route.Value)))
                : null;
        var isWanted =
            r0 is not null
            && (!r0.HasClosedForm || r0.Polynomial.Coefficients.Sum(c => c.Numerator.TermCount) <= MostTermsOfAnExtra);
        json.WriteString("expression", r0 is { HasClosedForm: true } ? exact.Write(r0.Value) : routes);
        json.WriteString(
            "polynomial",
            isWanted ? ExprText.Write(exact.InPowersOf(r0!.Polynomial.Coefficients, new("R0"))) : null
        );
        json.Number("value", Analysis.R0Value);
        Write("f", next.F);
        Write("v", next.V);
        json.Objects("elasticities", Analysis.Elasticities.Value ?? [], elasticity =>
        {
            json.WriteString("parameter", elasticity.Parameter.Name);
            json.WriteString("expression", elasticity.Formula is { } formula ? exact.Write(formula) : null);
            json.Number("value", elasticity.Value);
        });
    }

    private void WriteEndemic(EndemicEquilibria endemic)
    {
        // An unknown such as the force of infection gets a name that the language can read.
        var unknown = endemic.Unknown is { Name: ['$', .. var letter] }
            ? new(exact.Vocabulary.Unused(letter))
            : endemic.Unknown;
        RationalFunction Renamed(RationalFunction value) =>
            unknown is null ? value : value.Substitute(endemic.Unknown!, unknown);
        json.Pairs("coordinates", ByState(endemic.Coordinates.Select(Renamed)));
        json.WriteString("unknown", unknown?.Name);
        json.WriteString("equation", endemic.Equation is { } equation ? exact.Write(Renamed(equation)) : null);
    }

    private IEnumerable<(string, string)>? ByState(IEnumerable<RationalFunction>? values) =>
        values?.Select((value, i) => (Model.States[i].Name, exact.Write(value)));

    private void Write(string name, Matrix? matrix) =>
        json.List(name, matrix is null ? null : Enumerable.Range(0, matrix.Rows), i =>
            json.List(null, Enumerable.Range(0, matrix!.Columns), j => json.WriteStringValue(exact.Write(matrix[i, j])))
        );
}
