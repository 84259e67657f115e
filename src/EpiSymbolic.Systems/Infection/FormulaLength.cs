using EpiSymbolic.Algebra;

namespace EpiSymbolic.Systems;

/// <summary>
/// Foresees the length of a formula for R0 from the model's structure, so that no time goes into one that is out of
/// reach. Each stage with a rate of its own doubles the common denominator, and n groups that all meet have n! terms.
/// </summary>
internal static class FormulaLength
{
    /// <summary>A low estimate of the terms in the characteristic polynomial of a product, multiplied out.</summary>
    public static double OfProduct(Matrix left, Matrix right)
    {
        var (rows, columns) = (left.Support(), right.Transpose().Support());
        IEnumerable<RationalFunction> Parts(int i, int j) =>
            rows[i].Intersect(columns[j]).SelectMany(k => new[] { left[i, k], right[k, j] });
        var pattern = new Matrix(left.Rows, left.Rows, (i, j) => Parts(i, j).Any() ? 1 : 0);
        return pattern.Blocks().Max(block => OfBlock([.. block.Select(i => block.Select(j => Parts(i, j)).ToArray())]));
    }

    private static double OfBlock(IEnumerable<RationalFunction>[][] entries)
    {
        var divisors = entries
            .SelectMany(row => row.SelectMany(parts => parts))
            .SelectMany(part => part.DenominatorFactors.Factors.Select(f => f.Factor));
        return Math.Max(OfFactors(divisors.Distinct()), Permutations(entries));
    }

    /// <summary>A sum that brings a new variable at least doubles the terms of a product.</summary>
    private static double OfFactors(IEnumerable<Polynomial> factors)
    {
        var (seen, terms) = (new HashSet<Variable>(), 1.0);
        foreach (var factor in factors.Where(factor => factor.TermCount > 1))
        {
            terms *= factor.Variables.All(seen.Contains) ? 1 : 2;
            seen.UnionWith(factor.Variables);
        }
        return terms;
    }

    /// <summary>
    /// Hall's bound on the products in a determinant, among the entries with a variable of their own.
    /// </summary>
    private static double Permutations(IEnumerable<RationalFunction>[][] entries)
    {
        var variables = entries
            .Select(row => row.Select(parts => parts.SelectMany(part => part.Variables).ToHashSet()).ToArray())
            .ToArray();
        var uses = variables.SelectMany(row => row.SelectMany(own => own)).CountBy(x => x).ToDictionary();
        return variables
            .Select(row => row.Count(own => own.Any(x => uses[x] == 1)))
            .Order()
            .Select((choices, taken) => Math.Max(1, choices - taken))
            .Aggregate(1.0, (product, choices) => product * choices);
    }
}
