using System.Globalization;
using System.Security.Cryptography;
using System.Text;
using EpiSymbolic.Certificates;
using EpiSymbolic.Claims;
using EpiSymbolic.Import;
using EpiSymbolic.Syntax;
using EpiSymbolic.Tests.Import;
using Xunit.Abstractions;

namespace EpiSymbolic.Tests.Language;

/// <summary>
/// Whatever a reader is given, it either refuses with a diagnostic or gives a model that survives conversion. The
/// variables EPISYM_FUZZ_INPUTS and EPISYM_FUZZ_SEED set how many inputs each reader gets, and which.
/// </summary>
public class FuzzTests(ITestOutputHelper output)
{
    private static readonly string[] EpiSamples =
    [
        """
            model "SIS"
            parameters A, beta, mu
            parameters p in [0, 1)
            function H(I, S)
            let N = S + I
            let M = [[1, N], [0, p]]
            S' = A(1 - p) - I*H(I, S) - mu*S
            dI/dt = I*H(I, S) - (beta + mu)*I^2/N
            assume diff(H(I, S), S) >= 0
            infected I
            new I: I*H(I, S)
            point P = (A/mu, 0)
            noise W: S = -p*S
            case c: H(I, S) = beta*S, p = 0.5
            values A = 1e-2
            initial S = 1, I = 0
            claim "a": charpoly(x) = (x + P.S)*M[1, 2] at dfe if not exists(endemic), 0 < R0 <= 1 with c expect refuted
            claim "b": possibly eigenvalues = {-mu, (N at P)}
            """,
        "dS\ndt = Λ − β₁SI/(1 + αI²) − μS, (1)\nİ = βS(t)F(S, I) − [γ + μ]I + √(I) − |S|\nwhere N = S + I\nS(0) = 1",
        "The model is given by\n1. dT*/dt = kT - δT* ... (1a)\n• T' = -β̄T // lost\nwhere N = T + 1 is the total",
        """
            let n = 2
            index i, j in 1..n
            index a in {y, o}
            flow S[a] -> I[i]: S[a]*sum(b[i, j]*I[j] for j if j != i)
            flow I[k] -> I[k + 1]: product(g[1..k])*I[k] for k in 1..n - 1
            let f(x) = min(x, 1)
            values b[i, j] = f(i)
            claim "k": ngm[i, i] ~ 1.0
            """,
    ];

    [Fact]
    public void Epi() => Fuzz("m.epi", EpiSamples);

    [Fact]
    public void Latex() =>
        Fuzz(
            "m.tex",
            [
                ManuscriptTests.Paper,
                @"\[ -\frac{dS}{dt} = b^h S \\ \epsilon \dot I = -\dot S \] where $b^h$ = $5\% /day$, N = S + I.",
                .. LatexTests.Layouts.AsEnumerable<object[]>().Select(row => (string)row[0]),
                @"\[ \dot I_i = \lambda_i S^h - \sqrt[3]{\bar\mu_i} e^{-I_{i-1}}, \ \frac{dS^h}{dt} = \beta' \ln S^h, i = 2,\dots,n, n = 3 \]",
                @"$$\frac{d[SI]}{dt} = \underbrace{\text{CFR}}_{x} 0{,}5 \lambda$$ where $\lambda = \sum_{j=1}^2 \min\{b_j, [SI]\}$",
            ]
        );

    [Fact]
    public void SystemsBiologyMarkup() =>
        Fuzz(
            "m.xml",
            [
                SbmlTests.Epidemic,
                .. SbmlTests.Formulas.AsEnumerable<object[]>().Select(row => Sbml.WithRate((string)row[0])),
            ]
        );

    [Fact]
    public void PetriNets() =>
        Fuzz(
            "m.json",
            [AmrTests.Net(), AmrTests.Net("Piecewise((S**2/total, (t > 1) & (I <= 2)), (Max(I, exp(-t)), True))")]
        );

    [Fact]
    public void Tables() =>
        Fuzz(
            "t.csv",
            [
                "Table 1\nSymbol,Meaning,Value,Year\nβ,\"contact, per "
                    + "day\",2.5E-3,2020\nγ,recovery,=1/14,2019\nS(0),start,\"1,000,000\",",
                "name;value;range\nbeta;0,25%;0,1-0,3\n1/gamma;1.234,5;\nmu_1 (rate);2 × 10⁻³ per day;",
                "beta\tgamma\n1\tbeta/2",
                "name&value&name&value\n$\\beta$&\\frac{1}{4}&1/gamma&14 days\n\"mu1, S0\"&1 x 10-3",
            ],
            source => RoundTrip(ParameterTable.Apply(ParameterTableTests.Model, new DiagnosticLog(source)))
        );

    [Fact]
    public void Certificates()
    {
        var read = ModelReader.Parse(
            "S' = A - b*S*I - S\nI' = b*S*I - I\nclaim \"a\": stable(dfe) if A*b < 1\n"
                + "claim \"b\": A^2 + b^2 >= 2*A*b\nclaim \"c\": R0 = A"
        );
        var results = read.Model.Claims.Select(claim => Verifier.Verify(read.Model, claim, new())).ToImmutableArray();
        var certificate = CertificateFile.Write([("m.epi", read.EpiText, results)], new());
        Fuzz("c.json", [certificate], source => CertificateFile.Check(Resealed(source.Text), source.Path), share: 10);
    }

    // With its old digest, a damaged certificate would be refused before most of it is read.
    private static string Resealed(string text)
    {
        var digest = text.IndexOf("\"sha256\": \"", StringComparison.Ordinal) + 11;
        var body = text.IndexOf("\"files\": ", StringComparison.Ordinal) + 9;
        return digest < 11 || body < digest + 64 || body > text.Length - 2
            ? text
            : text[..digest]
                + Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(text[body..^2])))
                + text[(digest + 64)..];
    }

    private static void RoundTrip(ModelSyntax model)
    {
        var written = EpiWriter.Write(model);
        var again = Record.Exception(() => Assert.Equal(written, EpiWriter.Write(ModelReader.Parse(written).Model)));
        Assert.True(again is null, $"The conversion does not read back:\n{written}\n{again?.Message}");
    }

    private static int Setting(string name, int usual) =>
        Environment.GetEnvironmentVariable(name) is { } text ? int.Parse(text, CultureInfo.InvariantCulture) : usual;

    private void Fuzz(string path, string[] samples, Action<SourceText>? read = null, int share = 1)
    {
        read ??= source => RoundTrip(ModelReader.Parse(source.Text, path).Model);
        Assert.All(samples, sample => read(new SourceText(path, sample)));
        var mutator = new Mutator(samples, Setting("EPISYM_FUZZ_SEED", 1));
        var count = Setting("EPISYM_FUZZ_INPUTS", 1000) / share;
        var (faults, refused) = (new Dictionary<string, string>(), 0);
        for (var i = 0; i < count; i++)
        {
            var input = mutator.Next();
            var fault = Record.Exception(() => read(TextFile.Decode(path, input)));
            if (fault is InputException { Diagnostics.Length: > 0, Message.Length: > 0 })
                refused++;
            else if (fault is not null && faults.Count < 10)
                faults.TryAdd(string.Concat(fault.StackTrace!.Take(600)), $"{Encoding.UTF8.GetString(input)}\n{fault}");
        }
        output.WriteLine($"{path}: {count} inputs, {refused} refused");
        Assert.True(faults.Count == 0, string.Join("\n\n", faults.Values));
        Assert.InRange(refused, 1, count);
    }
}
