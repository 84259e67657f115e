namespace EpiSymbolic.Theorems;

/// <summary>A quadratic with a positive discriminant and alternating signs has two positive roots.</summary>
internal sealed record TwoPositiveRoots(ScalarEquation Equation) : Rule
{
    public override Proposition Conclude(Obligations must)
    {
        Equation.Check(must);
        if (Equation.Coefficients() is not [var c0, var c1, var c2])
            throw Unmet("the equation is a quadratic");
        must.Prove(
            "the coefficients have those signs",
            Domain.Of(Equation.G)
                & ScalarEquation.Opposite(c1, c2)
                & ScalarEquation.Opposite(-c0, c2)
                & Positive(c1 * c1 - 4 * c0 * c2)
        );
        Equation.GivesMembers(must, True);
        var recovered = must
            .Model.PointAt("", Equation.Coordinates)
            .At(Domain.Of(Equation.Meaning) & Zero(Equation.Meaning - Equation.S));
        must.Prove("different roots give different members", recovered, Equation.IsARoot());
        return !new AtMostOne(Equation.Set);
    }
}
