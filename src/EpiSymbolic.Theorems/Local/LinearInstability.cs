namespace EpiSymbolic.Theorems;

/// <summary>
/// An equilibrium with an eigenvalue whose real part is positive is unstable. If the system is linear, one whose real
/// part is 0 already keeps it from being asymptotically stable.
/// </summary>
internal sealed record LinearInstability(Linearisation System, Theorem Eigenvalues) : Rule
{
    public override Citation Source => Sources.Hale;

    public override Proposition Conclude(Obligations must)
    {
        System.CheckForSome(must, order: 1);
        var isLinear = System.Rates.All(must.Model.IsAffine);
        Abscissa.Have(must, Eigenvalues, System.Jacobian, isLinear ? Signs.Nonnegative : Signs.Positive);
        return must.Have<Abscissa>(Eigenvalues).Signs == Signs.Positive
            ? new Unstable(System.Point)
            : !new Stable(System.Point);
    }
}
