namespace EpiSymbolic.Cli.Tests;

/// <summary>
/// Release 0.1.0 wrote the files in <c>Released</c>. Users keep such files, so never write them again.
/// </summary>
public class ReleasedFileTests
{
    private static readonly string Folder = Path.Combine(Sandbox.Root, "tests", "EpiSymbolic.Cli.Tests", "Released");

    [Fact]
    public void ItsModelsHaveTheFormulasAndVerdictsOfItsSnapshots() =>
        Assert.Equal(new(0, "2 models: no change.\n", ""), Sandbox.Run("snapshot", Folder));

    [Theory]
    [InlineData("verified.json", "4 verdicts: 4 confirmed, 0 rejected.")]
    [InlineData("analysed.json", "11 verdicts: 11 confirmed, 0 rejected.")]
    public void ItsCertificatesAreDecidedAgain(string name, string count)
    {
        var outcome = Sandbox.Run("check", Path.Combine(Folder, name));
        Assert.Equal((0, ""), (outcome.Status, outcome.Error));
        Assert.Contains($"{count}\nThis file is of format 1", outcome.Out);
    }

    [Fact]
    public void AClaimThatIsNotDecidedAgainInTimeIsRejected()
    {
        var outcome = Sandbox.Run("check", Path.Combine(Folder, "verified.json"), "--timeout", "0.000001");
        Assert.Equal(1, outcome.Status);
        Assert.Contains("Rejected because a new search leaves it undecided", outcome.Out);
    }

    [Fact]
    public void ATimeoutIsPositive() =>
        Assert.Equal(2, Sandbox.Run("check", Path.Combine(Folder, "verified.json"), "--timeout", "0").Status);
}
