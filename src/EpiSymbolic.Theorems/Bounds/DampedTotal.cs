namespace EpiSymbolic.Theorems;

/// <summary>
/// A term that is bounded once some states are: a continuous function of those, times a factor in [0, 1].
/// </summary>
internal sealed record BoundedGain(RationalFunction Size, RationalFunction Fraction) : IDatum;

/// <summary>
/// The derivative of a total W, as losses, bounded gains, and a polynomial in each state not yet bounded.
/// </summary>
internal sealed record Balance(
    RationalFunction Total,
    ImmutableArray<RationalFunction> Losses,
    ImmutableArray<BoundedGain> Gains,
    ImmutableSortedDictionary<Symbol, RationalFunction> Powers
) : IDatum
{
    /// <summary>
    /// That W' &lt;= C - c W for some positive constants, if <paramref name="undamped"/> is null. Otherwise a multiple
    /// of that state has to be added on the right. Returns the states that a bound on W would bound for the first time.
    /// </summary>
    public Symbol[] Check(Obligations must, BoundedStates known, Symbol? undamped)
    {
        var (model, set) = (must.Model, known.Set & must.Model.RatesDefined);
        var newly = known.BoundedBy(must, Total);
        var terms = Losses.Concat(Gains.Select(gain => gain.Size * gain.Fraction)).Concat(Powers.Values);
        Hold("the terms add up to the derivative", RationalFunction.Sum(terms) == model.Rate(Total));
        must.Prove("the losses are not positive", All(Losses.Select(Nonpositive)), set);
        foreach (var (size, fraction) in Gains)
        {
            Hold("the gains are bounded", size.Symbols.Where(model.IsState).All(known.States.Contains));
            must.Prove(
                "the gains are bounded",
                Domain.Of(size) & Regularity.Of(model, [size], 0),
                Sets.Closure(model, Sets.Polyhedron(model, set))
            );
            must.Prove("the gains are bounded", Nonnegative(fraction) & Nonnegative(1 - fraction), set);
        }
        foreach (var x in Powers.Keys.Union(model.States.Where(Total.DependsOn).Except(known.States)))
            IsDamped(must, known, x, x == undamped);
        return newly;
    }

    private void IsDamped(Obligations must, BoundedStates known, Symbol x, bool mayGrow)
    {
        const string Hypothesis = "each state's highest power has a negative coefficient";
        var p = Powers.GetValueOrDefault(x, RationalFunction.Zero);
        var c = p.Numerator.Coefficients(x).Select(p.WithNumerator).ToArray();
        Hold(Hypothesis, known.HasAFloor(must.Model, x) && c.Length > 1 && !c.Any(must.Model.HasStates));
        must.Prove(Hypothesis, Domain.Of(p) & (mayGrow ? Of(c.Length == 2) : Negative(c[^1])));
    }
}

/// <summary>A total with W' &lt;= C - c W is ultimately at most C/c.</summary>
internal sealed record DampedTotal(Theorem Earlier, Balance Balance) : Rule
{
    public override Citation Source => Sources.Hale;

    public override Proposition Conclude(Obligations must)
    {
        var known = must.Have<BoundedStates>(Earlier);
        return known.And(Balance.Check(must, known, undamped: null));
    }
}
