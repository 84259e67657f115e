namespace EpiSymbolic.Theorems;

/// <summary>A state that stays positive once it is so is, on a periodic orbit, always 0 or always positive.</summary>
internal sealed record OnOrOffAFace(Enclosure Set, Symbol State, Theorem On, Theorem Off) : Rule
{
    public override Proposition Conclude(Obligations must)
    {
        const string Hypothesis = "the state stays positive once it is so";
        var (model, ranges) = (must.Model, Sets.Closure(must.Model, must.Model.StateRanges));
        Hold(Hypothesis, model.IsState(State) && ranges.Conjuncts.Contains(Nonnegative(State)));
        Set.Prove(must, "the equations are Lipschitz, within the ranges", Regularity.OfRates(model, 0) & ranges);
        must.Prove(Hypothesis, Nonnegative(model.Rate(State)), ranges & model.RatesDefined & Zero(State));
        NoCycleIn.Have(must, On, Set.Pin(model, [State], _ => 0));
        NoCycleIn.Have(must, Off, Set.With(Positive(State)));
        return new NoCycleIn(Set);
    }
}
