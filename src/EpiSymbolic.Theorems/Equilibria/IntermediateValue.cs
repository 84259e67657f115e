namespace EpiSymbolic.Theorems;

/// <summary>A continuous function with opposite signs at the ends of an interval has a root inside it.</summary>
/// <param name="Equation">The equation g = 0.</param>
/// <param name="Power">
/// If not null, g is a s^p + b s with this p, and the function is a + b s^(1 - p): it has the same positive roots, but
/// not the root 0. Otherwise the function is g.
/// </param>
/// <param name="From">The lower end.</param>
/// <param name="To">The upper end.</param>
internal sealed record IntermediateValue(
    ScalarEquation Equation,
    RationalFunction? Power,
    RationalFunction From,
    RationalFunction To
) : Rule
{
    /// <summary>Null if g does not have the form that the power says.</summary>
    public RationalFunction? Function()
    {
        var (g, s) = (Equation.G, Equation.S);
        if (Power is null)
            return g;
        return
            !Power.DependsOn(s)
            && g.IsPolynomial
            && RationalFunction.Power(s, Power).AsVariable is Atom power
            && g.Numerator.Coefficients(power) is [var rest, var factor]
            ? factor + (RationalFunction)rest / s * RationalFunction.Power(s, 1 - Power)
            : null;
    }

    /// <summary>That the ends are in order, and the function has opposite signs there.</summary>
    public Formula Changes(RationalFunction f) =>
        Nonnegative(From)
        & Positive(To - From)
        & Any(
            Positive(f).Substitute(Equation.S, From) & Negative(f).Substitute(Equation.S, To),
            Negative(f).Substitute(Equation.S, From) & Positive(f).Substitute(Equation.S, To)
        );

    public override Proposition Conclude(Obligations must)
    {
        Equation.Check(must);
        var (s, f) = (Equation.S, Function() ?? throw Unmet("the equation has that power"));
        Hold("the ends are constants", new[] { From, To }.All(end => !end.DependsOn(s) && !must.Model.HasStates(end)));
        must.Prove("the signs at the ends are opposite", Domain.Of([From, To]) & Changes(f));
        var bases = f
            .Atoms.OfType<PowerAtom>()
            .Where(power => power.Exponent.DependsOn(s))
            .Select(power => Positive(power.Base));
        must.Prove(
            "the function is continuous",
            Domain.Of(f) & All(bases),
            Nonnegative(s - From) & Nonnegative(To - s)
        );
        Equation.GivesMembers(must, Positive(s - From) & Positive(To - s));
        return new Exists(Equation.Set);
    }
}
