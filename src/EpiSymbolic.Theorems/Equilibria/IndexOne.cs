namespace EpiSymbolic.Theorems;

/// <summary>The equilibrium lies inside the convex set, within its equalities, and has the index 1 there.</summary>
internal sealed record HasIndexOne(Point Point, Formula Domain) : Proposition;

/// <summary>The index of a nondegenerate equilibrium is the sign of the determinant of minus its Jacobian.</summary>
internal sealed record IndexOne(Linearisation System, Formula Domain) : Rule
{
    public override Proposition Conclude(Obligations must)
    {
        System.Check(must, order: 1);
        must.Prove("the set lies in the plane", System.Plane.Equations(), Domain);
        must.Prove("the point lies inside the set", System.Plane.IsOpenIn(Domain, System.Point));
        must.Prove("the determinant is positive", Positive((-System.Eliminated).Determinant()));
        return new HasIndexOne(System.Point, Domain);
    }
}
