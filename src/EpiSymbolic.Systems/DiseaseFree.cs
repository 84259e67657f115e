using EpiSymbolic.Facts;
using EpiSymbolic.Syntax;

namespace EpiSymbolic.Systems;

internal enum DiseaseFreeKind
{
    /// <summary>Wherever the point's guards and obligations hold, it is the only one.</summary>
    Unique,

    /// <summary>There is none for any admissible parameter values.</summary>
    None,
    Several,
    Continuum,

    /// <summary>The equations could not be solved, or no compartment is known to be infected.</summary>
    NotFound,
}

/// <summary>
/// The equilibria in the region that have every infected compartment 0 and agree with the file's <c>dfe</c> line.
/// </summary>
/// <param name="Kind">How many there are.</param>
/// <param name="Reason">One sentence that says so, and which of them <c>dfe</c> stands for.</param>
/// <param name="Equations">Holds of the states exactly at those equilibria.</param>
internal sealed record DiseaseFree(DiseaseFreeKind Kind, Prose Reason, Formula Equations)
{
    /// <summary>
    /// What <c>dfe</c> stands for: the only one; of several, the one in which no population has died out; of a
    /// continuum, only under <see cref="Model.UsesConventions"/>, the one with everybody susceptible.
    /// </summary>
    public Point? Point { get; init; }

    /// <summary>
    /// Every solution that was found. The free coordinates of a continuum are symbols such as <c>dfe.S</c>.
    /// </summary>
    public ImmutableArray<Point> Candidates { get; init; } = [];

    /// <summary>Whether it is unclear which compartments are infected.</summary>
    public bool IsInDoubt { get; init; }

    /// <summary>Throws <see cref="NoValueException"/> where <c>dfe</c> stands for nothing.</summary>
    public Point Required => Point ?? throw Missing;

    public NoValueException Missing => new(Reason, Kind == DiseaseFreeKind.None);
}
