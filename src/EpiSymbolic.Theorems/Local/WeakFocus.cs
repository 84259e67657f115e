namespace EpiSymbolic.Theorems;

/// <summary>
/// An equilibrium with one pair of imaginary eigenvalues, the others being stable, attracts if the first Lyapunov
/// coefficient is negative, and repels if that is positive. Every parameter has a number.
/// </summary>
internal sealed record WeakFocus(Linearisation System, bool Attracts) : Rule
{
    public override Citation Source => Sources.Kuznetsov;

    public override Proposition Conclude(Obligations must)
    {
        if (Attracts)
            System.CheckForAll(must, order: 4, confinement: null);
        else
            System.CheckForSome(must, order: 4);
        var reduced = ReducedSystem.Of(must.Model);
        Hold(
            "the plane is that of the region's equalities",
            reduced.States.Length == System.States.Length && reduced.Reduced(System.Plane.Equations()) == True
        );
        var focus = HopfPoint.At(must.Model, System.Point.Coordinates);
        Hold("one pair of eigenvalues is imaginary, and the others are stable", focus is { OthersAreStable: true });
        Hold("the first Lyapunov coefficient has that sign", focus.LyapunovSign == (Attracts ? -1 : 1));
        return Attracts ? new Stable(System.Point) : new Unstable(System.Point);
    }
}
