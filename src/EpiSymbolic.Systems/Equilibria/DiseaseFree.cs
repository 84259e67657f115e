using EpiSymbolic.Facts;
using EpiSymbolic.Syntax;

namespace EpiSymbolic.Systems;

/// <summary>Picks a point from a continuum of disease-free equilibria, if it can. It is not trusted.</summary>
internal delegate DiseaseFree Convention(DiseaseFreeSearch search, DiseaseFree continuum);

internal enum DiseaseFreeKind
{
    /// <summary>Wherever the point's guards and obligations hold, it is the only one.</summary>
    Unique,

    /// <summary>There is none for any admissible parameter values.</summary>
    None,

    /// <summary>More than one solution was found. That is no proof that more than one exists.</summary>
    Several,

    /// <summary>A solution with a free coordinate was found. That is no proof that it exists.</summary>
    Continuum,

    /// <summary>The equations could not be solved, or no compartment is known to be infected.</summary>
    NotFound,
}

/// <summary>
/// The equilibria in the region that have every infected compartment 0 and agree with the file's <c>dfe</c> line.
/// </summary>
/// <param name="Kind">How many there are.</param>
/// <param name="Reason">One sentence that says so, and which of them <c>dfe</c> stands for.</param>
/// <param name="Equations">Holds exactly at those equilibria, given the region's obligations.</param>
internal sealed record DiseaseFree(DiseaseFreeKind Kind, Prose Reason, Formula Equations)
{
    /// <summary>
    /// What <c>dfe</c> stands for: the only one; of several, the one in which no population has died out; of a
    /// continuum, the one that a <see cref="Convention"/> picks.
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
