namespace EpiSymbolic.Theorems;

/// <summary>What is known of each Ω in a set is known of each Ω in a part of it.</summary>
internal sealed record Restriction(Theorem Earlier, Formula Part) : Rule
{
    public override Proposition Conclude(Obligations must)
    {
        var (from, to) = must.Have<Narrows>(Earlier);
        var part = from.Pinned.On(Part);
        return new Narrows(from.With(part), to.With(part));
    }
}
