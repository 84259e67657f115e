using System.Text.Json.Nodes;
using EpiSymbolic.Certificates;
using EpiSymbolic.Claims;
using EpiSymbolic.Import;
using JsonNode = System.Text.Json.Nodes.JsonNode;

namespace EpiSymbolic.Tests.Certificates;

/// <summary>One claim's entry in a certificate file. A forger may change any part, and renew the digest.</summary>
internal sealed record Stored(string Model, string Label, string Claim, Verdict Verdict, JsonNode? Proof)
{
    /// <summary>The work of three seconds. The clock strikes only in a step that counts no work.</summary>
    private static readonly VerifyOptions Options = new() { Timeout = TimeSpan.FromMinutes(5), Share = 0.01 };

    public Stored Opposite => this with { Verdict = Verdict == Verdict.Proved ? Verdict.Refuted : Verdict.Proved };

    /// <summary>The entry of a claim that is its own label, as the findings of <c>analyze</c> are.</summary>
    public static Stored Of(string model, string claim) => All($"{model}\nclaim \"{claim}\": {claim}").Single();

    /// <summary>The entries that <c>verify</c> writes for a model.</summary>
    public static IEnumerable<Stored> All(string model)
    {
        var read = ModelReader.Parse(model);
        var results = Workers.Map(read.Model.Claims, claim => Verifier.Verify(read.Model, claim, new()));
        var text = CertificateFile.Write([("model.epi", read.EpiText, results)], new());
        var entries = JsonNode.Parse(text, null, new() { MaxDepth = 600 })!["files"]![0]!["claims"]!.AsArray();
        return results.Zip(
            entries,
            (result, entry) =>
                new Stored(model, result.Claim.Label, (string)entry!["claim"]!, result.Verdict, entry["proof"])
        );
    }

    /// <summary>Why <c>check</c> rejects the certificate of this result, or null.</summary>
    public static string? FlawIn(string model, ClaimResult result) =>
        CertificateFile.Check(CertificateFile.Write([("m.epi", model, [result])], new()), "m.json")[0].Flaw;

    /// <summary>The same verdict and proof, for another claim.</summary>
    public Stored For(string claim) => this with { Label = claim, Claim = claim };

    public Stored Changed(Action<JsonNode> change)
    {
        var proof = Proof!.DeepClone();
        change(proof);
        return this with { Proof = proof };
    }

    /// <summary>Why <c>check</c> rejects the entry, or null. Format 1 calls the proof a transcript.</summary>
    public string? Flaw(int version = CertificateFile.Version)
    {
        var entry = new JsonObject
        {
            ["label"] = Label,
            ["claim"] = Claim,
            ["verdict"] = Verdict.ToString().ToLowerInvariant(),
            [version == 1 ? "transcript" : "proof"] = Proof?.DeepClone(),
        };
        var file = new JsonObject
        {
            ["path"] = "model.epi",
            ["model"] = Model,
            ["with"] = "",
            ["claims"] = new JsonArray(entry),
        };
        var text = CertificateFile.Sealed(new JsonArray(file), version);
        return CertificateFile.Check(text, "proofs.json", Options).Single().Flaw;
    }
}
