namespace EpiSymbolic.Theorems;

/// <summary>
/// Two roots add up to 0 exactly where the last Hurwitz determinant but one is 0 (Orlando's formula), and are then
/// imaginary if their product is positive.
/// </summary>
/// <param name="Polynomial">The characteristic polynomial.</param>
/// <param name="Exist">Whether there is such a pair, or none.</param>
/// <param name="Square">
/// For a pair, if not null, a z such that i sqrt(z) is a root. For none, a new symbol that stands for every such z.
/// </param>
internal sealed record ImaginaryRoots(CharacteristicPolynomial Polynomial, bool Exist, RationalFunction? Square) : Rule
{
    private const string Hypothesis = "the Hurwitz determinants have those signs";

    public override Citation Source => Sources.Gantmacher;

    public override Proposition Conclude(Obligations must)
    {
        Polynomial.Check(must);
        var factors = Polynomial.Factors.Where(factor => factor.Degree > 1);
        if (Exist)
            must.Prove(
                Hypothesis,
                Any(
                    factors.Select(f =>
                        Square is null ? f.HasImaginaryPair : Positive(Square) & f.HasImaginaryRoot(Square)
                    )
                )
            );
        else
            Hold(Hypothesis, factors.All(factor => HasNone(must, factor)));
        return new ImaginaryPair(Polynomial.Matrix).Being(Exist);
    }

    private bool HasNone(Obligations must, RealPolynomial factor)
    {
        if (
            must.Can(Hypothesis, Positive(factor.Determinant(factor.Degree - 1)))
            || must.Can(Hypothesis, factor.HasNoImaginaryPair)
        )
            return true;
        if (Square?.AsVariable is not Symbol z || factor.Degree <= 3)
            return false;
        must.BeFresh([z], Polynomial);
        return must.Can(Hypothesis, !factor.HasImaginaryRoot(z), Positive(z));
    }
}
