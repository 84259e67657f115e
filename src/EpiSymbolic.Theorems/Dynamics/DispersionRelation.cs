namespace EpiSymbolic.Theorems;

/// <summary>
/// The Routh–Hurwitz quantities of J - q D, for the square q of a wave number. If J is stable they are positive at 0,
/// so they vanish at finitely many q. By continuity an eigenvalue therefore has a positive real part for some q exactly
/// if one of them is somewhere negative.
/// </summary>
internal sealed class DispersionRelation(Point point, Elimination elimination) : IDatum
{
    public static Symbol Q { get; } = Symbol.Letter("q");

    public Point Point => point;

    public Elimination Elimination => elimination;

    public Formula Smooth => point.At(Regularity.OfRates(Model, 1));

    /// <summary>Whether stability without diffusion is that of the whole Jacobian, with no total held fixed.</summary>
    public bool IsWhole => Reduced.States.Length == Model.States.Length;

    /// <summary>The point is an equilibrium that is linearly stable without diffusion.</summary>
    public Formula Stable =>
        field ??=
            Model.AtRest(point) & Smooth & CharacteristicPolynomial.Of(elimination[point.At(Reduced.Jacobian)]).Stable;

    public IReadOnlyList<RationalFunction> Quantities => field ??= [.. QuantitiesOf(Model, Jacobian)];

    /// <summary>Unstable at q, and not already without diffusion by leaving the region's equalities.</summary>
    public Formula Unstable =>
        (
            IsWhole
                ? True
                : All(
                    CharacteristicPolynomial
                        .Of(Jacobian)
                        .Factors.Select(f => f.Degree == 1 ? Nonnegative(f.Coefficients[1]) : f.Stable)
                )
        ) & Any(Quantities.Select(Negative));

    private Model Model => point.Model;

    private ReducedSystem Reduced => field ??= ReducedSystem.Of(Model);

    private Matrix Jacobian => field ??= elimination[Model.JacobianAt(point)];

    public static IEnumerable<RationalFunction> QuantitiesOf(Model model, Matrix jacobian) =>
        CharacteristicPolynomial
            .Of(new(jacobian.Rows, jacobian.Rows, (i, j) => jacobian[i, j] - (i == j ? Q * model.Diffusion[i] : 0)))
            .Factors.SelectMany(factor => factor.Criteria)
            .Select(quantity => quantity.Value.Value)
            .Distinct();

    /// <summary>
    /// Exactly where a polynomial that is positive at 0 is negative for some q &gt; 0; null where no formula is known.
    /// </summary>
    public Formula? Dips(RationalFunction quantity)
    {
        RationalFunction[] c = [.. quantity.Numerator.Coefficients(Q).Select(quantity.WithNumerator)];
        Formula Quadratic() => Negative(c[2]) | (Negative(c[1]) & Positive(c[1] * c[1] - 4 * c[0] * c[2]));
        return c.Length switch
        {
            _ when !IsWhole => null,
            _ when c.Skip(1).All(coefficient => Model.Signs.Simplify(Nonnegative(coefficient)) == True) => False,
            2 => Negative(c[1]),
            3 => Quadratic(),
            4 => Negative(c[3])
                | (Zero(c[3]) & Quadratic())
                | (Positive(c[3]) & (Negative(c[1]) | Negative(c[2])) & Positive(quantity.Numerator.Discriminant(Q))),
            _ => null,
        };
    }

    public TuringUnstable Check(Obligations must)
    {
        must.BeAPoint(point);
        elimination.Check(must);
        Hold(
            "the symbols that it introduces are new",
            !Data.Contents(this).OfType<RationalFunction>().Any(value => value.DependsOn(Q))
        );
        return new(point);
    }
}
