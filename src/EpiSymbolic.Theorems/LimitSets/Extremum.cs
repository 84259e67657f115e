namespace EpiSymbolic.Theorems;

/// <summary>
/// Where a linear function is largest or least on Ω, its derivative along solutions is 0. So a bound that holds
/// wherever that derivative is 0 holds on all of Ω. This does the work of comparison theorems and of limit systems.
/// </summary>
/// <param name="Side">The signs of the function less the level.</param>
internal sealed record Extremum(Theorem Earlier, RationalFunction Function, RationalFunction Level, Signs Side)
    : Narrowing(Earlier)
{
    protected override Enclosure Narrow(Obligations must, Enclosure set)
    {
        var (model, bound) = (must.Model, Sign(Function - Level, Side));
        Hold(
            "the function is linear, and the bound an interval",
            model.IsAffine(Function) && !model.HasStates(Level) && Side != Signs.Nonzero
        );
        set.Prove(must, "the function is defined", Domain.Of([Function, Level]));
        set.Prove(must, "the bound holds where the derivative is 0", bound, Zero(model.Rate(Function)));
        return Side == Signs.Zero ? set.Fix(model, Function, Level) : set.With(bound);
    }
}
