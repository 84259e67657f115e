using EpiSymbolic.Import;
using EpiSymbolic.Syntax;
using EpiSymbolic.Tests.Language;

namespace EpiSymbolic.Tests.Import;

public class ParameterTableTests
{
    internal static ModelSyntax Model { get; } =
        ModelReader.Parse("let k = gamma + mu_1\nS' = -beta*S*I\nI' = beta*S*I - k*I\nvalues beta = 9").Model;

    [Theory]
    [InlineData("beta,0.0025\ngamma,1/14")]
    [InlineData(
        "Table 1. Values, as fitted\n\nSymbol,Meaning,Value,Year\nβ,\"contact, "
            + "per day\",2.5E-3,2020\nγ,recovery,=1/14,2019\n,,,\n"
    )]
    [InlineData("sep=;\nParamètre;Valeur;Min;Max\nbeta;0,0025;0,001;0,1\ngamma;1/14;0;1")]
    [InlineData("no\tname\tbaseline value\trange\n1\t$\\beta$\t2.5 × 10⁻³\t0.001-0.1\n2\t1/gamma\t14\t7-21")]
    [InlineData("name,value\n \"Beta\" , \"0,0025\"\n# a remark\nRecovery rate (gamma),1/14 per day")]
    [InlineData("beta,gamma\n0.25%,1/14")]
    [InlineData("| name | value |\n|---|---|\n| beta | 25e-4 |\n| gamma | 1/14 |")]
    [InlineData("beta = 0.0025\ngamma = 1/14")]
    [InlineData("Name & Value \\\\\n$\\beta$ & $\\frac{1}{400}$ \\\\\n$1/\\gamma$ & 14 days")]
    [InlineData("name,value\n**beta**,0.0025 (0.001–0.3)\n`gamma`,1/14 [3]\nmu_1,fitted")]
    [InlineData("name,value,name,value\nbeta,2.5 x 10-3,gamma,1/14")]
    public void EveryLayoutGivesTheSameValues(string table) =>
        Assert.Equal("beta = 1/400, gamma = 1/14", Values(table));

    [Theory]
    [InlineData("beta;1.234,5", "beta = 2469/2")]
    [InlineData("beta,\"1,234,567\"", "beta = 1234567")]
    [InlineData("beta;1 500", "beta = 1500")]
    [InlineData("beta,1.500", "beta = 3/2")]
    [InlineData("beta;1,500\ngamma;0,5", "beta = 3/2, gamma = 1/2")]
    [InlineData("beta,\"1,500\"\ngamma,0.5", "beta = 1500, gamma = 1/2")]
    [InlineData("name\tmean\t2.5%\t97.5%\nbeta\t2·5\t2\t3\n*γ*\t0·5\t0\t1", "beta = 5/2, gamma = 1/2")]
    [InlineData("name,Estimate (95% CI)\nbeta,0.5 (0.2-0.7)", "beta = 1/2")]
    [InlineData("beta,2·10^-1", "beta = 1/5")]
    [InlineData("name,value,unit\nbeta,50%,%", "beta = 1/2")]
    [InlineData(@"$\beta$ & $\frac{1}{2}$ \\ \bottomrule", "beta = 1/2")]
    [InlineData("μ₁,1/(70*365)", "beta = 9, mu_1 = 1/25550")]
    public void GroupedDigitsAreReadWhereTheTableShowsItsMarks(string table, string values) =>
        Assert.Equal(values, Values(table));

    [Fact]
    public void StatesGetStartingValuesAndUnusedRowsAreNamed()
    {
        var log = new DiagnosticLog(new SourceText("t.csv", "name,value\nS(0),990\nI0,10\ngama,1\nk,2\nbeta,"));
        var model = ParameterTable.Apply(Model, log);
        Assert.Equal(("S = 990, I = 10", "beta = 9"), (Reading.List(model.Initial), Reading.List(model.Values)));
        Assert.Equal([4, 5, 6], log.Warnings.Select(warning => warning.Place.Line));
    }

    [Theory]
    [InlineData("beta;1,500", "could be 1.500 or 1500")]
    [InlineData("beta;1.500\ngamma;0,5", "could be 1.500 or 1500")]
    [InlineData("name,value\nbeta,0,5", "decimal comma")]
    [InlineData("name,value,source\nbeta,0,5\ngamma,1,assumed", "decimal comma")]
    [InlineData("beta,0,5", "which column")]
    [InlineData("name,Italy,Spain\nbeta,1,2", "'Italy' or 'Spain'")]
    [InlineData("name,value\nbeta,0.1-0.3", "range")]
    [InlineData("name,value\nbeta,0.2 ± 0.1", "range")]
    [InlineData("name,value\nbeta,see text\ngamma,1", "not a number")]
    [InlineData("name,value\nbeta,14-Jan", "date")]
    [InlineData("name,value\nbeta,1/14/2024", "date")]
    [InlineData("name,value\nbeta,14 days", "not a number")]
    [InlineData("beta,2·5", "a decimal mark or a product")]
    [InlineData("beta,2 × 105", "lost its superscript")]
    [InlineData("name,value (×10⁻³)\nbeta,2", "scales the value")]
    [InlineData("name,value\nbeta (%),2", "scales the value")]
    [InlineData("name,value,unit\nbeta,2,per 1000 per year", "scales the value")]
    [InlineData("name;value;dimension\nbeta;2;per 1,000", "scales the value")]
    [InlineData("name,value,unit\nbeta,2,million", "scales the value")]
    [InlineData("name,value\nbeta,1/0", "divides by zero")]
    [InlineData("beta,1\nβ,2", "another value, on line 1")]
    [InlineData("a,1\nb,2", "no row of this table names a parameter")]
    public void ADoubtfulValueIsRefused(string table, string cause) =>
        Assert.Contains(cause, Assert.Throws<InputException>(() => Values(table)).Message);

    [Fact]
    public void TheTableIsPartOfTheConvertedModel()
    {
        byte[] table = [0xFF, 0xFE, .. System.Text.Encoding.Unicode.GetBytes("β\t0,5\r\n")];
        var text = Reading.WithFile(table, ".csv", path =>
            Reading.Read("S' = -beta*S", options: new() { ValuesTable = path }).EpiText
        );
        Assert.Contains("values beta = 0.5", text);
    }

    private static string Values(string table) =>
        string.Join(
            ", ",
            ParameterTable
                .Apply(Model, new DiagnosticLog(new SourceText("t.csv", table)))
                .Values.Select(v => $"{v.Name} = {v.Value.Constant()}")
        );
}
