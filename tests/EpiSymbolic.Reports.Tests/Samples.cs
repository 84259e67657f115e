using EpiSymbolic.Import;

namespace EpiSymbolic.Reports.Tests;

internal static class Samples
{
    public const string Seir = """
        parameters Lambda, beta, sigma, gamma, mu
        S' = Lambda - beta*S*I - mu*S
        E' = beta*S*I - (sigma + mu)*E
        I' = sigma*E - (gamma + mu)*I

        """;

    public static string Specs { get; } = Path.Combine(FindRoot(new(AppContext.BaseDirectory)), "specs");

    /// <summary>With so much time that a busy machine changes no result.</summary>
    public static Subject Subject(ReadResult file) => new(file, new() { Timeout = TimeSpan.FromMinutes(1) });

    public static Subject Subject(string text) => Subject(ModelReader.Parse(text));

    private static string FindRoot(DirectoryInfo folder) =>
        File.Exists(Path.Combine(folder.FullName, "EpiSymbolic.sln")) ? folder.FullName : FindRoot(folder.Parent!);
}
