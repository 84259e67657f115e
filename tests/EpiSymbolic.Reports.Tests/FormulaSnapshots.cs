using EpiSymbolic.Import;
using EpiSymbolic.Reports.Derivations;
using EpiSymbolic.Reports.Documents;

namespace EpiSymbolic.Reports.Tests;

/// <summary>
/// The formulas of each derivation under specs/, without theorems or numerical work. To store new ones, run the tests
/// with EPISYM_ACCEPT=1, and read the difference before committing it.
/// </summary>
public class FormulaSnapshots
{
    public static TheoryData<string> Specs =>
        [
            .. Directory
                .EnumerateFiles(Samples.Specs, "*.epi", SearchOption.AllDirectories)
                .Select(path => Path.GetRelativePath(Samples.Specs, path).Replace('\\', '/'))
                .Order(StringComparer.Ordinal),
        ];

    [Theory]
    [MemberData(nameof(Specs))]
    public Task FormulasAreAsStored(string spec)
    {
        var settings = new VerifySettings();
        settings.UseDirectory("Snapshots");
        settings.UseFileName(string.Join('.', Path.ChangeExtension(spec, null).Split('/').TakeLast(2)));
        settings.DisableDiff();
        if (Environment.GetEnvironmentVariable("EPISYM_ACCEPT") == "1")
            settings.AutoVerify();
        return Verifier.Verify(Workers.Run(() => Formulas(spec)), settings);
    }

    private static string Formulas(string spec)
    {
        var subject = Samples.Subject(ModelReader.Read(Path.Combine(Samples.Specs, spec)));
        var draft = new Draft(new(subject, subject.Analyse(), []));
        DerivationReport.Formulas(draft);
        draft.Section("Abbreviations", draft.Abbreviations);
        var formulas = draft.Composer.Blocks.Where(block => block is Heading { Level: 2 } or Display or Table);
        return Report.Of(new Document(spec, null, [.. formulas]), new(ReportFormat.Text)).Text;
    }
}
