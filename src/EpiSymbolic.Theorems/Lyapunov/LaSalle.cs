namespace EpiSymbolic.Theorems;

/// <summary>
/// If V does not increase on Ω, each solution in Ω tends, in both directions of time, to where V' = 0. If the only
/// invariant set there is one point, V is constant and all of Ω is that point. So V need not be positive definite.
/// </summary>
/// <param name="Functions">V is their sum.</param>
/// <param name="AtRest">That no other invariant set lies where V' = 0.</param>
internal sealed record LaSalle(Theorem Earlier, ImmutableArray<Theorem> Functions, Theorem AtRest, Point Point)
    : Narrowing(Earlier)
{
    public override Citation Source => Sources.LaSalle;

    protected override Enclosure Narrow(Obligations must, Enclosure set)
    {
        must.BeAPoint(Point);
        Declines[] declines = [.. Functions.Select(function => must.Have<Declines>(function))];
        foreach (var decline in declines)
            set.LiesIn(must, decline.Set);
        Narrows.ToPoint(must, AtRest, set.With(All(declines.Select(decline => decline.Rest))), Point);
        return Enclosure.Of(Point);
    }
}
