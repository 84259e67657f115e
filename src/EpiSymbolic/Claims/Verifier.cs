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
    /// <exception cref="InputException">The claim is ill-formed.</exception>
    public static ClaimResult Verify(ModelSyntax file, ClaimSyntax syntax, VerifyOptions options)
    {
        var prover = new Prover();
        var claim = Claim.Of(file, syntax, options.With, prover);
        var verdicts = new Verdicts(claim, prover);
        return Budget.Run(options.Limit, () => Contained(verdicts, claim), out var reached, out var reason)
            ? reached
            : verdicts.Undecided($"Neither a proof nor a counterexample was found: {reason!}.");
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
        var used = names.Concat(calls.Select(call => call.Name)).Select(Builtins.Find);
        return used.Any(builtin => builtin is { NeedsTheInfected: true }) ? model.InferredSoFar : [];
    }

    /// <summary>A defect that one claim meets must not cost the others their verdicts.</summary>
    private static ClaimResult Contained(Verdicts verdicts, Claim claim)
    {
        try
        {
            var model = claim.Model;
            return verdicts.Run() with { Warnings = model.Warnings, Inferred = Inferred(model, claim.Syntax) };
        }
        catch (NoValueException missing)
        {
            return verdicts.Undecided(missing.Reason);
        }
        catch (SystemException defect)
            when (defect.GetBaseException() is SystemException and not OperationCanceledException)
        {
            return verdicts.Undecided($"A defect in EpiSymbolic stopped the search: {defect.Message}") with
            {
                Defect = defect,
            };
        }
    }
}
