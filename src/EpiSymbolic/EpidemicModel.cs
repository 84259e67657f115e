using EpiSymbolic.Import;
using EpiSymbolic.Syntax;
using EpiSymbolic.Systems;

namespace EpiSymbolic;

/// <summary>
/// A model and its claims. Formulas go in and come out as text in the model language.
/// An instance is immutable, and may be used from many threads.
/// </summary>
public sealed class EpidemicModel
{
    private readonly Subject subject;

    private EpidemicModel(Subject subject) => this.subject = subject;

    /// <summary>The title that the file gives, if any.</summary>
    public string? Title => subject.Syntax.Title;

    /// <summary>The states, in the order of their equations.</summary>
    public IReadOnlyList<string> States => [.. subject.Syntax.States.Select(state => state.Name)];

    /// <summary>The file's parameters.</summary>
    public IReadOnlyList<string> Parameters => [.. subject.Syntax.Parameters.Select(parameter => parameter.Name)];

    /// <summary>
    /// What was doubtful in the reading of the file, each as <c>file:line:column: warning: message</c>.
    /// </summary>
    public IReadOnlyList<string> Warnings => [.. subject.File.Warnings.Select(warning => warning.Render())];

    /// <summary>Reads an .epi, LaTeX, SBML or AMR JSON file.</summary>
    /// <exception cref="ModelException">The file cannot be read. The message lists every error.</exception>
    public static EpidemicModel Load(string path) =>
        Guarded(() => new EpidemicModel(new(ModelReader.Read(path), new())));

    /// <summary>Reads the text of a model.</summary>
    /// <exception cref="ModelException">The text cannot be read. The message lists every error.</exception>
    public static EpidemicModel Parse(string text) =>
        Guarded(() => new EpidemicModel(new(ModelReader.Parse(text), new())));

    /// <summary>The same model after cases and substitutions, such as <c>"measles, beta = 2"</c>.</summary>
    public EpidemicModel With(string substitutions) =>
        Guarded(() =>
            new EpidemicModel(
                subject with
                {
                    Options = subject.Options with
                    {
                        With = subject.With(Parser.ParseWith(subject.Syntax, substitutions)),
                    },
                }
            )
        );

    /// <summary>
    /// The same model with a hard stop for each claim or derivation, and work in proportion to it. By default there is
    /// the work of 10 seconds and no such stop, so results do not depend on the machine.
    /// </summary>
    public EpidemicModel WithTimeout(TimeSpan timeout)
    {
        ArgumentOutOfRangeException.ThrowIfLessThanOrEqual(timeout, TimeSpan.Zero);
        return new(subject with { Options = subject.Options with { Timeout = timeout } });
    }

    /// <summary>The value of a quantity, such as <c>"hurwitz(2) at dfe"</c>.</summary>
    /// <exception cref="ModelException">The quantity cannot be read, has no value, or takes too long.</exception>
    public string Evaluate(
        string quantity,
        ValueForm form = ValueForm.Exact,
        CancellationToken cancellation = default
    ) => Run(work => work.Evaluate(quantity, form).Text, cancellation);

    /// <summary>The verdict on one claim, such as <c>"stable(dfe) if R0 &lt; 1"</c>.</summary>
    public ClaimVerdict Verify(string claim, CancellationToken cancellation = default) =>
        Run(
            work =>
            {
                var syntax = work.Syntax with { Claims = [Parser.ParseClaim(work.Syntax, claim, claim)] };
                return Verdicts(VerifiedModel.Of([work with { File = work.File with { Model = syntax } }])[0])[0];
            },
            cancellation
        );

    /// <summary>The verdicts on the file's own claims, in their order.</summary>
    public IReadOnlyList<ClaimVerdict> VerifyAll(CancellationToken cancellation = default) =>
        Run(work => Verdicts(VerifiedModel.Of([work])[0]), cancellation);

    /// <summary>
    /// The verdicts on the claims that are usually made of such a model: thresholds, stability, bifurcations.
    /// </summary>
    public IReadOnlyList<ClaimVerdict> Analyze(CancellationToken cancellation = default) =>
        Run(
            work =>
                Verdicts(
                    new(work, [.. Claims.Findings.Of(work.Syntax, work.Options).Select(finding => finding.Result)])
                ),
            cancellation
        );

    internal T Run<T>(Func<Subject, T> job, CancellationToken cancellation) =>
        Guarded(() => job(subject with { Options = subject.Options with { Cancellation = cancellation } }));

    private static List<ClaimVerdict> Verdicts(VerifiedModel model)
    {
        var voices = new Voices(model.Subject);
        return [.. model.Results.Select(result => new ClaimVerdict(result, voices))];
    }

    private static T Guarded<T>(Func<T> job)
    {
        try
        {
            return Workers.Run(job);
        }
        catch (Exception error) when (error is InputException or NoValueException)
        {
            throw new ModelException(error.Message);
        }
    }
}
