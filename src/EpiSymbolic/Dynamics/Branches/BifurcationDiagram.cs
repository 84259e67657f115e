using EpiSymbolic.Algebra;
using EpiSymbolic.Systems;

namespace EpiSymbolic.Dynamics;

internal enum BifurcationKind
{
    Fold,
    Transcritical,
    Pitchfork,
    Hopf,
}

/// <summary>An equilibrium on a branch.</summary>
internal sealed record BranchPoint(
    double Parameter,
    double[] State,
    NumericalStability Stability,
    int UnstableDimension
)
{
    public BifurcationKind? Bifurcation { get; init; }

    /// <summary>At a Hopf point, 2π/ω.</summary>
    public double? Period { get; init; }

    /// <summary>At a Hopf point, the first Lyapunov coefficient.</summary>
    public double? LyapunovCoefficient { get; init; }
}

/// <summary>A periodic solution, with the range of each state on it.</summary>
internal sealed record CyclePoint(double Parameter, double Period, Envelope Range, bool IsStable);

/// <summary>The equilibria and cycles of a model over a range of one parameter, in floating point.</summary>
/// <param name="Parameter">The parameter.</param>
/// <param name="States">The states whose values are given: all that some rate depends on.</param>
/// <param name="Branches">The curves of equilibria, each in order along it.</param>
/// <param name="Cycles">The families of cycles, each in order from its Hopf point.</param>
/// <param name="IsSeededExactly">Whether the branches pass through every equilibrium at each value of a grid.</param>
internal sealed record BifurcationDiagram(
    Symbol Parameter,
    ImmutableArray<Symbol> States,
    ImmutableArray<ImmutableArray<BranchPoint>> Branches,
    ImmutableArray<ImmutableArray<CyclePoint>> Cycles,
    bool IsSeededExactly
)
{
    /// <summary>Whether the work allowed ran out before the end of some family of cycles.</summary>
    public bool AreCyclesCutShort { get; init; }

    public IEnumerable<BranchPoint> Bifurcations =>
        Branches
            .SelectMany(branch => branch)
            .Where(point => point.Bifurcation is not null)
            .OrderBy(point => point.Parameter);

    /// <summary>
    /// The position in <see cref="States"/> of the one to draw: the last infected one, or else the first.
    /// </summary>
    public int MostTelling(Model model) =>
        model.Infected.Select(i => States.IndexOf(model.States[i])).Where(position => position >= 0).LastOrDefault();
}
