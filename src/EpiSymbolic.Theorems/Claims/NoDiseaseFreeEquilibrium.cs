using EpiSymbolic.Syntax;

namespace EpiSymbolic.Theorems;

/// <summary>
/// A claim that speaks of <c>dfe</c> or R0 is false if the model never has a disease-free equilibrium. It is also false
/// if the model has none at some admissible values that meet its conditions, unless it says <c>possibly</c>.
/// </summary>
internal sealed record NoDiseaseFreeEquilibrium(Example Example) : Rule, IAboutAClaim
{
    /// <summary>The claim's conditions that can be read with no such equilibrium.</summary>
    public static IEnumerable<Relation> PlainConditions(Claim claim) =>
        claim
            .Syntax.Conditions.OfType<Relation>()
            .Where(c => !c.Comparisons.Contains(Comparison.Approximately))
            .Where(c => !claim.Model.Mentions.HasBuiltin(c, "dfe", "R0", "ngm", "endemic"));

    public static Formula Met(Claim claim) =>
        All(
            PlainConditions(claim)
                .Select(c => claim.Model.Evaluator.Condition(c))
                .Select(c => c.Formula & c.Guards & c.Obligations)
        );

    /// <summary>Why the claim cannot be read, if that is for want of a disease-free equilibrium.</summary>
    public static NoValueException? Obstacle(Claim claim)
    {
        try
        {
            _ = claim.Implications();
            return null;
        }
        catch (NoValueException missing) when (missing.NoDiseaseFree)
        {
            return missing;
        }
    }

    public override Proposition Conclude(Obligations must)
    {
        var claim = Example.Claim;
        if (Obstacle(claim) is not null)
        {
            Example.Check(must, True, True);
            return new Decided(claim, false);
        }
        Hold(
            "the claim is about all values that meet plain conditions",
            claim.Syntax is { Possibly: false, At: null or BuiltinExpr { Name: Point.DiseaseFreeName } }
                && PlainConditions(claim).Count() == claim.Syntax.Conditions.Length
                && !must.Model.HasStates(Met(claim))
        );
        Example.Check(must, Met(claim), True);
        must.Prove("the values meet the conditions", Example.Values.At(Met(claim)));
        Hold("there is no disease-free equilibrium", Obstacle(Example.Specialised) is not null);
        return new Decided(claim, false);
    }
}
