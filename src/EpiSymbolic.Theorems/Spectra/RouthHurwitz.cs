namespace EpiSymbolic.Theorems;

/// <summary>
/// Every root has a negative real part exactly if the quantities of Liénard and Chipart are positive. If one is
/// negative, some root has a positive real part, by continuity.
/// </summary>
/// <param name="Polynomial">The characteristic polynomial.</param>
/// <param name="Side">Negative, positive or nonnegative: the sign of the abscissa.</param>
/// <param name="Culprit">
/// For a positive one, the positions of a factor and of its negative quantity, if one will do.
/// </param>
internal sealed record RouthHurwitz(CharacteristicPolynomial Polynomial, Signs Side, ImmutableArray<int> Culprit) : Rule
{
    public override Citation Source => Sources.Gantmacher;

    public override Proposition Conclude(Obligations must)
    {
        Polynomial.Check(must);
        must.Prove("the Routh–Hurwitz quantities have those signs", Condition());
        return new Abscissa(Polynomial.Matrix, Side);
    }

    private Formula Condition() =>
        (Side, Culprit) switch
        {
            (Signs.Negative, _) => Polynomial.Stable,
            (Signs.Nonnegative, _) => !Polynomial.Stable,
            (Signs.Positive, [var factor, var k])
                when Polynomial.Factors.ElementAtOrDefault(factor)?.Criteria.ElementAtOrDefault(k) is { } quantity =>
                Negative(quantity.Value.Value),
            (Signs.Positive, []) => Polynomial.Unstable,
            _ => False,
        };
}
