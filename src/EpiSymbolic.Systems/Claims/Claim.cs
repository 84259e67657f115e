using EpiSymbolic.Facts;
using EpiSymbolic.Syntax;

namespace EpiSymbolic.Systems;

/// <summary>
/// A claim with its meaning: the model after its substitutions, and the implications that it asserts.
/// </summary>
internal sealed class Claim
{
    private readonly Dictionary<bool, ImmutableArray<Implication>> read = [];

    private readonly Func<Model> build;

    private Claim(ClaimSyntax syntax, Func<Model> build) => (Syntax, this.build) = (syntax, build);

    public ClaimSyntax Syntax { get; }

    public Model Model => field ??= build();

    /// <summary>What a proof may suppose: the ranges and assumptions, and that the equations mean something.</summary>
    public Formula Admissible => field ??= AdmissibleIn(Model);

    /// <param name="file">The model as it was read.</param>
    /// <param name="claim">The claim.</param>
    /// <param name="common">Substitutions that are made before the claim's own.</param>
    /// <param name="prover">Is asked for the signs that the reading rests on.</param>
    public static Claim Of(ModelSyntax file, ClaimSyntax claim, WithClause common, IProver prover)
    {
        var with = claim.With with { Assignments = [.. common.Assignments, .. claim.With.Assignments] };
        var narrowed = file with { Region = [.. file.Region, .. claim.Region] };
        return new(claim, () => Freed(Model.Build(narrowed, ImpliedValues.Added(file, claim, with), prover), claim));
    }

    public static Formula AdmissibleIn(Model model) =>
        Formula.All([model.Admissible, .. model.RatesDefined.Conjuncts.Where(part => !model.HasStates(part))]);

    /// <summary>
    /// The claim from left to right and then, for <c>iff</c>, one converse for each condition. For <c>possibly</c>,
    /// its denial.
    /// </summary>
    /// <param name="structural">Whether conditions that compare R0 with 1 are read with no formula for R0.</param>
    public ImmutableArray<Implication> Implications(bool structural = false) =>
        read.TryGetValue(structural, out var known)
            ? known
            : read[structural] = new ClaimReader(Model, Syntax, structural).Implications();

    /// <summary>The same claim, read in a model that has an example's numbers.</summary>
    public Claim In(Model example) => new(Syntax, () => example);

    /// <summary>A claim about the threshold in a parameter sets it itself, whatever number a case gives it.</summary>
    private static Model Freed(Model model, ClaimSyntax claim) =>
        claim
            .Conditions.Prepend(claim.Statement)
            .OfType<PredicateCall>()
            .Where(call => call.Name is "forward" or "backward")
            .SelectMany(call => call.Arguments.OfType<NameExpr>())
            .Where(name => model.Syntax.Parameters.Any(p => p.Name == name.Name))
            .Aggregate(model, (freed, p) => freed.Freeing(p.Name));
}
