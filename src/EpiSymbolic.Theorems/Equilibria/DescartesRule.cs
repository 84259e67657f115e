namespace EpiSymbolic.Theorems;

/// <summary>
/// Descartes' rule of signs: a polynomial whose coefficients change sign at most once has at most one positive root. So
/// has a quadratic whose discriminant is not positive.
/// </summary>
internal sealed record DescartesRule(ScalarEquation Equation) : Rule
{
    public override Proposition Conclude(Obligations must)
    {
        Equation.Check(must);
        var c = Equation.Coefficients();
        Hold("the equation is a polynomial", c.Length > 1);
        Formula Rising(int k, int turn) =>
            All(c.Select((a, i) => i == k ? True : Nonnegative((i < k ? -turn : turn) * a)));
        var once =
            Any(Enumerable.Range(0, c.Length).SelectMany(k => new[] { Rising(k, 1), Rising(k, -1) }))
            & Any(c.Select(Nonzero));
        if (c is [var c0, var c1, var c2])
            once |= Nonzero(c2) & Nonpositive(c1 * c1 - 4 * c0 * c2);
        must.Prove("the coefficients have those signs", Domain.Of(c) & once);
        var isRoot =
            Equation.IsARoot()
            & Domain.Of(Equation.Coordinates)
            & Sets.Coincide(must.Model.States.Select(x => (RationalFunction)x), Equation.Coordinates);
        must.Prove(
            "each member comes from a root",
            Domain.Of(Equation.Meaning) & isRoot.Substitute(Equation.S, Equation.Meaning),
            Equation.Set
        );
        return new AtMostOne(Equation.Set);
    }
}
