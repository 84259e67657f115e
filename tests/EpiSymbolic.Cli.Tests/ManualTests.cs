using System.Text.RegularExpressions;
using EpiSymbolic.Import;
using EpiSymbolic.Syntax;

namespace EpiSymbolic.Cli.Tests;

/// <summary>The manual's examples. They use relative paths, so nothing else may run meanwhile.</summary>
[CollectionDefinition(nameof(ManualTests), DisableParallelization = true)]
[Collection(nameof(ManualTests))]
public partial class ManualTests
{
    /// <summary>
    /// Writes each block marked as a file, and runs each command of a console block. "..." stands for any text.
    /// </summary>
    [Theory]
    [InlineData("README.md")]
    [InlineData("docs/tutorial.md")]
    [InlineData("docs/commands.md")]
    [InlineData("docs/dynamics.md")]
    [InlineData("docs/certificates.md")]
    public void EachCommandPrintsWhatThePageShows(string page)
    {
        using var sandbox = new Sandbox();
        var (before, count) = (Environment.CurrentDirectory, 0);
        Environment.CurrentDirectory = sandbox.Folder;
        try
        {
            foreach (var block in Blocks().Matches(Read(page)).Select(match => match.Groups))
            {
                if (block["file"].Success)
                    File.AppendAllText(block["file"].Value, block["body"].Value);
                else if (block["kind"].Value == "console")
                    count += block["body"].Value.Split("$ episym ", StringSplitOptions.RemoveEmptyEntries).Sum(Run);
            }
        }
        finally
        {
            Environment.CurrentDirectory = before;
        }
        Assert.True(count >= 2);
    }

    [Fact]
    public void TheLibraryPageQuotesTestsThatRun()
    {
        static string Squeezed(string code) =>
            string.Join(' ', code.Split([' ', '\n'], StringSplitOptions.RemoveEmptyEntries));
        var tests = Squeezed(Read("tests/EpiSymbolic.Reports.Tests/LibraryExamples.cs"));
        var examples = Blocks()
            .Matches(Read("docs/library.md"))
            .Where(block => block.Groups["kind"].Value == "csharp")
            .ToList();
        Assert.NotEmpty(examples);
        Assert.All(examples, example => Assert.Contains(Squeezed(example.Groups["body"].Value), tests));
    }

    [Fact]
    public void EachFindingOnThePapersIsARefutedClaimOfTheSpecs()
    {
        var sections = Read("docs/papers.md").Split("\n## ").Skip(1).ToList();
        Assert.Equal(Directory.GetDirectories(Path.Combine(Sandbox.Root, "specs", "papers")).Length, sections.Count);
        foreach (var section in sections)
        {
            var files = Directory.GetFiles(
                Path.Combine(Sandbox.Root, "specs", "papers", section.Split('`')[1]),
                "*.epi"
            );
            var refuted = files
                .SelectMany(path => ModelReader.Read(path).Model.Claims)
                .Where(claim => claim.Expected == Verdict.Refuted);
            var labels = section
                .Split('\n')
                .Where(line => line.StartsWith('|'))
                .Skip(2)
                .SelectMany(row => row.Split('|')[1].Trim().Split("; "));
            Assert.Empty(labels.Except(refuted.Select(claim => claim.Label)));
        }
    }

    [Fact]
    public void EveryLinkLeadsToAFile()
    {
        var links = Directory
            .GetFiles(Path.Combine(Sandbox.Root, "docs"), "*.md")
            .Append(Path.Combine(Sandbox.Root, "README.md"))
            .SelectMany(page =>
                Links()
                    .Matches(File.ReadAllText(page))
                    .Select(link => Path.Combine(Path.GetDirectoryName(page)!, link.Groups[1].Value))
            );
        Assert.All(links, path => Assert.True(File.Exists(path), path));
    }

    private static string Read(string page) =>
        File.ReadAllText(Path.Combine(Sandbox.Root, page)).ReplaceLineEndings("\n");

    private static int Run(string example)
    {
        var (command, shown) = (example[..example.IndexOf('\n')], example[(example.IndexOf('\n') + 1)..]);
        string[] arguments = [.. Words().Matches(command).Select(word => word.Value.Trim('\''))];
        var outcome = Sandbox.Run([.. arguments, "--timeout", "100"]);
        var pattern = $"^{string.Join(".*", shown.Split("...").Select(Regex.Escape))}$";
        Assert.True(
            outcome.Status <= 1 && Regex.IsMatch(outcome.Out, pattern, RegexOptions.Singleline),
            $"episym {command}\n{outcome.Out}{outcome.Error}"
        );
        return 1;
    }

    [GeneratedRegex(
        @"(<!-- (file|append): (?<file>\S+) -->\n)?```(?<kind>\w+)\n(?<body>.*?)```",
        RegexOptions.Singleline | RegexOptions.ExplicitCapture
    )]
    private static partial Regex Blocks();

    [GeneratedRegex(@"'[^']*'|\S+")]
    private static partial Regex Words();

    [GeneratedRegex(@"\]\(([\w./-]+\.(?:md|png|svg))[#)]")]
    private static partial Regex Links();
}
