using System.Diagnostics;
using System.Runtime.Versioning;

namespace EpiSymbolic.Cli.Tests;

/// <summary>A test of links, modes and pipes, which is skipped on other systems.</summary>
internal sealed class LinuxFactAttribute : FactAttribute
{
    public LinuxFactAttribute() => Skip = OperatingSystem.IsLinux() ? null : "Needs Linux.";
}

internal sealed class LinuxTheoryAttribute : TheoryAttribute
{
    public LinuxTheoryAttribute() => Skip = OperatingSystem.IsLinux() ? null : "Needs Linux.";
}

[SupportedOSPlatform("linux")]
public sealed class OutputTests : IDisposable
{
    private const string Sis =
        "S' = A - b*S*I - m*S\nI' = b*S*I - m*I\n"
        + "values A = 1, b = 2, m = 1\ninitial S = 1, I = 1\nclaim \"c\": R0 > 0\n";
    private const string Table = "parameter,value\nb,3\n";

    private readonly Sandbox sandbox = new();
    private readonly string model;

    public OutputTests() => model = sandbox.Write("sis.epi", Sis);

    public static TheoryData<string> Writers { get; } =
        ["analyze -o", "analyze --certificate", "verify -o", "verify --certificate", "convert -o", "simulate -o"];

    public void Dispose() => sandbox.Dispose();

    [LinuxTheory]
    [MemberData(nameof(Writers))]
    public void AnInputIsRefusedUnderEveryName(string writer)
    {
        var table = sandbox.Write("values.csv", Table);
        Directory.CreateDirectory(sandbox.PathOf("a/b"));
        Link("here", ".");
        Link("deep", "a/b");
        Link("soft", "sis.epi");
        Link("a/b/up", "../../sis.epi");
        Shell("ln", model, sandbox.PathOf("hard"));
        foreach (var name in (string[])["here/sis.epi", "soft", "hard", "deep/up", "here/here/values.csv"])
            AssertRefused("also an input", Run(writer, sandbox.PathOf(name), "--values", table));
        Assert.Equal((Sis, Table), (File.ReadAllText(model), File.ReadAllText(table)));
    }

    [LinuxTheory]
    [MemberData(nameof(Writers))]
    public void AReadOnlyFileIsRefused(string writer)
    {
        var kept = sandbox.Write("kept", "precious");
        File.SetUnixFileMode(kept, UnixFileMode.UserRead);
        AssertRefused("read-only", Run(writer, kept));
        AssertRefused("read-only", Run(writer, Link("soft", "kept")));
        Assert.Equal("precious", File.ReadAllText(kept));
    }

    [LinuxFact]
    public void TwoOutputsMayNotBeOneFile()
    {
        Link("here", ".");
        var outcome = Run("verify -o", sandbox.PathOf("out"), "--certificate", sandbox.PathOf("here/out"));
        AssertRefused("another output", outcome);
        Assert.False(File.Exists(sandbox.PathOf("out")));
    }

    [LinuxFact]
    public void AFigureThatLeadsToAnInputStopsTheWholeReport()
    {
        var report = sandbox.PathOf("report.md");
        Assert.Equal(0, Run("analyze -o", report).Status);
        var figure = Directory.GetFiles(sandbox.Folder, "*.svg")[0];
        File.Delete(figure);
        File.Delete(report);
        File.CreateSymbolicLink(figure, model);
        AssertRefused("also an input", Run("analyze -o", report));
        Assert.Equal((Sis, false), (File.ReadAllText(model), File.Exists(report)));
    }

    [LinuxFact]
    public void ASnapshotReplacesNeitherAnInputNorAReadOnlyFile()
    {
        var snapshot = Link("sis.epi.snapshot", "sis.epi");
        AssertRefused("also an input", Sandbox.Run("snapshot", model, "--accept"));
        File.Delete(snapshot);
        File.SetUnixFileMode(sandbox.Write("sis.epi.snapshot", "precious"), UnixFileMode.UserRead);
        AssertRefused("read-only", Sandbox.Run("snapshot", model, "--accept"));
        Assert.Equal((Sis, "precious"), (File.ReadAllText(model), File.ReadAllText(snapshot)));
    }

    [LinuxTheory]
    [InlineData("convert")]
    [InlineData("new")]
    public async Task ANamedPipeIsWrittenTo(string command)
    {
        var pipe = sandbox.PathOf("pipe");
        string[] args = [command, command == "new" ? "sir" : model];
        Shell("mkfifo", pipe);
        var read = Task.Run(() => Shell("cat", pipe));
        Assert.Equal(0, Sandbox.Run([.. args, "-o", pipe]).Status);
        Assert.Equal("fifo\n", Shell("stat", "-c", "%F", pipe));
        Assert.Equal(Sandbox.Run(args).Out, await read);
    }

    [LinuxFact]
    public void AFileBehindADescriptorKeepsWhatItHolds()
    {
        var log = sandbox.Write("log", "earlier\n");
        using (var open = File.OpenHandle(log, FileMode.Append, FileAccess.Write, FileShare.ReadWrite))
            Assert.Equal(0, Run("convert -o", $"/dev/fd/{open.DangerousGetHandle()}").Status);
        Assert.Equal("earlier\n" + Sandbox.Run("convert", model).Out, File.ReadAllText(log));
    }

    [LinuxFact]
    public void ALinkIsWrittenThroughAndStaysALink()
    {
        var link = Link("soft", "new.epi");
        Assert.Equal(0, Run("convert -o", link).Status);
        Assert.Equal("new.epi", new FileInfo(link).LinkTarget);
        Assert.Equal(Sandbox.Run("convert", model).Out, File.ReadAllText(sandbox.PathOf("new.epi")));
    }

    [LinuxFact]
    public void ALoopOfLinksIsRefused() => AssertRefused("loop", Run("convert -o", Link("loop", "loop")));

    private static void AssertRefused(string reason, Outcome outcome)
    {
        Assert.Contains(reason, outcome.Error);
        Assert.Equal(2, outcome.Status);
    }

    private static string Shell(string program, params string[] args)
    {
        using var process = Process.Start(new ProcessStartInfo(program, args) { RedirectStandardOutput = true })!;
        var output = process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        Assert.Equal(0, process.ExitCode);
        return output;
    }

    private string Link(string name, string target) => File.CreateSymbolicLink(sandbox.PathOf(name), target).FullName;

    private Outcome Run(string writer, string output, params string[] more) =>
        Sandbox.Run([writer.Split(' ')[0], model, writer.Split(' ')[1], output, .. more]);
}
