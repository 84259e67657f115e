namespace EpiSymbolic.Theorems;

/// <summary>
/// The criterion of Bendixson and Dulac: if div(B f) has one sign on a convex set of the plane, no closed curve there
/// is invariant. The multiplier is B = b y^a, for the second state y.
/// </summary>
internal sealed record DulacMultiplier(Subsystem System, RationalFunction Factor, RationalFunction Exponent, Signs Side)
    : IDatum
{
    /// <summary>The divergence over y^a.</summary>
    public RationalFunction Divergence(Model model, Enclosure set)
    {
        var rates = System.Rates(model, set);
        return RationalFunction.Sum(System.States.Zip(rates, (x, rate) => (Factor * rate).Derivative(x)))
            + Exponent * Factor * rates[1] / System.States[1];
    }

    public void Check(Obligations must, Enclosure set, ImmutableArray<Symbol> constant)
    {
        var model = must.Model;
        System.Check(must, set, 2, constant);
        var convex = Subsystem.SmoothHull(must, set);
        Hold(
            "the multiplier is smooth",
            !model.HasStates(Exponent)
                && Factor.Symbols.Where(model.IsState).All(System.States.Concat(constant).Contains)
        );
        var power = Exponent.IsZero ? True : Positive(System.States[1]) & Domain.Of(Exponent);
        must.Prove("the multiplier is smooth", Domain.Of(Factor) & Regularity.Of(model, [Factor], 1) & power, convex);
        must.Prove(
            "the divergence has one sign",
            Side is Signs.Positive or Signs.Negative ? Sign(Divergence(model, set), Side) : False,
            convex
        );
    }
}

/// <summary>
/// In a plane with no closed invariant curve and one equilibrium, each solution in Ω comes from that equilibrium and
/// goes to it, by the theorem of Poincaré and Bendixson. So it is that equilibrium.
/// </summary>
internal sealed record PoincareBendixson(Theorem Earlier, DulacMultiplier Dulac, Point Point) : Narrowing(Earlier)
{
    public override Citation Source => Sources.Perko;

    protected override Enclosure Narrow(Obligations must, Enclosure set)
    {
        var plane = Dulac.System;
        must.BeAPoint(Point);
        Dulac.Check(must, set, []);
        set.Prove(
            must,
            "there is no other equilibrium",
            Sets.At(Point, plane.States),
            All(plane.Rates(must.Model, set).Select(Zero))
        );
        return set.Pin(must.Model, plane.States, x => Point.At(x));
    }
}
