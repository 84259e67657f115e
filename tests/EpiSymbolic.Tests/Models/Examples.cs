using EpiSymbolic.Algebra;
using EpiSymbolic.Conventions;
using EpiSymbolic.Derivation;
using EpiSymbolic.Facts;
using EpiSymbolic.Import;
using EpiSymbolic.Search;
using EpiSymbolic.Syntax;
using EpiSymbolic.Systems;

namespace EpiSymbolic.Tests.Models;

/// <summary>
/// Small models that several tests share, and ways to ask them questions in the language's own syntax.
/// </summary>
internal static class Examples
{
    public const string Sir = """
        S' = A - beta*S*I - mu*S
        I' = beta*S*I - (gamma + mu)*I
        R' = gamma*I - mu*R

        """;

    public const string ClosedSir = """
        S' = -beta*S*I
        I' = beta*S*I - gamma*I
        R' = gamma*I

        """;

    /// <summary>A logistic host, which dies out where h &gt;= r.</summary>
    public const string Harvested = """
        infected I
        S' = r*S*(1 - S/K) - h*S - beta*S*I
        I' = beta*S*I - gamma*I

        """;

    public const string HostVector = """
        Sh' = Ah - a*b*Sh*Iv/(Sh + Ih + Rh) - mh*Sh
        Ih' = a*b*Sh*Iv/(Sh + Ih + Rh) - (g + mh)*Ih
        Rh' = g*Ih - mh*Rh
        Sv' = Av - a*c*Sv*Ih/(Sh + Ih + Rh) - mv*Sv
        Iv' = a*c*Sv*Ih/(Sh + Ih + Rh) - mv*Iv

        """;

    public static Model Build(string text, string with = "", bool conventions = false)
    {
        var syntax = ModelReader.Parse(text).Model;
        return Model.Build(
            syntax,
            with.Length == 0 ? WithClause.None : Parser.ParseWith(syntax, with),
            new Prover(),
            conventions
        );
    }

    public static Analysis Analyse(string text) =>
        Analysis.Of(ModelReader.Parse(text).Model, WithClause.None, new(6 * Algebra.WorkLimit.DefaultWork));

    public static Evaluated Ask(this Model model, string query)
    {
        var parsed = Parser.ParseQuery(model.Syntax, query);
        return model.Evaluator.Evaluate(parsed.Quantity, parsed.At is null ? null : model.Evaluator.PointOf(parsed.At));
    }

    /// <summary>A proof of the goal for all admissible values that meet <paramref name="given"/>.</summary>
    public static Fact? Prove(this Model model, Formula goal, Formula? given = null) =>
        model.Prover.Prove(model.Admissible & (given ?? Formula.True), goal);

    public static RationalFunction Scalar(this Model model, string query) =>
        Assert.IsType<ScalarValue>(model.Ask(query).Value).Value;

    public static void AssertEqual(this Model model, string expected, string query) =>
        model.AssertEqual(expected, model.Ask(query).Value.Entries);

    public static void AssertEqual(this Model model, string expected, IEnumerable<RationalFunction> actual) =>
        Assert.Equal(
            model.Ask(expected).Value.Entries.Select(entry => entry.ToString()),
            actual.Select(entry => entry.ToString())
        );

    public static string InfectedNames(this Model model) =>
        string.Join(" ", model.Infected.Select(i => model.States[i].Name));
}
