namespace EpiSymbolic.Theorems;

/// <summary>
/// States that have one value throughout the set are constant on Ω, so their derivatives vanish there.
/// </summary>
internal sealed record Constancy(Theorem Earlier, ImmutableSortedDictionary<Symbol, RationalFunction> Values)
    : Narrowing(Earlier)
{
    protected override Enclosure Narrow(Obligations must, Enclosure set)
    {
        set.Prove(must, "the states have these values", new Plane(Values).Equations() & Domain.Of(Values.Values));
        return set.Pin(must.Model, Values.Keys, x => Values[x]);
    }
}
