namespace EpiSymbolic.Theorems;

/// <summary>One equation g(s) = 0 in s &gt; 0 that the members of a set may correspond to.</summary>
/// <param name="Set">The set of states.</param>
/// <param name="S">The unknown.</param>
/// <param name="G">The left side.</param>
/// <param name="Coordinates">The state that belongs to s.</param>
/// <param name="Meaning">The s that belongs to a state.</param>
internal sealed record ScalarEquation(
    Formula Set,
    Symbol S,
    RationalFunction G,
    ImmutableArray<RationalFunction> Coordinates,
    RationalFunction Meaning
) : IDatum
{
    /// <summary>The coefficients of g, lowest first; none unless it is a polynomial in s.</summary>
    public RationalFunction[] Coefficients() =>
        G.Atoms.Any(atom => atom.Symbols.Contains(S)) || !G.Denominator.IsConstant
            ? []
            : [.. G.Numerator.Coefficients(S).Select(c => (RationalFunction)c)];

    public static Formula Opposite(RationalFunction a, RationalFunction b) =>
        (Positive(a) & Negative(b)) | (Negative(a) & Positive(b));

    public Formula IsARoot() => Positive(S) & Zero(G);

    public void Check(Obligations must)
    {
        must.BeFresh([S], Set, Meaning);
        Hold(
            "the equation is free of the states",
            Coordinates.Length == must.Model.States.Length && !Coordinates.Append(G).Any(must.Model.HasStates)
        );
    }

    /// <summary>That each positive root in an interval gives a member.</summary>
    public void GivesMembers(Obligations must, Formula interval) =>
        must.Prove(
            "each root gives a member",
            Domain.Of(Coordinates) & Set.Contains(must.Model.PointAt("", Coordinates)),
            IsARoot() & interval & Domain.Of(G)
        );
}
