namespace EpiSymbolic.Theorems;

/// <summary>
/// Let bounded solutions start all around an equilibrium in an invariant plane, and their limit sets hold no other.
/// With two dimensions, they tend to a periodic orbit if the equilibrium repels (Poincaré and Bendixson). With three,
/// nearly all do if the system is competitive and the equilibrium has an irreducible Jacobian with just two unstable
/// eigenvalues (Smith 1995, theorem 3.4.2).
/// </summary>
/// <param name="Orthant">With three dimensions, the sign to give each state so that the system is competitive.</param>
internal sealed record TrappedRepeller(
    Theorem Orbits,
    Theorem Limits,
    Linearisation System,
    ImmutableArray<int> Orthant
) : Rule
{
    public override Citation Source => Orthant.IsEmpty ? Sources.Perko : Sources.Competitive;

    public override Proposition Conclude(Obligations must)
    {
        var (orbits, model) = (must.Have<Trapped>(Orbits), must.Model);
        var limits = Narrows.Of(must, Limits, Enclosure.Of(orbits.Closure));
        System.Check(must, order: 1);
        must.Prove(
            "solutions start all around the point",
            System.Plane.IsOpenIn(orbits.Start & model.OnStates(model.RatesDefined), System.Point)
        );
        must.Prove("solutions are unique", Regularity.OfRates(model, 0), orbits.Closure);
        limits.Prove(
            must,
            "the limit sets lie in the region, and the equations are smooth there",
            model.Region & Regularity.OfRates(model, 1)
        );
        limits.Prove(
            must,
            "there is no other equilibrium",
            Sets.At(System.Point, model.States),
            All(model.Rates.Select(Zero))
        );
        var a = System.Jacobian.CharacteristicCoefficients();
        if (a is [_, var a1, var a2])
            must.Prove("the point repels", Negative(a1) & Positive(a2));
        else
            BeCompetitive(must, limits, a);
        return !new NoCycles();
    }

    private void BeCompetitive(Obligations must, Enclosure limits, ImmutableArray<RationalFunction> a)
    {
        const string Saddle = "the point is an irreducible saddle with two unstable eigenvalues";
        Hold("the system is competitive", a.Length == 4 && Orthant.Length == 3 && Orthant.All(sign => sign is 1 or -1));
        var (positive, slopes) = (Sets.AllPositive(System.States), Model.Derivatives(System.Rates, System.States));
        limits.Prove(must, "the limit sets are positive", positive);
        var turned = new Matrix(3, 3, (i, j) => -Orthant[i] * Orthant[j] * slopes[i, j]);
        must.Prove(
            "the system is competitive",
            System.Plane.On(Regularity.OfRates(must.Model, 1)) & Metzler.Is(turned),
            positive
        );
        Hold(Saddle, Metzler.IsIrreducible(link => must.Can(Saddle, link), System.Point.At(turned)));
        must.Prove(Saddle, Positive(a[1]) & Positive(a[3]) & Negative(a[1] * a[2] - a[3]));
    }
}
