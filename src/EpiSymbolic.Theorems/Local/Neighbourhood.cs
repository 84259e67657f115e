namespace EpiSymbolic.Theorems;

/// <summary>The solutions that count for the stability of a point.</summary>
internal static class Neighbourhood
{
    /// <summary>The closure of an invariant set that holds all those which start near enough to the point.</summary>
    public static Formula Confining(Obligations must, Theorem invariance, Point point)
    {
        if (invariance.Conclusion is Confined)
        {
            must.Have(invariance, new Confined(point));
            return Sets.Closure(must.Model, Sets.Counted(must.Model));
        }
        var set = must.Have<Invariant>(invariance).Set;
        Holds(must, "the invariant set holds the solutions that count", set, point, Sets.Counted(must.Model));
        return Sets.Closure(must.Model, set);
    }

    /// <summary>That near the point, each state of one set lies in another.</summary>
    public static void Holds(Obligations must, string hypothesis, Formula larger, Point point, Formula smaller)
    {
        foreach (var part in larger.Conjuncts)
        {
            if (!must.Can(hypothesis, part, smaller))
                must.Prove(hypothesis, point.At(Sets.Inside(must.Model, part)));
        }
    }
}
