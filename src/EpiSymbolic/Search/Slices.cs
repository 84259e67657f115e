using EpiSymbolic.Algebra;
using EpiSymbolic.Facts;

namespace EpiSymbolic.Search;

/// <summary>
/// Looks for solutions on equations that are linear in no variable, by fixing all but a few of the variables.
/// </summary>
internal static class Slices
{
    public static Solution? Find(Branch branch, Random random, int effort)
    {
        var equations = branch.Literals.Where(literal => literal.Signs == Signs.Zero).ToArray();
        var others = branch.Literals.Except(equations).ToArray();
        return equations is [var only]
            ? Crossing(branch, only, others, random, effort)
            : AtRandom(branch, equations, others, random, effort);
    }

    /// <summary>
    /// Walks, one coordinate at a time, from where the polynomial is positive to where it is negative.
    /// </summary>
    private static Solution? Crossing(Branch branch, Literal equation, Literal[] others, Random random, int effort)
    {
        Solution? Where(Signs signs) =>
            new Sampler(branch, [.. others, equation with { Signs = signs }], random).Find(20 * effort, 200 * effort);
        if (Where(Signs.Positive) is not { } from || Where(Signs.Negative) is not { } to)
            return null;
        var free = equation
            .Polynomial.Variables.Where(v => !Theory.IsConstant(v))
            .OrderBy(equation.Polynomial.Degree)
            .ToArray();
        var corners = Enumerable.Range(0, free.Length + 1).Select(count => from.With(free.Take(count), to)).Prepend(to);
        return corners
            .Where(corner => others.All(corner.Satisfies))
            .SelectMany(corner => free.Select(variable => corner.Extended(variable, branch)))
            .FirstOrDefault(solution => solution is not null && branch.Literals.All(solution.Satisfies));
    }

    private static Solution? AtRandom(Branch branch, Literal[] equations, Literal[] others, Random random, int effort)
    {
        Variable[] variables =
        [
            .. branch.Literals.SelectMany(l => l.Polynomial.Variables).Distinct().Where(v => !Theory.IsConstant(v)),
        ];
        for (var attempt = 0; attempt < 3 * effort; attempt++)
        {
            var unknown = equations
                .SelectMany(e => e.Polynomial.Variables)
                .Intersect(variables)
                .OrderBy(_ => random.Next())
                .Take(equations.Length);
            var values = variables.Except(unknown).ToDictionary(v => v, v => Draw(branch.RangeOf(v), random));
            var slice = Branch.Of(
                branch
                    .Ranges.Concat(equations)
                    .Concat(others)
                    .Select(l => new Literal(l.Polynomial.At(v => values.GetValueOrDefault(v, v)).Numerator, l.Signs))
            );
            if (slice.IsClosed || Enumerate.Solutions(slice) is not [var point, ..])
                continue;
            var solution = new Solution(point.SetItems(values));
            solution = Solution.Simplest(branch).With(variables, solution);
            if (branch.Literals.All(solution.Satisfies))
                return solution;
        }
        return null;
    }

    private static RationalFunction Draw(Signs range, Random random) =>
        SimpleNumbers.Positive[random.Next(SimpleNumbers.Positive.Length)] * (range.Allows(Signs.Positive) ? 1 : -1);
}
