using EpiSymbolic.Algebra;
using EpiSymbolic.Facts;

namespace EpiSymbolic.Search;

/// <summary>
/// Uses up equations by solving them for whichever variable they are linear in, be it a parameter or a coordinate.
/// A solution that is plainly in its variable's range leaves nothing behind, so it is much preferred.
/// </summary>
internal static class EquationMoves
{
    private const double LeavesACondition = 7;
    private const double OpensACase = 10;

    /// <summary>
    /// An elimination that cannot make anything worse: a variable is 0, a number, or a plain quotient of two terms.
    /// </summary>
    public static Rewrite? Forced(Branch branch)
    {
        var equations = branch
            .Ranges.Concat(branch.Literals)
            .Where(l => l.Signs == Signs.Zero && l.Polynomial.TermCount <= 2);
        var moves =
            from equation in equations
            from x in equation.Polynomial.Variables
            where !Theory.IsConstant(x) && equation.Polynomial.Degree(x) == 1
            let linear = new Occurrence(equation, x, branch)
            where linear.Lead.IsStrict && (equation.Polynomial.Variables.Length == 1 || StaysInRange(linear, x, branch))
            select Solve(0, linear, x);
        return moves.FirstOrDefault();
    }

    public static IEnumerable<Move> Of(Branch branch) =>
        branch
            .Literals.Where(literal => literal.Signs == Signs.Zero)
            .SelectMany(equation =>
                branch.Plain(equation.Polynomial) is Signs.Nonnegative or Signs.Nonpositive
                    ? [TermByTerm(equation, branch)]
                    : equation
                        .Polynomial.Variables.Where(x => !Theory.IsConstant(x))
                        .Select(x => For(x, equation, branch))
                        .OfType<Move>()
            );

    /// <summary>
    /// About the logarithm of the number of terms after x is replaced by a quotient with so many terms.
    /// </summary>
    public static double Growth(Branch branch, Variable x, int terms, params Literal[] spared) =>
        Math.Log(
            terms
                + branch
                    .Literals.Where(literal => literal.Mentions(x) && !spared.Contains(literal))
                    .Sum(literal =>
                        literal.Polynomial.TermCount
                        * (Math.Pow(Math.Max(terms - 1.0, 1), 0.7 * literal.Polynomial.Degree(x)) - 0.9)
                    )
        );

    private static Move? For(Variable x, Literal equation, Branch branch)
    {
        var occurrence = new Occurrence(equation, x, branch);
        if (
            occurrence.Degree > 1
            && !branch.Literals.Any(l => l != equation && l.Polynomial.Degree(x) >= occurrence.Degree)
        )
            return null;
        var cost = Growth(branch, x, equation.Polynomial.TermCount, equation) + Math.Log(equation.Polynomial.TermCount);
        if (occurrence.Degree > 1)
            cost += OpensACase + occurrence.Degree;
        if (occurrence.Lead.Signs == Signs.Zero)
            return null;
        if (!occurrence.Lead.IsStrict)
            return occurrence.Lead.Split(
                cost + (occurrence.Lead.Signs == Signs.Any ? OpensACase : LeavesACondition - 2),
                branch
            );
        if (occurrence.Degree > 1)
            return new Rewrite(
                cost,
                () => [.. occurrence.Lead.Lemma, new Eliminate(equation.Polynomial, x)],
                solution => solution
            );
        return Solve(cost + (StaysInRange(occurrence, x, branch) ? 0 : LeavesACondition), occurrence, x);
    }

    private static bool StaysInRange(Occurrence linear, Variable x, Branch branch) =>
        branch.Plain(linear[0].Polynomial).Times(linear.Lead.Signs).Negated().Within(branch.RangeOf(x));

    private static Rewrite Solve(double cost, Occurrence linear, Variable x) =>
        new(
            cost,
            () => [.. linear.Lead.Lemma, new Eliminate(linear.Polynomial, x)],
            solution => solution.Solved(x, linear.Polynomial)
        );

    /// <summary>A vanishing sum of terms of one sign has a vanishing variable in each term.</summary>
    private static CaseSplit TermByTerm(Literal equation, Branch branch)
    {
        var p = equation.Polynomial;
        var weak = p.Variables.Index().Where(v => branch.RangeOf(v.Item).Allows(Signs.Zero)).ToArray();
        var term = Enumerable.Range(0, p.TermCount).MinBy(t => weak.Count(v => p.Exponent(t, v.Index) > 0));
        return new(
            double.NegativeInfinity,
            new Literal(weak.First(v => p.Exponent(term, v.Index) > 0).Item, Signs.Nonzero)
        );
    }
}
