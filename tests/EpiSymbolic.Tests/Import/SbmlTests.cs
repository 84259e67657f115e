using EpiSymbolic.Import;
using EpiSymbolic.Syntax;
using EpiSymbolic.Tests.Language;
using static EpiSymbolic.Tests.Import.Sbml;

namespace EpiSymbolic.Tests.Import;

public class SbmlTests
{
    internal static string Epidemic { get; } =
        Document(
            Function("mass", "u", Apply("times", "2", "u")),
            List("Compartments", """<compartment id="town" size="4"/><compartment id="ward" size="1"/>"""),
            List(
                "Species",
                """
                <species id="S" compartment="town" initialAmount="8"/>
                <species id="I" compartment="town" initialConcentration="0.5" hasOnlySubstanceUnits="true"/>
                <species id="H" compartment="ward" initialConcentration="0"/>
                <species id="pool" compartment="ward" initialConcentration="7" boundaryCondition="true"/>
                """
            ),
            List(
                "Parameters",
                """<parameter id="k" value="0.3"/><parameter id="force"/><parameter id="unused" value="1"/>"""
            ),
            Rule("assignmentRule", "force", Apply("times", "k", "I")),
            Reaction("infection", "S I", "2I", Apply("times", "town", "force", "S")),
            Reaction(
                "admission",
                "I pool",
                "3H",
                Apply("times", "k", "pool", Call("mass", "I")),
                """<localParameter id="k" value="0"/>"""
            )
        );

    [Fact]
    public void ReactionsBecomeRatesOfAmountsOrConcentrations()
    {
        Assert.Equal(
            "force = k*I; S' = -force*S; I' = town*force*S - k_admission*pool*2*I; H' = 3*k_admission*pool*2*I",
            Reading.Equations(Epidemic, "m.xml")
        );
        var model = Reading.Read(Epidemic, "m.xml").Model;
        Assert.Equal("town = 4, pool = 7, k = 0.3, k_admission = 0", Reading.List(model.Values));
        Assert.Equal("S = 8/town, I = 0.5*town, H = 0", Reading.List(model.Initial));
        Assert.Equal(Bounds.Nonnegative, model.Parameters.Single(parameter => parameter.Name == "k_admission").Range);
    }

    [Fact]
    public void AGrowingCompartmentDilutesAConcentration() =>
        Assert.Equal(
            "V' = 2; c' = -c*2/V",
            Reading.Equations(
                Document(
                    List("Compartments", """<compartment id="V" size="1"/>"""),
                    Rule("rateRule", "V", "2"),
                    List("Species", """<species id="c" compartment="V" initialConcentration="1"/>""")
                ),
                "m.xml"
            )
        );

    [Fact]
    public void AConversionFactorAndAnAssignedStoichiometryScaleTheRate() =>
        Assert.Equal(
            "c' = f*n*5",
            Reading.Equations(
                Document(
                    List("Compartments", """<compartment id="V" size="1"/>"""),
                    List("Parameters", """<parameter id="f" value="2"/>"""),
                    List("Species", """<species id="c" compartment="V" conversionFactor="f"/>"""),
                    Assignment("n", "3"),
                    Reaction("r", "", "c", "5").Replace("species=", "id=\"n\" species=")
                ),
                "m.xml"
            )
        );

    [Fact]
    public void AnInitialAssignmentUsesTheStatesAtTheStart()
    {
        var model = Reading
            .Read(WithRate(Apply("times", "a", "x"), Assignment("a", Apply("plus", "x", "b"))), "m.xml")
            .Model;
        Assert.Equal("a = 1 + b, b = 3", Reading.List(model.Values));
    }

    public static TheoryData<string, string> Formulas =>
        new()
        {
            { """<cn type="e-notation"> 1.5 <sep/> -2 </cn>""", "0.015" },
            { """<cn type="rational">1<sep/>3</cn>""", "1/3" },
            { Apply("minus", "a", Apply("minus", "b", "x")), "a - (b - x)" },
            { Apply("power", "<exponentiale/>", Apply("minus", "x")), "exp(-x)" },
            { Apply("root", "<degree><cn>3</cn></degree>", "x"), "x^(1/3)" },
            { Apply("root", "x"), "sqrt(x)" },
            { Apply("log", "x"), "log(x)/log(10)" },
            { Apply("log", "<logbase><ci>a</ci></logbase>", "x"), "log(x)/log(a)" },
            { Piecewise("x", Apply("lt", "x", "a"), "a"), "min(x, a)" },
            { Piecewise("a", Apply("lt", "x", "a"), "x"), "max(x, a)" },
            { Piecewise("x", Apply("and", Apply("lt", "a", "b"), Apply("not", Apply("eq", "a", "0"))), "7"), "x" },
            { Piecewise(Apply("divide", "a", "x"), Apply("gt", "x", "0"), "0"), "a/x" },
            { Piecewise("b", Apply("gt", "x", "a"), "0"), "max(x - a, 0)/(x - a)*b" },
            { Piecewise("a", Apply("geq", Time, "5"), "b"), "b" },
            { Apply("times", "a", Apply("cos", Apply("times", "b", Time))), "a" },
        };

    [Theory]
    [MemberData(nameof(Formulas))]
    public void MathMLReadsAsTheLanguagesFormula(string math, string formula) =>
        Assert.Equal("x' = " + formula, Reading.Equations(WithRate(math), "m.xml"));

    [Fact]
    public void TimeIsFrozenAndEventsAreLeftOutWithWarnings()
    {
        var document = WithRate(
            Piecewise(Apply("times", "a", Time), Apply("geq", Time, "5"), "b"),
            List(
                "Events",
                $"""<event id="lockdown">{List("EventAssignments", """<eventAssignment variable="a"/>""")}</event>"""
            )
        );
        var options = new ReadOptions { Time = "30" };
        Assert.Equal("x' = a*30", Reading.Equations(document, "m.xml", options));
        Assert.Contains("frozen at t = 30", Reading.Warnings(document, "m.xml", options));
        Assert.Contains("the event 'lockdown' is left out; it would change a", Reading.Warnings(document, "m.xml"));
    }

    [Fact]
    public void AnIdThatWouldHideAFunctionIsRenamed() =>
        Assert.Equal(
            "x' = exp(exp_)",
            Reading.Equations(WithRate(Apply("exp", "a")).Replace("\"a\"", "\"exp\"").Replace(" a ", "exp"), "m.xml")
        );

    public static TheoryData<string, string> Refused =>
        new()
        {
            { WithRate("a", List("Rules", $"<algebraicRule>{Math("a")}</algebraicRule>")), "algebraic" },
            {
                WithRate(
                    """<apply><csymbol definitionURL="http://www.sbml.org/sbml/symbols/delay"/><ci>x</ci><cn>1</cn></apply>"""
                ),
                "delay"
            },
            { WithRate(Apply("sin", "x")), "'sin' is not part of the language" },
            { WithRate("c"), "'c' is not defined" },
            { WithRate("a", Rule("assignmentRule", "a", "b"), Rule("assignmentRule", "b", "a")), "circular" },
            { WithRate("a", Rule("rateRule", "x", "b")), "two rules" },
            { WithRate("a").Replace("\"2\"/>", "\"2,5\"/>"), "decimal comma" },
            { WithRate("a", List("Reactions", """<reaction id="r"/>""")), "no kinetic law" },
            { WithRate("a", List("Reactions", """<reaction id="r" fast="true"/>""")), "fast" },
            { WithRate("a", """<comp:listOfSubmodels><comp:submodel/></comp:listOfSubmodels>"""), "package 'comp'" },
            { WithRate("a").Replace("level=\"3\"", "level=\"1\""), "Level 1" },
            { WithRate("a")[..^10], "not well-formed" },
            { Document(), "no differential equations" },
            { "<COPASI/>", "Export SBML" },
        };

    [Theory]
    [MemberData(nameof(Refused))]
    public void WhatCannotBeReadIsRefusedByName(string document, string cause) =>
        Assert.Contains(cause, Reading.Cause(document, "m.xml"));

    [Fact]
    public void AnErrorHasThePlaceOfItsElement() =>
        Assert.Equal(
            new Place(6, 14),
            Reading.Refusal(WithRate("a", "<listOfRules><algebraicRule/></listOfRules>"), "m.xml").Diagnostics[0].Place
        );
}
