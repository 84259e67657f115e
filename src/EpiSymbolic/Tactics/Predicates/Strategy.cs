using EpiSymbolic.Facts;
using EpiSymbolic.Systems;
using EpiSymbolic.Theorems;

namespace EpiSymbolic.Tactics;

/// <summary>What makes a lead enough.</summary>
internal enum LeadKind
{
    /// <summary>Nothing: the statement has to be established again at the values found.</summary>
    Guess,

    /// <summary>The statement is the formula.</summary>
    Definition,

    /// <summary>A theorem holds wherever the formula does.</summary>
    Theorem,

    /// <summary>Periodic orbits may be born at these values.</summary>
    HopfPoint,
}

/// <summary>Where to look for an example. The formula's symbols of its own are existential.</summary>
internal sealed record Lead(Formula Where, LeadKind Kind = LeadKind.Guess)
{
    /// <summary>Proves the statement in a setting that has the formula.</summary>
    public Tactic? Why { get; private init; }

    public static Lead By(Formula where, Tactic why) => new(where, LeadKind.Theorem) { Why = why };
}

/// <summary>How one kind of proposition is proved, refuted, and used as a condition.</summary>
internal abstract class Strategy
{
    /// <summary>Whether a proof is so much work that a brief look for a counterexample comes first.</summary>
    public virtual bool IsCostly => false;

    /// <summary>Whether the state symbols stand for one state that the whole claim is about.</summary>
    protected virtual bool IsPointwise => false;

    /// <summary>The strategy for a proposition, and the truth value that it asks for.</summary>
    public static (Strategy Strategy, bool Truth) For(Proposition goal, Model model) =>
        goal is Not(var denied) ? (For(denied, model).Strategy, false) : (Of(goal, model), true);

    /// <summary>A theorem that the goal holds throughout the setting.</summary>
    public static Theorem? Prove(ProofState proof, Proposition goal)
    {
        var (strategy, truth) = For(goal, proof.Model);
        return proof.Recalled(goal)
            ?? proof.Weakened(strategy.Establish(strategy.IsPointwise ? proof : proof.Stateless, truth), goal);
    }

    /// <summary>A theorem that gives the proposition this truth value, or says more.</summary>
    public abstract Theorem? Establish(ProofState proof, bool truth);

    /// <summary>Where the proposition may have this truth value, likeliest first.</summary>
    public virtual IEnumerable<Lead> Leads(ProofState proof, bool truth) => [];

    /// <summary>
    /// Formulas that this truth value rules out, each with a proof of the other truth value where it holds.
    /// </summary>
    public virtual IEnumerable<Lead> Exclusions(ProofState proof, bool truth) => [];

    /// <summary>
    /// What floating point suggests, in a setting where every parameter has a number. It decides nothing.
    /// </summary>
    public virtual bool? Appears(ProofState example) => null;

    private static Strategy Of(Proposition goal, Model model) =>
        goal switch
        {
            RealStatement statement => new RelationStrategy(statement, model),
            Everywhere statement => new EverywhereStrategy(statement, model),
            Equilibrium statement => new DefinitionStrategy(statement),
            Stable(var point) => new StabilityStrategy(point, stable: true),
            Unstable(var point) => new StabilityStrategy(point, stable: false),
            GloballyStable statement => new GlobalStrategy(statement),
            GloballyStableEndemic => new EndemicStrategy(Family.Endemic(model)),
            LyapunovFunction statement => new LyapunovStrategy(statement),
            Exists(var set) => new ExistenceStrategy(new(model, set)),
            Unique(var set) => new UniquenessStrategy(new(model, set)),
            Invariant(var set) => new InvarianceStrategy(set),
            Bounded => new BoundednessStrategy(),
            Persistent => new PersistenceStrategy(),
            NoCycles => new CycleStrategy(),
            ImaginaryPair(var matrix) => new HopfStrategy(matrix),
            UnstableDimensionIn statement => new CountStrategy(statement),
            BranchDirection statement => new BranchStrategy(statement),
            StochasticallyStable statement => new NoiseStrategy(statement),
            TuringUnstable(var point) => new TuringStrategy(point),
            _ => new DefinitionStrategy(goal),
        };
}
