using EpiSymbolic.Claims;
using EpiSymbolic.Import;

namespace EpiSymbolic.Theorems.Tests;

/// <summary>The proof trees of the claims under <c>Models</c>.</summary>
internal static class Corpus
{
    public static ImmutableArray<(string File, ClaimResult Result)> Results { get; } =
    [
        .. from file in Catalogue.Resources(".epi")
        let model = ModelReader.Parse(Catalogue.Text(file), file).Model
        from claim in model.Claims
        select (file, Verifier.Verify(model, claim, new())),
    ];

    /// <summary>The nodes of those trees and the written uses, by rule. Those with fewer states come first.</summary>
    public static ILookup<Type, Theorem> Uses { get; } =
        Results
            .SelectMany(claim => Nodes(claim.Result.Proof, []))
            .Concat(AcceptedCases.All.Select(use => use.Theorem).OfType<Theorem>())
            .OrderBy(use => use.Context.Model.States.Length)
            .ToLookup(use => use.Rule.GetType());

    private static IEnumerable<Theorem> Nodes(Theorem? root, HashSet<Theorem> seen) =>
        root is not null && seen.Add(root) ? [root, .. root.Premises.SelectMany(p => Nodes(p, seen))] : [];
}
