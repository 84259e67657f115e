using EpiSymbolic.Facts;

namespace EpiSymbolic.Search;

/// <summary>What a search made of a branch. Null stands for "not decided".</summary>
internal abstract record Outcome;

internal sealed record Refuted(ImmutableList<Step> Steps) : Outcome
{
    public Refuted After(IEnumerable<Step> earlier) => new(Steps.InsertRange(0, earlier));

    public Certificate Certificate => new([.. Steps]);
}

internal sealed record Satisfied(Solution Solution) : Outcome;
