namespace EpiSymbolic.Theorems;

/// <summary>
/// A polynomial has a positive root if its first and last coefficients have opposite signs, and a quadratic also if its
/// roots are real and add up to a positive number.
/// </summary>
internal sealed record PositiveRoot(ScalarEquation Equation) : Rule
{
    public override Proposition Conclude(Obligations must)
    {
        Equation.Check(must);
        var c = Equation.Coefficients();
        Hold("the equation is a polynomial", c.Length > 1);
        var quadratic = c is [var c0, var c1, var c2]
            ? (ScalarEquation.Opposite(c1, c2) & Nonnegative(c1 * c1 - 4 * c0 * c2))
                | (Zero(c2) & ScalarEquation.Opposite(c0, c1))
            : False;
        must.Prove(
            "the coefficients have those signs",
            Domain.Of(c) & (ScalarEquation.Opposite(c[0], c[^1]) | quadratic)
        );
        Equation.GivesMembers(must, True);
        return new Exists(Equation.Set);
    }
}
