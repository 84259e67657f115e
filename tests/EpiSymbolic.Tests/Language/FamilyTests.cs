using EpiSymbolic.Syntax;

namespace EpiSymbolic.Tests.Language;

public class FamilyTests
{
    [Theory]
    [InlineData(
        "let n = 3\nI[1]' = -g[1]*I[1]\nI[k]' = g[k - 1]*I[k - 1] for k in 2..n",
        "n = 3; I1' = -g1*I1; I2' = g1*I1; I3' = g2*I2"
    )]
    [InlineData(
        "index i, j in 1..2\ndI[i]/dt = sum(b[i, j]*I[j] for j)",
        "I1' = b1_1*I1 + b1_2*I2; I2' = b2_1*I1 + b2_2*I2"
    )]
    [InlineData(
        "index i, j in 1..2\nI[i]' = i*sum(I[j] - I[i] for j if j != i)",
        "I1' = 1*(I2 - I1); I2' = 2*(I1 - I2)"
    )]
    [InlineData(
        "index a in {y, o}\nflow S[a] ->: m[a]*S[a]\nflow S[y] -> S[o]: r",
        "S_y' = -m_y*S_y - r; S_o' = -m_o*S_o + r"
    )]
    [InlineData("x' = product(a[j] + x for j in 1..2)/product(a[j] for j in 1..0)", "x' = (a1 + x)*(a2 + x)/1")]
    [InlineData("x' = sum(sum(a[i, j] for j in 1..i) for i in 1..2)", "x' = a1_1 + (a2_1 + a2_2)")]
    [InlineData("x' = sum(a[1..2]) - max(a[j] for j in 1..2)", "x' = (a1 + a2) - max(a1, a2)")]
    [InlineData("index i in 1..1\nx[i]' = b[x[i] + 1]", "x1' = b*(x1 + 1)")]
    public void FamiliesAreWrittenOut(string text, string plain) => Assert.Equal(plain, Reading.Equations(text));

    [Fact]
    public void ListsAndClaimsAreRepeatedItemByItem()
    {
        var model = Reading
            .Read(
                """
                index i, j in 1..2
                parameters b[i, j], mu
                parameters p[i] in [0, 1]
                infected I[1..2]
                I[i]' = p[i]*sum(b[i, j]*I[j] for j) - mu*I[i]
                values b[i, j] = j for i in 1..2, j in 2..2, mu = 1
                claim "K": ngm[i, i] = p[i]*b[i, i]/mu
                """
            )
            .Model;
        Assert.Equal(
            ["b1_1", "b1_2", "b2_1", "b2_2", "mu", "p1", "p2"],
            model.Parameters.Select(parameter => parameter.Name)
        );
        Assert.Equal(2, model.Parameters.Count(parameter => parameter.Range.Upper == 1));
        Assert.Equal<string>(["I1", "I2"], model.Infected);
        Assert.Equal("b1_2 = 2, b2_2 = 2, mu = 1", Reading.List(model.Values));
        Assert.Equal(("K (i = 2)", "ngm[2, 2] = p2*b2_2/mu"), (model.Claims[1].Label, model.Claims[1].Text));
        Assert.Equal("b1_2*dfe.I2", ExprText.Write(Parser.ParseQuery(model, "b[1, 2]*dfe.I[2]").Quantity));
    }

    [Theory]
    [InlineData("index k in 1..3\nI[k]' = I[k - 1]", "'I0' is outside the family I")]
    [InlineData("index k in 1..3\nI[k]' = I[k - 2]", "negative")]
    [InlineData("I[k]' = 1", "'k' is not an index")]
    [InlineData("x' = sum(a[j] for j)", "has no range")]
    [InlineData("index k in 1..n\nI[k]' = 1", "let n = 3")]
    [InlineData("index a in {y, o}\nS[a]' = a*S[a]", "is an index")]
    [InlineData("index i in 1..2\nx' = a[i]", "two equations")]
    public void AFaultyIndexIsNamed(string text, string cause) => Assert.Contains(cause, Reading.Cause(text));
}
