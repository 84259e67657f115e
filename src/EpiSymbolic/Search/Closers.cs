using EpiSymbolic.Algebra;
using EpiSymbolic.Facts;

namespace EpiSymbolic.Search;

/// <summary>The methods that settle a branch at a stroke, cheapest first, each within a share of the budget.</summary>
internal sealed class Closers(Branch branch, Random random, int attempt)
{
    private readonly int unknowns = branch.Literals.SelectMany(l => l.Polynomial.Variables).Distinct().Count();
    private readonly int equations = branch.Literals.Count(literal => literal.Signs == Signs.Zero);

    /// <param name="follow">Applies steps to the branch and searches on from there.</param>
    public Outcome? Quick(Func<IEnumerable<Step>, Outcome?> follow) =>
        Within(4, () => equations >= Math.Max(unknowns, 2) ? Finite() : null)
        ?? Within(4, () => unknowns <= 2 ? Cells() : null)
        ?? Within(6, () => Sample(1 + attempt % 3))
        ?? Within(4, () => CombinationSearch.Find(branch, random, polya: 0) is { } steps ? follow(steps) : null);

    /// <param name="follow">Applies steps to the branch and searches on from there.</param>
    public Outcome? Slow(Func<IEnumerable<Step>, Outcome?> follow) =>
        attempt == 0 && unknowns > 3
            ? null
            : (attempt % 3) switch
            {
                0 => Within(2, () => unknowns is > 2 and <= 4 ? Cells() : null),
                1 => Within(3, () => SumOfSquares.Find(branch) is { } steps ? follow(steps) : null),
                _ => Within(3, () =>
                    CombinationSearch.Find(branch, random, polya: 1 + attempt / 3) is { } steps ? follow(steps) : null
                ),
            };

    private static Outcome? Within(int parts, Func<Outcome?> method) =>
        Budget.Try(Budget.Remaining / parts, method, out var outcome) ? outcome : null;

    private Satisfied? Sample(int effort)
    {
        var solution = new Sampler(branch, branch.Literals, random).Find(
            (equations > 0 ? 12 : 60) * effort,
            600 * effort
        ) ?? (equations > 0 ? Slices.Find(branch, random, effort) : null);
        return solution is null ? null : new(solution);
    }

    private Outcome? Finite() =>
        Enumerate.Solutions(branch) switch
        {
            null => null,
            [] => new Refuted([new Enumerate()]),
            { } points => points.Select(Confirmed).FirstOrDefault(outcome => outcome is not null),
        };

    private Outcome? Cells() =>
        Decompose.Solution(branch) is { } point ? Confirmed(point) : new Refuted([new Decompose()]);

    private Satisfied? Confirmed(ImmutableDictionary<Variable, RationalFunction> point)
    {
        var solution = Solution.Simplest(branch).With(point.Keys, new Solution(point));
        return branch.Literals.All(solution.Satisfies) ? new(solution) : null;
    }
}
