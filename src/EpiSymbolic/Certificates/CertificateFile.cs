using System.Security.Cryptography;
using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;
using EpiSymbolic.Algebra;
using EpiSymbolic.Claims;
using EpiSymbolic.Syntax;
using EpiSymbolic.Systems;
using static EpiSymbolic.Certificates.AlgebraReader;

namespace EpiSymbolic.Certificates;

/// <summary>A stored verdict, and what checking it found. An undecided claim has nothing to check.</summary>
/// <param name="Path">The model's file, as the certificate names it.</param>
/// <param name="Label">The claim's label.</param>
/// <param name="Statement">The claim, with the substitutions that were in force.</param>
/// <param name="Verdict">The stored verdict.</param>
/// <param name="Flaw">Why it is rejected; null if it is not.</param>
/// <param name="WasProvedAgain">
/// Whether the file is of format 1, whose contents are passed over for a new search.
/// </param>
internal sealed record CheckedClaim(
    string Path,
    string Label,
    string Statement,
    Verdict Verdict,
    string? Flaw,
    bool WasProvedAgain
)
{
    public bool Holds => Flaw is null;
}

/// <summary>
/// Models and claims, with the proof tree of each verdict. The digest shows accidental damage. A forgery with a new
/// digest gains nothing, since each rule works out from the model what must be shown.
/// </summary>
internal static class CertificateFile
{
    public const int Version = 2;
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
        return Sealed(new JsonArray([.. models]));
    }

    /// <summary>The text of a file that has these models.</summary>
    public static string Sealed(JsonNode files, int version = Version)
    {
        var body = Written(files.WriteTo);
        return $"{{\"format\": \"{Format}\", \"version\": {version}, "
            + $"\"sha256\": \"{Digest(body)}\",\n\"files\": {body}}}\n";
    }

    /// <param name="text">The file.</param>
    /// <param name="path">Its name, for errors.</param>
    /// <param name="options">The limit on each proof, or on each new search for a file of format 1.</param>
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
            var (version, files) = (root.GetProperty("version").GetInt32(), root.GetProperty("files"));
            if (version is < 1 or > Version)
                throw Refusal(
                    $"This certificate has the format version {version}, and this release reads versions 1 to "
                        + $"{Version}."
                );
            if (Digest(Written((writer, _) => files.WriteTo(writer))) != Text(root.GetProperty("sha256")))
                throw Refusal(
                    "This certificate was altered after it was written: its digest does not match its contents."
                );
            return Workers.Map(
                [.. files.EnumerateArray().SelectMany(file => Checks(file, version, options ?? new()))],
                check => check()
            );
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
            ["proof"] = result.Proof is { } root ? ProofWriter.Write(root) : null,
        };

    private static IEnumerable<Func<CheckedClaim>> Checks(JsonElement file, int version, VerifyOptions options)
    {
        var (path, common) = (Text(file.GetProperty("path")), Text(file.GetProperty("with")));
        var syntax = Import.ModelReader.Parse(Text(file.GetProperty("model")), path).Model;
        options = options with { With = common.Length > 0 ? Parser.ParseWith(syntax, common) : WithClause.None };
        foreach (var entry in file.GetProperty("claims").EnumerateArray())
        {
            var claim = Parser.ParseClaim(syntax, Text(entry.GetProperty("label")), Text(entry.GetProperty("claim")));
            var verdict = Enum.GetValues<Verdict>()
                .Single(v =>
                    v.ToString().Equals(Text(entry.GetProperty("verdict")), StringComparison.OrdinalIgnoreCase)
                );
            var statement = ExprText.Write(claim) + (common.Length > 0 ? $" (throughout with {common})" : "");
            string? Flaw() =>
                !IsSoLabelled(syntax, claim) ? "the model has no such claim under this label"
                : verdict == Verdict.Undecided ? null
                : version == 1 ? FlawInANewSearch(syntax, claim, verdict, options)
                : FlawIn(entry.GetProperty("proof"), syntax, claim, verdict, options);
            yield return () => new(path, claim.Label, statement, verdict, Flaw(), WasProvedAgain: version == 1);
        }
    }

    /// <summary>
    /// A label is that of one of the model's claims or, for a finding of <c>analyze</c>, is the claim itself.
    /// </summary>
    private static bool IsSoLabelled(ModelSyntax syntax, ClaimSyntax claim)
    {
        var text = ExprText.Write(claim);
        if (syntax.Claims.Any(own => own.Label == claim.Label && ExprText.Write(own) == text))
            return true;
        try
        {
            return ExprText.Write(Parser.ParseClaim(syntax, claim.Label, claim.Label)) == text;
        }
        catch (InputException)
        {
            // The label is no claim, so it is not this one.
            return false;
        }
    }

    private static string? FlawInANewSearch(
        ModelSyntax syntax,
        ClaimSyntax claim,
        Verdict verdict,
        VerifyOptions options
    ) =>
        Verifier.Verify(syntax, claim, options).Verdict is var again && again == verdict ? null
        : again == Verdict.Undecided ? "a new search leaves it undecided; a longer --timeout may help"
        : $"a new search has it {again.ToString().ToLowerInvariant()}";

    private static string? FlawIn(
        JsonElement proof,
        ModelSyntax syntax,
        ClaimSyntax claim,
        Verdict verdict,
        VerifyOptions options
    )
    {
        (bool? IsTrue, string? Flaw) Check() =>
            ProofChecker.Check(proof, prover => Claim.Of(syntax, claim, options.With, prover));
        // A sign certificate may ask for a decomposition of any size, so checking has a limit too.
        if (!Budget.Run(options.Limit, Check, out var found, out var reason))
            return $"checking stopped: {Budget.Explained(reason).TrimEnd('.')}";
        return found.Flaw ?? (found.IsTrue == (verdict == Verdict.Proved) ? null : "its proof gives the other verdict");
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
