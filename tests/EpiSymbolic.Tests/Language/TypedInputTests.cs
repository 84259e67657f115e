using System.Text;
using EpiSymbolic.Import;
using EpiSymbolic.Syntax;

namespace EpiSymbolic.Tests.Language;

public class TypedInputTests
{
    private const string Plain = "S' = Lambda - beta*S*I - mu*S; I' = beta*S*I - (gamma + mu)*I";

    [Theory]
    [InlineData("dS/dt = Λ − βSI − μS,\ndI/dt = βSI − (γ + μ)I.")]
    [InlineData("Ṡ = Λ – β·S·I – µ×S;\nİ = β·S·I – [γ + µ]·I;")]
    [InlineData("S\u0307 = Λ - β S I - μ S\nI˙ = β S I - (γ + μ) I")]
    [InlineData("S′(t) = Lambda - beta S(t) I(t) - mu S(t), I’(t) = beta S(t)I(t) - (gamma + mu)I(t)")]
    [InlineData("𝑑𝑆/𝑑𝑡 = 𝛬 − 𝛽𝑆𝐼 − 𝜇𝑆\n𝑑𝐼(𝑡)/𝑑𝑡 = 𝛽𝑆𝐼 − (𝛾 + 𝜇)𝐼")]
    [InlineData("(dS)/dt = Λ − βSI − μS   (i)\n(dI)/(dt) = βSI − (γ + μ)I   (A2)")]
    [InlineData("dS/dt = Λ − βSI − μS (2–1)\ndI/dt = βSI − (γ + μ)I (A.2)")]
    [InlineData("dS\ndt = Λ − βSI − μS, (2.1)\ndI\ndt\n= βSI − (γ + μ)I (2.2)")]
    [InlineData("⎧ d/dt S = Lambda - betaSI - muS\n⎩ d(I)/dt = betaSI - (gamma + mu)I")]
    [InlineData("PARAMETERS Lambda beta gamma mu\ndSdt = Λ - βSI - mu*S\ndI_dt = beta.*S.*I - (γ+μ)I")]
    [InlineData("\u00A0S'\t=\u2009Lambda - beta*S*I\u200B\n - mu*S\n\nI' = beta*S*I - (gamma + mu)*I # note")]
    public void ReadsAsThePlainForm(string typed) => Assert.Equal(Plain, Reading.Equations(typed));

    [Theory]
    [InlineData("parameters mu_1\nS' = μ₁*S² - mu1*S", "S' = mu_1*S^2 - mu_1*S")]
    [InlineData("parameters mu1, mu_1\nS' = mu1 - mu_1", "S' = mu1 - mu_1")]
    [InlineData("S' = b1_12*S - b11_2*S", "S' = b1_12*S - b11_2*S")]
    [InlineData("S' = A(1 - p) - S(1 - S/K)", "S' = A*(1 - p) - S*(1 - S/K)")]
    [InlineData("parameters b, bS\nS' = bS*S", "S' = bS*S")]
    [InlineData("parameters b, eta\nS' = bS^2 - 2etaS", "S' = b*S^2 - 2*eta*S")]
    [InlineData("parameters b\nS' = bexp(-S)", "S' = b*exp(-S)")]
    [InlineData("let a = 1, b = 2\nS' = a*b", "a = 1; b = 2; S' = a*b")]
    [InlineData("```text\n\u001B[32mS' = a\u001B[0m\n```\n", "S' = a")]
    [InlineData("S' = -muS*S", "S' = -muS*S")]
    [InlineData("S' = -IF(S, I)\nI' = IF(S, I)", "S' = -I*F(S, I); I' = I*F(S, I)")]
    [InlineData("dSh/dt = Λh − bβhShIv\ndIv/dt = −μvIv", "Sh' = Lambda_h - b*beta_h*Sh*Iv; Iv' = -mu_v*Iv")]
    [InlineData("S' = -β1SI/N\nI' = I²(t)\nwhere N = S + I", "N = S + I; S' = -beta1*S*I/N; I' = I^2")]
    [InlineData("S' = -k S\nwhere k = b S/N and N = S + 1.", "k = b*S/N; N = S + 1; S' = -k*S")]
    public void NamesAndRunsHaveOneReading(string typed, string plain) => Assert.Equal(plain, Reading.Equations(typed));

    [Theory]
    [InlineData("S' = -βSI\nI' = I", "'βSI' is read as β*S*I")]
    [InlineData("S' = a*S - muS", "'muS' is read as one parameter")]
    [InlineData("S' = a*e^(-S)", "'e' is read as a parameter")]
    [InlineData("S' = a*t", "'t' is read as a parameter")]
    [InlineData("S' = a S (2)", "'(2)' is read as the number of the equation")]
    [InlineData("S' = -R0*S", "not the reproduction number")]
    [InlineData("S' = -beta*S\nvalues betta = 1", "'betta' is given a value, but is not in the model")]
    [InlineData("S' = -b S/1 + a S", "divides by 1 alone")]
    public void ADoubtfulReadingIsShown(string typed, string warning) =>
        Assert.Contains(warning, Reading.Warnings(typed));

    [Theory]
    [InlineData("S' = 1,5*S", "could be 1.5 or the list 1, 5")]
    [InlineData("S' = a*(1,5 - S)", "decimal comma")]
    [InlineData("S' = a(0,5 - S)", "decimal comma")]
    [InlineData("S' = a*S\nvalues a = 1,500", "could be 1.500 or 1500")]
    [InlineData("S' = 1/2 S", "could be (1/2)*S or 1/(2*S)")]
    [InlineData("S' = a/bS", "could be (a/b)*S or a/(b*S)")]
    [InlineData("S' = S^pS", "could be S^p*S or S^(p*S)")]
    [InlineData("parameters a, b, ab\nS' = abS", "could be ab*S or a*b*S")]
    [InlineData("parameters mu1, mu_1\nS' = μ₁", "could be 'mu1' or 'mu_1'")]
    [InlineData("S' = a*S - βS", "could be β*S or one parameter")]
    [InlineData("S' = birth - d S", "b*i*r*t*h or one parameter")]
    [InlineData("I' = βI2", "the power I^2 or a parameter I2")]
    [InlineData("I' = βe−μτI", "lost its superscript")]
    [InlineData("I' = a*f(I)", "a function or the product f*I")]
    [InlineData("E' = 2E-3I\nI' = 1", "or 2*E - 3*I")]
    [InlineData("S' = S(0) - S", "a value of S in time or a product")]
    [InlineData("S' = 1 000 S", "an operator is missing")]
    [InlineData("dS = -b*S", "the derivative of S or a new name")]
    [InlineData("S' = -m*S\nm = 4 × 10−5", "one number as a page prints it")]
    [InlineData("S' = -m*S\nm = 2 × 105", "one number as a page prints it")]
    [InlineData("S' = -m*S\nm = 0·3", "one number as a page prints it")]
    [InlineData("S' = -m*S\nm = 0.3 [12]", "one number as a page prints it")]
    public void TwoReadingsAreRefusedWithBothNamed(string typed, string cause) =>
        Assert.Contains(cause, Reading.Cause(typed));

    [Theory]
    [InlineData("S' = -b*S(t - tau)", "delay")]
    [InlineData("S' = -b S^2(t - 1)", "delay")]
    [InlineData("D^α S = -b S", "fractional")]
    [InlineData("S'' = -S", "higher order")]
    [InlineData("S(t + 1) = a*S(t)", "difference equation")]
    [InlineData("dS = -b S dt + s S dW", "stochastic")]
    [InlineData("dS/dt = -b*t*S", "explicitly on time")]
    [InlineData("S' = -b(t)*S", "depends on time")]
    [InlineData("S' = sin(S)", "'sin' is not part of the language")]
    [InlineData("dS=dt ¼ A þ bS", "other characters for its signs")]
    public void WhatIsNoOrdinaryAutonomousEquationIsRefusedByName(string typed, string cause) =>
        Assert.Contains(cause, Reading.Cause(typed));

    [Fact]
    public void ANameIsSpeltAsDeclaredAndOtherwisePlainly()
    {
        Assert.Equal(
            ["Λ", "mu_1"],
            Reading.Read("parameters Λ, mu_1\nS' = Lambda - μ₁*S").Model.Parameters.Select(p => p.Name)
        );
        Assert.Equal(["Lambda", "mu1"], Reading.Read("S' = Λ - μ₁*S").Model.Parameters.Select(p => p.Name));
    }

    [Fact]
    public void AStrayByteOfAnotherEncodingSpoilsNoOtherCharacter() =>
        Assert.Equal("β − µ γ", TextFile.Decode("m.epi", [.. "β − "u8, 0xB5, .. " γ"u8]).Text);

    [Fact]
    public void TimeCanBeFrozen()
    {
        Assert.Equal("S' = -exp(-k*30)*S", Reading.Equations("dS/dt = -exp(-k*t)*S", options: new() { Time = "30" }));
        Assert.Equal(
            "S' = (1 + a*1)*S",
            Reading.Equations("dS/dt = (1 + a*cos(w*t))*S", options: new() { Time = "0" })
        );
    }

    [Theory]
    [InlineData("utf-8", true, "\n")]
    [InlineData("utf-8", false, "\r")]
    [InlineData("utf-16", true, "\r\n")]
    [InlineData("utf-16", false, "\r\n")]
    [InlineData("utf-16BE", true, "\n")]
    [InlineData("utf-16BE", false, "\n")]
    [InlineData("utf-32", true, "\n")]
    [InlineData("windows-1252", false, "\r\n")]
    public void EveryEncodingAndLineEndGivesTheSameModel(string name, bool marked, string lineEnd)
    {
        var encoding = CodePagesEncodingProvider.Instance.GetEncoding(name) ?? Encoding.GetEncoding(name);
        byte[] bytes =
        [
            .. marked ? encoding.GetPreamble() : [],
            .. encoding.GetBytes($"model “Modèle”{lineEnd}S’ = –µ·S²{lineEnd}"),
        ];
        var model = Reading.WithFile(bytes, ".epi", path => ModelReader.Read(path).Model);
        Assert.Equal(("Modèle", "-mu*S^2"), (model.Title, ExprText.Write(model.States[0].Rate)));
    }
}
