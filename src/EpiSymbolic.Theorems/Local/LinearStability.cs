namespace EpiSymbolic.Theorems;

/// <summary>An equilibrium whose eigenvalues all have negative real parts is asymptotically stable.</summary>
internal sealed record LinearStability(Linearisation System, Theorem Eigenvalues, Theorem? Confinement) : Rule
{
    public override Citation Source => Sources.Hale;

    public override Proposition Conclude(Obligations must)
    {
        System.CheckForAll(must, order: 1, Confinement);
        Abscissa.Have(must, Eigenvalues, System.Jacobian, Signs.Negative);
        return new Stable(System.Point);
    }
}
