using System.CommandLine;
using EpiSymbolic.Cli.Watching;
using EpiSymbolic.Reports;
using EpiSymbolic.Reports.Audits;
using EpiSymbolic.Reports.Derivations;
using EpiSymbolic.Reports.Writers;
using EpiSymbolic.Syntax;

namespace EpiSymbolic.Cli.Commands;

internal static class WatchCommand
{
    private static readonly TimeSpan Period = TimeSpan.FromMilliseconds(200);

    public static Command Create(Terminal terminal)
    {
        var input = new InputOptions(terminal);
        var file = new Argument<string>("FILE") { Description = "The model file." };
        var port = new Option<ushort>("--port")
        {
            Description = "The port on 127.0.0.1. [default: any free one]",
            HelpName = "PORT",
        };
        var audit = new Option<bool>("--audit")
        {
            Description = "Show the audit of the file's claims in place of the derivation.",
        };
        var command = input.AddTo(
            new("watch", "Show the report in a browser, and refresh it when the file is saved.") { file, port, audit }
        );
        command.SetAction(given =>
        {
            var path = given.GetValue(file)!;
            if (!File.Exists(path))
                input.Read(given, path);
            using var server = new ReportServer(
                given.GetValue(port),
                HtmlWriter.MessagePage(path, "The report is being written.", [])
            );
            terminal.Out.WriteLine($"http://127.0.0.1:{server.Port}/");
            terminal.Error.WriteLine($"Watching {path}. Ctrl-C stops.");
            Follow(
                [path, .. input.Tables(given)],
                cancellation =>
                {
                    var page = Page(path, () => input.Read(given, path), given.GetValue(audit), cancellation);
                    if (!cancellation.IsCancellationRequested)
                        server.Show(page);
                },
                terminal.Cancellation
            );
        });
        return command;
    }

    /// <summary>
    /// Calls <paramref name="refresh"/> at the start and after each change, and cancels it at the next one.
    /// Polling sees what file-system events miss: editors that save by renaming, links, and network drives.
    /// </summary>
    private static void Follow(string[] paths, Action<CancellationToken> refresh, CancellationToken stop)
    {
        while (!stop.IsCancellationRequested)
        {
            var contents = Contents(paths);
            using var outdated = new CancellationTokenSource();
            var worker = new Thread(() => refresh(outdated.Token), Workers.StackSize) { IsBackground = true };
            worker.Start();
            while (!stop.WaitHandle.WaitOne(Period) && Contents(paths).SequenceEqual(contents))
                continue;
            outdated.Cancel();
            worker.Join();
        }
    }

    private static byte[] Contents(string[] paths)
    {
        try
        {
            return [.. paths.SelectMany(File.ReadAllBytes)];
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return [];
        }
    }

    private static string Page(string path, Func<Subject> read, bool audit, CancellationToken cancellation)
    {
        try
        {
            var subject = read();
            subject = subject with { Options = subject.Options with { Cancellation = cancellation } };
            var (claims, layout) = (VerifiedModel.Of([subject]), new Layout(ReportFormat.Html));
            return (
                audit ? Audit.Write(claims, layout) : DerivationReport.Write(Study.Of(subject), layout, claims[0])
            ).Text;
        }
        catch (InputException error)
        {
            return HtmlWriter.MessagePage(
                path,
                "The file cannot be read. Mend it and save it.",
                error.Diagnostics.Select(d => d.Render())
            );
        }
        catch (Exception error)
        {
            return HtmlWriter.MessagePage(path, "The report could not be written.", [error.Message]);
        }
    }
}
