using EpiSymbolic.Algebra;
using EpiSymbolic.Dynamics;
using EpiSymbolic.Facts;
using EpiSymbolic.Search;
using EpiSymbolic.Syntax;
using EpiSymbolic.Systems;

namespace EpiSymbolic.Claims;

/// <summary>
/// Gives a claim its verdict. Each claim gets a model and a prover of its own, so no verdict depends on another.
/// </summary>
internal static class Verifier
{
    private static readonly string[] AboutTheInfected =
    [
        Point.DiseaseFreeName,
        "R0",
        "ngm",
        "wave_speed",
        "persistent",
        "forward",
        "backward",
    ];

    /// <exception cref="InputException">The claim is ill-formed.</exception>
    public static ClaimResult Verify(ModelSyntax syntax, ClaimSyntax claim, VerifyOptions options) =>
        Verify(syntax, claim, options, new Prover());

    /// <summary>Reaches the verdict from what an earlier search found, checking all of it again.</summary>
    public static ClaimResult Replay(
        ModelSyntax syntax,
        ClaimSyntax claim,
        VerifyOptions options,
        Transcript transcript
    ) => Verify(syntax, claim, options, new Prover(transcript));

    private static ClaimResult Verify(ModelSyntax syntax, ClaimSyntax claim, VerifyOptions options, Prover prover)
    {
        var with = claim.With with { Assignments = [.. options.With.Assignments, .. claim.With.Assignments] };
        var model = Model.Build(
            syntax with
            {
                Region = [.. syntax.Region, .. claim.Region],
            },
            DynamicClaims.Substitutions(syntax, claim, with),
            prover
        );
        var trial = new Trial(model, claim);
        ClaimResult Run() => Contained(trial) with { Warnings = model.Warnings, Inferred = Inferred(model, claim) };
        var result = Budget.Run(options.Limit, Run, out var reached, out var reason)
            ? reached
            : trial.Undecided($"Neither a proof nor a counterexample was found: {reason!}.");
        return result with { Transcript = result.Verdict == Verdict.Undecided ? Transcript.Empty : prover.Transcript };
    }

    private static ImmutableArray<Symbol> Inferred(Model model, ClaimSyntax claim)
    {
        Statement[] statements = [claim.Statement, .. claim.Conditions];
        PredicateCall[] calls = [.. statements.OfType<PredicateCall>()];
        var operands = statements
            .OfType<Relation>()
            .SelectMany(relation => relation.Operands)
            .Concat(calls.SelectMany(call => call.Arguments))
            .Concat(claim.At is null ? [] : [claim.At]);
        var names = model.Mentions.In(operands).OfType<BuiltinExpr>().Select(builtin => builtin.Name);
        return names.Concat(calls.Select(call => call.Name)).Any(AboutTheInfected.Contains) ? model.InferredSoFar : [];
    }

    /// <summary>A defect that one claim meets must not cost the others their verdicts.</summary>
    private static ClaimResult Contained(Trial trial)
    {
        try
        {
            return trial.Run();
        }
        catch (SystemException defect)
            when (defect.GetBaseException() is SystemException and not OperationCanceledException)
        {
            return trial.Undecided($"A defect in EpiSymbolic stopped the search: {defect.Message}") with
            {
                Defect = defect,
            };
        }
    }
}
