namespace EpiSymbolic.Theorems;

/// <summary>
/// If all limit sets lie in one compact invariant set, a total that is positive on it has a positive minimum.
/// </summary>
internal sealed record UniformPersistence(Theorem Orbits, Theorem Limits) : Rule
{
    public override Citation Source => Sources.Thieme;

    public override Proposition Conclude(Obligations must)
    {
        var ((start, closure, uniformly), model) = (must.Have<Trapped>(Orbits), must.Model);
        Hold("one compact set holds all the limit sets", uniformly);
        must.Prove(
            "it covers all the solutions meant",
            start,
            model.Region & model.RatesDefined & Sets.AllPositive(model)
        );
        Narrows
            .Of(must, Limits, Enclosure.Of(closure))
            .Prove(must, "the infected total is positive there", Positive(Sets.InfectedTotal(model)));
        return new Persistent();
    }
}
