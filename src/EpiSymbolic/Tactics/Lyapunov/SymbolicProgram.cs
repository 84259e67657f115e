using EpiSymbolic.Algebra;
using Row = System.Collections.Generic.SortedDictionary<int, EpiSymbolic.Algebra.RationalFunction>;

namespace EpiSymbolic.Tactics;

/// <summary>
/// Linear equations in nonnegative unknowns, with coefficients that depend on parameters. A linear program at one
/// generic point picks the unknowns that are not 0; those are then solved for in symbols. The equations hold
/// identically. Whether the solution is nonnegative elsewhere is left for the caller to prove.
/// </summary>
internal sealed class SymbolicProgram
{
    private const int RightSide = -1;
    private readonly OrderedDictionary<object, Row> rows = [];
    private readonly List<Rational> costs = [];

    public void AddUnknown(IEnumerable<(object Equation, RationalFunction Coefficient)> column, Rational cost)
    {
        foreach (var (equation, coefficient) in column)
            Put(equation, costs.Count, coefficient);
        costs.Add(cost);
    }

    public void SetRightSide(object equation, RationalFunction value) => Put(equation, RightSide, value);

    /// <param name="vanishes">Whether a value is 0 wherever the parameters' own equations hold.</param>
    /// <param name="sample">The value of a coefficient at the generic point.</param>
    public RationalFunction[]? Solve(Func<RationalFunction, bool> vanishes, Func<RationalFunction, Rational> sample)
    {
        Rational[][] matrix = [.. rows.Select(_ => new Rational[costs.Count])];
        var right = new Rational[rows.Count];
        Budget.Spend((long)rows.Count * costs.Count);
        foreach (var (i, row) in rows.Values.Index())
        {
            foreach (var (j, entry) in row)
                (j == RightSide ? ref right[i] : ref matrix[i][j]) = sample(entry);
        }
        if (LinearProgram.Solve(matrix, right, [.. costs]) is not { } vertex)
            return null;
        bool IsZero(RationalFunction value) => value.IsZero || (sample(value).IsZero && vanishes(value));
        var reduced = rows.Values.Select(row => new Row(
            row.Where(e => (e.Key == RightSide || !vertex[e.Key].IsZero) && !IsZero(e.Value)).ToDictionary()
        ));
        return Eliminated([.. reduced.Where(row => row.Count > 0)], sample, IsZero);
    }

    private void Put(object equation, int unknown, RationalFunction value)
    {
        if (!rows.TryGetValue(equation, out var row))
            rows[equation] = row = [];
        row[unknown] = value;
    }

    /// <summary>
    /// Gauss-Jordan elimination with the sparsest rows first, on pivots that are not 0 at the sample.
    /// </summary>
    private RationalFunction[]? Eliminated(
        List<Row> open,
        Func<RationalFunction, Rational> sample,
        Func<RationalFunction, bool> isZero
    )
    {
        var solved = new List<(int Unknown, Row Row)>();
        while (open.Count > 0)
        {
            var row = open.MinBy(r => (r.Count(e => e.Key != RightSide), r.Values.Sum(v => v.Numerator.TermCount)))!;
            var pivots = row.Where(e => e.Key != RightSide && !sample(e.Value).IsZero)
                .OrderBy(e => e.Value.Numerator.TermCount);
            if (pivots.FirstOrDefault() is not { Value: not null } pivot)
                return null;
            open.Remove(row);
            var unit = new Row(row.ToDictionary(e => e.Key, e => e.Value / pivot.Value));
            foreach (var other in open.Concat(solved.Select(s => s.Row)))
                Subtract(other, unit, pivot.Key, isZero);
            solved.Add((pivot.Key, unit));
            open.RemoveAll(other => other.Count == 0);
        }
        RationalFunction[] solution = [.. costs.Select(_ => RationalFunction.Zero)];
        foreach (var (unknown, row) in solved)
            solution[unknown] = row.GetValueOrDefault(RightSide, RationalFunction.Zero);
        return solution;
    }

    private static void Subtract(Row row, Row unit, int unknown, Func<RationalFunction, bool> isZero)
    {
        if (!row.TryGetValue(unknown, out var multiple))
            return;
        foreach (var (j, entry) in unit)
        {
            row[j] = row.GetValueOrDefault(j, RationalFunction.Zero) - multiple * entry;
            if (isZero(row[j]))
                row.Remove(j);
        }
    }
}
