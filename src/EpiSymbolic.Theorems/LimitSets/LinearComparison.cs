namespace EpiSymbolic.Theorems;

/// <summary>
/// Let nonnegative states x obey x' &lt;= M x with a Metzler matrix M. If M is stable they decay, and so are 0 on Ω. If
/// M is irreducible with the abscissa 0 at most, its left Perron vector w makes w·x fall, and by LaSalle's principle
/// they are 0 unless x' = M x on some invariant set on which they are positive.
/// </summary>
/// <param name="Eigenvalues">The abscissa of M.</param>
/// <param name="NeverExact">Where M may be singular: that there is no such invariant set.</param>
internal sealed record LinearComparison(
    Theorem Earlier,
    ImmutableArray<Symbol> States,
    Theorem Eigenvalues,
    Theorem? NeverExact
) : Narrowing(Earlier)
{
    public override Citation Source => Sources.PerronVector;

    /// <summary>The entries of M x - x'.</summary>
    public static IEnumerable<RationalFunction> Gaps(Model model, ImmutableArray<Symbol> states, Matrix m) =>
        states.Select((state, i) => RationalFunction.Sum(states.Select((x, j) => m[i, j] * x)) - model.Rate(state));

    public static Formula Dominated(Model model, ImmutableArray<Symbol> states, Matrix m) =>
        Metzler.Is(m) & Sets.AllNonnegative(states) & All(Gaps(model, states, m).Select(Nonnegative));

    public static Formula Exact(Model model, ImmutableArray<Symbol> states, Matrix m) =>
        Sets.AllPositive(states) & All(Gaps(model, states, m).Select(Zero));

    protected override Enclosure Narrow(Obligations must, Enclosure set)
    {
        const string Irreducible = "the matrix is irreducible";
        var (model, m) = (must.Model, must.Have<Abscissa>(Eigenvalues).Matrix);
        Hold(
            "the matrix is constant",
            States.Length == m.Rows && States.All(model.IsState) && !m.Entries.Any(model.HasStates)
        );
        Abscissa.Have(must, Eigenvalues, m, NeverExact is null ? Signs.Negative : Signs.Nonpositive);
        set.Prove(must, "the states are nonnegative, and a Metzler system dominates them", Dominated(model, States, m));
        if (NeverExact is not null)
        {
            Hold(Irreducible, Metzler.IsIrreducible(link => must.Can(Irreducible, link), m));
            Narrows.ToNothing(must, NeverExact, set.With(Exact(model, States, m)));
        }
        return set.Pin(model, States, _ => 0);
    }
}
