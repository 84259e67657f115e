using EpiSymbolic.Algebra;

namespace EpiSymbolic.Search;

/// <summary>
/// Ways to write one exponent vector as a weighted mean of others. Each gives an inequality of arithmetic and
/// geometric means (Reznick 1989; Iliman and de Wolff 2016).
/// </summary>
internal static class Circuits
{
    private const int HeaviestTotal = 60;

    /// <summary>
    /// Circuits with two vertices at order 2, also three at order 3, and above that any that linear programs find.
    /// </summary>
    public static IEnumerable<(Exponents Vertex, int Weight)[]> Around(
        Exponents centre,
        IEnumerable<Exponents> candidates,
        int order,
        Random random
    )
    {
        var near = candidates.Where(c => !c.Equals(centre) && c.IsWithin(centre)).ToArray();
        var byHash = near.Index().DistinctBy(v => v.Item.Hash).ToDictionary(v => v.Item.Hash, v => v.Index);
        Budget.Spend(30L * near.Length);
        for (var i = 0; i < near.Length; i++)
        {
            if (byHash.TryGetValue(unchecked(2 * centre.Hash - near[i].Hash), out var last) && last > i)
                yield return [(near[i], 1), (near[last], 1)];
            Budget.Spend(order >= 3 ? near.Length - i : 0);
            for (var j = i; j < near.Length && order >= 3; j++)
            {
                if (byHash.TryGetValue(unchecked(3 * centre.Hash - near[i].Hash - near[j].Hash), out last) && last >= j)
                    yield return
                    [
                        .. new[] { i, j, last }.CountBy(k => k).Select(count => (near[count.Key], count.Value)),
                    ];
            }
        }
        for (var attempt = 0; attempt < 6 && order >= 4 && near.Length is > 1 and < 600; attempt++)
        {
            if (Simplex(centre, near, random) is not { } circuit)
                yield break;
            if (circuit.Sum(vertex => (long)vertex.Weight) <= HeaviestTotal)
                yield return circuit;
        }
    }

    /// <summary>
    /// A basic solution of "a convex combination equals the centre", with random costs that favour near vertices.
    /// </summary>
    private static (Exponents Vertex, int Weight)[]? Simplex(Exponents centre, Exponents[] vertices, Random random)
    {
        var axes = Enumerable.Range(0, centre.Powers.Count).Where(k => centre.Powers[k] > 0).ToArray();
        Rational[][] rows =
        [
            [.. vertices.Select(_ => Rational.One)],
            .. axes.Select(k => vertices.Select(v => (Rational)v.Powers[k]).ToArray()),
        ];
        Rational[] costs =
        [
            .. vertices.Select(v => (Rational)((v - centre).Powers.Sum(p => p * p) * random.Next(1, 12))),
        ];
        if (LinearProgram.Solve(rows, [1, .. axes.Select(k => (Rational)centre.Powers[k])], costs) is not { } weights)
            return null;
        var total = Enumerable
            .Range(1, HeaviestTotal)
            .FirstOrDefault(n => weights.All(w => (w * n).IsInteger), int.MaxValue / 2);
        return
        [
            .. vertices
                .Zip(weights)
                .Where(v => !v.Second.IsZero)
                .Select(v => (v.First, (int)(v.Second * total).Floor())),
        ];
    }
}
