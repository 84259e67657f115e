namespace EpiSymbolic.Theorems;

/// <summary>A function is no Lyapunov function if at some other state it is not positive, or increases.</summary>
internal sealed record NotLyapunov(LyapunovFunction Denied, Point State, bool Increases) : Rule
{
    /// <summary>The states that show it.</summary>
    public static Formula Shown(Model model, LyapunovFunction denied, bool increases) =>
        denied.Elsewhere(model)
        & (
            increases
                ? model.RatesDefined
                    & denied.MayHaveARate
                    & Regularity.Of(model, [denied.V], 1)
                    & Positive(model.Rate(denied.V))
                : Nonpositive(denied.V)
        );

    public override Proposition Conclude(Obligations must)
    {
        must.BeAPoint(State);
        must.Prove("a sign fails at that state", Shown(must.Model, Denied, Increases).Contains(State));
        return !Denied;
    }
}
