namespace EpiSymbolic.Theorems;

/// <summary>
/// Each compact invariant set Ω that lies in one set lies in the other. Invariant means that each point of Ω is on a
/// solution that stays in Ω for all time, as in a limit set, a periodic orbit or an equilibrium.
/// </summary>
internal sealed record Narrows(Enclosure From, Enclosure To) : Proposition
{
    /// <summary>Where a premise confines the compact invariant subsets of a set.</summary>
    public static Enclosure Of(Obligations must, Theorem premise, Enclosure set)
    {
        var (from, to) = must.Have<Narrows>(premise);
        set.LiesIn(must, from);
        return to;
    }

    /// <summary>That by a premise the set has no compact invariant subset but, perhaps, the point.</summary>
    public static void ToPoint(Obligations must, Theorem premise, Enclosure set, Point point) =>
        Of(must, premise, set).Prove(must, "no other invariant set is left", Sets.At(point, must.Model.States));

    /// <summary>That by a premise the set has no compact invariant subset.</summary>
    public static void ToNothing(Obligations must, Theorem premise, Enclosure set) =>
        Of(must, premise, set).Prove(must, "no invariant set is left", False);
}

/// <summary>A rule that says more of Ω than its premise does.</summary>
internal abstract record Narrowing(Theorem Earlier) : Rule
{
    public sealed override Proposition Conclude(Obligations must)
    {
        var known = must.Have<Narrows>(Earlier);
        return known with { To = Narrow(must, known.To) };
    }

    protected abstract Enclosure Narrow(Obligations must, Enclosure set);
}
