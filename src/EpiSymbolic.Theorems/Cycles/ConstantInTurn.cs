namespace EpiSymbolic.Theorems;

/// <summary>
/// A subsystem is autonomous once those that drive it are constant. One equation has no periodic solution but a
/// constant, and nor have two that meet Dulac's criterion. So if each subsystem in turn is such, there is no periodic
/// orbit.
/// </summary>
/// <param name="Parts">The subsystems, those that drive first. Their equalities are the same.</param>
/// <param name="Multipliers">One for each part of two states.</param>
internal sealed record ConstantInTurn(
    Enclosure Set,
    ImmutableArray<Subsystem> Parts,
    ImmutableArray<DulacMultiplier> Multipliers
) : Rule
{
    public override Citation Source => Sources.Perko;

    public override Proposition Conclude(Obligations must)
    {
        Hold("the states are pinned to constants", !Set.Pinned.Eliminated.Values.Any(must.Model.HasStates));
        var constant = ImmutableArray<Symbol>.Empty;
        foreach (var part in Parts)
        {
            if (Multipliers.FirstOrDefault(b => part.States.ToHashSet().SetEquals(b.System.States)) is { } dulac)
                dulac.Check(must, Set, constant);
            else
                part.Check(must, Set, 1, constant);
            constant = constant.AddRange(part.States);
        }
        var plane = Parts.FirstOrDefault()?.Plane ?? Plane.Whole;
        plane.Check(must);
        Set.Prove(must, "the equalities hold", plane.Equations());
        Hold(
            "every state is in some subsystem",
            Set.Free(must.Model).Except(plane.Eliminated.Keys).All(constant.Contains)
        );
        return new NoCycleIn(Set);
    }
}
