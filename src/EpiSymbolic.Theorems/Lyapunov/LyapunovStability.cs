namespace EpiSymbolic.Theorems;

/// <summary>Lyapunov's theorem: an unstable equilibrium has no Lyapunov function that is smooth around it.</summary>
/// <param name="Confinement">An invariant set that holds the solutions that count.</param>
internal sealed record LyapunovStability(LyapunovFunction Denied, Theorem Instability, Theorem Confinement) : Rule
{
    public override Citation Source => Sources.Hale;

    public override Proposition Conclude(Obligations must)
    {
        var (model, point) = (must.Model, Denied.Point);
        must.BeAPoint(point);
        must.Have(Instability, new Unstable(point));
        var set = Neighbourhood.Confining(must, Confinement, point);
        Neighbourhood.Holds(
            must,
            "the claim covers those solutions",
            Denied.Domain & Denied.MayHaveARate & model.RatesDefined,
            point,
            set
        );
        must.Prove("the function is smooth at the point", point.At(Regularity.Of(model, [Denied.V], 1)));
        return !Denied;
    }
}
