using System.CommandLine;

namespace EpiSymbolic.Cli.Commands;

internal static class NewCommand
{
    public static ImmutableArray<string> Templates { get; } = ["sir", "seir", "flows", "vector", "incidence", "audit"];

    public static Command Create(Terminal terminal)
    {
        var template = new Argument<string>("TEMPLATE")
        {
            Description = $"One of {string.Join(", ", Templates)}.",
            DefaultValueFactory = _ => Templates[0],
        };
        var output = new Option<string>("--output", "-o") { Description = "The file to create.", HelpName = "FILE" };
        var command = new Command("new", "Write a commented starter model.") { template, output };
        command.SetAction(given =>
        {
            var (text, path) = (Read(given.GetValue(template)!), given.GetValue(output));
            if (File.Exists(path) && !OutputFile.IsStream(path))
                throw new UsageException($"'{path}' exists already. Choose another name.");
            terminal.Deliver(text, path);
        });
        return command;
    }

    private static string Read(string name)
    {
        using var stream = typeof(NewCommand).Assembly.GetManifestResourceStream($"{name.ToLowerInvariant()}.epi")
            ?? throw new UsageException($"there is no template '{name}'. Choose from {string.Join(", ", Templates)}.");
        return new StreamReader(stream).ReadToEnd();
    }
}
