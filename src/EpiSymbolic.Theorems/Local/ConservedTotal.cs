namespace EpiSymbolic.Theorems;

/// <summary>Solutions that start nearby with another value of a conserved total do not approach the point.</summary>
internal sealed record ConservedTotal(Linearisation System, RationalFunction Total) : Rule
{
    public override Proposition Conclude(Obligations must)
    {
        System.CheckForSome(must, order: 0);
        Hold("the total is linear", must.Model.IsAffine(Total));
        must.Prove("the total is conserved", Domain.Of(Total) & Zero(must.Model.Rate(Total)), must.Model.RatesDefined);
        must.Prove(
            "the total varies in the plane",
            Any(System.States.Select(x => Nonzero(System.Plane.On(Total).Derivative(x))))
        );
        return !new Stable(System.Point);
    }
}
