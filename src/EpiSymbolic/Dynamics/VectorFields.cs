using EpiSymbolic.Numerics;
using EpiSymbolic.Systems;

namespace EpiSymbolic.Dynamics;

/// <summary>A model in floating point.</summary>
internal static class VectorFields
{
    /// <summary>The equations, term by term: their sum in lowest terms can be long, and lose digits.</summary>
    public static VectorField Of(Model model)
    {
        ParameterValues.Require(model, model.Rates);
        var hasNumbers = ParameterValues.Missing(model, model.Terms.SelectMany(terms => terms)).IsEmpty;
        return hasNumbers
            ? new(new Tape(model.States, model.Terms.Select(terms => terms.AsEnumerable())))
            : new(model.States, model.Rates);
    }
}
