namespace EpiSymbolic.Theorems;

/// <summary>
/// A claim holds if the denial of each of its implications is contradictory. <c>possibly</c> then fails.
/// </summary>
/// <param name="Structural">Whether conditions that compare R0 with 1 are read with no formula for R0.</param>
internal sealed record NoCounterexample(Claim Claim, bool Structural, ImmutableArray<Theorem> Arguments)
    : Rule,
        IAboutAClaim
{
    public override Proposition Conclude(Obligations must)
    {
        var implications = Claim.Implications(Structural);
        Hold("each direction has an argument", implications.Length == Arguments.Length);
        foreach (var (implication, argument) in implications.Zip(Arguments))
        {
            var conclusion = must.Have<Proposition>(argument, Roots.Denying(Claim, implication));
            Hold("each denial is contradictory", conclusion == Proposition.Absurd);
        }
        return new Decided(Claim, !Claim.Syntax.Possibly);
    }
}
