using System.Text.Json;
using EpiSymbolic.Claims;

namespace EpiSymbolic.Reports.Data;

/// <summary>The JSON that <c>verify</c> writes.</summary>
internal static class AuditJson
{
    public static string Write(IEnumerable<VerifiedModel> models) =>
        Json.Document(json => json.Objects("files", models, model =>
            {
                var voices = new Voices(model.Subject);
                json.WriteString("path", model.Syntax.Path);
                json.WriteString("title", model.Syntax.Title);
                json.Objects("claims", model.Results, result =>
                {
                    json.WriteString("label", result.Claim.Label);
                    json.WriteNumber("line", result.Claim.Place.Line);
                    json.WriteString("expected", Wording.Of(result.Claim.Expected));
                    Write(json, result, voices);
                });
            }));

    /// <summary>The members that a claim and a finding have in common.</summary>
    public static void Write(Utf8JsonWriter json, ClaimResult result, Voices voices)
    {
        var (setter, exact) = (voices.For(result.Claim.With), voices.Exact(result.Claim.With));
        json.WriteString("statement", result.Claim.Text);
        json.WriteString("verdict", Wording.Of(result.Verdict));
        json.WriteString("reason", setter.Plain(Reasons.Of(result, setter)));
        json.Pairs(
            "counterexample",
            result.Counterexample?.Values.Select(value => (value.Name, exact.Write(value.Value)))
        );
        json.WriteString("correction", result.Correction is { } correction ? exact.Write(correction.Right) : null);
        json.WriteString("evidence", Wording.Of(result.Evidence));
        json.WriteBoolean("vacuous", result.Vacuous);
        if (result.Correction is { Differences.IsEmpty: false } wrong)
        {
            json.Objects("differences", wrong.Differences, difference =>
            {
                json.WriteString("position", difference.Position);
                json.WriteString("claimed", exact.Write(difference.Claimed));
                json.WriteString("right", exact.Write(difference.Right));
            });
        }
        json.Strings("references", result.Argument?.Sources.Select(source => source.Reference) ?? []);
    }
}
