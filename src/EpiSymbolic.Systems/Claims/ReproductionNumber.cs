using EpiSymbolic.Algebra;
using EpiSymbolic.Facts;
using EpiSymbolic.Syntax;

namespace EpiSymbolic.Systems;

/// <summary>The formula for R0, and where it is right.</summary>
internal sealed record ReproductionNumber(RationalFunction Value, Formula Validity)
{
    /// <summary>With more infected states than this, the formula is formed only for a claim that needs it.</summary>
    public const int MostInfected = 7;

    /// <summary>Null where the model has no R0, or one whose formula may be out of reach.</summary>
    public static ReproductionNumber? Of(Model model)
    {
        try
        {
            return model.Infected.Length is > 0 and <= MostInfected
                && model.NextGeneration is { IsUnwieldy: false }
                && model.Evaluator.EvaluateScalar(new BuiltinExpr("R0", [])) is var r0
                ? new(r0.Value.Entries.Single(), r0.Guards & r0.Obligations)
                : null;
        }
        catch (NoValueException)
        {
            // A claim that names R0 is told why it has none. Here it is only an aid.
            return null;
        }
    }
}
