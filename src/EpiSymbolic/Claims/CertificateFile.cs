using System.Security.Cryptography;
using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;
using EpiSymbolic.Algebra;
using EpiSymbolic.Claims.Certificates;
using EpiSymbolic.Syntax;
using static EpiSymbolic.Claims.Certificates.TranscriptReader;

namespace EpiSymbolic.Claims;

/// <summary>
/// A stored verdict, and whether checking its certificates reached it again. An undecided claim has nothing to check.
/// </summary>
internal sealed record CheckedClaim(string Path, string Label, Verdict Verdict, bool Holds, int Facts);

/// <summary>
/// Models, claims and verdicts with every certificate and counterexample behind them. The digest shows accidental
/// damage. A forgery with a new digest gains nothing: each verdict is reached again from the model by the checker.
/// </summary>
internal static class CertificateFile
{
    public const int Version = 1;
    private const string Format = "episym-certificate";
    private const int Deepest = 600;

    public static string Write(
        IEnumerable<(string Path, string EpiText, ImmutableArray<ClaimResult> Results)> files,
        VerifyOptions options
    )
    {
        var models = files.Select(file => new JsonObject
        {
            ["path"] = file.Path,
            ["model"] = file.EpiText,
            ["with"] = string.Join(", ", options.With.Assignments.Select(ExprText.Write)),
            ["claims"] = new JsonArray([.. file.Results.Select(Entry)]),
        });
        var body = Written(new JsonArray([.. models]).WriteTo);
        return $"{{\"format\": \"{Format}\", \"version\": {Version}, \"sha256\": \"{Digest(body)}\",\n\"files\": {body}}}\n";
    }

    /// <exception cref="InputException">
    /// The text is no certificate file, is of a later version, or was altered.
    /// </exception>
    public static ImmutableArray<CheckedClaim> Check(string text, string path, VerifyOptions? options = null)
    {
        InputException Refusal(string message) => new(new Diagnostic(path, new(1, 1), message));
        try
        {
            using var document = JsonDocument.Parse(text, new() { MaxDepth = Deepest });
            var root = document.RootElement;
            if (
                root.ValueKind != JsonValueKind.Object
                || !root.TryGetProperty("format", out var format)
                || !format.ValueEquals(Format)
            )
                throw Refusal("This is not a certificate file; 'episym verify --certificate FILE' writes one.");
            if (root.GetProperty("version").GetInt32() is not Version and var version)
                throw Refusal(
                    $"This certificate has the format version {version}, and this release reads version {Version}."
                );
            var files = root.GetProperty("files");
            if (Digest(Written((writer, _) => files.WriteTo(writer))) != Text(root.GetProperty("sha256")))
                throw Refusal(
                    "This certificate was altered after it was written: its digest does not match its contents."
                );
            return [.. files.EnumerateArray().SelectMany(file => Replayed(file, options ?? new()))];
        }
        catch (Exception damage) when (IsDamage(damage))
        {
            var place = damage is JsonException { LineNumber: { } line, BytePositionInLine: { } column }
                ? new Place((int)line + 1, (int)column + 1)
                : new(1, 1);
            throw new InputException(
                new Diagnostic(path, place, "This certificate is damaged: it does not have the layout of its format.")
            );
        }
    }

    private static JsonNode Entry(ClaimResult result) =>
        new JsonObject
        {
            ["label"] = result.Claim.Label,
            ["claim"] = ExprText.Write(result.Claim),
            ["verdict"] = result.Verdict.ToString().ToLowerInvariant(),
            ["transcript"] = TranscriptWriter.Write(result.Transcript),
        };

    private static IEnumerable<CheckedClaim> Replayed(JsonElement file, VerifyOptions options)
    {
        var path = Text(file.GetProperty("path"));
        var syntax = Import.ModelReader.Parse(Text(file.GetProperty("model")), path).Model;
        var with = Text(file.GetProperty("with")) is { Length: > 0 } clause
            ? Parser.ParseWith(syntax, clause)
            : WithClause.None;
        foreach (var entry in file.GetProperty("claims").EnumerateArray())
        {
            var claim = Parser.ParseClaim(syntax, Text(entry.GetProperty("label")), Text(entry.GetProperty("claim")));
            var verdict = Enum.Parse<Verdict>(Text(entry.GetProperty("verdict")), ignoreCase: true);
            var isRead = Budget.Run(options.Limit, () => Read(entry.GetProperty("transcript")), out var transcript);
            var again =
                verdict == Verdict.Undecided || !isRead
                    ? null
                    : Verifier.Replay(syntax, claim, options with { With = with }, transcript!);
            yield return new(
                path,
                claim.Label,
                verdict,
                verdict == (again?.Verdict ?? Verdict.Undecided),
                again?.Transcript.Proofs.Length ?? 0
            );
        }
    }

    /// <summary>One spelling of a JSON value, so that line ends and spaces do not change the digest.</summary>
    private static string Written(Action<Utf8JsonWriter, JsonSerializerOptions?> write)
    {
        using var stream = new MemoryStream();
        using (var writer = new Utf8JsonWriter(stream, new() { MaxDepth = Deepest }))
            write(writer, null);
        return Encoding.UTF8.GetString(stream.ToArray());
    }

    private static string Digest(string body) =>
        Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(body)));
}
