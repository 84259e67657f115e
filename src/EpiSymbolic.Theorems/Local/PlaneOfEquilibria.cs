namespace EpiSymbolic.Theorems;

/// <summary>
/// If the null vectors of the Jacobian span a plane of equilibria and the other eigenvalues are stable, that plane is
/// the centre manifold, and the point is stable in Lyapunov's sense.
/// </summary>
/// <param name="System">The system at the point.</param>
/// <param name="Steps">New symbols for the coordinates in the plane.</param>
internal sealed record PlaneOfEquilibria(Linearisation System, ImmutableArray<Symbol> Steps) : Rule
{
    public override Citation Source => Sources.Carr;

    public override Proposition Conclude(Obligations must)
    {
        System.CheckForAll(must, order: 2, confinement: null);
        must.BeFresh(Steps, System);
        var kernel = System.Eliminated.NullSpace();
        var isZero = System.Polynomial.Factors.ToLookup(factor => factor.Coefficients is [_, { IsZero: true }]);
        Hold(
            "the eigenvalue 0 is semisimple",
            !kernel.IsEmpty && isZero[true].Count() == kernel.Length && Steps.Length == kernel.Length
        );
        must.Prove("the eigenvalue 0 is semisimple", Domain.Of(kernel.SelectMany(vector => vector)));
        var plane = System
            .States.Index()
            .ToDictionary(
                x => x.Item,
                x =>
                    System.Point.At(x.Item)
                    + RationalFunction.Sum(kernel.Zip(Steps, (vector, t) => t * vector[x.Index]))
            );
        Hold(
            "each point of the plane is an equilibrium",
            System.Rates.All(rate => System.Elimination[rate.Substitute(plane)].IsZero)
        );
        must.Prove("the other eigenvalues are stable", All(isZero[false].Select(factor => factor.Stable)));
        return !new Unstable(System.Point);
    }
}
