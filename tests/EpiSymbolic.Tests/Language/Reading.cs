using EpiSymbolic.Import;
using EpiSymbolic.Syntax;

namespace EpiSymbolic.Tests.Language;

/// <summary>What a reader made of a text, in a form that a test can state on one line.</summary>
internal static class Reading
{
    /// <summary>
    /// The lets and equations, in plain spelling. Every reading is also checked to survive conversion.
    /// </summary>
    public static string Equations(string text, string path = "model.epi", ReadOptions? options = null)
    {
        var model = Read(text, path, options).Model;
        var lines = model
            .Lets.Select(ExprText.Write)
            .Concat(model.States.Select(s => $"{s.Name}' = {ExprText.Write(s.Rate)}"));
        return Names.Plain(string.Join("; ", lines));
    }

    public static ReadResult Read(string text, string path = "model.epi", ReadOptions? options = null)
    {
        var result = ModelReader.Parse(text, path, options);
        var written = EpiWriter.Write(result.Model);
        Assert.Equal(written, EpiWriter.Write(ModelReader.Parse(written).Model));
        Assert.Equal(written, EpiWriter.Write(ModelReader.Parse(result.EpiText).Model));
        return result;
    }

    public static string Warnings(string text, string path = "model.epi", ReadOptions? options = null) =>
        string.Join('\n', Read(text, path, options).Warnings.Select(warning => warning.Message));

    public static InputException Refusal(string text, string path = "model.epi", ReadOptions? options = null) =>
        Assert.Throws<InputException>(() => ModelReader.Parse(text, path, options));

    /// <summary>The messages and fixes, without the quoted lines, which would match any word of the input.</summary>
    public static string Cause(string text, string path = "model.epi", ReadOptions? options = null) =>
        string.Join('\n', Refusal(text, path, options).Diagnostics.Select(error => $"{error.Message} {error.Fix}"));

    public static string List(IEnumerable<Assignment> assignments) =>
        string.Join(", ", assignments.Select(ExprText.Write));

    public static string Repository(string path)
    {
        var folder = AppContext.BaseDirectory;
        while (!File.Exists(Path.Join(folder, "EpiSymbolic.sln")))
            folder = Path.GetDirectoryName(folder) ?? throw new DirectoryNotFoundException("No solution file.");
        return Path.Join(folder, path);
    }

    public static T WithFile<T>(byte[] content, string ending, Func<string, T> use)
    {
        var path = Path.Join(Path.GetTempPath(), Path.GetRandomFileName() + ending);
        File.WriteAllBytes(path, content);
        try
        {
            return use(path);
        }
        finally
        {
            File.Delete(path);
        }
    }
}
