using EpiSymbolic.Claims;
using EpiSymbolic.Import;
using EpiSymbolic.Tests.Certificates;
using EpiSymbolic.Tests.Language;

namespace EpiSymbolic.Tests.Dynamics;

/// <summary>
/// The claims of the files in Models. Their truth is model-labelled: bifurcation coefficients were derived with SymPy,
/// Hopf points and speeds computed with mpmath, and the rest follow from short arguments.
/// </summary>
public class ModelFileTests
{
    private static readonly string Folder = Reading.Repository("tests/EpiSymbolic.Tests/Dynamics/Models");

    public static TheoryData<string> Files => [.. Directory.GetFiles(Folder).Select(path => Path.GetFileName(path))];

    [Theory]
    [MemberData(nameof(Files))]
    public void EachClaimGetsItsVerdict(string file)
    {
        var read = ModelReader.Read(Path.Combine(Folder, file));
        var syntax = read.Model;
        Assert.NotEmpty(syntax.Claims);
        Assert.All(syntax.Claims, claim =>
        {
            var result = Verifier.Verify(syntax, claim, new() { Timeout = TimeSpan.FromMinutes(1) });
            Assert.True(result is { AsExpected: true, Vacuous: false }, $"{claim.Label} is {result.Verdict}");
            Assert.Null(Stored.FlawIn(read.EpiText, result));
        });
    }
}
