namespace EpiSymbolic.Theorems;

/// <summary>One of the sums whose largest bounds a Lozinskii measure.</summary>
/// <param name="Group">The group of coordinates whose rows it sums.</param>
/// <param name="Own">The part from that group's own columns.</param>
/// <param name="Whole">The sum, with one column of each other group.</param>
internal readonly record struct RowBound<T>(int Group, T Own, T Whole);

/// <summary>A matrix P and a norm for the measure of B = P' P⁻¹ + P J^[2] P⁻¹, where P is diagonal times constant.</summary>
/// <param name="Shear">The constant factor of P.</param>
/// <param name="Compound">The second compound conjugated by that, with the sizes of its entries.</param>
/// <param name="Norm">The norm is the largest, over these groups of coordinates, of the sum of absolute values.</param>
/// <param name="Diagonal">The diagonal factor of P.</param>
/// <param name="Growth">The logarithmic derivative of each of its entries along solutions.</param>
internal sealed record LozinskiiMeasure(
    Matrix Shear,
    Majorant Compound,
    ImmutableArray<ImmutableArray<int>> Norm,
    ImmutableArray<RationalFunction> Diagonal,
    ImmutableArray<RationalFunction> Growth
) : IDatum
{
    public RowBound<RationalFunction>[] Bounds() =>
        [.. Bounds((size, above, below) => size * above / below, RationalFunction.Sum)];

    /// <summary>The bounds, given the value of a size times a quotient, and a way to add such values.</summary>
    public IEnumerable<RowBound<T>> Bounds<T>(
        Func<RationalFunction, RationalFunction, RationalFunction, T> term,
        Func<IEnumerable<T>, T> sum
    )
    {
        var (one, sizes) = (RationalFunction.One, Compound.Sizes);
        T Entry(int i, int j) =>
            i == j
                ? sum([term(Growth[i], one, one), term(sizes[i, i], one, one)])
                : term(sizes[i, j], Diagonal[i], Diagonal[j]);
        var choices = Norm.Aggregate(
            new[] { ImmutableArray<int>.Empty }.AsEnumerable(),
            (picks, group) => picks.SelectMany(pick => group.Select(pick.Add))
        );
        return Norm.SelectMany((rows, group) => choices.Select(columns => Bound(group, rows, columns)));

        RowBound<T> Bound(int group, ImmutableArray<int> rows, ImmutableArray<int> columns)
        {
            var parts = columns.Select(column => sum(rows.Select(row => Entry(row, column)))).ToArray();
            return new(group, parts[group], sum(parts));
        }
    }

    /// <summary>
    /// That the measure is negative on a compact set. The bounds of one group, the tight one, may reach 0 if their own
    /// parts do not: a little more weight on the other groups lowers them, and keeps the other bounds negative.
    /// </summary>
    public Formula IsNegative(int tight) =>
        All(
            Bounds()
                .Select(bound =>
                    bound.Group == tight ? Nonpositive(bound.Whole) & Negative(bound.Own) : Negative(bound.Whole)
                )
        );

    public void Check(Obligations must, Enclosure set, Subsystem system, int tight)
    {
        var model = must.Model;
        var compound = Model.Derivatives(system.Rates(model, set), system.States).SecondCompound();
        Hold(
            "the matrices are those of the second compound",
            Shear is { Rows: 3, Columns: 3 }
                && Shear.Entries.All(entry => entry.AsRational is not null)
                && Shear.Inverse() is { } inverse
                && Compound.Matrix == Shear * compound * inverse
                && Norm.SelectMany(group => group).Order().SequenceEqual([0, 1, 2])
                && Norm.All(group => !group.IsEmpty)
                && Diagonal.Length == 3
                && Diagonal.SelectMany(p => p.Symbols).Where(model.IsState).All(system.States.Contains)
                && Growth.SequenceEqual(Diagonal.Select(p => system.Rate(model, set, p) / p))
        );
        set.Prove(
            must,
            "the weights are positive and smooth",
            All(Diagonal.Select(Positive)) & Regularity.Of(model, Diagonal, 1)
        );
        Compound.Check(must, set.Known);
        set.Prove(must, "the measure is negative", IsNegative(tight));
    }
}
