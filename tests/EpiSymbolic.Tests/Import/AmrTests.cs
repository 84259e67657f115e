using EpiSymbolic.Syntax;
using EpiSymbolic.Tests.Language;

namespace EpiSymbolic.Tests.Import;

public class AmrTests
{
    internal static string Net(string infection = "beta*S*I") =>
        $$$"""
            {"header": {"name": "SIR"},
             "model": {"states": [{"id": "S"}, {"id": "I"}],
                       "transitions": [{"id": "inf", "input": ["S", "I"], "output": ["I", "I"]}, {"id": "rec", "input": ["I"], "output": []}]},
             "semantics": {"ode": {
               "rates": [{"target": "inf", "expression": "{{{infection}}}"},
                         {"target": "rec", "expression_mathml": "<apply><times/><ci>γ</ci><ci>I</ci></apply>"}],
               "initials": [{"target": "S", "expression": "N - R0"}, {"target": "I", "expression": "1.0"}],
               "parameters": [{"id": "beta", "value": 2.7e-7}, {"id": "γ", "value": "0.14"}, {"id": "N"}, {"id": "R0", "value": 5}],
               "observables": [{"id": "total", "expression": "S + I"}, {"id": "broken", "expression": "S +"}],
               "time": {"id": "t"} }} }
            """;

    [Fact]
    public void TransitionsBecomeRatesAndNumbersValues()
    {
        Assert.Equal("S' = -beta*S*I; I' = beta*S*I - gamma*I", Reading.Equations(Net(), "m.json"));
        var model = Reading.Read(Net(), "m.json").Model;
        Assert.Equal(("SIR", "beta = 2.7e-7, γ = 0.14"), (model.Title, Reading.List(model.Values)));
        Assert.Equal("S = N - 5, I = 1.0", Reading.List(model.Initial));
    }

    [Fact]
    public void TheHeaderAndAWrapperMakeNoDifference()
    {
        var plain = Reading.Equations(Net(), "m.json");
        Assert.Equal(plain, Reading.Equations($$"""{"id": 1, "configuration": {{Net()}}}""", "m.json"));
        Assert.Equal(plain, Reading.Equations(Net().Replace("""  "header": {"name": "SIR"},""".Trim(), ""), "m.txt"));
    }

    [Fact]
    public void PythonsNonNumbersAreNoValues() =>
        Assert.Equal(
            "γ = 0.14",
            Reading.List(Reading.Read(Net().Replace("2.7e-7", "NaN, \"max\": Infinity"), "m.json").Model.Values)
        );

    [Theory]
    [InlineData("-beta**-2*S(t)/total/N", "beta^(-2)*S/(S + I)/N")]
    [InlineData("S - I - N", "-(S - I - N)")]
    [InlineData("Max(S, 1e-3)*exp(-beta*t)*sqrt(gamma)", "-max(S, 0.001)*sqrt(γ)")]
    [InlineData("Piecewise((S, (t > 1) & (t <= 2)), (I, True))", "-I")]
    public void RatesAreReadAsSymPyPrintsThem(string rate, string formula) =>
        Assert.Equal(formula, ExprText.Write(Reading.Read(Net(rate), "m.json").Model.States[0].Rate));

    [Theory]
    [InlineData("\"rates\"", "\"none\"", "have no rates")]
    [InlineData("\"target\": \"rec\"", "\"target\": \"rex\"", "'rec' has no rate")]
    [InlineData("\"target\": \"rec\"", "\"target\": \"inf\"", "two rates")]
    [InlineData("[\"S\", \"I\"]", "[\"S\", \"J\"]", "'J' is not a state")]
    [InlineData("beta*S*I", "beta*S*J", "'J' is not defined")]
    [InlineData("beta*S*I", "beta S", "cannot be read from 'S'")]
    [InlineData("beta*S*I", "beta*I(t - 1)", "delay")]
    [InlineData("\"0.14\"", "\"0,14\"", "decimal comma")]
    [InlineData("\"states\"", "\"vertices\"", "regulatory network")]
    [InlineData("\"time\"", "\"rates\"", "given twice")]
    [InlineData("2.7e-7", "2.7.1", "not valid JSON")]
    public void AFaultIsRefusedByName(string part, string replacement, string cause) =>
        Assert.Contains(cause, Reading.Cause(Net().Replace(part, replacement), "m.json"));
}
