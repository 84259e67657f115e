using EpiSymbolic.Algebra;
using EpiSymbolic.Claims;
using EpiSymbolic.Facts;
using EpiSymbolic.Syntax;

namespace EpiSymbolic.Stability.Global;

/// <summary>
/// States that drive one another on an invariant set, once its linear equalities have removed some others.
/// </summary>
/// <param name="States">The states.</param>
/// <param name="Rates">Their derivatives on the set.</param>
/// <param name="Eliminated">The removed states, in terms of the rest.</param>
/// <param name="IsAutonomous">Whether no other state drives them.</param>
internal sealed record Subsystem(
    ImmutableArray<Symbol> States,
    ImmutableArray<RationalFunction> Rates,
    ImmutableDictionary<Symbol, RationalFunction> Eliminated,
    bool IsAutonomous
)
{
    private const int MostReductions = 30;

    public IEnumerable<ProofStep> Steps =>
        Eliminated.IsEmpty
            ? []
            :
            [
                new(
                    $"On {Enclosure.Name} we may put "
                        + $"{Prose.List(Eliminated.OrderBy(pair => pair.Key).Select(pair => (Prose)$"{pair.Key} = {pair.Value}"))}."
                ),
            ];

    /// <summary>
    /// The ways to split the free states into subsystems, those whose largest part is smallest first.
    /// </summary>
    public static IEnumerable<ImmutableArray<Subsystem>> Decompositions(Enclosure set)
    {
        IEnumerable<ImmutableDictionary<Symbol, RationalFunction>> reductions =
        [
            ImmutableDictionary<Symbol, RationalFunction>.Empty,
        ];
        foreach (var equality in Sets.Polyhedron(set.Model, set.Known).Conditions.Where(c => c.Signs == Signs.Zero))
            reductions = reductions.SelectMany(reduction =>
                Extended(set, reduction, equality.Value.Substitute(reduction))
            );
        return reductions
            .Take(MostReductions)
            .Select(reduction => Split(set, reduction))
            .OrderBy(parts => parts.IsEmpty ? 0 : parts.Max(part => part.States.Length));
    }

    private static IEnumerable<ImmutableDictionary<Symbol, RationalFunction>> Extended(
        Enclosure set,
        ImmutableDictionary<Symbol, RationalFunction> reduction,
        RationalFunction equation
    ) =>
        (
            from x in set.Free
            where equation.DependsOn(x) && set.Setting.Shows(Formula.Nonzero(equation.Derivative(x)))
            let value = x - equation / equation.Derivative(x)
            select reduction
                .ToImmutableDictionary(pair => pair.Key, pair => pair.Value.Substitute(x, value))
                .Add(x, value)
        ).DefaultIfEmpty(reduction);

    private static ImmutableArray<Subsystem> Split(
        Enclosure set,
        ImmutableDictionary<Symbol, RationalFunction> reduction
    )
    {
        Symbol[] states = [.. set.Free.Where(x => !reduction.ContainsKey(x))];
        RationalFunction[] rates = [.. states.Select(x => set.Rate(x).Substitute(reduction))];
        var links = new Matrix(states.Length, states.Length, (i, j) => rates[i].DependsOn(states[j]) ? 1 : 0);
        return
        [
            .. links
                .Blocks()
                .Select(block => new Subsystem(
                    [.. block.Select(i => states[i])],
                    [.. block.Select(i => rates[i])],
                    reduction,
                    block.All(i => Enumerable.Range(0, states.Length).All(j => block.Contains(j) || links[i, j].IsZero))
                )),
        ];
    }
}
