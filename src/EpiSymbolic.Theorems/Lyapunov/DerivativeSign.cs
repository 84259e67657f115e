namespace EpiSymbolic.Theorems;

/// <summary>The derivative of a given function that declines on a set is at most 0 there.</summary>
internal sealed record DerivativeSign(Theorem Decline) : Rule
{
    public override Proposition Conclude(Obligations must)
    {
        var (set, choices, _) = must.Have<Declines>(Decline);
        if (
            choices
                .Select(choice => choice.Function is [GivenTerm { Weight.IsOne: true } given] ? given.Function : null)
                .Distinct()
                .ToArray()
            is not [{ } v]
        )
            throw Unmet("the function is one given function");
        return new Everywhere(
            set.Known & set.Pinned.Equations() & must.Model.RatesDefined,
            Nonpositive(must.Model.Rate(v))
        );
    }
}
