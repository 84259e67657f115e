namespace EpiSymbolic.Theorems;

/// <summary>
/// A linear system whose eigenvalues are stable, but for one imaginary pair or one 0, stays near the point.
/// </summary>
internal sealed record LinearOscillator(Linearisation System) : Rule
{
    public override Citation Source => Sources.Hale;

    public override Proposition Conclude(Obligations must)
    {
        static Formula Neutral(RealPolynomial f) =>
            f.Stable
            | (Zero(f.Coefficients[^1]) & f.Deflated.Stable)
            | (f.Degree is 2 or 3 ? f.HasImaginaryPair & Nonnegative(f.Coefficients[1]) : False);
        System.CheckForAll(must, order: 1, confinement: null);
        Hold("the system is linear", System.Rates.All(must.Model.IsAffine));
        must.Prove(
            "the eigenvalues on the axis are simple, and the others stable",
            System.Polynomial.ButForOne(Neutral)
        );
        return !new Unstable(System.Point);
    }
}
