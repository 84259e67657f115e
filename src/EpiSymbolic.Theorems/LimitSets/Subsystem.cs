namespace EpiSymbolic.Theorems;

/// <summary>Some states, whose rates are written with linear equalities that hold on Ω.</summary>
internal sealed record Subsystem(ImmutableArray<Symbol> States, Plane Plane) : IDatum
{
    public RationalFunction[] Rates(Model model, Enclosure set) =>
        [.. States.Select(x => Plane.On(set.On(model.Rate(x))))];

    /// <summary>The derivative of a function of these states along solutions.</summary>
    public RationalFunction Rate(Model model, Enclosure set, RationalFunction g) =>
        RationalFunction.Sum(States.Zip(Rates(model, set), (x, rate) => g.Derivative(x) * rate));

    /// <summary>
    /// That the equalities hold, and that only these states and the constant ones drive the subsystem.
    /// </summary>
    public void Check(Obligations must, Enclosure set, int dimension, IEnumerable<Symbol> constant)
    {
        var model = must.Model;
        Plane.Check(must);
        Hold(
            "the equalities are in the free states",
            !Plane.Equations().Symbols.Any(set.Pinned.Eliminated.ContainsKey)
        );
        must.Prove("the equalities hold", Plane.Equations(), Sets.Polyhedron(model, set.Known));
        Hold(
            "the subsystem has that many states",
            States.Length == dimension
                && States.Intersect(set.Free(model).Except(Plane.Eliminated.Keys)).Count() == dimension
        );
        Hold(
            "the subsystem is autonomous",
            Rates(model, set)
                .SelectMany(rate => rate.Symbols)
                .Where(model.IsState)
                .All(States.Concat(constant).Contains)
        );
    }

    /// <summary>That the equations are smooth on a convex set that holds Ω. Returns that set.</summary>
    public static Formula SmoothHull(Obligations must, Enclosure set)
    {
        var convex = Sets.Polyhedron(must.Model, set.Known);
        must.Prove(
            "the equations are smooth on a convex set",
            set.Pinned.On(Regularity.OfRates(must.Model, 1)),
            convex
        );
        return convex;
    }
}
