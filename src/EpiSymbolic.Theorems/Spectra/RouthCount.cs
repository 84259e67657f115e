namespace EpiSymbolic.Theorems;

/// <summary>
/// Routh's theorem counts the roots with a positive real part by the signs of the Hurwitz determinants.
/// </summary>
/// <param name="Polynomial">The characteristic polynomial.</param>
/// <param name="Possible">The count is one of these.</param>
/// <param name="Asked">
/// The counts that the conclusion names: it says that the count is among them, or that it is not.
/// </param>
internal sealed record RouthCount(
    CharacteristicPolynomial Polynomial,
    ImmutableArray<int> Possible,
    ImmutableArray<int> Asked
) : Rule
{
    public override Citation Source => Sources.Gantmacher;

    public override bool IsPointwise => true;

    /// <summary>Enough for exactly this many.</summary>
    public static Formula Exactly(IEnumerable<RealPolynomial> factors, int count)
    {
        Budget.Spend(1000);
        return factors.FirstOrDefault() is not { } first
            ? Of(count == 0)
            : Any(
                Enumerable
                    .Range(0, Math.Clamp(count, -1, first.Degree) + 1)
                    .Select(k => first.HasUnstableRoots(k) & Exactly(factors.Skip(1), count - k))
            );
    }

    public override Proposition Conclude(Obligations must)
    {
        const string Hypothesis = "the Hurwitz determinants give that count";
        Polynomial.Check(must);
        if (Polynomial.Eliminated.Entries.All(entry => entry.AsRational is not null))
            Hold(Hypothesis, Possible.Contains(UnstableDimension.Of(Polynomial.Eliminated)));
        else
            must.Prove(Hypothesis, Any(Possible.Select(count => Exactly(Polynomial.Factors, count))));
        Hold("the count settles the question", Possible.All(Asked.Contains) || !Possible.Any(Asked.Contains));
        return new UnstableDimensionIn(Polynomial.Matrix, Asked).Being(Possible.All(Asked.Contains));
    }
}
