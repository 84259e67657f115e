using EpiSymbolic.Algebra;
using EpiSymbolic.Facts;
using EpiSymbolic.Narration;
using EpiSymbolic.Syntax;
using EpiSymbolic.Systems;
using EpiSymbolic.Tactics;
using EpiSymbolic.Theorems;

namespace EpiSymbolic.Claims;

/// <summary>The kind of mistake that a refuted claim makes.</summary>
internal enum Fault
{
    None,
    Theorem,
    Inequality,
    Formula,
    Number,
    LastDigit,
}

/// <summary>Values at which a claim fails or, for <c>possibly</c>, holds.</summary>
/// <param name="Values">
/// Every free parameter, then states and concrete functions (<c>H(I, S)</c>), by their names in reports.
/// </param>
/// <param name="Witness">The same values by symbol.</param>
internal sealed record Counterexample(
    ImmutableArray<(string Name, RationalFunction Value)> Values,
    Witness Witness
)
{
    /// <summary>The two sides of a relation at these values.</summary>
    public (Value Left, Value Right)? Sides { get; init; }
}

/// <summary>
/// One entry in which a claimed formula is wrong. <paramref name="Position"/> is empty for a scalar, else "(1, 2)".
/// </summary>
internal sealed record Difference(string Position, RationalFunction Claimed, RationalFunction Right);

/// <summary>The right value of a claim's left-hand side, and where the claimed one differs from it.</summary>
internal sealed record Correction(Value Right, ImmutableArray<Difference> Differences);

/// <summary>A verdict with its grounds. <paramref name="Reason"/> is one sentence.</summary>
internal sealed record ClaimResult(ClaimSyntax Claim, Verdict Verdict, Prose Reason)
{
    /// <summary>The proof, or for a refuted predicate the argument that it fails at the counterexample.</summary>
    public Argument? Argument { get; init; }
    public Counterexample? Counterexample { get; init; }
    public Correction? Correction { get; init; }
    public Fault Fault { get; init; }
    public Evidence Evidence { get; init; }

    /// <summary>Whether the conditions were shown to contradict one another.</summary>
    public bool Vacuous { get; init; }

    /// <summary>For an undecided claim, each method that was tried and where it stopped.</summary>
    public ImmutableArray<Prose> Tried { get; init; } = [];
    public ImmutableArray<Diagnostic> Warnings { get; init; } = [];

    /// <summary>The root of the proof tree, unless the claim is undecided.</summary>
    public Theorem? Proof { get; init; }

    /// <summary>The compartments inferred to be infected, if the claim's meaning rests on that.</summary>
    public ImmutableArray<Symbol> Inferred { get; init; } = [];

    /// <summary>The exception, if a defect of ours left the claim undecided. The tests allow none.</summary>
    public Exception? Defect { get; init; }

    public bool AsExpected => Verdict == Claim.Expected;
}

/// <summary>The section of a derivation that a finding belongs to.</summary>
internal enum Topic
{
    Region,
    Equilibria,
    LocalStability,
    GlobalStability,
    Bifurcation,
    Noise,
    Space,
}

/// <summary>
/// A claim that <c>analyze</c> proposed by itself. Its text is <c>Result.Claim.Text</c>; <paramref name="Words"/> says
/// the same as a theorem.
/// </summary>
internal sealed record Finding(Topic Topic, Prose Words, ClaimResult Result);
