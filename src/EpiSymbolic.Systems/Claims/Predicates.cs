using EpiSymbolic.Algebra;
using EpiSymbolic.Facts;

namespace EpiSymbolic.Systems;

// The predicates of the language, as docs/language.md defines them.

/// <summary>A statement that includes that a point is an equilibrium.</summary>
internal abstract record AboutAnEquilibrium(Point Point) : Proposition
{
    public override Formula Sufficient(Model model, bool truth) => truth ? Formula.False : !Includes(model);

    public override Formula Necessary(Model model, bool truth) => truth ? Includes(model) : Formula.True;

    protected virtual Formula Includes(Model model) => model.AtRest(Point);
}

internal sealed record Equilibrium(Point Point, bool InRegion) : AboutAnEquilibrium(Point)
{
    public override Formula Sufficient(Model model, bool truth) => truth ? Includes(model) : !Includes(model);

    public override Formula Necessary(Model model, bool truth) => Sufficient(model, truth);

    protected override Formula Includes(Model model) =>
        model.AtRest(Point) & (InRegion ? Point.At(model.Region) : Formula.True);
}

/// <summary>
/// Locally asymptotically stable, among the solutions that start in the ranges and on the equalities.
/// </summary>
internal sealed record Stable(Point Point) : AboutAnEquilibrium(Point);

/// <summary>An equilibrium that is not stable in Lyapunov's sense, among the same solutions.</summary>
internal sealed record Unstable(Point Point) : AboutAnEquilibrium(Point);

/// <summary>The point lies in the region, is stable, and attracts every solution that starts there.</summary>
internal sealed record GloballyStable(Point Point) : AboutAnEquilibrium(Point)
{
    protected override Formula Includes(Model model) => model.AtRest(Point) & Point.At(model.Region);
}

/// <summary>Some endemic equilibrium is stable, and attracts every positive solution of the region.</summary>
internal sealed record GloballyStableEndemic : Proposition;

/// <summary>V is 0 at the equilibrium; elsewhere in the domain V &gt; 0 and, where it exists, V' &lt;= 0.</summary>
/// <param name="Defined">Where V is defined.</param>
/// <param name="Domain">The states that the claim is about, within those.</param>
/// <param name="MayHaveARate">Holds wherever V' exists.</param>
/// <param name="HasARate">With that, enough for the chain rule to give V'.</param>
internal sealed record LyapunovFunction(
    Point Point,
    RationalFunction V,
    Formula Defined,
    Formula Domain,
    Formula MayHaveARate,
    Formula HasARate
) : AboutAnEquilibrium(Point)
{
    /// <summary>The states of the domain other than the point.</summary>
    public Formula Elsewhere(Model model) =>
        Domain & Formula.Any(model.States.Zip(Point.Coordinates, (x, c) => Formula.Nonzero(x - c)));

    protected override Formula Includes(Model model) => model.AtRest(Point) & Point.At(Defined & Formula.Zero(V));
}

/// <summary>Some state lies in the set.</summary>
internal sealed record Exists(Formula Set) : Proposition
{
    public override Formula Sufficient(Model model, bool truth) =>
        truth ? Formula.False : Formula.ForAll(model.States, Set, Formula.False);

    public override Formula Necessary(Model model, bool truth) =>
        truth ? Formula.True : Formula.ForAll(model.States, Formula.True, !Set.Strict());
}

/// <summary>Exactly one state lies in the set.</summary>
internal sealed record Unique(Formula Set) : Proposition;

/// <summary>No solution leaves the set, or reaches a state at which the equations are undefined.</summary>
internal sealed record Invariant(Formula Set) : Proposition;

internal sealed record Bounded : Proposition;

internal sealed record Persistent : Proposition;

internal sealed record NoCycles : Proposition;

/// <summary>No rule concludes this, or its negation.</summary>
internal sealed record Chaotic : Proposition;

/// <summary>The matrix has a pair of purely imaginary eigenvalues other than 0.</summary>
internal sealed record ImaginaryPair(Matrix Matrix) : Proposition;

/// <summary>The number of eigenvalues with a positive real part is one of these.</summary>
internal sealed record UnstableDimensionIn(Matrix Matrix, ImmutableArray<int> Counts) : Proposition;

/// <summary>The direction of the branch that leaves <c>dfe</c> where the parameter makes R0 = 1.</summary>
internal sealed record BranchDirection(Symbol Parameter, bool Backward) : Proposition;

/// <summary>The stochastic model linearised at the point is stable: in mean square, or else almost surely.</summary>
internal sealed record StochasticallyStable(Point Point, bool MeanSquare) : Proposition;

internal sealed record TuringUnstable(Point Point) : Proposition;
