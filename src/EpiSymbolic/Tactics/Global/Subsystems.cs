using EpiSymbolic.Algebra;
using EpiSymbolic.Facts;
using EpiSymbolic.Theorems;

namespace EpiSymbolic.Tactics;

/// <summary>
/// Splits the free states of an invariant set into those that drive one another, once its equalities are used.
/// </summary>
internal static class Subsystems
{
    private const int MostReductions = 30;

    /// <summary>
    /// The ways to split them, those whose largest part is smallest first. In each, the parts that drive come first.
    /// </summary>
    public static IEnumerable<ImmutableArray<Subsystem>> Decompositions(LimitSet set)
    {
        IEnumerable<Plane> planes = [Plane.Whole];
        foreach (var equality in Sets.Polyhedron(set.Model, set.Known).Conditions.Where(c => c.Signs == Signs.Zero))
            planes = planes.SelectMany(plane => Extended(set, plane, plane.On(equality.Value)));
        return planes
            .Take(MostReductions)
            .Select(plane => Split(set, plane))
            .OrderBy(parts => parts.IsEmpty ? 0 : parts.Max(part => part.States.Length));
    }

    /// <summary>The parts that no other state drives.</summary>
    public static IEnumerable<Subsystem> Autonomous(LimitSet set) =>
        Decompositions(set).SelectMany(parts => parts).Where(part => Drivers(set, part).All(part.States.Contains));

    private static IEnumerable<Symbol> Drivers(LimitSet set, Subsystem part) =>
        part.Rates(set.Model, set.Enclosure).SelectMany(rate => rate.Symbols).Where(set.Model.IsState);

    private static IEnumerable<Plane> Extended(LimitSet set, Plane plane, RationalFunction equation) =>
        set
            .Free.Where(x => equation.DependsOn(x) && set.ProofState.Shows(Formula.Nonzero(equation.Derivative(x))))
            .Select(x => plane.With(x, x - equation / equation.Derivative(x)))
            .DefaultIfEmpty(plane);

    private static ImmutableArray<Subsystem> Split(LimitSet set, Plane plane)
    {
        var whole = new Subsystem([.. set.Free.Except(plane.Eliminated.Keys)], plane);
        var (states, rates) = (whole.States, whole.Rates(set.Model, set.Enclosure));
        var left = new Matrix(states.Length, states.Length, (i, j) => rates[i].DependsOn(states[j]) ? 1 : 0)
            .Blocks()
            .ToList();
        var ordered = ImmutableArray.CreateBuilder<Subsystem>();
        while (left.Count > 0)
        {
            var next = left.FindIndex(block =>
                !left.Exists(other => other != block && block.Any(i => other.Any(j => rates[i].DependsOn(states[j]))))
            );
            ordered.Add(new([.. left[next].Select(i => states[i])], plane));
            left.RemoveAt(next);
        }
        return ordered.ToImmutable();
    }
}
