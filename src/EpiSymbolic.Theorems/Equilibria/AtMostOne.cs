namespace EpiSymbolic.Theorems;

/// <summary>No two states lie in the set.</summary>
internal sealed record AtMostOne(Formula Set) : Proposition;
