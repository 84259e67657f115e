using EpiSymbolic.Algebra;
using EpiSymbolic.Facts;
using EpiSymbolic.Syntax;

namespace EpiSymbolic.Systems;

/// <summary>What an expression of the language stands for.</summary>
internal abstract record Value
{
    /// <summary>The scalars that determine the value: its entries row by row, or a multiset's coefficients.</summary>
    public abstract IEnumerable<RationalFunction> Entries { get; }

    /// <summary>
    /// The kind of value, as an error message names it: "a 2 by 2 matrix". Comparable values are of one kind.
    /// </summary>
    public abstract string Kind { get; }

    public abstract Value Map(Func<RationalFunction, RationalFunction> change);
}

internal sealed record ScalarValue(RationalFunction Value) : Value
{
    public override IEnumerable<RationalFunction> Entries => [Value];
    public override string Kind => "a scalar";

    public override Value Map(Func<RationalFunction, RationalFunction> change) => new ScalarValue(change(Value));
}

internal sealed record TupleValue(ImmutableArray<RationalFunction> Items) : Value
{
    public override IEnumerable<RationalFunction> Entries => Items;
    public override string Kind => $"a tuple of {Items.Length}";

    public override Value Map(Func<RationalFunction, RationalFunction> change) =>
        new TupleValue([.. Items.Select(change)]);
}

internal sealed record PointValue(Point Point) : Value
{
    public override IEnumerable<RationalFunction> Entries => Point.Coordinates;
    public override string Kind => $"a tuple of {Point.Coordinates.Length}";

    public override Value Map(Func<RationalFunction, RationalFunction> change) =>
        new TupleValue([.. Entries.Select(change)]);
}

internal sealed record MatrixValue(Matrix Matrix) : Value
{
    public override IEnumerable<RationalFunction> Entries => Matrix.Entries;
    public override string Kind => $"a {Matrix.Rows} by {Matrix.Columns} matrix";

    public override Value Map(Func<RationalFunction, RationalFunction> change) => new MatrixValue(Matrix.Map(change));
}

/// <summary>The complex roots of a product of monic polynomials, so that eigenvalues need no closed form.</summary>
/// <param name="Factors">
/// Repeated as often as they occur. They need not be irreducible: see <see cref="Factored"/>.
/// </param>
internal sealed record MultisetValue(ImmutableArray<MonicPolynomial> Factors) : Value
{
    public int Count => Factors.Sum(factor => factor.Degree);

    /// <summary>
    /// The polynomial whose roots these are. Two multisets are equal exactly if their polynomials are.
    /// </summary>
    public MonicPolynomial Polynomial => Factors.Aggregate(MonicPolynomial.One, (product, factor) => product * factor);

    public override IEnumerable<RationalFunction> Entries => Polynomial.Coefficients.Skip(1);
    public override string Kind => $"a multiset of {Count}";

    /// <summary>The same multiset by its irreducible factors, those of low degree first.</summary>
    public MultisetValue Factored() =>
        new([.. Factors.SelectMany(factor => factor.Factors()).OrderBy(factor => factor.Degree)]);

    public override Value Map(Func<RationalFunction, RationalFunction> change) =>
        new MultisetValue([.. Factors.Select(factor => factor.Map(change))]);
}

/// <summary>A value, with the conditions under which it is the value of the expression.</summary>
/// <param name="Value">The value.</param>
/// <param name="Guards">
/// Where the expression as written is defined and its points exist. A claim leaves out the rest.
/// </param>
/// <param name="Obligations">
/// What must also hold for the value to be defined, and to be the quantity asked for. A claim has to prove it.
/// </param>
internal sealed record Evaluated(Value Value, Formula Guards, Formula Obligations)
{
    /// <summary>The points that the expression mentions, through <c>let</c> names and <c>R0</c> too.</summary>
    public ImmutableArray<Point> Points { get; init; } = [];

    /// <summary>The value, if it is known to be a scalar.</summary>
    public RationalFunction Scalar => Value.Entries.Single();
}

/// <summary>The formula that a relation states, with the guards and obligations of its operands.</summary>
internal sealed record Condition(Formula Formula, Formula Guards, Formula Obligations, ImmutableArray<Point> Points);

/// <summary>A well-formed quantity has no value, or none that could be derived.</summary>
internal sealed class NoValueException(Prose reason, bool noDiseaseFree = false)
    : Exception(string.Concat(reason.Parts.Select(part => part.Content is Expr e ? ExprText.Write(e) : part.Content)))
{
    public Prose Reason { get; } = reason;

    /// <summary>Whether the cause is that the model was proved to have no disease-free equilibrium.</summary>
    public bool NoDiseaseFree { get; } = noDiseaseFree;

    /// <summary>Whether the cause is an operation outside its domain, not the want of a method or a proof.</summary>
    public bool IsUndefined { get; init; }
}
