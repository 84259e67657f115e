namespace EpiSymbolic.Theorems;

/// <summary>
/// Equations among the parameters and the coordinates of points, solved in turn for one symbol each. An equilibrium is
/// never solved for: the symbols that remain are free.
/// </summary>
internal sealed class Elimination : IDatum
{
    private readonly List<Polynomial> leads = [];

    /// <param name="equations">Values that are 0.</param>
    /// <param name="pivots">For each, a symbol that it is linear in once the earlier ones have been solved for.</param>
    public Elimination(ImmutableArray<RationalFunction> equations, ImmutableArray<Symbol> pivots)
    {
        (Equations, Pivots) = (equations, pivots);
        foreach (var (equation, pivot) in equations.Zip(pivots))
        {
            if (this[equation].Numerator.Coefficients(pivot) is not [var rest, var lead] || Values.ContainsKey(pivot))
                continue;
            var value = -(RationalFunction)rest / lead;
            Values = Values
                .ToImmutableDictionary(pair => pair.Key, pair => pair.Value.Substitute(pivot, value))
                .Add(pivot, value);
            leads.Add(lead);
        }
    }

    public static Elimination Empty { get; } = new([], []);

    public ImmutableArray<RationalFunction> Equations { get; }

    public ImmutableArray<Symbol> Pivots { get; }

    public ImmutableDictionary<Symbol, RationalFunction> Values { get; } =
        ImmutableDictionary<Symbol, RationalFunction>.Empty;

    public RationalFunction this[RationalFunction value] => Values.IsEmpty ? value : value.Substitute(Values);

    public Matrix this[Matrix matrix] => Values.IsEmpty ? matrix : matrix.Map(entry => this[entry]);

    /// <summary>
    /// A condition that gives this one. A factor of the denominator may cancel in the elimination, so each is kept.
    /// </summary>
    public Formula this[SignCondition condition] =>
        All(condition.Value.DenominatorFactors.Factors.Select(f => Nonzero(this[f.Factor])))
        & Sign(this[condition.Value], condition.Signs);

    public void Check(Obligations must)
    {
        Hold("the elimination is free of the states", !Equations.Any(must.Model.HasStates));
        must.Prove("the elimination's equations hold", All(Equations.Select(Zero)) & Domain.Of(Equations));
        must.Prove("the elimination divides by nothing that is 0", All(leads.Select(lead => Nonzero(lead))));
    }
}
