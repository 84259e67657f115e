using EpiSymbolic.Algebra;
using EpiSymbolic.Claims;
using EpiSymbolic.Syntax;

namespace EpiSymbolic;

/// <summary>A model with the verdict on each of its claims.</summary>
internal sealed record VerifiedModel(Subject Subject, ImmutableArray<ClaimResult> Results)
{
    public ModelSyntax Syntax => Subject.Syntax;

    /// <summary>The compartments that its claims took to be infected, where the file does not say.</summary>
    public ImmutableArray<Symbol> Inferred => [.. Results.SelectMany(result => result.Inferred).Distinct()];

    /// <summary>Verifies the claims of all the models on every core, reporting each claim as it is taken up.</summary>
    /// <exception cref="InputException">With every claim that turns out to be ill-formed.</exception>
    public static ImmutableArray<VerifiedModel> Of(
        IReadOnlyList<Subject> subjects,
        Action<ClaimSyntax>? starting = null
    )
    {
        var jobs = subjects.SelectMany(subject => subject.Syntax.Claims.Select(claim => (subject, claim))).ToList();
        var outcomes = Workers.Map(jobs, (ClaimResult? Result, ImmutableArray<Diagnostic> Errors) (job) =>
        {
            job.subject.Options.Cancellation.ThrowIfCancellationRequested();
            starting?.Invoke(job.claim);
            try
            {
                return (Verifier.Verify(job.subject.Syntax, job.claim, job.subject.Options), []);
            }
            catch (InputException error)
            {
                return (null, error.Diagnostics);
            }
        });
        if (outcomes.Any(outcome => outcome.Result is null))
            throw new InputException([.. outcomes.SelectMany(outcome => outcome.Errors).Distinct()]);
        var results = new Queue<ClaimResult>(outcomes.Select(outcome => outcome.Result!));
        return
        [
            .. subjects.Select(subject => new VerifiedModel(
                subject,
                [.. subject.Syntax.Claims.Select(_ => results.Dequeue())]
            )),
        ];
    }
}
