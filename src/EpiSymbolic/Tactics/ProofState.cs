using EpiSymbolic.Algebra;
using EpiSymbolic.Facts;
using EpiSymbolic.Search;
using EpiSymbolic.Syntax;
using EpiSymbolic.Systems;
using EpiSymbolic.Theorems;

namespace EpiSymbolic.Tactics;

/// <summary>
/// Where a tactic stands: a context, and a prover that meets the obligations of rules in it. One thread uses it.
/// </summary>
internal sealed class ProofState
{
    private const long WorkOnRanges = 100_000,
        WorkOnAProbe = 2_000_000,
        WorkOnAGoal = 30_000_000;

    private ProofState(Context context, Suppositions suppositions, Prover prover) =>
        (Context, Suppositions, Prover) = (context, suppositions, prover);

    private ProofState(ProofState from, Context context, Suppositions suppositions)
        : this(context, suppositions, from.Prover) =>
        (Effort, Fixed, Tried, Lemmas) = (from.Effort, from.Fixed, from.Tried, from.Lemmas);

    public Context Context { get; }

    /// <summary>Those parts of what is given that the prover is offered.</summary>
    public Suppositions Suppositions { get; }

    public Prover Prover { get; }

    /// <summary>Multiplies the work that each question gets.</summary>
    public int Effort { get; private init; } = 1;

    /// <summary>At a single example: the numbers that the coordinates of its points have.</summary>
    public Witness Fixed { get; private init; } = Witness.Empty;

    /// <summary>Where each method that was tried stopped. Settings made from this one write to the same list.</summary>
    public List<Prose> Tried { get; private init; } = [];

    /// <summary>Theorems that hold here.</summary>
    public ImmutableList<Theorem> Lemmas { get; private init; } = [];

    public Model Model => Context.Model;

    public Formula Given => Suppositions.Formula;

    /// <summary>What is supposed of the parameters alone, for questions about the model's structure.</summary>
    public ProofState Bare => field ??= Keeping(part => !part.Symbols.Any(s => s.Name.Contains('.')));

    /// <summary>Without what is supposed of the one state that a claim is about.</summary>
    public ProofState Stateless => field ??= Keeping(part => !Model.HasStates(part));

    /// <summary>
    /// Whether the equations have numbers for all their parameters and formulas for all their functions.
    /// </summary>
    public bool IsAnExample =>
        Model.Rates.All(rate => rate.Symbols.All(Model.IsState) && !rate.Atoms.Any(atom => atom is FunctionAtom))
        && Model.Region.Symbols.All(Model.IsState);

    public static ProofState Of(
        Context context,
        Prover prover,
        int effort = 1,
        List<Prose>? tried = null,
        Witness? located = null
    ) =>
        new(context, Suppositions.None.With(context.Given), prover)
        {
            Effort = effort,
            Tried = tried ?? [],
            Fixed = located ?? Witness.Empty,
        };

    /// <summary>With the model's ranges and assumptions alone.</summary>
    public static ProofState Of(Model model, Prover? prover = null) =>
        Of(Context.Of(model).With(Claim.AdmissibleIn(model)), prover ?? new());

    public ProofState With(Formula more) =>
        more == Formula.True ? this : new(this, Context.With(more), Suppositions.With(more));

    public ProofState With(Signs side) => new(this, Context.With(side), Suppositions);

    public ProofState Knowing(Theorem lemma) => new(this, Context, Suppositions) { Lemmas = Lemmas.Add(lemma) };

    /// <summary>For a guess whose failure is of no interest to the reader.</summary>
    public ProofState Quietly() => new(this, Context, Suppositions) { Tried = [] };

    /// <summary>The prover is offered these parts alone.</summary>
    public ProofState Offering(Suppositions fewer) => new(this, Context, fewer);

    /// <summary>
    /// The theorem that a rule gives, with full work on each obligation. Notes the one that was not met.
    /// </summary>
    public Theorem? By(Rule rule) =>
        Theorem.By(rule, Context, obligation => Meet(obligation, WorkOnAGoal), out var unmet)
        ?? Stop<Theorem>(Refusals.Of(rule, unmet!));

    /// <summary>The same with little work, for a rule that is one guess among many.</summary>
    public Theorem? Try(Rule rule) => Theorem.By(rule, Context, obligation => Meet(obligation, WorkOnAProbe), out _);

    /// <summary>Proves a goal on which an argument turns. A rule that asks for it later gets the same fact.</summary>
    public bool Proves(Formula goal, Formula? given = null) => Holds(goal, given, WorkOnAGoal);

    /// <summary>Tries briefly a goal that is one guess among many.</summary>
    public bool Shows(Formula goal, Formula? given = null) => Holds(goal, given, WorkOnAProbe);

    /// <summary>Whether the goal is plain from the ranges of its symbols.</summary>
    public bool Plainly(Formula goal) => goal.Conjuncts.All(part => FromRanges(Suppositions, part) is not null);

    /// <summary>Values in this setting at which the formula holds, not made simple.</summary>
    public Witness? Example(Formula formula, int seed = 0) =>
        Prover.Sample(Given & formula, 4 * WorkOnAProbe * Effort, simplest: false, seed);

    /// <summary>The point with an example's numbers for its coordinates.</summary>
    public Point Locate(Point point) =>
        Fixed.Values.IsEmpty
            ? point
            : point with
            {
                Coordinates = [.. point.Coordinates.Select(Fixed.At)],
                Guards = Fixed.At(point.Guards),
            };

    /// <summary>Notes where a method stopped, and gives no result.</summary>
    public T? Stop<T>(Prose where)
        where T : class
    {
        if (!Tried.Exists(earlier => earlier.Repeats(where)))
            Tried.Add(where);
        return null;
    }

    private ProofState Keeping(Func<Formula, bool> keep) =>
        Context.Given.Conjuncts.All(keep)
            ? this
            : new(
                this,
                new(Model, Formula.All(Context.Given.Conjuncts.Where(keep)), Context.Threshold, Context.Supposed),
                Suppositions.Where(keep)
            )
            {
                Lemmas = [],
            };

    private bool Holds(Formula goal, Formula? given, long work) =>
        goal
            .Conjuncts.Select(part => new Obligation(Context, given ?? Formula.True, part, usesStates: true))
            .All(obligation => obligation.IsPlain || Meet(obligation, work) is not null);

    private Fact? Meet(Obligation obligation, long work)
    {
        if (Prover.Proved(obligation.Goal).FirstOrDefault(obligation.IsMetBy) is { } earlier)
            return earlier;
        var known = (obligation.UsesStates ? this : Stateless).Suppositions.With(obligation.Where);
        Budget.Spend(known.Count * 200L);
        return FromRanges(known, obligation.Goal) ?? FromAll(known, obligation.Goal, work * Effort);
    }

    /// <summary>
    /// Unwieldy conditions, such as a comparison of an irrational R0 with 1, are brought in only if the goal fails
    /// without them.
    /// </summary>
    private Fact? FromAll(Suppositions known, Formula goal, long work)
    {
        var light = known.Light;
        if (light.Count == known.Count)
            return Prover.Attempt(known.Linked(goal), goal, work);
        var isBrief = work <= WorkOnAProbe && Context.Threshold != Signs.Any;
        return Prover.Attempt(light.Linked(goal), goal, isBrief ? work : work / 2)
            ?? (isBrief ? null : Prover.Attempt(known.Linked(goal), goal, work));
    }

    private Fact? FromRanges(Suppositions known, Formula goal) =>
        Prover.Attempt(
            known.Ranges(goal),
            goal,
            WorkOnRanges + 100L * goal.Conditions.Sum(c => c.Value.Numerator.TermCount)
        );
}
