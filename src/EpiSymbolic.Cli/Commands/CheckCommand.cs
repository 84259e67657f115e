using System.CommandLine;
using EpiSymbolic.Certificates;
using EpiSymbolic.Claims;
using EpiSymbolic.Reports;
using EpiSymbolic.Reports.Writers;
using EpiSymbolic.Syntax;

namespace EpiSymbolic.Cli.Commands;

internal static class CheckCommand
{
    // The search behind a file may have had more than the usual work.
    private const int MultipleOfTheWork = 6;

    public static Command Create(Terminal terminal)
    {
        var file = new Argument<string>("CERTIFICATE") { Description = "A file that --certificate wrote." };
        var timeout = new Option<string>("--timeout")
        {
            Description = "A hard stop for one claim, which in a file of format 1 is decided again. [default: none]",
            HelpName = "SECONDS",
        };
        var command = new Command("check", "Check a certificate again, with no search.") { file, timeout };
        command.SetAction(given =>
        {
            var path = given.GetValue(file)!;
            var limit = InputOptions.Timeout(given.GetValue(timeout));
            var options = new VerifyOptions
            {
                Timeout = limit,
                Share = limit is null ? MultipleOfTheWork : 1,
                Cancellation = terminal.Cancellation,
            };
            var claims = terminal.While(
                "Checking",
                () => CertificateFile.Check(TextFile.Read(path).Text, path, options)
            );
            Print(terminal, claims);
            return claims.All(claim => claim.Holds) ? ExitStatus.Success : ExitStatus.Unexpected;
        });
        return command;
    }

    private static void Print(Terminal terminal, ImmutableArray<CheckedClaim> claims)
    {
        foreach (var model in claims.GroupBy(claim => claim.Path))
        {
            terminal.Out.WriteLine(Escaping.Printable(model.Key));
            foreach (var claim in model)
                Print(terminal, claim);
        }
        var rejected = claims.Count(claim => !claim.Holds);
        var skipped = claims.Count(claim => claim is { Holds: true, Verdict: Verdict.Undecided });
        terminal.Out.WriteLine(
            $"{Wording.Count(claims.Length, "verdict")}: {claims.Length - rejected - skipped} confirmed, "
                + $"{rejected} rejected{(skipped == 0 ? "" : $", {skipped} undecided with nothing to check")}."
        );
        if (claims.Any(claim => claim.WasProvedAgain))
            terminal.Out.WriteLine(
                "This file is of format 1, which holds no proof trees, so each claim was decided again."
            );
    }

    private static void Print(Terminal terminal, CheckedClaim claim)
    {
        terminal.Out.WriteLine(
            $"  {Outcome(claim), -11}{Escaping.Printable(claim.Label)} ({Wording.Of(claim.Verdict)})"
        );
        if (claim.Statement != claim.Label)
            terminal.Out.WriteLine($"  {"", -11}{Escaping.Printable(claim.Statement)}");
        if (claim.Flaw is { } flaw)
            terminal.Out.WriteLine($"  {"", -11}Rejected because {Escaping.Printable(flaw)}.");
    }

    private static string Outcome(CheckedClaim claim) =>
        !claim.Holds ? "REJECTED"
        : claim.Verdict == Verdict.Undecided ? "skipped"
        : "confirmed";
}
