using System.Runtime.ExceptionServices;
using EpiSymbolic.Algebra;
using EpiSymbolic.Claims;
using EpiSymbolic.Import;
using EpiSymbolic.Syntax;

namespace EpiSymbolic.Tests.Soundness;

/// <summary>
/// One claim for each seed: a third on random models, the rest from <c>specs/</c> with one thing changed.
/// </summary>
internal static class Trials
{
    /// <summary>With no clock, so that a seed gives the same verdict on any machine.</summary>
    private const long Work = Budget.UnitsPerSecond / 3;

    private static readonly VerifyOptions Untimed = new() { Timeout = Timeout.InfiniteTimeSpan };

    private static readonly Lazy<(ModelSyntax Model, ClaimSyntax Claim)[]> Published = new(() =>
        [
            .. Directory
                .GetFiles(Language.Reading.Repository("specs"), "*.epi", SearchOption.AllDirectories)
                .Order(StringComparer.Ordinal)
                .Select(path => ModelReader.Read(path).Model)
                .SelectMany(model => model.Claims.Select(claim => (model, claim))),
        ]
    );

    public static (string Outcome, string? Fault) Run(int seed)
    {
        var random = new Random(seed);
        var (text, model) = Draw(random);
        try
        {
            if (!Budget.Try(Work, () => Verifier.Verify(model, model.Claims[0], Untimed), out var result))
                return ($"{Verdict.Undecided}, {Opinion.Silent}", null);
            if (result.Defect is { } defect)
                ExceptionDispatchInfo.Throw(defect);
            var audit = new Audit(model, model.Claims[0], random);
            var finding = audit.Of(result);
            return (
                $"{result.Verdict}, {finding}",
                finding == Opinion.Contradicts
                    ? $"seed {seed}: {result.Verdict}, but not at {audit.Where}\n{text}\n"
                    : null
            );
        }
        catch (Exception crash)
        {
            return ("Crashed", $"seed {seed}: {crash}\n{text}\n");
        }
    }

    /// <summary>
    /// A changed claim may be ill-formed, such as an inequality between multisets; then another is drawn.
    /// </summary>
    public static (string Text, ModelSyntax Model) Draw(Random random)
    {
        while (true)
        {
            var (model, claim) = Published.Value[random.Next(Published.Value.Length)];
            var text =
                random.Next(3) == 0
                    ? new RandomModels(random).Next()
                    : EpiWriter.Write(new Mutations(model, random).Of(claim));
            try
            {
                return (text, ModelReader.Parse(text).Model);
            }
            catch (InputException)
            {
                continue;
            }
        }
    }
}
